/**
 * The theory of bits, without the clause `x = 0 ∨ x = 1`, which overlaps with every term.
 * Hillenbrand, "Superposition and decision procedures: back and forth", 2008, chapter 5.
 */
import { deriveClause } from "@satura/kernel";
import type { PlainClause, PlainLiteral, Term } from "@satura/kernel";
import { Clause, type ForwardRule } from "@satura/kernel/calculus";
import { numberOf, operatorOf, THEORY, type Vectors } from "../language/vectors.js";

export type Bit = 0 | 1;

/** `term = 0` or `term = 1`. */
export function has(v: Vectors, term: Term, bit: Bit): PlainLiteral {
  return { positive: true, left: term, right: v.value(BigInt(bit), 1) };
}

/** The two clauses that stand for `left = right`. */
export function transformEquation(v: Vectors, left: Term, right: Term): PlainLiteral[][] {
  return [
    [has(v, left, 0), has(v, right, 1)],
    [has(v, left, 1), has(v, right, 0)],
  ];
}

/** The clauses about the operands that say the same as `term = bit`, for an operator on bits. */
function solutions(v: Vectors, term: Term, bit: Bit): PlainLiteral[][] | undefined {
  const other = bit === 1 ? 0 : 1;
  const [x, y] = term.args;
  const operator = operatorOf(term);
  if (operator === undefined) return undefined;
  if (operator === "bvnot") return [[has(v, x, other)]];
  if (operator === "bvxor") {
    return [
      [has(v, x, 0), has(v, y, other)],
      [has(v, x, 1), has(v, y, bit)],
    ];
  }
  const both = [has(v, x, bit), has(v, y, bit)];
  return (operator === "bvand") === (bit === 1) ? both.map((literal) => [literal]) : [both];
}

const BINARY = ["bvand", "bvor", "bvxor"] as const;
const BITS = [0, 1] as const;

function axiom(v: Vectors, literals: readonly PlainLiteral[]): PlainClause {
  return deriveClause(v.bank, literals, "lemma", [], THEORY);
}

/** The operators with 0 or 1 as an operand, which is part D2 of the theory. */
function evaluationRules(v: Vectors): PlainClause[] {
  const x = v.bank.variable(0, v.sort(1));
  const [zero, one] = BITS.map((bit) => v.value(BigInt(bit), 1));
  const results = { bvand: [zero, x], bvor: [x, one], bvxor: [x, v.not(x)] };
  const equations = BINARY.flatMap((operator) =>
    [zero, one].flatMap((value, bit) => [
      [v.variadic(operator, [value, x]), results[operator][bit]],
      [v.variadic(operator, [x, value]), results[operator][bit]],
    ]),
  );
  equations.push([v.not(zero), one], [v.not(one), zero]);
  return equations.map(([left, right]) => axiom(v, [{ positive: true, left, right }]));
}

/** The thesis's theory D, which is saturated. Its `1 ≠ 0` is built in, since both are values. */
export function theoryD(v: Vectors): PlainClause[] {
  const [x, y] = [0, 1].map((index) => v.bank.variable(index, v.sort(1)));
  const terms = [v.not(x), ...BINARY.map((operator) => v.variadic(operator, [x, y]))];
  const solverAxioms = terms.flatMap((term) =>
    BITS.flatMap((bit) =>
      (solutions(v, term, bit) ?? []).map((conclusion) =>
        axiom(v, [{ ...has(v, term, bit), positive: false }, ...conclusion]),
      ),
    ),
  );
  return [...solverAxioms, ...evaluationRules(v)];
}

/** The encoding that theory D improves on. */
export function standardTheory(v: Vectors): Clause[] {
  const x = v.bank.variable(0, v.sort(1));
  // Equations with a bare variable need this clause to overlap with.
  const differ = Clause.from(axiom(v, [{ ...has(v, v.value(1n, 1), 0), positive: false }]));
  differ.protected = true;
  const others = [axiom(v, [has(v, x, 0), has(v, x, 1)]), ...evaluationRules(v)];
  return [differ, ...others.map((clause) => Clause.from(clause))];
}

/** Applies the solver axioms of theory D as simplifications: `C ∨ a·b = 1` gives way to two clauses. */
export function solving(v: Vectors): ForwardRule {
  return {
    kind: "forward",
    name: "solving",
    eager: true,
    simplify(clause) {
      for (const literal of clause.literals) {
        const bit = numberOf(literal.right);
        if (!literal.positive || bit === undefined) continue;
        const cases = solutions(v, literal.left, bit === 1n ? 1 : 0);
        if (cases === undefined) continue;
        const rest = clause.literals.filter((other) => other !== literal);
        return cases.map((solved) => new Clause([...rest, ...solved], "solving", [clause], THEORY));
      }
      return undefined;
    },
  };
}
