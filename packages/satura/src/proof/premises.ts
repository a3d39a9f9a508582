import { assertion, Problem } from "@satura/kernel";
import type { Prover, Step, Term } from "@satura/kernel";
import type { CheckOptions } from "@satura/kernel/query";

/** What a check is about, each formula with its role. */
export function assertionsOf({ assertions }: Prover, { assumptions = [] }: CheckOptions): Step[] {
  return [...assertions, ...assumptions.map((formula) => assertion(formula, "assumption"))];
}

/** The formulas that a check is about. */
export function premisesOf(prover: Prover, options: CheckOptions): Term[] {
  return assertionsOf(prover, options).map(({ formula }) => formula);
}

/** `premises` and the axioms that the plugins add to them. */
export function withAxioms(premises: readonly Term[], { registry }: Prover): Term[] {
  const problem = new Problem(premises.map((premise) => assertion(premise)));
  return [
    ...premises,
    ...registry.theories.flatMap((theory) => theory.axioms?.(registry, problem) ?? []),
  ];
}
