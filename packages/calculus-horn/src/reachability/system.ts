/** Horn clauses as rules between predicates, and what is known of each predicate so far. */
import type { Simplifier } from "@satura/ground";
import type { FunctionSymbol, Host, Sort, Term, TermBank } from "@satura/kernel";
import type { HornClause } from "../clauses.js";
import type { Cube } from "@satura/projection";
import { conjunctsOf, definitionsIn, isFreeConstant, replacer, zip } from "@satura/projection";

/** No derivation of at most `level` steps in height ends in `cube`. */
export interface Lemma {
  readonly predicate: Predicate;
  readonly cube: Cube;
  level: number;
}

/** Every point of `formula` follows by `rule` from points of the `premises`. */
export interface Fact {
  readonly formula: Term;
  readonly rule: Rule;
  readonly premises: readonly Fact[];
}

/** Constants that stand for a predicate's arguments in the body of a rule. */
export interface Occurrence {
  readonly predicate: Predicate;
  readonly formals: readonly Term[];
  /** From the predicate's own formals to these, and back. */
  readonly rename: (term: Term) => Term;
  readonly restore: (term: Term) => Term;
}

export interface Rule {
  readonly clause: HornClause;
  readonly head: Predicate;
  readonly premises: readonly Occurrence[];
  /** Over the formals of the head and of the premises, and locals. */
  readonly constraints: readonly Term[];
}

export class Predicate {
  readonly formals: readonly Term[];
  rules: Rule[] = [];
  lemmas: Lemma[] = [];
  /** Each lemma as it was learnt or raised, for the solvers of the rules that use this predicate. */
  readonly news: { readonly lemma: Lemma; readonly level: number }[] = [];
  readonly facts: Fact[] = [];
  /** The disjunction of `facts`. */
  reached: Term;
  /** The height of its lowest derivation, if constraints are ignored. */
  height = Infinity;
  private readonly newsAt = new Map<number, number>();
  private readonly occurrences: Occurrence[] = [];

  constructor(
    private readonly bank: TermBank,
    domain: readonly Sort[],
  ) {
    this.formals = domain.map((sort) => bank.freshConstant("x", sort));
    this.reached = bank.false;
  }

  announce(lemma: Lemma): void {
    const { level } = lemma;
    this.news.push({ lemma, level });
    this.newsAt.set(level, (this.newsAt.get(level) ?? 0) + 1);
  }

  /** How much of the news holds at `level`. */
  newsFrom(level: number): number {
    let count = 0;
    for (const [own, amount] of this.newsAt) if (own >= level) count += amount;
    return count;
  }

  /** The constants for its occurrence number `index` in a body. */
  occurrence(index: number): Occurrence {
    const { bank } = this;
    if (index === this.occurrences.length) {
      const formals = this.formals.map(({ sort }) => bank.freshConstant("y", sort));
      const rename = replacer(bank, zip(this.formals, formals));
      const restore = replacer(bank, zip(formals, this.formals));
      this.occurrences.push({ predicate: this, formals, rename, restore });
    }
    return this.occurrences[index];
  }
}

const MAX_SUBSTITUTION_ROUNDS = 30;

export class System {
  readonly predicates = new Map<FunctionSymbol, Predicate>();
  /** The head of the queries. */
  readonly goal: Predicate;
  /** The predicates on which the goal depends, the goal first. */
  readonly relevant: ReadonlySet<Predicate>;

  constructor(
    private readonly host: Host,
    private readonly simplifier: Simplifier,
    clauses: readonly HornClause[],
  ) {
    this.goal = new Predicate(host.bank, []);
    const rules = clauses.map((clause) => this.ruleOf(clause));
    measureHeights(rules, host);
    for (const rule of rules) if (heightOf(rule) < Infinity) rule.head.rules.push(rule);
    const relevant = new Set([this.goal]);
    for (const predicate of relevant) {
      predicate.rules.sort((a, b) => heightOf(a) - heightOf(b));
      for (const { premises } of predicate.rules)
        for (const p of premises) relevant.add(p.predicate);
    }
    this.relevant = relevant;
  }

  private predicateOf({ symbol }: Term): Predicate {
    if (!this.predicates.has(symbol)) {
      this.predicates.set(symbol, new Predicate(this.host.bank, symbol.domain));
    }
    return this.predicates.get(symbol) as Predicate;
  }

  private ruleOf(clause: HornClause): Rule {
    const { bank, registry } = this.host;
    const head = clause.head === undefined ? this.goal : this.predicateOf(clause.head);
    const premises = clause.premises.map((atom, i) => {
      const earlier = clause.premises.slice(0, i).filter(({ symbol }) => symbol === atom.symbol);
      return this.predicateOf(atom).occurrence(earlier.length);
    });
    const passing = [
      ...premises.flatMap(({ formals }, i) => zip(formals, clause.premises[i].args)),
      ...zip(head.formals, clause.head?.args ?? []),
    ];
    const formals = new Set(passing.map(([formal]) => formal));
    const isLocal = (term: Term): boolean => isFreeConstant(term) && !formals.has(term);
    let constraints = [...passing.map(([a, b]) => bank.equal(a, b)), ...clause.constraints];
    for (let round = 0; round < MAX_SUBSTITUTION_ROUNDS; round++) {
      const definitions = definitionsIn(constraints, isLocal, registry);
      if (definitions.size === 0 && round > 0) break;
      const replace = replacer(bank, definitions);
      const simple = constraints.map((formula) => this.simplifier.term(replace(formula)));
      constraints = conjunctsOf(simple, bank);
    }
    return { clause, head, premises, constraints };
  }
}

export function heightOf({ premises }: Rule): number {
  return premises.reduce((most, { predicate }) => Math.max(most, predicate.height + 1), 0);
}

function measureHeights(rules: readonly Rule[], { budget }: Host): void {
  for (let isLowered = true; isLowered;) {
    isLowered = false;
    budget.spend(rules.length);
    for (const rule of rules) {
      if (heightOf(rule) >= rule.head.height) continue;
      rule.head.height = heightOf(rule);
      isLowered = true;
    }
  }
}
