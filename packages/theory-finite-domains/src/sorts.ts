import { isGround, isVariable, substitute } from "@satura/kernel";
import type {
  PlainClause,
  PlainLiteral,
  Problem,
  Registry,
  Sort,
  Term,
  TermBank,
} from "@satura/kernel";

export const THEORY = "finite-domains";

/** A theory's sort with more values than this is not enumerated. */
const MAX_ENUMERATED = 256;

/** A declared sort: one whose size a model chooses. */
export function isOpen(registry: Registry, sort: Sort): boolean {
  return sort !== registry.bank.bool && registry.theory(sort.theory)?.valueAt === undefined;
}

export function isEnumerable(registry: Registry, sort: Sort): boolean {
  return registry.cardinality(sort) <= MAX_ENUMERATED;
}

export function valuesOf(registry: Registry, sort: Sort): Term[] {
  return Array.from({ length: registry.cardinality(sort) }, (_, i) => registry.valueAt(sort, i));
}

/** The values of declared sorts that a problem mentions, such as TPTP's distinct objects. */
export function namedValues(registry: Registry, { shape }: Problem): Term[] {
  return [...shape.symbols]
    .filter((symbol) => symbol.kind === "value" && isOpen(registry, symbol.range))
    .map((symbol) => registry.bank.apply(symbol));
}

export function product(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a * b, 1);
}

export function sidesOf({ literals }: Pick<PlainClause, "literals">): Term[] {
  return literals.flatMap(({ left, right }) => [left, right]);
}

export function substituteInLiteral(
  bank: TermBank,
  literal: PlainLiteral,
  bindings: ReadonlyMap<Term, Term>,
): PlainLiteral {
  const [left, right] = [literal.left, literal.right].map((side) =>
    substitute(bank, side, bindings),
  );
  return { positive: literal.positive, left, right };
}

/** The constants of a sort among `terms`; `undefined` if a function ranges over it too. */
export function herbrandUniverse(
  bank: TermBank,
  terms: Iterable<Term>,
  sort: Sort,
): Term[] | undefined {
  const members = [...terms].filter((term) => term.sort === sort && !isVariable(term));
  if (members.some((term) => term.args.length > 0)) return undefined;
  return members.length > 0 ? members : [bank.freshConstant("digit", sort)];
}

/** Whether a positive equation could have a bare variable of a declared sort on one side. */
export function mayBound(registry: Registry, { shape }: Problem): boolean {
  for (const { symbol, args } of shape.terms) {
    const compares = symbol.connective === "=" || symbol.connective === "distinct";
    if (compares && args.some(isVariable) && isOpen(registry, args[0].sort)) return true;
  }
  return false;
}

/** Whether a formula says of three or more terms, alike but for a variable, that two are equal. */
export function hasPigeonhole({ shape }: Problem): boolean {
  const areAlike = (terms: readonly Term[]): boolean =>
    terms.every((term) => !isGround(term) && term.symbol === terms[0].symbol && term.size <= 3);
  const isPair = ({ symbol, args }: Term): boolean => symbol.connective === "=" && areAlike(args);
  return [...shape.terms].some(({ symbol, args }) =>
    symbol.connective === "distinct"
      ? args.length >= 3 && areAlike(args)
      : symbol.connective === "or" && args.filter(isPair).length >= 3,
  );
}

/** Whether no function of the input ranges over the sort of a variable. */
export function isFunctionFree({ shape }: Problem): boolean {
  const ranges = new Set<Sort>();
  for (const { domain, range } of shape.symbols) if (domain.length > 0) ranges.add(range);
  return [...shape.symbols].every(({ kind, range }) => kind !== "variable" || !ranges.has(range));
}
