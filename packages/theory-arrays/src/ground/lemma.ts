import type { GroundHost, Lit, Term } from "@satura/kernel";
import { areApart } from "./indices.js";
import type { Edge, StoreGraph } from "./store-graph.js";

/**
 * A clause under construction. Its premises are equations between the terms themselves, not the
 * literals that happen to imply them now, so that it applies again under other assignments.
 */
export class Lemma {
  /** How many of the disequations that it assumes are not known to hold. */
  guesses = 0;
  private readonly premises = new Set<Term>();
  private readonly disequations = new Set<Term>();
  private readonly used = new Set<Term>();

  constructor(
    private readonly host: GroundHost,
    private readonly graph: StoreGraph,
    private readonly rule: string,
    private readonly left: Term,
    private readonly right: Term,
  ) {}

  /** Lists a term in the certificate. */
  mention(term: Term): void {
    this.used.add(term);
  }

  assumeEqual(left: Term, right: Term): void {
    if (left !== right) this.premises.add(this.host.bank.equal(left, right));
  }

  /**
   * Assumes that `edges` lead from one array to the other, past the indices in `passing`. Those
   * are equal, and the first is the one to compare with unless the form of another settles it.
   */
  assumePath(from: Term, edges: readonly Edge[], to: Term, passing: readonly Term[]): void {
    let array = from;
    let node = this.graph.nodeOf(from);
    for (const { store, outer, inner } of edges) {
      const [base, index] = store.args;
      this.assumeEqual(array, node === outer ? store : base);
      array = node === outer ? base : store;
      node = node === outer ? inner : outer;
      if (this.host.recordsProof) this.used.add(store);
      if (passing.length > 0) this.assumeApart(passing, index);
    }
    this.assumeEqual(array, to);
    this.used.add(from).add(to);
    this.host.budget.spend(4 * edges.length);
  }

  /** Adds the clause that the premises imply `left = right`. */
  add(): void {
    const { host, left, right, rule } = this;
    const clause: Lit[] = [host.literal(host.bank.equal(left, right))];
    host.prefer(clause[0]);
    for (const premise of this.premises) clause.push(host.literal(premise) ^ 1);
    for (const equation of this.disequations) clause.push(host.literal(equation));
    host.statistics.add(`arrays.${rule}`);
    host.addClause(clause, {
      rule,
      certificate: host.recordsProof ? [left, right, ...this.used] : [],
    });
  }

  private assumeApart(passing: readonly Term[], index: Term): void {
    for (const other of passing) if (areApart(other, index)) return;
    const { congruence } = this.graph;
    const separator = congruence.separator(passing[0], index);
    if (separator !== undefined) return void this.premises.add(separator);
    if (!congruence.areDistinct(passing[0], index)) this.guesses++;
    this.disequations.add(this.host.bank.equal(passing[0], index));
  }
}
