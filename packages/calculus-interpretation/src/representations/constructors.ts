/**
 * Guesses which functions build the elements of a declared sort. They are those that axioms take
 * apart, as `mem(x, add(s, y)) = …` does `add`.
 */
import { atomOf, type Law } from "@satura/calculus-induction";
import { append, freeVariables, isConstant, isGround, isVariable, subterms } from "@satura/kernel";
import type { FunctionSymbol, Problem, Registry, Sort, Term } from "@satura/kernel";
import { inversionOf, rebuiltIn } from "./inversions.js";

export type Constructors = ReadonlyMap<Sort, readonly FunctionSymbol[]>;

export interface Signature {
  readonly constructors: Constructors;
  /** The sorts that may have elements which no constructor builds. */
  readonly incomplete: ReadonlySet<Sort>;
}

/** The declared sorts that no theory has a hold on. */
export function openSorts(registry: Registry, problem: Problem): Set<Sort> {
  const { bank } = registry;
  const { sorts, symbols } = problem.shape;
  const open = new Set([...sorts].filter((sort) => sort.theory === "" && sort !== bank.bool));
  for (const sort of registry.withParts(sorts))
    for (const part of registry.partsOf(sort)) open.delete(part);
  for (const { kind, theory, domain, range } of symbols) {
    if (kind === "value" || theory !== "") for (const sort of [...domain, range]) open.delete(sort);
  }
  return open;
}

/** The applications of free functions that a law could be a case of, each with its other side. */
function headsOf({ disjuncts }: Law): (readonly Term[])[] {
  return disjuncts
    .flatMap((literal) =>
      literal.symbol.connective === "="
        ? [literal.args, literal.args.toReversed()]
        : [[atomOf(literal)]],
    )
    .filter(([{ symbol, args }]) => symbol.kind === "free" && args.length > 0);
}

/** The arguments of a head that look like a constructor over variables of its own. */
function patternsIn(head: Term, open: ReadonlySet<Sort>): Term[] {
  const patterns = head.args.filter(
    ({ symbol, sort, args }) => symbol.kind === "free" && open.has(sort) && args.length > 0,
  );
  const variables = patterns.flatMap((pattern) => freeVariables(pattern));
  const isLinear = new Set(variables).size === variables.length;
  return isLinear ? patterns.filter((pattern) => !isGround(pattern)) : [];
}

/** The functions into open sorts that equations define, as a macro or on an older constructor. */
function definedIn(laws: readonly Law[], open: ReadonlySet<Sort>): Set<FunctionSymbol> {
  const defined = new Set<FunctionSymbol>();
  for (const sides of laws.flatMap(headsOf)) {
    const [head, rest] = sides;
    if (sides.length < 2 || !open.has(head.sort)) continue;
    const isNewest = [...subterms([rest])].every(
      ({ symbol }) => symbol.kind !== "free" || symbol.id < head.symbol.id,
    );
    const isMacro = head.args.every(isVariable) && !isVariable(rest) && !isGround(rest) && isNewest;
    const isOlder = ({ symbol }: Term): boolean => symbol.id < head.symbol.id || isVariable(rest);
    const takesApart = patternsIn(head, open).some((p) => p.symbol !== head.symbol && isOlder(p));
    if (isMacro || takesApart) defined.add(head.symbol);
  }
  return defined;
}

/** The function of a law `f(x) = f(y) → x = y`. */
function injectionsIn({ disjuncts }: Law): FunctionSymbol[] {
  const [premise, conclusion] = disjuncts.map(atomOf);
  if (disjuncts.length !== 2 || premise === disjuncts[0]) return [];
  if (premise.symbol.connective !== "=" || conclusion.symbol.connective !== "=") return [];
  const [left, right] = premise.args;
  const isInjective = left.symbol === right.symbol && conclusion.args.every(isVariable);
  return isInjective && left.symbol.kind === "free" ? [left.symbol] : [];
}

