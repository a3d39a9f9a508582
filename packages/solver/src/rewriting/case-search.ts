/**
 * Saturation as the theory solver of a conflict-driven search. The search proposes a case: truth
 * values, and an arrangement of the constants into classes. Saturation refutes it or finishes.
 * Each conflict becomes a clause, which says what equality or disjunction of equalities between
 * constants the axioms entail, and why. No clause has a new term, so the cases run out.
 * Kirchner, Ranise, Ringeissen and Tran, "On superposition-based satisfiability procedures and
 * their combination", 2005; de Moura and Bjørner, "Model-based theory combination", 2007.
 */
import { GroundEngine, type Candidate } from "@satura/ground";
import { isConstant, Registry } from "@satura/kernel";
import type { Host, Outcome, Request, Search } from "@satura/kernel";
import type { Saturation, Sort, Step, Theory } from "@satura/kernel";
import { termsOf, type SaturatedSet } from "@satura/kernel/calculus";
import { Arrangement } from "./arrangement.js";
import type { Attempt } from "./attempt.js";
import { Explanation } from "./explanation.js";
import { hasOwnCalculus, type Preparation } from "./preparation.js";
import { Saturator, type Limits } from "./saturator.js";
import { variableActiveSorts } from "./side-conditions.js";
import { divergent, refuted, satisfied, saturatedSetOf } from "./verdict.js";

export interface CaseOptions {
  /**
   * The theories whose ground solvers join the search, which then knows the definitions too.
   * Without this it sees only equations between constants, and saturation does all the rest.
   */
  readonly solvers?: readonly Theory[];
  /** Ground consequences to start the search with. */
  readonly compiled: readonly Step[];
  readonly limits: Limits;
}

/** The state that has to be made anew when a review adds terms to the problem. */
interface Frame {
  readonly arrangement: Arrangement;
  readonly saturator: Saturator;
}

export class CaseSearch {
  private readonly engine: GroundEngine;
  /** The sorts that the axioms may bound, whose classes are told apart by disequations. */
  private readonly bounded = new Set<Sort>();
  private readonly asserted = { clauses: 0, definitions: 0 };
  private frame: Frame;

  constructor(
    private readonly host: Host,
    private readonly preparation: Preparation,
    private readonly request: Request,
    private readonly options: CaseOptions,
  ) {
    const { bank, budget, statistics } = host;
    const solvers = (options.solvers ?? []).map((theory) => ({ ...theory, requires: [] }));
    const registry = new Registry(bank, solvers);
    this.engine = new GroundEngine({ registry, budget, statistics }, request);
    for (const step of options.compiled) this.engine.assert(step);
    this.catchUp();
    this.frame = this.newFrame();
  }

  *run(): Search<Outcome> {
    const { engine, preparation } = this;
    try {
      const isAdmitted = yield* this.frame.saturator.admitsAxioms(this.options.limits);
      if (!isAdmitted) return divergent(preparation);
      while ((yield* engine.solve()) === "sat") {
        this.host.statistics.add("saturation.cases");
        this.readCase();
        const outcome = yield* this.saturateCase();
        if (outcome !== undefined) return outcome;
        if (this.host.budget.shouldYield) yield;
      }
      return refuted(preparation, engine.refutation());
    } finally {
      this.frame.saturator.report();
    }
  }

  private catchUp(): void {
    const { engine, preparation, asserted } = this;
    const { clauses, definitions } = preparation.flat;
    const isAlone = this.options.solvers === undefined;
    for (const { step } of clauses.slice(asserted.clauses)) engine.assert(step);
    for (const { step } of isAlone ? [] : definitions.slice(asserted.definitions)) {
      engine.assert(step);
    }
    asserted.clauses = clauses.length;
    asserted.definitions = definitions.length;
  }

  /** With ground solvers, saturation sees only the definitions that its axioms speak of. */
  private newFrame(): Frame {
    const isAlone = this.options.solvers === undefined;
    const { engine, preparation, host } = this;
    const { definitions } = preparation.flat;
    const inAxioms = [...termsOf(preparation.axioms)];
    const symbols = new Set(inAxioms.map((term) => term.symbol));
    const relevant = definitions.filter(
      ({ term: { symbol } }) => isAlone || symbols.has(symbol) || preparation.interprets(symbol),
    );
    const constants = [...preparation.terms()].filter(isConstant);
    const owned = constants.filter(({ sort }) => preparation.ownerOf(sort) !== undefined);
    const anchors = [...inAxioms, ...owned.filter(({ symbol }) => symbol.kind === "value")].filter(
      (term) => isConstant(term) && term !== host.bank.true && term !== host.bank.false,
    );
    const others = constants.filter(({ sort }) => isAlone || sort.theory === "");
    const arrangement = new Arrangement(host.bank, engine, relevant, new Set(anchors), [
      ...others,
      ...owned,
    ]);
    host.budget.spend(30 * (relevant.length + constants.length));
    const saturator = new Saturator(host, preparation, new Set(arrangement.standIns.values()));
    return { arrangement, saturator };
  }

