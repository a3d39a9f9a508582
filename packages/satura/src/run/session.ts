/** One solver, one input and the text that they produce. It drives either reader. */
import { Budget, undecided } from "@satura/kernel";
import type {
  Answer,
  CheckOptions,
  CheckResult,
  Diagnostic,
  Search,
  UnknownResult,
} from "@satura/kernel";
import { Script, type ScriptDriver } from "@satura/smtlib";
import { createSolver, type Solver } from "@satura/solver";
import { solveTptp, statusLine, szsUnknown, TptpProblem } from "@satura/tptp";
import { version } from "../../package.json";
import { gatherEvidence } from "./evidence.js";
import { isExhaustion } from "./memory.js";
import type { Language, RunOptions } from "./options.js";
import { asJson, asText, reasonOf, statisticsTable } from "./report.js";
import { chooseTheories } from "./theories.js";

export interface SessionOptions extends RunOptions {
  /** Takes each response, without its final newline. */
  readonly onOutput: (text: string) => void;
  readonly onAnswer?: (answer: Answer) => void;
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
  /** The SMT-LIB reader, which keeps its declarations from one piece of input to the next. */
  readonly script: Script;
  /** Set once a TPTP problem is being read. */
  problem: TptpProblem | undefined;
  /** How many faults were found in the input. */
  errors = 0;

  /** When the work for the next check began. */
  private startedAt = Date.now();

  /** Throws an `InputError` if the options name a plugin or a method that does not exist. */
  constructor(private readonly options: SessionOptions) {
    this.prover = createSolver({ theories: chooseTheories(options) });
    for (const plugin of options.plugins ?? []) plugin.axioms?.(this.prover.registry);
    this.script = new Script(this, options.name);
    if (options.calculus !== undefined || options.methods !== undefined) this.prover.plans(options);
  }

  /** Runs a whole input. */
  run(text: string, language: Language): Search<void> {
    if (language === "smt2") return this.read(this.script.run(text));
    const { resolveInclude, name = "input" } = this.options;
    this.problem = new TptpProblem(this.prover.registry, resolveInclude, this.budget);
    return this.read(solveTptp(this.problem, text, name, this));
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
    const stats = { ...answer.result.stats, milliseconds: Date.now() - this.startedAt };
    const evidence = gatherEvidence(answer, options);
    options.onAnswer?.(answer);
    options.onOutput(options.json ? asJson(answer, evidence, stats) : asText(answer, evidence));
    const reason = reasonOf(answer);
    if (reason !== undefined) options.onDiagnostic?.(`unknown: ${reason}`);
    if (options.stats === true) options.onDiagnostic?.(statisticsTable(answer, stats));
    this.restartClock();
  }

  respond(text: string): void {
    if (this.options.json === true) this.options.onDiagnostic?.(text);
    else this.options.onOutput(text);
  }

  reject({ file, line, column, message, excerpt }: Diagnostic, response: string): void {
    const { json, onOutput, onDiagnostic } = this.options;
    this.errors++;
    onOutput(
      json ? JSON.stringify({ status: "error", reason: message, file, line, column }) : response,
    );
    onDiagnostic?.(`${file}:${line}:${column}: error: ${message}\n${excerpt}`);
  }

  private *search(options: CheckOptions): Search<CheckResult> {
    try {
      return yield* this.prover.search(options);
    } catch (error) {
      if (!isExhaustion(error)) throw error;
      return undecided(`the memory limit was reached: ${error.message}`, "memout");
    }
  }

  private *read(reading: Search<void>): Search<void> {
    this.restartClock();
    while (reading.next().done !== true) {
      yield;
      this.budget.startSlice(STEPS_PER_READING_TURN);
    }
  }

  private restartClock(): void {
    const { seconds, megabytes, memoryInUse, signal } = this.options;
    this.startedAt = Date.now();
    this.budget.restart({ seconds, megabytes, memoryInUse, signal });
    this.budget.startSlice(STEPS_PER_READING_TURN);
  }

  /** Adds the run's options to what the input asks of a check. */
  private complete(asked: CheckOptions): CheckOptions {
    const { options } = this;
    const spent = (Date.now() - this.startedAt) / 1000;
    const remaining = options.seconds === undefined ? undefined : options.seconds - spent;
    return {
      ...options,
      ...asked,
      seconds: tighter(remaining, asked.seconds),
      steps: tighter(options.steps, asked.steps),
      model: options.model === true || asked.model,
      core: options.core === true || asked.core,
      proof: options.proof === true || asked.proof,
    };
  }
}
