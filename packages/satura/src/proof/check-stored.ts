/** Verifies the proofs in a run's stored output against the problem, without searching. */
import { checkCertificate, checkProof, isCertificate, readCertificate } from "@satura/checker";
import { expectRecord, finish, InputError, isInputError, subterms } from "@satura/kernel";
import { Source } from "@satura/kernel/reader";
import type { Registry, Step, Term } from "@satura/kernel";
import type { Diagnostic, StoredProof } from "@satura/kernel/reader";
import { undecided } from "@satura/kernel/query";
import { readProof, readTranscript } from "@satura/smtlib";
import { Lexer, readDerivation, szsStatus } from "@satura/tptp";
import { detectLanguage } from "../run/language.js";
import type { Language, RunOptions } from "../run/options.js";
import { Session } from "../run/session.js";
import { assertionsOf, withAxioms } from "./premises.js";

export interface StoredCheckOptions extends RunOptions {
  readonly language?: Language;
  /** Names the proof in messages. */
  readonly proofName?: string;
}

export type StoredCheck =
  | {
      /** An `incomplete` proof stands only if its trusted steps are right. */
      readonly status: "valid" | "incomplete";
      readonly proofs: number;
      readonly steps: number;
      readonly trusted: number;
    }
  | { readonly status: "rejected"; readonly reason: string };

