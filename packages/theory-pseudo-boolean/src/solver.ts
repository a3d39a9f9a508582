/**
 * Propagation by slack: what a constraint's weights that are not yet lost exceed its bound by. A
 * literal that weighs more than the slack must be true. Chai and Kuehlmann, "A fast pseudo-Boolean
 * constraint solver", 2003.
 */
import type {
  FinalCheck,
  GroundHost,
  GroundSolver,
  Justification,
  Lit,
  Term,
} from "@satura/kernel";
import { Relaxation } from "./relaxation.js";
import { constraintOf, totalOf, type Constraint } from "./terms.js";

/** If `guard` holds, so does the inequality. The heaviest literal is first. */
interface Inequality {
  readonly guard: Lit;
  readonly literals: readonly Lit[];
  readonly weights: readonly number[];
  readonly bound: number;
  readonly total: number;
  isQueued: boolean;
}

/** The places in an inequality whose literals were false when it propagated. */
interface Cause {
  readonly inequality: Inequality;
  readonly lost: readonly number[];
}

const COUNTING: Justification = { rule: "counting" };

function isWeighted(descending: readonly number[]): boolean {
  return descending[0] !== descending.at(-1);
}

export class PseudoBooleanSolver implements GroundSolver {
  readonly usesCongruence = false;
  private readonly inequalities: Inequality[] = [];
  /** By literal: the inequalities that come closer to failing when it is true. */
  private readonly threatened: (Inequality[] | undefined)[] = [];
  private readonly queue: Inequality[] = [];
  private readonly causes: Cause[] = [];
  private readonly relaxation: Relaxation;

  constructor(private readonly host: GroundHost) {
    this.relaxation = new Relaxation(host);
  }

  addTerm(term: Term, lit: Lit): void {
    const { summands, bound } = constraintOf(term) as Constraint;
    const sorted = summands.toSorted(([, a], [, b]) => Number(b - a));
    const literals = sorted.map(([formula]) => this.host.literal(formula));
    const weights = sorted.map(([, weight]) => Number(weight));
    const total = Number(totalOf(summands));
    const common = { weights, total, isQueued: false };
    this.add({ ...common, guard: lit, literals, bound: Number(bound) });
    const negated = literals.map((literal) => literal ^ 1);
    this.add({ ...common, guard: lit ^ 1, literals: negated, bound: total - Number(bound) + 1 });
    for (const watched of [lit, ...literals]) this.host.watch(watched);
    this.relaxation.add(term, isWeighted(weights), weights.length);
  }

  assert(lit: Lit): void {
    for (const inequality of this.threatened[lit] ?? []) this.enqueue(inequality);
  }

  pop(): void {
    this.relaxation.noteBacktrack();
  }

  propagate(): void {
    this.relaxation.catchUp();
    for (let next = this.queue.pop(); next !== undefined; next = this.queue.pop()) {
      next.isQueued = false;
      if (!this.enforce(next)) return;
    }
  }

  explain(lit: Lit, token: number, reasons: Lit[]): Justification {
    const { inequality, lost } = this.causes[token];
    const { guard, literals, weights } = inequality;
    const isGuard = lit === (guard ^ 1);
    if (!isGuard) reasons.push(guard);
    this.blame(inequality, lost, isGuard ? 0 : weights[literals.indexOf(lit)], reasons);
    return COUNTING;
  }

  finalCheck(): FinalCheck {
    return this.inequalities.every((one) => this.enforce(one)) ? "consistent" : "progress";
  }

  private add(inequality: Inequality): void {
    this.inequalities.push(inequality);
    (this.threatened[inequality.guard] ??= []).push(inequality);
    for (const literal of inequality.literals)
      (this.threatened[literal ^ 1] ??= []).push(inequality);
    this.enqueue(inequality);
  }

  private enqueue(inequality: Inequality): void {
    if (inequality.isQueued || this.host.value(inequality.guard) < 0) return;
    inequality.isQueued = true;
    this.queue.push(inequality);
  }

  /** False after a conflict. */
  private enforce(inequality: Inequality): boolean {
    const { host } = this;
    const { guard, literals, weights } = inequality;
    const state = host.value(guard);
    if (state < 0) return true;
    const enough = state > 0 ? weights[0] : 0;
    let slack = -inequality.bound;
    let place = 0;
    for (; place < literals.length && slack < enough; place++) {
      if (host.value(literals[place]) >= 0) slack += weights[place];
    }
    host.budget.spend(1 + (place >> 3));
    if (slack >= enough) return true;
    const isForced = (lit: Lit, i: number): boolean => weights[i] > slack && host.value(lit) === 0;
    const forced = slack < 0 ? [guard ^ 1] : literals.filter(isForced);
    if (forced.length === 0) return true;
    const lost = [...literals.keys()].filter((i) => host.value(literals[i]) < 0);
    if (slack < 0 && state > 0) {
      host.conflict(this.blame(inequality, lost, 0, [guard]), COUNTING);
      if (isWeighted(weights)) this.relaxation.noteFailure();
      return false;
    }
    host.trail.push(this.causes, { inequality, lost });
    for (const lit of forced) host.propagate(lit, this.causes.length - 1);
    return true;
  }

  /** Appends the heaviest of the lost literals: enough that, with `extra` lost too, the bound fails. */
  private blame(inequality: Inequality, lost: readonly number[], extra: number, to: Lit[]): Lit[] {
    const { literals, weights, total, bound } = inequality;
    let left = total - extra;
    for (const place of lost) {
      if (left < bound) break;
      left -= weights[place];
      to.push(literals[place] ^ 1);
    }
    return to;
  }
}
