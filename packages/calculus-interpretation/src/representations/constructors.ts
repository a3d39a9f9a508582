/**
 * Guesses which functions build the elements of a declared sort. They are those that axioms take
 * apart, as `mem(x, add(s, y)) = …` does `add`.
 */
import { atomOf, type Law } from "@satura/calculus-induction";
import { append, freeVariables, isConstant, isGround, isVariable, subterms } from "@satura/kernel";
import type { FunctionSymbol, Problem, Registry, Sort, Term } from "@satura/kernel";

export type Constructors = ReadonlyMap<Sort, readonly FunctionSymbol[]>;

/** The declared sorts that no theory has a hold on. */
function openSorts(registry: Registry, problem: Problem): Set<Sort> {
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

/**
 * Up to two guesses. A function that is both observed and defined, as `append` is by its length and
 * by recursion, is defined in the first and a constructor in the second.
 */
export function guessConstructors(
  registry: Registry,
  problem: Problem,
  all: readonly Law[],
): Constructors[] {
  const open = openSorts(registry, problem);
  const laws = all.filter(({ variables }) => variables.length > 0);
  const [matched, observed] = [new Set<FunctionSymbol>(), new Set<FunctionSymbol>()];
  const defined = definedIn(laws, open);
  for (const [head] of laws.flatMap(headsOf)) {
    for (const { symbol } of patternsIn(head, open)) {
      matched.add(symbol);
      if (head.sort !== symbol.range) observed.add(symbol);
    }
  }
  const newest = Math.max(-1, ...[...matched].map(({ id }) => id));
  // A constant in a hypothesis about a program's variable is declared after the signature.
  const constants = laws.flatMap(({ disjuncts }) =>
    [...subterms(disjuncts)]
      .filter((term) => isConstant(term) && term.symbol.kind === "free" && open.has(term.sort))
      .map(({ symbol }) => symbol)
      .filter(({ id, fresh }) => !fresh && (id < newest || disjuncts.length === 1)),
  );
  const guess = (isBuilt: (symbol: FunctionSymbol) => boolean): FunctionSymbol[] =>
    [...matched].filter(isBuilt);
  const few = guess((symbol) => !defined.has(symbol));
  const many = guess((symbol) => !defined.has(symbol) || observed.has(symbol));
  return (many.length > few.length ? [few, many] : [few])
    .filter((functions) => functions.length > 0)
    .map((functions) => {
      const bySort = new Map<Sort, FunctionSymbol[]>();
      for (const symbol of functions) append(bySort, symbol.range, symbol);
      for (const symbol of new Set(constants)) bySort.get(symbol.range)?.unshift(symbol);
      return bySort;
    });
}
