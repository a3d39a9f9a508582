/** The least sets of terms that meet the constraints, if they are finite and not too large. */
import { append, freeVariables, substitute } from "@satura/kernel";
import type { Host, Sort, Term } from "@satura/kernel";
import { stronglyConnected, tuples } from "@satura/kernel/calculus";
import { arithmeticOf } from "@satura/theory-arithmetic";
import type { Constraints, Scope, TermSet } from "./constraints.js";

/** Offsets that go round in a circle pass this too. */
const MAX_TERMS = 400;

export class Solution {
  private readonly terms = new Map<TermSet, Set<Term>>();
  private readonly inhabitants = new Map<Sort, Term>();

  constructor(
    private readonly host: Host,
    private readonly simplify: (term: Term) => Term,
  ) {}

  /** False if a set depends on its own instances, or is too large. */
  solve(constraints: Constraints): boolean {
    for (const sort of constraints.enumerated)
      constraints.universeOf(sort).members.push({ term: this.inhabitant(sort), scope: new Map() });
    const sources = ({ members }: TermSet): TermSet[] =>
      members.flatMap(({ term, scope }) => freeVariables(term).map((x) => scope.get(x) as TermSet));
    const strata = stronglyConnected(
      constraints.scopes.flatMap((scope) => [...scope.values()]),
      (set) => [...set.links.map(({ to }) => to), ...sources(set)],
    );
    const groups = new Map<number, TermSet[]>();
    for (const [set, stratum] of strata) {
      if (sources(set).some((source) => strata.get(source) === stratum)) return false;
      append(groups, stratum, set);
    }
    return [...groups.values()].every((group) => this.fill(group));
  }

  /** How many instances `term` has. */
  count(term: Term, scope: Scope): number {
    return freeVariables(term).reduce((n, x) => n * this.termsOf(scope.get(x) as TermSet).size, 1);
  }

  *bindings(term: Term, scope: Scope): Iterable<Map<Term, Term>> {
    const variables = freeVariables(term);
    for (const tuple of tuples(variables.map((x) => [...this.termsOf(scope.get(x) as TermSet)])))
      yield new Map(variables.map((variable, i) => [variable, tuple[i]]));
  }

  /** Fills sets that are linked to each other. Those that they depend on are full. */
  private fill(group: readonly TermSet[]): boolean {
    const { bank, budget } = this.host;
    const pending: [TermSet, Term][] = [];
    for (const set of group) {
      for (const { term, scope } of set.members) {
        if (this.count(term, scope) > MAX_TERMS) return false;
        for (const binding of this.bindings(term, scope))
          pending.push([set, substitute(bank, term, binding)]);
      }
    }
    if (pending.length === 0) pending.push([group[0], this.inhabitant(group[0].sort)]);
    for (const [set, term] of pending) {
      const terms = this.termsOf(set);
      budget.spend(3);
      if (terms.has(term)) continue;
      if (terms.add(term).size > MAX_TERMS) return false;
      for (const { to, shift } of set.links)
        pending.push([
          to,
          shift ? this.simplify(arithmeticOf(bank).apply("+", [term, shift])) : term,
        ]);
    }
    return true;
  }

  private termsOf(set: TermSet): Set<Term> {
    const terms = this.terms.get(set) ?? new Set<Term>();
    this.terms.set(set, terms);
    return terms;
  }

  private inhabitant(sort: Sort): Term {
    const term = this.inhabitants.get(sort) ?? this.host.bank.freshConstant("any", sort);
    this.inhabitants.set(sort, term);
    return term;
  }
}
