/** Hard equational problems in TPTP, which keep a prover in its given-clause loop. */
import { Random } from "@satura/kernel";
import { range, type Family, type Generated } from "./script.js";

const ASSOCIATIVE = "mul(mul(X, Y), Z) = mul(X, mul(Y, Z))";

function theorem(axioms: readonly string[], negatedGoal: string, random: Random): Generated {
  const lines = random.shuffled(axioms).map((axiom, i) => `cnf(a${i}, axiom, ${axiom}).\n`);
  const text = `${lines.join("")}cnf(goal, negated_conjecture, ${negatedGoal}).\n`;
  return { text, expected: "unsat", extension: "p" };
}

function product(factors: readonly string[]): string {
  return factors.reduceRight((rest, factor) => `mul(${factor}, ${rest})`);
}

function power(base: string, exponent: number): string {
  return product(range(exponent).map(() => base));
}

/**
 * In the symmetric group on n points, presented by swaps of neighbours, the product of all the
 * swaps in any order is a cycle of length n.
 */
export const symmetricGroup: Family = (n, seed) => {
  const random = new Random(seed);
  const swaps = range(n - 1).map((i) => `s${i}`);
  const relations = swaps.flatMap((s, i) => [
    `${power(s, 2)} = one`,
    ...swaps.slice(0, i).map((t, j) => `${power(product([s, t]), j === i - 1 ? 3 : 2)} = one`),
  ]);
  const axioms = [ASSOCIATIVE, "mul(one, X) = X", "mul(inv(X), X) = one", ...relations];
  return theorem(axioms, `${power(product(random.shuffled(swaps)), n)} != one`, random);
};

/** Jacobson's theorem: a ring in which every element is its own nth power is commutative. */
export const jacobsonRing: Family = (n, seed) => {
  const axioms = [
    "add(add(X, Y), Z) = add(X, add(Y, Z))",
    "add(X, Y) = add(Y, X)",
    "add(zero, X) = X",
    "add(neg(X), X) = zero",
    ASSOCIATIVE,
    "mul(X, add(Y, Z)) = add(mul(X, Y), mul(X, Z))",
    "mul(add(X, Y), Z) = add(mul(X, Z), mul(Y, Z))",
    `${power("X", n)} = X`,
  ];
  return theorem(axioms, "mul(a, b) != mul(b, a)", new Random(seed));
};
