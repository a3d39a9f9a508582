/**
 * Flat clauses: the terms with arguments all take a prefix of one list of variables and constants,
 * and only a unary predicate or `=` may stand above them. A variable outside that list is *extra*,
 * and a literal that compares it with another term is a *connection*.
 */
import { disjointParts } from "@satura/ground";
import { freeVariables, isVariable, type PlainLiteral, type Term } from "@satura/kernel";

type Literals = readonly PlainLiteral[];

/** The splitter tells variables apart by a mask of this many bits. */
const MAX_VARIABLES = 30;

/** The sides of equations, the arguments of unary predicates, and the other atoms. */
export function termsOf(literals: Literals, truth: Term): Term[] {
  return literals.flatMap(({ left, right }) => {
    if (right !== truth) return [left, right];
    return left.args.length === 1 ? left.args : [left];
  });
}

/** Whether a literal has the extra variable `x`. */
export function mentions({ left, right }: PlainLiteral, x: Term): boolean {
  return left === x || right === x || left.args[0] === x;
}

export function variablesOf(literals: Literals): Term[] {
  const sides = literals.flatMap(({ left, right }) => [left, right]);
  return [...new Set(sides.flatMap((side) => freeVariables(side)))];
}

/** Whether each variable-disjoint part of a clause is flat. */
export function isFlat(literals: Literals, truth: Term): boolean {
  if (variablesOf(literals).length > MAX_VARIABLES) return false;
  return disjointParts(literals).every((part) => {
    const lists = termsOf(part, truth).map(({ args }) => args);
    const longest = lists.reduce((most, list) => (list.length > most.length ? list : most));
    const variables = longest.filter(isVariable);
    return (
      longest.length <= MAX_VARIABLES &&
      longest.every((arg) => arg.args.length === 0) &&
      new Set(variables).size === variables.length &&
      lists.every((list) => list.every((arg, i) => arg === longest[i]))
    );
  });
}

export interface Connection {
  /** The literal's place in its clause. */
  readonly index: number;
  readonly positive: boolean;
  readonly variable: Term;
  readonly term: Term;
}

/** An equation between two extra variables is listed in both directions. */
export function connectionsOf(literals: Literals, truth: Term): Connection[] {
  const listed = new Set(termsOf(literals, truth).flatMap(({ args }) => args));
  return literals.flatMap(({ positive, left, right }, index) =>
    [
      { index, positive, variable: left, term: right },
      { index, positive, variable: right, term: left },
    ].filter(({ variable }) => isVariable(variable) && !listed.has(variable)),
  );
}
