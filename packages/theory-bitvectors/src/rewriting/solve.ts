import type { Term } from "@satura/kernel";
import { operatorOf, widthOf, type Vectors } from "../language/vectors.js";
import { collect } from "./arithmetic.js";
import { addSum, inverse, termOfSum } from "./polynomial.js";

/** Isolates a constant under a complement, an exclusive or, or a sum with an odd coefficient. */
export function solveEquation(
  v: Vectors,
  equation: Term,
  may: (constant: Term) => boolean,
): readonly [Term, Term] | undefined {
  const isUnknown = (term: Term): boolean =>
    term.symbol.kind === "free" && term.args.length === 0 && may(term);
  for (const [side, other] of [equation.args, equation.args.toReversed()]) {
    const operator = operatorOf(side);
    const position =
      operator === "bvnot" || operator === "bvxor" ? side.args.findIndex(isUnknown) : -1;
    if (position < 0) continue;
    return [side.args[position], v.bank.apply(side.symbol, side.args.with(position, other))];
  }
  const [left, right] = equation.args;
  const width = widthOf(left);
  const difference = addSum(collect(v, [left], true), collect(v, [right], true), -1n);
  for (const [unknown, coefficient] of difference) {
    if (coefficient % 2n === 0n || !isUnknown(unknown)) continue;
    difference.delete(unknown);
    const solution = addSum(new Map(), difference, -inverse(coefficient, width));
    return [unknown, termOfSum(v, solution, width)];
  }
  return undefined;
}