  private readCase(): void {
    const { arrangement } = this.frame;
    const { flat, reductions } = this.preparation;
    arrangement.update();
    this.host.budget.spend(10 * arrangement.facts.size + 2 * arrangement.standIns.size);
    // A theory's own calculus may have no good ordering, and then has to see the disequations.
    if (reductions.some(hasOwnCalculus)) {
      for (const { positive, left, right } of flat.clauses.flatMap((clause) => clause.literals)) {
        if (!positive && left.sort !== this.host.bank.bool) arrangement.separate(left, right);
      }
    }
    const apart = arrangement.representatives.filter(({ sort }) => this.bounded.has(sort));
    for (const [index, left] of apart.entries()) {
      for (const right of apart.slice(0, index)) {
        if (left.sort === right.sort) arrangement.separate(left, right);
      }
    }
  }

  private *saturateCase(): Search<Outcome | undefined> {
    const { host, preparation, bounded } = this;
    const { arrangement, saturator } = this.frame;
    const attempt = yield* saturator.run(this.options.limits.whole, arrangement.facts);
    if (attempt === undefined) return divergent(preparation);
    const { saturation } = attempt;
    if (saturation.refutation !== undefined) return refuted(preparation, saturation.refutation);
    if (attempt.conflicts.length > 0) return void this.learn(attempt);

    const known = bounded.size;
    for (const sort of variableActiveSorts(saturation.active)) bounded.add(sort);
    if (bounded.size > known) return undefined;
    const saturated = saturatedSetOf(host, preparation, saturation, bounded, (c) =>
      arrangement.classOf(c),
    );
    const lemmas = preparation.reductions.flatMap((each) => each.review?.(saturated) ?? []);
    if (lemmas.length === 0) return this.accept(saturated, saturation);
    const size = (): number => preparation.terms().size + preparation.axioms.length;
    const before = size();
    preparation.add(lemmas);
    this.catchUp();
    if (size() === before) return undefined;
    saturator.report();
    this.frame = this.newFrame();
    return undefined;
  }

  private learn(attempt: Attempt): void {
    const { budget, statistics } = this.host;
    const lemmas = attempt.conflicts.map((conflict) =>
      new Explanation(this.frame.arrangement, attempt.saturation, conflict).lemma(
        this.request.proof,
      ),
    );
    for (const lemma of new Map(lemmas.map((each) => [each.formula, each])).values()) {
      budget.spend(20 + 20 * lemma.formula.args.length);
      statistics.add("saturation.lemmas");
      this.engine.assert(lemma);
    }
  }

  private accept(saturated: SaturatedSet, saturation: Saturation): Outcome {
    const { solvers } = this.options;
    const candidate = solvers && this.engine.candidate();
    return satisfied(this.host, this.preparation, {
      saturation,
      saturated,
      solves: (name) => solvers?.some((one) => one.name === name && one.groundSolver) ?? false,
      solved: (constant) => candidate?.valueOf(constant),
      obstacles: candidate && this.misfitsOf(candidate),
    });
  }

  /** Why the model of the ground solvers may not fit the case that was saturated. */
  private misfitsOf(candidate: Candidate): readonly string[] {
    const { host, preparation, engine } = this;
    const { representatives } = this.frame.arrangement;
    const shared = representatives.filter(({ sort }) => preparation.ownerOf(sort) === undefined);
    if (new Set(shared.map((constant) => candidate.valueOf(constant))).size < shared.length) {
      return ["the ground solvers gave one value to two classes that saturation kept apart"];
    }
    if (engine.obstacles.length === 0) return [];
    // Where a solver cannot vouch for its part, its model has to, and without bounding a sort.
    const holds = ({ step }: { readonly step: Step }): boolean =>
      candidate.model.evaluate(step.formula, host.budget) === host.bank.true;
    const { clauses, definitions } = preparation.flat;
    const left = definitions.filter(({ term }) => !preparation.interprets(term.symbol));
    const isVouchedFor = candidate.model.universes.size === 0 && [...clauses, ...left].every(holds);
    return isVouchedFor ? [] : engine.obstacles;
  }
}