/** The constructors that a law names in so many words. It says nothing else about them. */
function statedIn(law: Law): FunctionSymbol[] {
  const least = law.disjuncts.length > 1 ? 1 : 2;
  const rebuilt = law.disjuncts.flatMap((literal) => rebuiltIn(literal) ?? []);
  const functions = rebuilt.filter(({ args }) => args.length >= least).map(({ symbol }) => symbol);
  return [...functions, ...injectionsIn(law)];
}

/** The constants that name constructors, as `id` does in `ctor(cons(x, l)) = id`, by their sorts. */
function labelsIn(laws: readonly Law[], built: Constructors): Constructors {
  const isBuilt = ({ symbol, sort }: Term): boolean => built.get(sort)?.includes(symbol) === true;
  const labels = new Map<Sort, FunctionSymbol[]>();
  for (const [{ args }, value] of laws.flatMap(headsOf).filter(({ length }) => length === 2)) {
    const isLabel = isConstant(value) && value.symbol.kind === "free" && !built.has(value.sort);
    if (
      isLabel &&
      args.length === 1 &&
      isBuilt(args[0]) &&
      !labels.get(value.sort)?.includes(value.symbol)
    )
      append(labels, value.sort, value.symbol);
  }
  return new Map([...labels].filter(([, symbols]) => symbols.length > 1));
}

/**
 * Up to two guesses. A function that is both observed and defined, as `append` is by its length and
 * by recursion, is defined in the first and a constructor in the second.
 */
export function guessConstructors(
  registry: Registry,
  problem: Problem,
  all: readonly Law[],
): Signature[] {
  const open = openSorts(registry, problem);
  const general = all.filter(({ variables }) => variables.length > 0);
  const complete = new Map<Sort, FunctionSymbol[]>();
  for (const terms of general.map(inversionOf)) {
    const sort = terms?.[0].sort;
    if (sort !== undefined && open.has(sort) && terms?.every((term) => term.sort === sort))
      complete.set(sort, [...new Set(terms.map(({ symbol }) => symbol))]);
  }
  const stated = new Set(general.flatMap(statedIn).filter(({ range }) => open.has(range)));
  const laws = general.filter((law) => !statedIn(law).some((symbol) => stated.has(symbol)));
  const [matched, observed] = [new Set(stated), new Set<FunctionSymbol>()];
  const defined = definedIn(laws, open);
  for (const [head] of laws.flatMap(headsOf)) {
    for (const { symbol } of patternsIn(head, open)) {
      matched.add(symbol);
      if (head.sort !== symbol.range) observed.add(symbol);
    }
  }
  for (const symbol of stated) defined.delete(symbol);
  const newest = Math.max(-1, ...[...matched].map(({ id }) => id));
  // A constant in a hypothesis about a program's variable is declared after the signature.
  const constants = general.flatMap(({ disjuncts }) =>
    [...subterms(disjuncts)]
      .filter((term) => isConstant(term) && term.symbol.kind === "free" && open.has(term.sort))
      .map(({ symbol }) => symbol)
      .filter(({ id, fresh }) => !fresh && (id < newest || disjuncts.length === 1)),
  );
  const guess = (isBuilt: (symbol: FunctionSymbol) => boolean): FunctionSymbol[] =>
    [...matched].filter((symbol) => !complete.has(symbol.range) && isBuilt(symbol));
  const few = guess((symbol) => !defined.has(symbol));
  const many = guess((symbol) => !defined.has(symbol) || observed.has(symbol));
  return (many.length > few.length ? [few, many] : [few])
    .filter((functions) => functions.length + complete.size > 0)
    .map((functions) => {
      const bySort = new Map<Sort, FunctionSymbol[]>();
      for (const symbol of functions) append(bySort, symbol.range, symbol);
      for (const symbol of new Set(constants)) bySort.get(symbol.range)?.unshift(symbol);
      const built = new Map([...bySort, ...complete]);
      const labels = [...labelsIn(all, built)].filter(([sort]) => open.has(sort));
      return {
        constructors: new Map([...built, ...labels]),
        incomplete: new Set([...bySort.keys(), ...labels.map(([sort]) => sort)]),
      };
    });
}
