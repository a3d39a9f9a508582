/**
 * Finds unifiable terms by their paths. A trie of paths such as `p.1.f.2` keeps, at each, the terms
 * that have a given symbol there and those that have a variable. A query intersects the candidates
 * of its own paths. Stickel, "The path-indexing method for indexing terms", 1989.
 *
 * Ground terms have a trie of their own, which a ground query skips for one lookup.
 */
import { isGround, isVariable, type Budget, type FunctionSymbol, type Term } from "@satura/kernel";

/** A term that shares subterms can have exponentially many paths, so longer ones are cut off. */
const MAX_DEPTH = 5;

class Position {
  readonly variables = new Set<Term>();
  readonly symbols = new Map<FunctionSymbol, { terms: Set<Term>; args: Position[] }>();
}

/** The candidates of one path, as disjoint sets. */
type Union = readonly ReadonlySet<Term>[];

function sizeOf(union: Union): number {
  return union.reduce((sum, set) => sum + set.size, 0);
}

export class PathIndex<T> {
  private readonly values = new Map<Term, Set<T>>();
  private readonly ground = new Position();
  private readonly open = new Position();

  constructor(private readonly budget: Budget) {}

  insert(value: T, term: Term): void {
    this.budget.spend(4);
    const values = this.values.get(term);
    if (values !== undefined) return void values.add(value);
    this.values.set(term, new Set([value]));
    for (const set of this.setsOf(term)) set.add(term);
  }

  remove(value: T, term: Term): void {
    this.budget.spend(4);
    const values = this.values.get(term);
    if (values === undefined || !values.delete(value) || values.size > 0) return;
    this.values.delete(term);
    for (const set of this.setsOf(term)) set.delete(term);
  }

  /** The values whose terms may unify with a renamed copy of `query`. Confirm with a `Unifier`. */
  unifiable(query: Term): T[] {
    const terms = isVariable(query)
      ? [...this.values.keys()]
      : this.intersect(this.open, query).concat(
          isGround(query) ? query : this.intersect(this.ground, query),
        );
    const found: T[] = [];
    for (const term of terms) for (const value of this.values.get(term) ?? []) found.push(value);
    this.budget.spend(2 + found.length);
    return found;
  }

  /** The sets in which a term belongs, one for each of its positions. */
  private setsOf(root: Term): Set<Term>[] {
    const sets: Set<Term>[] = [];
    const pending = [{ term: root, at: isGround(root) ? this.ground : this.open, depth: 0 }];
    for (const { term, at, depth } of pending) {
      this.budget.spend(3);
      if (isVariable(term)) {
        sets.push(at.variables);
        continue;
      }
      let entry = at.symbols.get(term.symbol);
      if (entry === undefined)
        at.symbols.set(term.symbol, (entry = { terms: new Set(), args: [] }));
      sets.push(entry.terms);
      if (depth === MAX_DEPTH) continue;
      for (const [i, arg] of term.args.entries()) {
        pending.push({ term: arg, at: (entry.args[i] ??= new Position()), depth: depth + 1 });
      }
    }
    return sets;
  }

  /** Only the smallest union is walked; the others are asked. */
  private intersect(root: Position, query: Term): Term[] {
    const unions: Union[] = [];
    const pending = [{ term: query, at: root, above: [] as Union }];
    for (const { term, at, above } of pending) {
      this.budget.spend(3);
      const general = at.variables.size > 0 ? [...above, at.variables] : above;
      const entry = at.symbols.get(term.symbol);
      const before = pending.length;
      for (const [i, below] of entry?.args.slice(0, term.args.length).entries() ?? []) {
        if (!isVariable(term.args[i]))
          pending.push({ term: term.args[i], at: below, above: general });
      }
      if (pending.length === before) unions.push(entry ? [...general, entry.terms] : general);
    }
    const [smallest, ...others] = unions.sort((a, b) => sizeOf(a) - sizeOf(b));
    this.budget.spend(sizeOf(smallest));
    const found: Term[] = [];
    for (const set of smallest) {
      for (const term of set) {
        if (others.every((union) => union.some((other) => other.has(term)))) found.push(term);
      }
    }
    return found;
  }
}
