/** The relevant terms of one assignment, one for each congruence, indexed for matching. */
import { append } from "@satura/kernel";
import type { FunctionSymbol, Sort, Term, TermBank } from "@satura/kernel";
import type { GroundState } from "../engine/ground-state.js";
import { combine } from "../engine/tables.js";

const NONE: readonly Term[] = [];

/** Every list is ordered by generation. */
export class TermIndex {
  private readonly bySymbol = new Map<FunctionSymbol, Term[]>();
  private readonly bySignature = new Map<number, Term>();
  private readonly byClass = new Map<FunctionSymbol, Map<Term, Term[]>>();
  private readonly byArgument = new Map<number, Map<Term, Term[]>>();
  private bySort: Map<Sort, Term[]> | undefined;
  readonly terms: readonly Term[];
  /** The applications among them, without those that are congruent to an earlier one. */
  readonly canonical: Term[] = [];

  constructor(
    readonly bank: TermBank,
    readonly state: GroundState,
    relevant: readonly Term[],
  ) {
    const generations: Term[][] = [];
    for (const term of relevant) {
      if (term.symbol.kind !== "logical") (generations[state.generation(term)] ??= []).push(term);
    }
    this.terms = generations.flat();
    for (const term of this.terms) {
      if (term.args.length === 0) continue;
      let key = term.symbol.id;
      for (const arg of term.args) key = combine(key, this.classOf(arg).id);
      const twin = this.bySignature.get(key);
      if (twin === undefined) this.bySignature.set(key, term);
      else if (twin.symbol === term.symbol && this.classOf(twin) === this.classOf(term)) continue;
      this.canonical.push(term);
      append(this.bySymbol, term.symbol, term);
    }
  }

  /** The representative of a term's class; for an assigned formula, its truth value. */
  classOf(term: Term): Term {
    const { engine } = this.state;
    if (term.sort !== this.bank.bool) return engine.congruence.find(term);
    const value = engine.value(term);
    return value === 0 ? term : this.bank.truth(value > 0);
  }

  applications(symbol: FunctionSymbol): readonly Term[] {
    return this.bySymbol.get(symbol) ?? NONE;
  }

  /** The application of `symbol` whose arguments lie in `classes`. */
  lookup(symbol: FunctionSymbol, classes: readonly Term[]): Term | undefined {
    let key = symbol.id;
    for (const each of classes) key = combine(key, each.id);
    const term = this.bySignature.get(key);
    return term?.symbol === symbol ? term : undefined;
  }

  applicationsIn(symbol: FunctionSymbol, representative: Term): readonly Term[] {
    let lists = this.byClass.get(symbol);
    if (lists === undefined) {
      this.byClass.set(symbol, (lists = new Map()));
      for (const term of this.applications(symbol)) append(lists, this.classOf(term), term);
    }
    return lists.get(representative) ?? NONE;
  }

  applicationsOn(symbol: FunctionSymbol, position: number, representative: Term): readonly Term[] {
    const key = symbol.id * 1024 + position;
    let lists = this.byArgument.get(key);
    if (lists === undefined) {
      this.byArgument.set(key, (lists = new Map()));
      for (const term of this.applications(symbol)) {
        // An application of a variadic operator may be shorter than the pattern.
        if (position < term.args.length) append(lists, this.classOf(term.args[position]), term);
      }
    }
    return lists.get(representative) ?? NONE;
  }

  /** One term from each class of a sort. */
  classesOf(sort: Sort): readonly Term[] {
    if (this.bySort === undefined) {
      const bySort = (this.bySort = new Map<Sort, Term[]>());
      const seen = new Set<Term>();
      for (const term of this.terms) {
        if (!seen.has(this.classOf(term))) append(bySort, term.sort, term);
        seen.add(this.classOf(term));
      }
    }
    return this.bySort.get(sort) ?? NONE;
  }
}
