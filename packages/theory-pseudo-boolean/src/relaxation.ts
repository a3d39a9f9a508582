/**
 * Hands constraints to the simplex as well. Clause learning looks at one constraint at a time, so
 * it must try nearly all the ways to fill a knapsack, where a linear combination of two prunes most.
 * Devriendt, Gleixner and Nordström, "Learn to relax", 2021.
 */
import type { GroundHost, Term } from "@satura/kernel";
import { arithmeticOf, LINEAR_ARITHMETIC, LinearForm, Q } from "@satura/numbers";
import { constraintOf, type Constraint } from "./terms.js";

/** The simplex slows every decision, so weighted constraints must first have failed so often. */
const PATIENCE = 300;
/** Plain counts wait for a long search. Short ones are as good as clauses. */
const BACKTRACKS_BEFORE_COUNTS = 4000;
const SHORTEST_COUNT = 8;

export class Relaxation {
  private waiting: Term[] = [];
  private failures = 0;
  private backtracks = 0;
  /** Whether a count is long, and no constraint has come since the search began. */
  private hasLongCounts = false;

  constructor(private readonly host: GroundHost) {}

  /** Counts that come late are mostly those of a search for cores, which are many. */
  add(constraint: Term, weighted: boolean, length: number): void {
    if (weighted || this.failures < PATIENCE) this.waiting.push(constraint);
    this.hasLongCounts =
      this.backtracks === 0 && (this.hasLongCounts || (!weighted && length >= SHORTEST_COUNT));
  }

  /** Called when a weighted constraint is false. */
  noteFailure(): void {
    if (++this.failures >= PATIENCE) this.handOver();
  }

  noteBacktrack(): void {
    this.backtracks++;
  }

  /** Counts that contradict each other in their sum, as pigeons and holes do, defeat clause learning. */
  catchUp(): void {
    if (this.hasLongCounts && this.backtracks >= BACKTRACKS_BEFORE_COUNTS) this.handOver();
  }

  private handOver(): void {
    const { host, waiting } = this;
    if (waiting.length === 0) return;
    this.waiting = [];
    if (host.service(LINEAR_ARITHMETIC) === undefined) return;
    for (const constraint of waiting) {
      const comparison = this.asComparison(constraint);
      // Once it is taken in, rewriting leaves it as it is.
      host.literal(comparison);
      host.lemma(host.bank.equal(comparison, constraint), { rule: "rewrite" });
    }
    host.statistics.add("pseudo-boolean.relaxations", waiting.length);
  }

  private asComparison(constraint: Term): Term {
    const { bank } = this.host;
    const terms = arithmeticOf(bank);
    const { summands, bound } = constraintOf(constraint) as Constraint;
    const shortfall = new LinearForm(Q.of(bound));
    for (const [formula, weight] of summands) {
      const isNegated = formula.symbol.connective === "not";
      const atom = isNegated ? formula.args[0] : formula;
      const indicator = bank.ite(atom, terms.numeral(1), terms.numeral(0));
      shortfall.add(indicator, Q.of(isNegated ? weight : -weight));
      if (isNegated) shortfall.addConstant(Q.of(-weight));
    }
    return terms.le(terms.sum(shortfall, terms.int), terms.numeral(0));
  }
}
