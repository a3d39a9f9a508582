/** One solver, one input and the text that they produce. It drives either reader. */
import { Budget, Problem } from "@satura/kernel";
import type { Search } from "@satura/kernel";
import { isExhaustion } from "@satura/kernel/internal";
import type { Answer, Diagnostic } from "@satura/kernel/reader";
import {
  undecided,
  type CheckOptions,
  type CheckResult,
  type Query,
  type UnknownResult,
  type UnsatResult,
} from "@satura/kernel/query";
import { Script, type Client, type ScriptDriver } from "@satura/smtlib";
import { createSolver, type Solver } from "@satura/solver";
import { solveTptp, statusLine, szsUnknown, TptpProblem } from "@satura/tptp";
import { version } from "../../package.json";
import { assertionsOf } from "../proof/premises.js";
import { certificateText, proofText, type ProofSetting } from "../proof/proof-text.js";
import { verify, type Verification } from "../proof/verify.js";
import type { Language, RunOptions } from "./options.js";
import {
  asJson,
  asText,
  reasonOf,
  statisticsTable,
  verdictAsJson,
  type Evidence,
} from "./report.js";
import { chooseTheories } from "./theories.js";

export interface SessionOptions extends RunOptions {
  /** Takes each response, without its final newline. */
  readonly onOutput: (text: string) => void;
  /** Under the option `check`, it is also told what the checker made of the answer. */
  readonly onAnswer?: (
    answer: Answer,
    check?: Pick<Verification, "checked" | "trusted" | "remark">,
  ) => void;
  readonly onFault?: (fault: Diagnostic) => void;
  /** Takes each command or option that was answered with `unsupported`. */
  readonly onIgnored?: (command: Diagnostic) => void;
  /** Runs each check in place of the session. It may change the options or watch the search. */
  readonly supervise?: (
    search: (options: CheckOptions) => Search<CheckResult>,
    options: CheckOptions,
  ) => CheckResult | Search<CheckResult>;
}

const STEPS_PER_READING_TURN = 100_000;

function tighter(first: number | undefined, second: number | undefined): number | undefined {
  return first === undefined ? second : Math.min(first, second ?? first);
}

export class Session implements ScriptDriver {
  readonly prover: Solver;
  readonly budget = new Budget();
  readonly version = version;
  readonly client: Client;
  /** The SMT-LIB reader, which keeps its declarations from one piece of input to the next. */
  readonly script: Script;
  /** Set once a TPTP problem is being read. */
  problem: TptpProblem | undefined;
  /** How many faults were found in the input, and how many answers failed their check. */
  errors = 0;

  /** When the work for the next check began. */
  private startedAt = Date.now();
  private lastCheck: CheckOptions = {};
  private verification: Verification | undefined;

  /** Throws an `InputError` if the options name a plugin or a method that does not exist. */
  constructor(private readonly options: SessionOptions) {
    this.prover = this.newProver();
    this.client = options;
    this.script = new Script(this, options.name);
    if (options.calculus !== undefined || options.methods !== undefined) this.prover.plans(options);
  }

  /** Runs a whole input. The first time limit counts from `since`, as `Date.now` gave it. */
  run(text: string, language: Language, since?: number): Search<void> {
    if (language === "smt2") return this.read(this.script.run(text), since);
    const { resolveInclude, name = "input" } = this.options;
    this.problem = new TptpProblem(this.prover.registry, resolveInclude, this.budget);
    return this.read(solveTptp(this.problem, text, name, this), since);
  }

  /** Runs the SMT-LIB commands that `chunk` completes. `undefined` ends the stream. */
  feed(chunk: string | undefined): Search<void> {
    return this.read(chunk === undefined ? this.script.end() : this.script.feed(chunk));
  }

  *check(asked: CheckOptions): Search<CheckResult> {
    const { supervise = (search, options) => search(options) } = this.options;
    const outcome = supervise((options) => this.search(options), this.complete(asked));
    return "status" in outcome ? outcome : yield* outcome;
  }

  *ask<Result>(query: Query<Result>, asked: CheckOptions): Search<Result> {
    try {
      return yield* this.prover.inquire(query, this.complete(asked));
    } finally {
      this.restartClock();
    }
  }

  /** Reports `result` for a run that was ended from outside. */
  abandon(result: UnknownResult, language: Language = "smt2"): void {
    const isTptp = this.problem !== undefined || language === "tptp";
    const status = isTptp ? szsUnknown(result) : result.status;
    const verdict = isTptp ? statusLine(status, this.options.name ?? "input") : status;
    this.answer({ result, status, verdict, model: () => undefined, core: () => undefined });
  }

  *recheck(asked: CheckOptions): Search<CheckResult> {
    const result = yield* this.search(this.complete(asked));
    this.restartClock();
    return result;
  }

  answer(answer: Answer): void {
    const { options } = this;
    const verification =
      this.verification?.result === answer.result ? this.verification : undefined;
    const milliseconds = Date.now() - this.startedAt;
    const stats = options.json || options.stats ? { ...answer.result.stats, milliseconds } : {};
    const evidence = this.evidence(answer, verification);
    if (verification?.rejected === true) this.errors++;
    options.onAnswer?.(answer, verification);
    options.onOutput(options.json ? asJson(answer, evidence, stats) : asText(answer, evidence));
    const reason = reasonOf(answer);
    if (reason !== undefined) this.remark(`unknown: ${reason}`);
    if (verification?.remark !== undefined) options.onDiagnostic?.(`check: ${verification.remark}`);
    if (options.stats === true) options.onDiagnostic?.(statisticsTable(answer, stats));
    this.restartClock();
  }

