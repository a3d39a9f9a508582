import { derive } from "@satura/kernel";
import type { Lit, Model, Problem, Search, Service, Step, Term } from "@satura/kernel";
import { isDistinctObject } from "@satura/kernel/calculus";
import type { Classes } from "../closure/classes.js";
import { Core, type EngineOptions, type Services } from "./core.js";
import { finalCheck } from "./final-check.js";
import { premisesOf, proofOf } from "./refutation.js";

interface Scope {
  readonly guard: Lit;
  readonly asserted: number;
}

/** A model, and the value that it was built to give each term of the engine. */
export interface Candidate {
  readonly model: Model;
  valueOf(term: Term): Term;
}

const STEPS_PER_FINAL_CHECK = 20;

/**
 * Conflict-driven search modulo the theories of a registry. A quantified formula is an opaque
 * atom, and an operator without a ground solver an uninterpreted function.
 *
 * After `sat` the assignment and the classes stay in place. A caller may read them, assert more
 * and solve again, and the search goes on from where it stopped. Once any method has thrown, as at
 * a limit of the budget, the engine must not be used again.
 */
export class GroundEngine {
  /** After `sat`: why the assignment may have no model. Empty if the theories vouch for it. */
  obstacles: readonly string[] = [];
  /** After `sat`: whether the theories saw the whole assignment. If not, there is no candidate. */
  isChecked = true;

  private readonly core: Core;
  private readonly asserted: Step[] = [];
  private readonly scopes: Scope[] = [];
  private assumed = new Map<Lit, Step>();
  /** The distinct objects among the first `scanned` terms. */
  private readonly objects: Term[] = [];
  private scanned = 0;

  constructor(services: Services, options: EngineOptions = {}) {
    this.core = new Core(services, options, () =>
      [...this.asserted, ...this.assumed.values()].map(({ formula }) => formula),
    );
  }

  /** The classes of equal terms. They are complete after `sat`, until something is added. */
  get congruence(): Classes {
    return this.core.classes;
  }

  /** The number of Boolean variables and terms, which only grows. */
  get size(): number {
    return this.core.sat.variables + this.core.closure.nodes.count;
  }

  get conflicts(): number {
    return this.core.sat.conflicts;
  }

  /** Asserts a closed formula, until the innermost scope is popped. */
  assert(step: Step): void {
    this.asserted.push(step);
    this.core.encoder.assert(step, this.scopes.at(-1)?.guard ?? 0);
  }

  push(): void {
    const guard = this.core.encoder.newLiteral(this.core.bank.true);
    this.scopes.push({ guard, asserted: this.asserted.length });
  }

  /** Retracts the assertions of the innermost scope. Their terms stay. */
  pop(): void {
    const scope = this.scopes.pop();
    if (scope === undefined) throw new Error("there is no scope to pop");
    this.asserted.length = scope.asserted;
    this.core.sat.backtrack(this.scopes.length);
    this.core.sat.addClause([scope.guard ^ 1]);
  }

  /**
   * Whether it may go on to `problem`. A retracted distinct object would still take up an element of
   * its sort, for which the problem may leave no room.
   */
  isFitFor({ shape }: Problem): boolean {
    const { terms } = this.congruence;
    for (; this.scanned < terms.length; this.scanned++) {
      const term = terms[this.scanned];
      if (isDistinctObject(this.core.bank, term.symbol)) this.objects.push(term);
    }
    return this.objects.every(({ symbol }) => shape.symbols.has(symbol));
  }

  /** Puts a closed term in the congruence closure, with its arguments. */
  add(term: Term): void {
    this.core.encoder.add(term);
  }

  /** Whether a term has been taken in. */
  has(term: Term): boolean {
    return this.core.encoder.has(term);
  }

  /** 1 for true, -1 for false, and 0 for a formula that is unassigned or unknown to the engine. */
  value(formula: Term): number {
    const { encoder, sat } = this.core;
    const negated = formula.symbol.connective === "not" && !encoder.has(formula);
    const atom = negated ? formula.args[0] : formula;
    return encoder.has(atom) ? sat.value(encoder.literal(atom) ^ Number(negated)) : 0;
  }

  /** What a theory's solver offers, which starts that solver; `undefined` without the plugin. */
  service<Api>(key: Service<Api>): Api | undefined {
    return this.core.theories.service(key);
  }

  /** Undoes every decision, so that what is added next is added once and for all. */
  restart(): void {
    this.core.sat.backtrack();
  }

  /**
   * Searches for an assignment that every theory accepts. It may be abandoned at a `yield`. After
   * `finalChecks` rejections it settles for the next assignment, and `isChecked` is false.
   */
  *solve(assumptions: readonly Step[] = [], finalChecks = Infinity): Search<"sat" | "unsat"> {
    const { core } = this;
    const { sat, budget, statistics } = core;
    this.assumed = new Map(assumptions.map((step) => [core.encoder.literal(step.formula), step]));
    const literals = [...this.scopes.map((scope) => scope.guard), ...this.assumed.keys()];
    try {
      for (;;) {
        if (core.isSteered) sat.backtrack();
        core.isSteered = false;
        yield* this.catchUp();
        if ((yield* sat.solve(literals)) === "unsat") return "unsat";
        this.isChecked = finalChecks-- > 0;
        if (!this.isChecked) return "sat";
        budget.spend(STEPS_PER_FINAL_CHECK);
        statistics.add("finalChecks");
        const obstacles = yield* finalCheck(core);
        if (obstacles !== undefined) {
          this.obstacles = obstacles;
          return "sat";
        }
        if (budget.shouldYield) yield;
      }
    } finally {
      sat.report(statistics);
    }
  }

  /** After `sat`, and before anything is added. */
  candidate(): Candidate {
    const { values } = this.core;
    this.core.forgetValues();
    return values.complete(this.obstacles.length === 0);
  }

  /** After `unsat`: `false`, from the assertions and assumptions. */
  refutation(): Step {
    const { sat, bank, recordsProof } = this.core;
    const assumptions = sat.core.flatMap((lit) => this.assumed.get(lit) ?? []);
    if (sat.refutation === undefined || !recordsProof) {
      const premises = sat.refutation === undefined ? this.asserted : premisesOf(sat.refutation);
      return derive(bank.false, "unrecorded", [...premises, ...assumptions]);
    }
    const last = proofOf(this.core, sat.refutation);
    if (last?.formula === bank.false) return last;
    return derive(bank.false, "propositional", last ? [last, ...assumptions] : assumptions);
  }

  /** Takes in the lemmas that wait, and has the solvers do the work that they put off. */
  private *catchUp(): Search<void> {
    const { lemmas, theories, budget } = this.core;
    while (!lemmas.isEmpty) {
      lemmas.flush();
      if (budget.shouldYield) yield;
    }
    for (const { solver } of theories.members) while (solver.catchUp?.()) yield;
  }
}
