/**
 * Arithmetic inside conflict-driven search. Asserted atoms are bounds for the simplex. What is
 * not linear or not convex waits for the final check: integrality, disequations.
 */
import { offer } from "@satura/kernel";
import type {
  FinalCheck,
  GroundHost,
  GroundSolver,
  Justification,
  Lit,
  Offer,
  Term,
} from "@satura/kernel";
import { comparisonOf, isLinearOperation, LINEAR_ARITHMETIC, operatorOf } from "@satura/numbers";
import { IntegerSearch } from "../integers/search.js";
import { compare, type Bound, type Premise, type Variable } from "../simplex/tableau.js";
import { Anchors } from "./anchors.js";
import { Assignment, isBroken } from "./assignment.js";
import { locate, type Atom } from "./atoms.js";
import { Choices } from "./choices.js";
import { Context } from "./context.js";
import { definitionOf } from "./definitions.js";
import { DifferenceGraph } from "./differences.js";
import { NonLinearOperations } from "./operations.js";
import { Propagator } from "./propagation.js";
import { Proposals } from "./proposals.js";
import { LinearService } from "./service.js";
import { Targets } from "./targets.js";

const TRICHOTOMY: Justification = { rule: "trichotomy" };

export class ArithmeticSolver implements GroundSolver {
  readonly usesCongruence = false;
  readonly services: readonly Offer[];
  private readonly context: Context;
  private readonly differences: DifferenceGraph;
  private readonly propagator: Propagator;
  private readonly assignment: Assignment;
  private readonly integers: IntegerSearch;
  private readonly anchors: Anchors;
  private readonly choices: Choices;
  private readonly targets: Targets;
  private readonly proposals: Proposals;
  private readonly nonLinear: NonLinearOperations;
  private readonly shared: Term[] = [];
  /** The equations that are false now. */
  private readonly disequations: Atom[] = [];
  private readonly levels: number[] = [];
  private inConflict = false;

  constructor(private readonly host: GroundHost) {
    this.context = new Context(host);
    this.differences = new DifferenceGraph(this.context.simplex, host.budget);
    this.propagator = new Propagator(this.context);
    this.context.atoms.onInsert = (atom, place) => this.propagator.added(atom, place);
    this.anchors = new Anchors(host, (equation, lit) => this.define(equation, lit));
    this.choices = new Choices(this.context);
    this.targets = new Targets(this.context);
    this.proposals = new Proposals(this.context);
    this.assignment = new Assignment(this.context, this.targets.pinned);
    this.integers = new IntegerSearch(this.context);
    this.nonLinear = new NonLinearOperations(host);
    const service = new LinearService(this.context, this.assignment, this.targets, this.proposals);
    this.services = [offer(LINEAR_ARITHMETIC, service)];
  }

  addTerm(term: Term, lit: Lit): void {
    if (!this.anchors.withholds(term, lit)) this.define(term, lit);
  }

  share(term: Term): void {
    this.shared.push(term);
  }

  catchUp(): boolean {
    this.choices.relax();
    this.anchors.decide(this.nonLinear.isEmpty);
    return false;
  }

  follow(root: Term, absorbed: Term): boolean {
    if (this.anchors.isOn) this.anchors.merge(root, absorbed);
    return this.anchors.isOn;
  }

  assert(lit: Lit): void {
    const atom = this.context.atoms.of(lit) as Atom;
    if (this.inConflict) return;
    if (!atom.isEquation) return this.assertBound(atom, lit === atom.lit ? atom.upper : atom.lower);
    if (atom.isSplit) return;
    if (lit === atom.lit) {
      this.assertBound(atom, atom.lower);
      this.assertBound(atom, atom.upper);
    } else {
      this.disequations.push(atom);
      this.checkEquation(atom.upper.variable);
    }
  }

  propagate(): void {
    // A lemma may have started this solver in the middle of a search.
    this.catchUp();
    if (this.inConflict) return;
    const cycle = this.differences.check();
    if (cycle !== undefined) return this.refute(cycle);
    if (this.differences.applies) this.differences.propagate(this.propagator);
    if (this.differences.isExhaustive) return;
    if (this.differences.applies || this.isFeasible()) this.propagator.estimates.sift();
  }

  explain(lit: Lit, _token: number, reasons: Lit[]): Justification | undefined {
    return this.propagator.explain(this.context.atoms.of(lit) as Atom, lit, reasons);
  }

  /** The polarity that the current assignment satisfies, which costs no pivot. */
  phase(lit: Lit): number {
    // Then either polarity is consistent, and the search's own memory is the better guide.
    if (this.differences.isExhaustive) return 0;
    const { isEquation, lower, upper } = this.context.atoms.of(lit) as Atom;
    const sign = lit === upper.lit ? 1 : -1;
    const side = this.sideOf(upper);
    if (isEquation) return side === 0 ? 0 : -sign;
    if (side <= 0) return sign;
    return this.sideOf(lower) >= 0 ? -sign : 0;
  }

