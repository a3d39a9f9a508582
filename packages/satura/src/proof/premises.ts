import { assertion, Problem } from "@satura/kernel";
import type { CheckOptions, Prover, Term } from "@satura/kernel";

/** The formulas that a check is about. */
export function premisesOf({ assertions }: Prover, { assumptions = [] }: CheckOptions): Term[] {
  return [...assertions.map(({ formula }) => formula), ...assumptions];
}

/** `premises` and the axioms that the plugins add to them. */
export function withAxioms(premises: readonly Term[], { registry }: Prover): Term[] {
  const problem = new Problem(premises.map((premise) => assertion(premise)));
  return [
    ...premises,
    ...registry.theories.flatMap((theory) => theory.axioms?.(registry, problem) ?? []),
  ];
}
