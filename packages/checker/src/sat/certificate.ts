/** The evidence for `sat`, what it is about, and what the checker can say of it. */
import { assertion, isTerm, Problem, roleOf } from "@satura/kernel";
import type { FunctionSymbol, Model, Registry, Step, Term, Theory } from "@satura/kernel";
import type { ClauseSet } from "./saturated-set.js";
import type { Measures } from "./structure.js";

/** Something that is said to satisfy a problem. */
export type Witness =
  | { readonly kind: "model"; readonly model: Model; readonly measures?: Measures }
  | (ClauseSet & { readonly kind: "saturated-set" });

export interface Witnessed {
  readonly witness: Witness;
  /** One for each of the witness's obligations, in their order. */
  readonly refutations: readonly Step[];
}

/** A plugin's method or pass that has `isReduction` set. */
export interface ReductionName {
  readonly theory: string;
  readonly name: string;
}

/** The answer to one of the problems that a reduction poses. */
export interface SettledPart {
  /** What the evidence calls the symbols that the reduction makes up, in the order of their use. */
  readonly symbols: readonly FunctionSymbol[];
  /** A refutation, or the steps of a certificate. */
  readonly evidence: Step;
}

export interface Reduced {
  readonly reduction: ReductionName;
  readonly parts: readonly SettledPart[];
}

export type SatCertificate = Witnessed | Reduced;

/** What is to have a model. */
export interface Subject {
  readonly problem: Problem;
  /** The plugins that give it a meaning of their own. */
  readonly claimants: readonly Theory[];
}

/** An assertion tells its role too, since a plugin may give a goal another meaning than an axiom. */
export type Premise = Term | Step;

/** A user's problem, which the plugins may add axioms to, or claim. */
export function subjectOf(premises: readonly Premise[], registry: Registry): Subject {
  const asserted = new Problem(
    premises.map((one) => (isTerm(one) ? assertion(one) : assertion(one.formula, roleOf(one)))),
  );
  const problem = new Problem([...asserted.formulas, ...registry.axiomsFor(asserted)]);
  const claimants = registry.theories.filter((theory) => theory.claims?.(problem, registry));
  return { problem, claimants };
}

export function formulasOf({ problem }: Subject): Term[] {
  return problem.formulas.map(({ formula }) => formula);
}

/** Evidence is `invalid` if it is wrong, and `unverified` if this checker cannot tell. */
export interface Objection {
  readonly status: "invalid" | "unverified";
  readonly reason: string;
}

export interface Acceptance {
  readonly status: "valid";
  /** The formulas, clauses and proof steps that were looked at. */
  readonly steps: number;
  /** The proof steps that nothing could check. */
  readonly trusted: readonly Step[];
}

export type CertificateReport = Acceptance | Objection;

export function invalid(reason: string): Objection {
  return { status: "invalid", reason };
}

export function unverified(reason: string): Objection {
  return { status: "unverified", reason };
}