  finalCheck(): FinalCheck {
    const { assignment, disequations } = this;
    if (this.differences.applies) this.differences.handOver();
    if (this.proposals.retry()) return "consistent";
    if (!this.isFeasible() || !this.integers.check()) return "progress";
    this.targets.patch();
    assignment.share(this.anchors.choose(this.shared));
    assignment.spread(disequations);
    const broken = disequations.filter(isBroken);
    // Decided last, each side that fails would undo and repeat most of the assignment.
    for (const atom of broken) for (const lit of this.split(atom)) this.host.promote(lit);
    if (broken.length > 0) return "progress";
    assignment.fix(disequations);
    return this.anchors.reconcile((term) => assignment.valueOf(term)) ? "consistent" : "progress";
  }

  lastCall(): FinalCheck {
    return this.nonLinear.check((term) => this.currentValue(term));
  }

  currentValue(term: Term): Term {
    const { anchors, assignment } = this;
    return (
      this.proposals.adopted?.valueOf(term) ??
      this.context.terms.numeral(
        anchors.spareValueOf(term) ?? assignment.valueOf(anchors.leaderOf(term)),
        term.sort,
      )
    );
  }

  push(): void {
    this.context.simplex.push();
    this.propagator.estimates.push();
    this.levels.push(this.disequations.length);
  }

  pop(count: number): void {
    const { levels, context } = this;
    context.simplex.pop(count);
    this.differences.backtrack();
    this.choices.backtrack();
    this.disequations.length = levels[levels.length - count];
    levels.length -= count;
    this.propagator.estimates.pop(count);
    this.inConflict = false;
  }

  private define(term: Term, lit: Lit): void {
    const { context } = this;
    const comparison = lit < 0 ? undefined : comparisonOf(term);
    if (comparison !== undefined) {
      const atom = context.atoms.define(lit, comparison);
      if (typeof atom === "boolean") this.host.addClause([atom ? lit : lit ^ 1], TRICHOTOMY);
      else if (atom.isSplit) this.replace(atom);
      this.choices.addSum(comparison.form);
    } else if (operatorOf(term) !== undefined && !isLinearOperation(term)) {
      this.nonLinear.add(term);
      const why = { rule: "unfolding", certificate: [term] };
      for (const clause of definitionOf(context.terms, term))
        this.host.lemma(this.host.bank.or(clause), why);
    } else {
      this.nonLinear.define(term);
      this.choices.addTerm(term);
    }
  }

  private isFeasible(): boolean {
    const { simplex } = this.context;
    const before = simplex.pivots;
    const premises = simplex.check();
    if (simplex.pivots > before) this.context.count("pivots", simplex.pivots - before);
    if (premises !== undefined) this.refute(premises);
    return premises === undefined;
  }

  private refute(premises: readonly Premise[]): void {
    this.inConflict = true;
    this.context.conflict(premises);
  }

  /** How the current value of a bound's variable compares with it. */
  private sideOf(bound: Bound): number {
    const { differences } = this;
    return differences.applies
      ? differences.compare(bound)
      : compare(bound.variable.refresh(), bound);
  }

  private assertBound(atom: Atom, bound: Bound): void {
    const { simplex } = this.context;
    if (this.inConflict || !simplex.isTighter(bound)) return;
    const old = bound.variable.bound(bound.isUpper);
    const opposite = simplex.tighten(bound);
    if (opposite === undefined) {
      this.propagator.tightened(atom, bound, old);
      this.checkEquation(bound.variable);
    } else {
      this.refute([bound, opposite].map((b) => ({ bound: b, weight: 1 })));
    }
  }

  /** Equal bounds make the equations at that point true. */
  private checkEquation(variable: Variable): void {
    const { lower, upper } = variable;
    if (lower === undefined || upper === undefined || compare(lower, upper) !== 0) return;
    const { equations } = this.context.atoms.on(variable);
    for (let i = locate(equations, upper); i < equations.length; i++) {
      const atom = equations[i];
      const value = this.host.value(atom.lit);
      if (compare(atom.upper, upper) !== 0) return;
      if (value === 0) {
        atom.reason = [lower, upper, upper].map((bound) => ({ bound, weight: 1 }));
        this.host.propagate(atom.lit, 0);
      } else if (value < 0) {
        this.inConflict = true;
        return this.host.conflict([lower.lit, upper.lit, atom.lit ^ 1], TRICHOTOMY);
      }
    }
  }

  /** `x = c ∨ x < c ∨ x > c`. Returns the literals of `x < c` and `x ≤ c`. */
  private split(equation: Atom): [Lit, Lit] {
    const { host, context } = this;
    const { variable, value } = equation.upper;
    const below = context.atoms.atMost(variable, value, true);
    const atMost = context.atoms.atMost(variable, value);
    host.addClause([equation.lit, below, atMost ^ 1], TRICHOTOMY);
    context.count("splits");
    return [below, atMost];
  }

  /** Has two thresholds do the work of an equation, so that clauses are learnt about each side. */
  private replace(equation: Atom): void {
    const [below, atMost] = this.split(equation);
    this.host.addClause([equation.lit ^ 1, below ^ 1], TRICHOTOMY);
    this.host.addClause([equation.lit ^ 1, atMost], TRICHOTOMY);
  }
}
