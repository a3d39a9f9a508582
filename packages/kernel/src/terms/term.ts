/** Sorts, symbols and terms. A `TermBank` makes them all, so equality is identity. */

export interface Sort {
  readonly id: number;
  readonly name: string;
  /** The plugin that interprets this sort; empty for Bool and for declared sorts. */
  readonly theory: string;
  /** The numerals of an indexed sort such as `(_ BitVec 8)`. */
  readonly indices: readonly string[];
  /** The parameters of an instance such as `(Array I E)`. */
  readonly args: readonly Sort[];
  /** Whatever the owning theory needs to know about the sort. */
  readonly data: unknown;
}

/**
 * `free` symbols are the ones a model interprets. `value` symbols are constants that denote
 * pairwise different elements: truth values, numerals, distinct objects.
 */
export type SymbolKind = "variable" | "logical" | "free" | "interpreted" | "value";

/** `=` also serves as equivalence. Implication and exclusive or are written with the others. */
export type Connective =
  "not" | "and" | "or" | "=" | "distinct" | "ite" | "forall" | "exists" | "pattern";

export interface FunctionSymbol {
  /** Dense, and increasing in order of creation. */
  readonly id: number;
  /** For printing only. Two symbols may have one name. */
  readonly name: string;
  readonly kind: SymbolKind;
  /** Set exactly when `kind` is `logical`. */
  readonly connective: Connective | undefined;
  /** The plugin that interprets this symbol; empty when none does. */
  readonly theory: string;
  /** The owning theory's name for the operation; empty for free symbols. */
  readonly operator: string;
  readonly indices: readonly string[];
  /** Argument sorts. Empty for connectives; a variadic symbol repeats its last one. */
  readonly domain: readonly Sort[];
  readonly range: Sort;
  readonly variadic: boolean;
  /** Made by the solver, not declared by the user. */
  readonly fresh: boolean;
  /** Whatever the owning theory needs to know, such as a numeral's value. */
  readonly data: unknown;
}

/**
 * A term; a formula is a term of sort Bool. A quantifier's arguments are its variables, then
 * its patterns, then its body (see `binderOf`).
 */
export interface Term {
  /** Unique in its bank, and greater than the ids of its arguments. */
  readonly id: number;
  readonly symbol: FunctionSymbol;
  readonly args: readonly Term[];
  readonly sort: Sort;
  /** The index of a variable, or -1. */
  readonly variable: number;
  /** The number of symbol and variable occurrences, capped at `MAX_SIZE`. */
  readonly size: number;
  /** Bit `index % 30` is set for each variable below, free or bound. Zero means ground. */
  readonly variableMask: number;
  /** Whether a quantifier occurs in the term. */
  readonly quantified: boolean;
}

/**
 * Every term has room for a weight and a normal form. A value counts only for the ordering or
 * rewriter whose stamp (see `TermBank.newStamp`) is beside it.
 */
export interface MemoTerm extends Term {
  weightStamp: number;
  weight: number;
  normalStamp: number;
  normalForm: Term | undefined;
}

/** Hot code recurses this deep at most, and does the rest with a stack on the heap. */
export const MAX_RECURSION = 400;

export const MAX_SIZE = 0x1fffffff;

export function isVariable(term: Term): boolean {
  return term.variable >= 0;
}

export function isConstant(term: Term): boolean {
  return term.args.length === 0 && term.variable < 0;
}

/** Free of variables, bound ones included. */
export function isGround(term: Term): boolean {
  return term.variableMask === 0;
}

export function isQuantifier(term: Term): boolean {
  const connective = term.symbol.connective;
  return connective === "forall" || connective === "exists";
}

export interface Binder {
  readonly variables: readonly Term[];
  /** Each pattern is a list of terms that must all match. */
  readonly patterns: readonly (readonly Term[])[];
  readonly body: Term;
}

export function binderOf(quantifier: Term): Binder {
  const head = quantifier.args.slice(0, -1);
  return {
    variables: head.filter(isVariable),
    patterns: head.filter((arg) => !isVariable(arg)).map((pattern) => pattern.args),
    body: quantifier.args[quantifier.args.length - 1],
  };
}

/** The term for which `TermBank.standIn` made a constant. It is for showing, and may have been swept. */
export function standsFor({ fresh, data }: FunctionSymbol): Term | undefined {
  return fresh && typeof data === "function" ? (data() as Term) : undefined;
}
