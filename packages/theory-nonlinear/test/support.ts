import type { Random } from "@satura/kernel";
import { Effort } from "../src/algebra/effort.js";
import * as P from "../src/algebra/polynomial.js";

export const effort = new Effort();

export function product(factors: readonly P.Polynomial[]): P.Polynomial {
  return factors.reduce((a, b) => P.multiply(effort, a, b), 1n);
}

/** Reads `3 x^2 y + -1`, over the variables x, y, z and w in that order. */
export function polynomial(text: string): P.Polynomial {
  const factor = (word: string): P.Polynomial => {
    const [name, exponent = "1"] = word.split("^");
    const index = "xyzw".indexOf(name);
    return index < 0 ? BigInt(word) : P.power(effort, P.variable(index), Number(exponent));
  };
  const summands = text.split(" + ").map((summand) => product(summand.split(" ").map(factor)));
  return summands.reduce(P.add);
}

export function randomPolynomial(
  random: Random,
  variables: number,
  terms: number,
  degree: number,
): P.Polynomial {
  const monomial = (): P.Polynomial[] =>
    Array.from({ length: random.below(degree + 1) }, () => P.variable(random.below(variables)));
  const term = (): P.Polynomial => product([BigInt(random.below(9) - 4), ...monomial()]);
  return Array.from({ length: terms }, term).reduce(P.add);
}