  printProof(result: UnsatResult): string {
    return proofText(result, this.proofSetting, this.options);
  }

  respond(text: string): void {
    if (this.options.json === true) this.options.onDiagnostic?.(text);
    else this.options.onOutput(text);
  }

  conclude(response: string): void {
    const { json, onOutput } = this.options;
    onOutput(json === true ? verdictAsJson(response) : response);
  }

  /** Clients of Z3 take anything on stderr for a fault. */
  remark(text: string): void {
    if (this.options.expectsZ3 !== true) this.options.onDiagnostic?.(text);
  }

  ignore(command: Diagnostic): void {
    this.options.onIgnored?.(command);
  }

  reject(fault: Diagnostic, response: string): void {
    const { file, line, column, message, excerpt } = fault;
    const { json, onOutput } = this.options;
    this.errors++;
    this.options.onFault?.(fault);
    onOutput(
      json ? JSON.stringify({ status: "error", reason: message, file, line, column }) : response,
    );
    this.remark(`${file}:${line}:${column}: error: ${message}\n${excerpt}`);
    // A query that ran out of time must not take the rest of the script with it.
    if (this.budget.isExhausted) this.restartClock();
  }

  private get proofSetting(): ProofSetting {
    const { prover, problem, script, lastCheck } = this;
    return { prover, problem, environment: script.environment, check: lastCheck };
  }

  private printEvidence(
    result: CheckResult,
    verification: Verification | undefined,
  ): string | undefined {
    if (result.status === "unsat") return this.printProof(result);
    const certificate = verification?.certificate;
    return certificate && certificateText(certificate, this.proofSetting, this.options);
  }

  private newProver(): Solver {
    const { theories = [], plugins = [] } = this.options;
    // Our own plugins are held to their contracts by their tests.
    const guarded = plugins.length > 0 || theories.some((one) => typeof one !== "string");
    const prover = createSolver({ theories: chooseTheories(this.options), guarded });
    for (const plugin of plugins) plugin.axioms?.(prover.registry, new Problem([]));
    return prover;
  }

  private *search(options: CheckOptions): Search<CheckResult> {
    const { prover, budget } = this;
    const start = Date.now();
    this.lastCheck = options;
    try {
      const result = yield* prover.search(options);
      const wantsCertificate = this.options.proof === true && result.status === "sat";
      if (this.options.check !== true && !wantsCertificate) return result;
      const seconds = (options.seconds ?? Infinity) - (Date.now() - start) / 1000;
      const asserted = assertionsOf(prover, options);
      this.verification = yield* verify(result, asserted, prover, budget, { ...options, seconds });
      return this.verification.result;
    } catch (error) {
      if (!isExhaustion(error)) throw error;
      return undecided(`the memory limit was reached: ${error.message}`, "memout");
    }
  }

  private evidence(answer: Answer, verification: Verification | undefined): Evidence {
    const { model, core, proof } = this.options;
    const { result } = answer;
    return {
      checked: verification?.checked ?? (result.status === "sat" && result.checked),
      trusted: verification?.trusted,
      [result.status === "unknown" ? "candidate" : "model"]:
        model === true ? answer.model() : undefined,
      core: core === true ? answer.core() : undefined,
      proof: proof === true ? this.printEvidence(result, verification) : undefined,
    };
  }

  private *read(reading: Search<void>, since?: number): Search<void> {
    this.restartClock(since);
    while (reading.next().done !== true) {
      yield;
      this.budget.startSlice(STEPS_PER_READING_TURN);
    }
  }

  private restartClock(since?: number): void {
    const { megabytes, memoryInUse, signal } = this.options;
    this.startedAt = since ?? Date.now();
    const seconds = this.secondsLeft() ?? Infinity;
    this.budget.restart({ seconds, megabytes, memoryInUse, signal });
    this.budget.startSlice(STEPS_PER_READING_TURN);
  }

  private secondsLeft(): number | undefined {
    const { seconds, deadline } = this.options;
    const now = Date.now();
    const forCheck = seconds === undefined ? undefined : seconds - (now - this.startedAt) / 1000;
    return tighter(forCheck, deadline === undefined ? undefined : (deadline - now) / 1000);
  }

  /** Adds the run's options to what the input asks of a check. */
  private complete(asked: CheckOptions): CheckOptions {
    const { options } = this;
    const { engine, methods, lane, megabytes, memoryInUse, signal } = options;
    return {
      engine,
      calculus: options.calculus,
      methods,
      lane,
      megabytes,
      memoryInUse,
      signal,
      onProgress: options.onProgress,
      observe: options.observe,
      assumptions: asked.assumptions,
      options: asked.options,
      seed: asked.seed ?? options.seed,
      seconds: tighter(this.secondsLeft(), asked.seconds),
      steps: tighter(options.steps, asked.steps),
      model:
        options.model === true || options.check === true || options.proof === true || asked.model,
      core: options.core === true || asked.core,
      proof: options.proof === true || options.check === true || asked.proof,
    };
  }
}
