/**
 * The kinds of clause that present a data structure, recognised by shape under any names. A
 * constructor is whatever free symbol stands in a pattern `c(x1, …, xn)` of distinct variables.
 */
import { freeVariables, isGround, isVariable, subterms } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, PlainLiteral, Sort, Term } from "@satura/kernel";

/** `guards ∨ observer(…, pattern, …) = value`, such as `len(cons(x, y)) = len(y) + 1`. */
export interface Definition {
  readonly kind: "definition";
  readonly clause: PlainClause;
  readonly head: Term;
  readonly pattern: Term;
  /** `literal` has `head` on its left. If it is negative, `head` is an atom and is false. */
  readonly literal: PlainLiteral;
  readonly guards: readonly PlainLiteral[];
  /** The arguments of `head` that the pattern does not bind, as `j` in `read(write(a, i, x), j)`. */
  readonly indices: readonly Term[];
}

/** Injectivity, or a disequation such as `cons(x, y) ≠ nil`, which new elements satisfy. */
export interface Freeness {
  readonly kind: "freeness";
  readonly clause: PlainClause;
  readonly patterns: readonly Term[];
}

/** `guard ∨ c(π1(y), …, πn(y)) = y`, the guard being absent, `±atom(y)` or `y = nil`. */
export interface Generation {
  readonly kind: "generation";
  readonly clause: PlainClause;
  readonly variable: Term;
  readonly rebuilt: Term;
  readonly predicate: FunctionSymbol | undefined;
}

/** `g1(x) ≠ g1(y) ∨ … ∨ gn(x) ≠ gn(y) ∨ x = y`. */
export interface Extensionality {
  readonly kind: "extensionality";
  readonly clause: PlainClause;
  readonly variables: readonly [Term, Term];
  readonly fields: readonly FunctionSymbol[];
}

export type StructureAxiom = Definition | Freeness | Generation | Extensionality;

function isDeclaredSort(sort: Sort): boolean {
  return sort.theory === "" && sort.name !== "Bool";
}

export function isAtom({ right }: PlainLiteral): boolean {
  return right.symbol.kind === "value" && right.symbol.data === true;
}

function isPattern({ symbol, args, sort }: Term): boolean {
  const linear = args.every(isVariable) && new Set(args).size === args.length;
  return linear && symbol.kind === "free" && isDeclaredSort(sort);
}

function isUnaryCall({ symbol, args }: Term, argument: Term): boolean {
  return symbol.kind === "free" && args.length === 1 && args[0] === argument;
}

/** Each literal in each direction, with the other literals. */
function* readings({ literals }: PlainClause): Iterable<[PlainLiteral, PlainLiteral[]]> {
  for (const literal of literals) {
    const others = literals.filter((other) => other !== literal);
    yield [literal, others];
    if (!isAtom(literal)) yield [{ ...literal, left: literal.right, right: literal.left }, others];
  }
}

/** The subterms of a definition outside its head. */
export function bodyOf({ literal, guards }: Definition): Set<Term> {
  return subterms([literal.right, ...guards.flatMap(({ left, right }) => [left, right])]);
}

type Reader = (
  clause: PlainClause,
  literal: PlainLiteral,
  others: readonly PlainLiteral[],
) => StructureAxiom | undefined;

const asDefinition: Reader = (clause, literal, guards) => {
  const head = literal.left;
  if (head.symbol.kind !== "free" || !(literal.positive || isAtom(literal))) return undefined;
  const [pattern, ...more] = head.args.filter((arg) => !isVariable(arg)) as (Term | undefined)[];
  if (pattern === undefined || more.length > 0 || !isPattern(pattern)) return undefined;
  if (freeVariables(head).length < freeVariables(clause.step.formula).length) return undefined;
  const indices = freeVariables(head).filter((variable) => !pattern.args.includes(variable));
  const definition: Definition = {
    kind: "definition",
    ...{ clause, head, pattern, literal, guards, indices },
  };
  const rebuilds = (term: Term): boolean => term.symbol === pattern.symbol && !isGround(term);
  return [...bodyOf(definition)].some(rebuilds) ? undefined : definition;
};

const asFreeness: Reader = (clause, { positive, left, right }, others) => {
  if (positive || !isPattern(left) || isGround(left)) return undefined;
  if (others.length === 0 && (isGround(right) || left.args.includes(right))) {
    return { kind: "freeness", clause, patterns: [left] };
  }
  if (!isPattern(right) || right.args.some((arg) => left.args.includes(arg))) return undefined;
  const equatesArguments = (other: PlainLiteral): boolean =>
    other.positive &&
    left.args.some((x, i) =>
      [x, right.args[i]].every((v) => v === other.left || v === other.right),
    );
  const holds =
    left.symbol === right.symbol
      ? others.length === 1 && equatesArguments(others[0])
      : others.length === 0;
  return holds ? { kind: "freeness", clause, patterns: [left, right] } : undefined;
};

const asGeneration: Reader = (clause, { positive, left: rebuilt, right: variable }, others) => {
  if (!positive || !isVariable(variable) || !isDeclaredSort(variable.sort)) return undefined;
  if (rebuilt.symbol.kind !== "free" || isGround(rebuilt) || others.length > 1) return undefined;
  if (!rebuilt.args.every((arg) => isUnaryCall(arg, variable))) return undefined;
  const generation = { kind: "generation", clause, variable, rebuilt } as const;
  if (others.length === 0) return { ...generation, predicate: undefined };
  const [guard] = others;
  if (isAtom(guard)) {
    const predicate = guard.left.symbol;
    return isUnaryCall(guard.left, variable) ? { ...generation, predicate } : undefined;
  }
  const sides = [guard.left, guard.right];
  const excepts = guard.positive && sides.includes(variable) && sides.some(isGround);
  return excepts ? { ...generation, predicate: undefined } : undefined;
};

const asExtensionality: Reader = (clause, { positive, left: x, right: y }, others) => {
  if (!positive || !isVariable(x) || !isVariable(y) || !isDeclaredSort(x.sort)) return undefined;
  const comparesField = ({ positive, left, right }: PlainLiteral): boolean =>
    !positive &&
    left.symbol === right.symbol &&
    [x, y].every((variable) => isUnaryCall(left, variable) || isUnaryCall(right, variable));
  if (others.length === 0 || !others.every(comparesField)) return undefined;
  const fields = others.map(({ left }) => left.symbol);
  return { kind: "extensionality", clause, variables: [x, y], fields };
};

/** A clause with more literals than this is no axiom of a data structure. */
const MAX_LITERALS = 64;

/** `c(π(y)) = y` also has the shape of a definition, which is the likelier reading. */
export function readAxiom(clause: PlainClause): StructureAxiom | undefined {
  if (clause.literals.length > MAX_LITERALS) return undefined;
  for (const reader of [asDefinition, asGeneration, asFreeness, asExtensionality]) {
    for (const [literal, others] of readings(clause)) {
      const axiom = reader(clause, literal, others);
      if (axiom !== undefined) return axiom;
    }
  }
  return undefined;
}
