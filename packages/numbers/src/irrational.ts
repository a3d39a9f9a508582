/** Real values that are not rational. The plugin that makes them knows how to compute with them. */
import type { Term, TermBank } from "@satura/kernel";
import { POLYNOMIAL_SOLVER } from "./services.js";

/** A real number in JavaScript. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
  /** Set if the number is irrational. The ratio is then right to 60 bits. */
  readonly root?: {
    /** Of its minimal polynomial, lowest power first. */
    readonly coefficients: readonly bigint[];
    /** Its place among the real roots, from 1 for the least. */
    readonly index: number;
  };
}

export interface Irrational {
  approximate(): Ratio;
  /** A formula of arithmetic that holds of `term`, which is this value, and of no other number. */
  definition(bank: TermBank, term: Term): Term;
  /** Applies the arithmetic operator at the head of `term` to values, of which this is one. */
  evaluate(bank: TermBank, term: Term, values: readonly Term[]): Term | undefined;
}

export function irrationalOf({ symbol }: Term): Irrational | undefined {
  const isOne = symbol.kind === "value" && symbol.theory === POLYNOMIAL_SOLVER.theory;
  return isOne ? (symbol.data as Irrational) : undefined;
}
