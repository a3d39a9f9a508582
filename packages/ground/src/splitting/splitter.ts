/**
 * A SAT solver chooses which components of split clauses to assume, and learns from each
 * contradiction among them. Voronkov, "AVATAR: the architecture for first-order theorem provers",
 * 2014. Only as much of the model is assumed as the split clauses need.
 */

import { clauseFormula, derive, unwind } from "@satura/kernel";
import type { Lit, PlainLiteral, Recursion, Saturation } from "@satura/kernel";
import { Clause, isGroundClause, type Assumption } from "@satura/kernel/calculus";
import type { Search, Step, Term } from "@satura/kernel";
import type { Splitter } from "@satura/kernel/calculus";
import type { Derivation } from "../sat/proof-log.js";
import { SatSolver } from "../sat/solver.js";
import {
  canonical,
  claimOf,
  hypothesis,
  isSplittable,
  disjointParts,
  refuteComponents,
} from "./components.js";

export interface SplitterOptions {
  readonly seed?: number;
  /** Whether to split a new clause before it is chosen; by default, if it is ground. */
  readonly eager?: (clause: Clause) => boolean;
}

/** A clause of the saturation, or the fact that values differ. */
type Origin = Clause | "values";

interface Component {
  readonly literals: readonly PlainLiteral[];
  readonly goal: boolean;
  readonly depth: number;
  step: Step | undefined;
  assumption: Assumption | undefined;
}

/** A split clause: one of its `guards` is true, or one of its `cases` must be assumed. */
interface Split {
  readonly guards: readonly Lit[];
  readonly cases: readonly Lit[];
}

export class SatSplitter implements Splitter {
  private readonly sat: SatSolver<Origin>;
  /** The positive literal of each atom or non-ground component, and the reverse by variable. */
  private readonly literalsByBody = new Map<Term, Lit>();
  private readonly bodies: Term[] = [];
  private readonly components = new Map<Lit, Component>();
  private readonly assumed = new Map<Assumption, Lit>();
  /** The literals that equate a term with a value. */
  private readonly valuations = new Map<Term, readonly Lit[]>();
  private readonly known = new Set<string>();
  /** The splits that each true literal takes care of, and those that none does yet. */
  private readonly served = new Map<Lit, Split[]>();
  private unserved: Split[] = [];
  private changed = false;
  private search: Search<"sat" | "unsat"> | undefined;

  constructor(
    private readonly saturation: Saturation,
    private readonly options: SplitterOptions = {},
  ) {
    this.sat = new SatSolver(saturation.budget, { seed: options.seed, proof: true });
  }

  wants(clause: Clause): boolean {
    const { eager = isGroundClause } = this.options;
    return eager(clause) && isSplittable(clause.literals);
  }

  split(clause: Clause): boolean {
    const { literals, assumptions } = clause;
    const guards = assumptions.map((assumption) => (this.assumed.get(assumption) as Lit) ^ 1);
    if (literals.length > 0 && !isSplittable(literals)) {
      this.linkWhole(clause, guards);
      return false;
    }
    this.saturation.budget.spend(20 + 15 * literals.length);
    const cases = disjointParts(literals).map((part) =>
      this.componentOf(canonical(this.saturation, part), clause),
    );
    this.learn(clause, { guards, cases }, cases.length > 0);
    return true;
  }

  settle(): Clause | "busy" | undefined {
    if (!this.changed) return undefined;
    const turn = (this.search ??= this.sat.solve()).next();
    if (turn.done !== true) return "busy";
    this.search = undefined;
    this.changed = false;
    if (turn.value === "sat") return void this.followModel();
    const step = unwind(this.prove(this.sat.refutation as Derivation<Origin>, new Map()));
    return Clause.from({ literals: [], step, goal: true });
  }

  /**
   * Tells the SAT solver of a clause that is a known component as a whole. The component must not
   * replace the clause, since it may have been deleted as a copy of that very clause.
   */
  private linkWhole(clause: Clause, guards: readonly Lit[]): void {
    if (this.bodies.length === 0) return;
    this.saturation.budget.spend(10 * clause.literals.length);
    const { body, sign } = this.bodyOf(canonical(this.saturation, clause.literals));
    const positive = this.literalsByBody.get(body);
    if (positive === undefined || guards.includes(positive ^ sign ^ 1)) return;
    this.learn(clause, { guards, cases: [positive ^ sign] }, false);
  }

