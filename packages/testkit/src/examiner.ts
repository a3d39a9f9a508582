/** Sets independent routes to an answer against each other, and tests the evidence of each. */
import { checkProof } from "@satura/checker";
import { Model, subterms } from "@satura/kernel";
import type { EngineName, Step, Term, Theory } from "@satura/kernel";
import type { CheckResult } from "@satura/kernel/query";
import { listeningTo } from "./claims.js";
import { Generator } from "./generator.js";
import { axiomsOf, lawsOf, Reference } from "./meaning.js";
import type { ConformanceOptions } from "./options.js";
import { Subject } from "./subject.js";

const ENGINES: readonly EngineName[] = ["saturation", "stages", "cdcl", "auto"];
/** How many claims of each rule one test holds to the theory's meaning. */
const CLAIMS_PER_RULE = 8;
/** A contradiction among the axioms gets this many times the steps of a problem. */
const EFFORT_FOR_AXIOMS = 4;

/** What is known of a problem's status, and from where. */
export type Expectation = (
  formulas: readonly Term[],
) => { readonly status: CheckResult["status"]; readonly source: string } | undefined;

interface Fault {
  readonly complaint: string;
  readonly engine: EngineName;
}

export class Examiner {
  readonly subject: Subject;
  readonly generator: Generator;
  readonly reference: Reference;
  private readonly heard: Step[] = [];
  private readonly tested = new Map<string, Set<Term>>();
  private wasDecided = false;

  constructor(
    private readonly theory: Theory,
    options: ConformanceOptions,
  ) {
    this.subject = new Subject([listeningTo(theory, (claim) => this.heard.push(claim))], options);
    this.generator = new Generator(this.subject, theory, options);
    this.reference = new Reference(this.subject, theory, options);
  }

  /** The axioms, and the laws of each operation. */
  get specification(): Term[] {
    const samples = this.samples();
    return [
      ...axiomsOf(this.subject, samples),
      ...[...lawsOf(this.subject, samples).values()].flat(),
    ];
  }

  /** Contradictory axioms make every answer `unsat`, on which all routes would agree. */
  requireConsistency(): void {
    const { subject, reference } = this;
    const samples = this.samples();
    const { bank } = subject.solver;
    // Named by a free predicate, the operations are in the problem and nothing is said of them.
    const mentions = samples.map((term) => subject.declare("p", [term.sort], bank.bool)([term]));
    const isRefuted =
      subject.decide([], { steps: EFFORT_FOR_AXIOMS * subject.steps }).status === "unsat";
    if (isRefuted) throw subject.failure("The axioms contradict each other:", []);
    if (reference.status(mentions) === "unsat")
      throw subject.failure("The axioms or laws contradict each other:", mentions);
  }

  /** Throws on any fault, with the problem made small. Says whether there was a verdict. */
  examine(formulas: readonly Term[], expectation?: Expectation): boolean {
    let fault = this.faultIn(formulas, expectation);
    const { wasDecided } = this;
    if (fault === undefined) {
      for (const claim of this.heard.splice(0)) this.audit(claim);
      return wasDecided;
    }
    for (const formula of formulas) {
      const fewer = formulas.filter((other) => other !== formula);
      const still = this.faultIn(fewer, expectation);
      if (still !== undefined) [formulas, fault] = [fewer, still];
    }
    throw this.subject.failure(fault.complaint, formulas, fault.engine);
  }

  /** Throws if a ground solver has said nothing of an operator that nothing else gives a meaning. */
  requireMeaning(): void {
    const { subject, theory } = this;
    if (theory.groundSolver === undefined || this.tested.size > 0) return;
    const term = this.samples().find((sample) => this.lacksMeaning(sample));
    if (term === undefined) return;
    throw subject.failure(
      `The ground solver gave no lemma, and nothing says what ${term.symbol.name} means; give evaluate or laws:`,
      [subject.solver.bank.equal(term, term)],
      "cdcl",
    );
  }

  /** Each operation, applied to constants. */
  private samples(): Term[] {
    const { operations, constants } = this.generator;
    const { bank } = this.subject.solver;
    return operations.map(({ domain, apply }) =>
      apply(domain.map((sort) => constants.find((one) => one.sort === sort) ?? bank.true)),
    );
  }

  private lacksMeaning(term: Term): boolean {
    const { subject, theory } = this;
    const model = new Model(subject.solver.registry);
    return [...subterms([term])].some((part) => {
      const { symbol } = part;
      if (symbol.kind !== "interpreted" || symbol.theory !== theory.name) return false;
      const args = part.args.map(({ sort }) => model.valueAt(sort, 0));
      return (
        theory.evaluate?.(part, args, model) === undefined &&
        theory.leavesOpen?.(part, args) !== true &&
        theory.laws?.(symbol, model.bank) === undefined
      );
    });
  }

  private audit(claim: Step): void {
    const { subject, theory } = this;
    const { formula, rule } = claim;
    const { bank, registry } = subject.solver;
    const tested = this.tested.get(rule) ?? new Set();
    this.tested.set(rule, tested);
    if (formula === bank.true || tested.has(formula) || tested.size >= CLAIMS_PER_RULE) return;
    tested.add(formula);
    const denial = [bank.not(formula)];
    const fail = (complaint: string): Error =>
      subject.failure(`The rule ${rule} refutes this, but ${complaint}:`, denial, "cdcl");
    if (this.reference.status(denial) === "sat") throw fail("it has a model");
    if (!this.lacksMeaning(formula) || theory.checkStep?.(claim, registry) === true) return;
    throw fail("neither evaluate, laws nor checkStep bears that out");
  }

  private faultIn(formulas: readonly Term[], expectation?: Expectation): Fault | undefined {
    const answers = new Map<CheckResult["status"], { source: string; engine?: EngineName }>();
    // Methods take other paths when no proof is wanted.
    const runs = [
      ...ENGINES.map((engine) => ({ engine, proof: true })),
      { engine: "auto", proof: false } as const,
    ];
    for (const { engine, proof } of runs) {
      const result = this.subject.decide(formulas, { engine, proof });
      const complaint = this.flawInEvidence(result, formulas, proof);
      if (complaint !== undefined) return { complaint, engine };
      if (!answers.has(result.status))
        answers.set(result.status, { source: result.method, engine });
    }
    this.wasDecided = answers.has("sat") || answers.has("unsat");
    const expected = this.wasDecided ? expectation?.(formulas) : undefined;
    if (expected !== undefined && !answers.has(expected.status))
      answers.set(expected.status, expected);
    const [sat, unsat] = [answers.get("sat"), answers.get("unsat")];
    if (sat === undefined || unsat === undefined) return undefined;
    const complaint = `${sat.source} answers sat, but ${unsat.source} answers unsat:`;
    return { complaint, engine: sat.engine ?? unsat.engine ?? "auto" };
  }

  private flawInEvidence(
    result: CheckResult,
    formulas: readonly Term[],
    proof: boolean,
  ): string | undefined {
    const { assertions, registry } = this.subject.solver;
    if ("rejectedModels" in result.stats) return "A complete method built a model that is not one:";
    if (result.status !== "unsat" || !proof) return undefined;
    const premises = [...assertions.map(({ formula }) => formula), ...formulas];
    const report = checkProof(result.proof, premises, registry);
    return report.status === "invalid"
      ? `The proof of ${result.method} is wrong: ${report.reason}:`
      : undefined;
  }
}
