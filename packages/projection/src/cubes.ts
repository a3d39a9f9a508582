/** Cubes are conjunctions of literals. Their comparisons are read as `form ≤ 0`, `< 0` or `= 0`. */
import type { Term } from "@satura/kernel";
import { comparisonOf, isInt, numberOf, operatorOf, Q } from "@satura/numbers";
import type { Comparison, Rational } from "@satura/numbers";

export type Cube = readonly Term[];

/** `undefined` for a disequation too. Over the integers it is never strict. */
export function boundOf(literal: Term): Comparison | undefined {
  const isNegated = literal.symbol.connective === "not";
  const atom = isNegated ? literal.args[0] : literal;
  const comparison = comparisonOf(atom);
  if (comparison === undefined || (isNegated && comparison.relation === "=")) return undefined;
  const { form, relation } = comparison;
  if (relation === "=") return comparison;
  if (isNegated) form.scale(-1);
  if ((relation === "<") === isNegated) return { form, relation: "<=" };
  return isInt(atom.args[0].sort)
    ? { form: form.addConstant(1), relation: "<=" }
    : { form, relation: "<" };
}

/** Like `boundOf`, but a disequation becomes the inequality that holds under `numberAt`. */
export function boundAt(literal: Term, numberAt: (term: Term) => Rational): Comparison | undefined {
  const equation = literal.symbol.connective === "not" ? comparisonOf(literal.args[0]) : undefined;
  if (equation?.relation !== "=") return boundOf(literal);
  const { form } = equation;
  return { form: form.scale(-Q.sign(form.evaluate(numberAt))), relation: "<" };
}

/** The normal form of a bound is `sum <= number` or `number <= sum`, or the negation of one. */
function entails(literal: Term, other: Term): boolean {
  if (literal === other) return true;
  if (literal.symbol !== other.symbol) return false;
  const isNegated = literal.symbol.connective === "not";
  const [strong, weak] = isNegated ? [other.args[0], literal.args[0]] : [literal, other];
  if (strong.symbol !== weak.symbol || operatorOf(strong) !== "<=") return false;
  const side = strong.args[0] === weak.args[0] ? 1 : 0;
  if (strong.args[1 - side] !== weak.args[1 - side]) return false;
  const [tight, loose] = [numberOf(strong.args[side]), numberOf(weak.args[side])];
  if (tight === undefined || loose === undefined) return false;
  return side === 1 ? Q.compare(tight, loose) <= 0 : Q.compare(tight, loose) >= 0;
}

/** Whether each literal of `outer` plainly follows from one of `inner`. */
export function contains(outer: Cube, inner: Cube): boolean {
  return outer.every((literal) => inner.some((other) => entails(other, literal)));
}