function placed({ file, line, column, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${message}`;
}

/** Runs a reader, and adds the position to its errors. */
function reading<T>(lexer: { readonly source: Source; readonly blame: number }, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InputError(placed(lexer.source.diagnose(lexer.blame, error.message)));
  }
}

/** Whether the plugin that an unverified step names could have made it. */
function isOwned({ theory, rule }: Step, registry: Registry): boolean {
  const plugin = registry.theory(theory);
  if (plugin === undefined) return false;
  return rule === "lemma" || rule === "rewrite" || plugin.trustedRules?.includes(rule) === true;
}

class StoredProofChecker {
  private readonly session: Session;
  private readonly totals = { proofs: 0, steps: 0, trusted: 0 };
  /** What the check that was reached last is about. */
  private premises: readonly Term[] | undefined;
  private asserted: readonly Step[] = [];
  private firstFault: Diagnostic | undefined;
  private onCheck: (() => void) | undefined;

  constructor(
    private readonly source: Source,
    options: RunOptions,
  ) {
    this.session = new Session({
      ...options,
      onOutput: () => undefined,
      onDiagnostic: undefined,
      onFault: (fault) => (this.firstFault ??= fault),
      onAnswer: () => {
        this.onCheck?.();
        this.premises = undefined;
      },
      supervise: (_, asked) => {
        this.asserted = assertionsOf(this.session.prover, asked);
        this.premises = this.asserted.map(({ formula }) => formula);
        return undecided("nothing is searched");
      },
    });
  }

  run(problem: string, language: Language): StoredCheck {
    // The reader reports errors as the script's own, so a rejection waits until it is done.
    let rejection: string | undefined;
    const recorded = language === "smt2" ? readTranscript(this.source) : [];
    let checks = 0;
    this.onCheck = () => {
      const number = ++checks;
      try {
        if (rejection !== undefined) return;
        if (language === "tptp") this.checkDerivation();
        else if (number <= recorded.length) this.checkScriptProof(recorded[number - 1]);
      } catch (error) {
        if (!isInputError(error)) throw error;
        rejection = recorded.length > 1 ? `check ${number}: ${error.message}` : error.message;
      }
    };
    finish(this.session.run(problem, language));
    if (checks === 0 && this.firstFault) rejection ??= placed(this.firstFault);
    if (recorded.length > 0 && recorded.length !== checks) {
      rejection ??= `the problem has ${checks} checks, but ${this.source.file} answers ${recorded.length}`;
    }
    if (recorded.some(({ verdict, proof }) => proof && verdict === "unknown")) {
      rejection ??= "a proof follows the verdict unknown";
    }
    if (this.totals.proofs === 0) rejection ??= `${this.source.file} holds no proof`;
    return rejection === undefined
      ? { status: this.totals.trusted === 0 ? "valid" : "incomplete", ...this.totals }
      : { status: "rejected", reason: rejection };
  }

  private checkScriptProof({
    verdict,
    proof: lexer,
  }: ReturnType<typeof readTranscript>[number]): void {
    const { prover, script } = this.session;
    if (verdict === "unknown" || (verdict === "sat" && lexer === undefined)) return;
    if (lexer === undefined) throw new InputError("unsat comes without a proof");
    const known = withAxioms(this.premises ?? [], prover);
    const proof = reading(lexer, () => readProof(lexer, known, script.environment));
    const shown = isCertificate(proof.refutation) ? "sat" : "unsat";
    if ((verdict ?? shown) !== shown) {
      throw new InputError(`the verdict is ${verdict}, but the proof is one of ${shown}`);
    }
    this.verify(proof);
  }

  private checkDerivation(): void {
    const { problem, budget } = this.session;
    if (problem === undefined) return;
    const claimed = /^% SZS status (\w+)/m.exec(this.source.text)?.[1];
    for (const { symbol } of subterms(withAxioms(this.premises ?? [], this.session.prover))) {
      if (symbol.kind === "free") problem.symbols.adopt(symbol);
    }
    // A model that was printed before the certificate is no part of it.
    const { file, text } = this.source;
    const start = Math.max(0, text.search(/^% SZS output start Assurance/m));
    const blanked = text.slice(0, start).replace(/[^\r\n]/g, " ") + text.slice(start);
    const lexer = new Lexer(new Source(file, blanked));
    const proof = reading(lexer, () => readDerivation(lexer, problem, budget));
    const isSat = isCertificate(proof.refutation);
    const proved = szsStatus({ status: isSat ? "sat" : "unsat" }, problem);
    if ((claimed ?? proved) !== proved) {
      const evidence = isSat ? "certificate" : "refutation";
      throw new InputError(`the stated status is ${claimed}, but a ${evidence} shows ${proved}`);
    }
    this.verify(proof);
  }

  private verifyCertificate(last: Step, premises: readonly Term[]): void {
    const { prover, budget } = this.session;
    const { registry, omissions } = prover;
    if (omissions.length > 0)
      throw new InputError(`part of the problem is left out: ${omissions[0]}`);
    const certificate = readCertificate(last, withAxioms(premises, prover), registry);
    const report = checkCertificate(certificate, this.asserted, registry, budget);
    if (report.status !== "valid") {
      const kind = "witness" in certificate ? certificate.witness.kind : "theorem";
      throw new InputError(`the ${kind.replace("-", " ")}: ${report.reason}`);
    }
    const foreign = report.trusted.find((step) => !isOwned(step, registry));
    if (foreign !== undefined) throw new InputError(`no plugin has a rule ${foreign.rule}`);
    this.totals.proofs++;
    this.totals.steps += report.steps;
    this.totals.trusted += report.trusted.length;
  }

  private verify({ refutation, trusted, names }: StoredProof): void {
    const { prover, budget } = this.session;
    if (this.premises === undefined) throw new InputError("the problem could not be read whole");
    if (isCertificate(refutation)) return this.verifyCertificate(refutation, this.premises);
    const report = checkProof(refutation, this.premises, prover.registry, budget);
    if (report.status === "invalid")
      throw new InputError(`step ${names.get(report.step)}: ${report.reason}`);
    const foreign = report.trusted.find((step) => !isOwned(step, prover.registry));
    if (foreign !== undefined) {
      const owner = foreign.theory === "" ? "no plugin has a" : `${foreign.theory} has no`;
      throw new InputError(`step ${names.get(foreign)}: ${owner} rule ${foreign.rule}`);
    }
    const unmarked = report.trusted.find((step) => !trusted.has(step));
    if (unmarked !== undefined) {
      throw new InputError(
        `step ${names.get(unmarked)}: nothing can check the rule ${unmarked.rule}`,
      );
    }
    this.totals.proofs++;
    this.totals.steps += report.steps;
    this.totals.trusted += report.trusted.length;
  }
}

/** `proof` is what a run with the `proof` option printed for `problem`, verdicts included. */
export function checkStoredProof(
  problem: string,
  proof: string,
  options: StoredCheckOptions = {},
): StoredCheck {
  expectRecord("options", options);
  const { name, proofName = "proof", language = detectLanguage(problem, name) } = options;
  return new StoredProofChecker(new Source(proofName, proof), options).run(problem, language);
}