  private learn(source: Clause, split: Split, replacesSource: boolean): void {
    // A true guard asks for nothing, but the same literal as a case must be assumed.
    const key = [split.guards, split.cases]
      .map((lits) => lits.toSorted((a, b) => a - b).join())
      .join("|");
    if (this.known.has(key)) return;
    this.known.add(key);
    if (replacesSource) this.unserved.push(split);
    this.sat.addClause([...split.guards, ...split.cases], source);
    this.search = undefined;
    this.changed = true;
  }

  private bodyOf(literals: readonly PlainLiteral[]): { body: Term; sign: number } {
    const formula = clauseFormula(this.saturation.bank, literals);
    const negated = formula.variableMask === 0 && formula.symbol.connective === "not";
    return { body: negated ? formula.args[0] : formula, sign: Number(negated) };
  }

  private componentOf(literals: readonly PlainLiteral[], { goal, depth }: Clause): Lit {
    const { body, sign } = this.bodyOf(literals);
    let positive = this.literalsByBody.get(body);
    if (positive === undefined) {
      this.literalsByBody.set(body, (positive = this.sat.newLiteral()));
      this.bodies.push(body);
      this.sat.prefer(positive ^ sign ^ 1);
      this.excludeOtherValues(body, positive);
    }
    const lit = positive ^ sign;
    if (!this.components.has(lit)) {
      this.components.set(lit, { literals, goal, depth, step: undefined, assumption: undefined });
    }
    return lit;
  }

  /** A term has one value at most, which the saturation would find out one conflict at a time. */
  private excludeOtherValues({ symbol, args }: Term, lit: Lit): void {
    const terms = args.filter((arg) => arg.symbol.kind !== "value");
    if (symbol.connective !== "=" || terms.length !== 1 || terms[0].variableMask !== 0) return;
    const rivals = this.valuations.get(terms[0]) ?? [];
    for (const rival of rivals) this.sat.addClause([lit ^ 1, rival ^ 1], "values");
    this.valuations.set(terms[0], [...rivals, lit]);
  }

  private followModel(): void {
    const { sat, served, saturation } = this;
    const unserved = this.unserved;
    this.unserved = [];
    saturation.budget.spend((served.size + this.assumed.size) >> 2);
    for (const [assumption, lit] of this.assumed) {
      if (sat.value(lit) > 0) continue;
      this.assumed.delete(assumption);
      this.component(lit).assumption = undefined;
      saturation.retract(assumption);
    }
    for (const [lit, splits] of served) {
      if (sat.value(lit) > 0) continue;
      served.delete(lit);
      for (const split of splits) unserved.push(split);
    }
    const isTrue = (lit: Lit): boolean => sat.value(lit) > 0;
    const isAssumed = (lit: Lit): boolean => this.component(lit).assumption !== undefined;
    for (const split of unserved) {
      saturation.budget.spend(3);
      const lit =
        split.cases.find(isAssumed) ??
        split.guards.find(isTrue) ??
        this.assume(split.cases.find(isTrue) as Lit);
      const splits = served.get(lit);
      if (splits === undefined) served.set(lit, [split]);
      else splits.push(split);
    }
  }

  private component(lit: Lit): Component {
    return this.components.get(lit) as Component;
  }

  private assume(lit: Lit): Lit {
    const { saturation } = this;
    const component = this.component(lit);
    const { literals, goal } = component;
    const step = (component.step ??= hypothesis(
      saturation.bank,
      clauseFormula(saturation.bank, literals),
    ));
    const clause = Clause.from({ literals, step, goal });
    clause.depth = component.depth;
    clause.assumptions = [(component.assumption = saturation.assume())];
    this.assumed.set(component.assumption, lit);
    saturation.add(clause);
    return lit;
  }

  private *prove(
    derivation: Derivation<Origin>,
    steps: Map<Derivation<Origin>, Step>,
  ): Recursion<Step> {
    const { saturation } = this;
    const { bank } = saturation;
    const { clause, origin, antecedents } = derivation;
    const formula = bank.or(
      clause.map((lit) => claimOf(bank, this.bodies[lit >> 1], (lit & 1) === 0)),
    );
    if (origin === "values") return derive(formula, "congruence");
    const parents: Step[] = [];
    for (const antecedent of antecedents)
      parents.push(steps.get(antecedent) ?? (yield this.prove(antecedent, steps)));
    if (origin !== undefined) {
      const proof = saturation.proofOf(origin);
      parents.push(
        origin.literals.length === 0 ? proof : refuteComponents(saturation, origin.literals, proof),
      );
    }
    const step = derive(formula, origin === undefined ? "propositional" : "discharge", parents);
    steps.set(derivation, step);
    return step;
  }
}
