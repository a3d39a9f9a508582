/**
 * Finds the finest sorts that a problem's terms could have, if functions that are each other's
 * inverses are the identity, and datatypes that are stated twice are one.
 * Claessen and Sörensson, "New techniques that improve MACE-style finite model finding", 2003.
 */
import type { Law } from "@satura/calculus-induction";
import { isVariable, subterms } from "@satura/kernel";
import type { FunctionSymbol, Sort, Term } from "@satura/kernel";
import { UnionFind } from "@satura/kernel/calculus";
import { inversionOf } from "../representations/inversions.js";

/** A variable, or an argument or the result of a function. A sort that stays is one place. */
export interface Place {
  readonly sort: Sort;
}

/** The pairs of unary functions that some laws make each other's inverses. */
export function bijectionsIn(laws: readonly Law[]): [FunctionSymbol, FunctionSymbol][] {
  const isUnary = ({ symbol, args }: Term): boolean => symbol.kind === "free" && args.length === 1;
  const undoings = laws.flatMap(({ disjuncts: [{ symbol, args }, ...guards] }) => {
    const [x, outer] = args.some((arg, i) => i > 0 && isVariable(arg)) ? args.toReversed() : args;
    if (guards.length > 0 || symbol.connective !== "=" || !isVariable(x)) return [];
    const isUndoing = isUnary(outer) && isUnary(outer.args[0]) && outer.args[0].args[0] === x;
    return isUndoing
      ? [[outer.symbol, outer.args[0].symbol] as [FunctionSymbol, FunctionSymbol]]
      : [];
  });
  return undoings.filter(([f, g]) => f.id < g.id && undoings.some(([h, k]) => h === g && k === f));
}

export class InferredSorts {
  readonly identities = new Set<FunctionSymbol>();
  /** False if one class would have to be two sorts that stay. */
  isConsistent = true;
  private readonly classes = new UnionFind<Place>();
  private readonly twins = new UnionFind<FunctionSymbol>();
  private readonly staying = new Map<Sort, Place>();
  private readonly signatures = new Map<FunctionSymbol, Place[]>();
  private readonly places = new Map<Term, Place>();

  /** No two quantifiers should share a variable. Only the `open` sorts are divided. */
  constructor(
    formulas: readonly Term[],
    laws: readonly Law[],
    private readonly open: ReadonlySet<Sort>,
  ) {
    for (const term of subterms(formulas)) this.places.set(term, this.visit(term));
    for (const symbol of bijectionsIn(laws).flat()) {
      const [argument, result] = this.signature(symbol);
      if (!open.has(argument.sort) && !open.has(result.sort)) continue;
      this.identities.add(symbol);
      this.join(argument, result);
    }
    const inversions = laws.map(inversionOf).filter((terms) => terms !== undefined);
    for (const [i, one] of inversions.entries())
      for (const other of inversions.slice(0, i)) this.joinIfAlike(other, one);
  }

  /** The places of the variables and functions. */
  get all(): Place[] {
    return [...this.places.values(), ...[...this.signatures.values()].flat()];
  }

  /** Its sort is no open one if the class has any other. */
  classOf(place: Place): Place {
    return this.classes.find(place);
  }

  placeOf(term: Term): Place | undefined {
    return this.places.get(term);
  }

  /** The function that stands for `symbol` and its twins. */
  leaderOf(symbol: FunctionSymbol): FunctionSymbol {
    return this.twins.find(symbol);
  }

  /** The places of the arguments, and then that of the result. */
  signature(symbol: FunctionSymbol): readonly Place[] {
    const places =
      this.signatures.get(symbol) ?? [...symbol.domain, symbol.range].map((s) => this.newPlace(s));
    this.signatures.set(symbol, places);
    return places;
  }

  private newPlace(sort: Sort): Place {
    const place = this.staying.get(sort) ?? { sort };
    if (!this.open.has(sort)) this.staying.set(sort, place);
    return place;
  }

  private visit({ symbol, sort, args }: Term): Place {
    const own = args.map((arg) => this.places.get(arg) as Place);
    if (symbol.kind === "free") {
      const places = this.signature(symbol);
      own.forEach((place, i) => this.join(place, places[i]));
      return places[args.length];
    }
    if (symbol.connective === "=" || symbol.connective === "distinct")
      for (const place of own) this.join(own[0], place);
    if (symbol.connective !== "ite") return this.newPlace(sort);
    this.join(own[1], own[2]);
    return own[1];
  }

  private join(one: Place, other: Place): void {
    const [left, right] = [this.classOf(one), this.classOf(other)];
    const stays = ({ sort }: Place): boolean => !this.open.has(sort);
    if (left !== right && stays(left) && stays(right)) this.isConsistent = false;
    if (stays(right)) this.classes.union(right, left);
    else this.classes.union(left, right);
  }

  /** The constructors of two inversions of one class are twins if their arities agree. */
  private joinIfAlike(first: readonly Term[], second: readonly Term[]): void {
    const bare = (term: Term): Term => {
      while (this.identities.has(term.symbol)) term = term.args[0];
      return term;
    };
    const [ones, others] = [first.map(bare), second.map(bare)];
    const classOf = ({ symbol }: Term): Place =>
      this.classOf(this.signature(symbol)[symbol.domain.length]);
    const isAlike =
      ones.length === others.length &&
      ones.every((term, i) => term.args.length === others[i].args.length);
    if (!isAlike || classOf(ones[0]) !== classOf(others[0])) return;
    for (const [i, { symbol }] of ones.entries()) {
      const twin = this.signature(others[i].symbol);
      this.signature(symbol).forEach((place, j) => this.join(place, twin[j]));
      this.twins.union(symbol, others[i].symbol);
    }
  }
}
