/**
 * What a method hands over with `sat` when its model alone does not show it. The solver's gate
 * tests a certificate against the problem; a claim without one is `unknown`.
 */
import type { PlainClause } from "../clausify/index.js";
import type { Ordering } from "../ordering/index.js";
import type { Selection } from "../saturation/index.js";
import type { FunctionSymbol, Sort, Term } from "../terms/index.js";
import type { Satisfied } from "./method.js";
import type { Problem } from "./problem.js";

/** Which code saw to the theories during a saturation. Only code that ran belongs here. */
export interface TheoryAccount {
  /** Every subterm of what was saturated or left to a ground solver. */
  readonly terms: ReadonlySet<Term>;
  /** The problem's clauses with variables. */
  readonly axioms: readonly PlainClause[];
  /** The axioms that theories added for their own operators. */
  readonly theoryAxioms: readonly PlainClause[];
  /** The sorts whose size the saturated set may bound. */
  readonly bounded: ReadonlySet<Sort>;
  /** Whether axioms and rules captured the whole meaning of an operator. */
  interprets(symbol: FunctionSymbol): boolean;
  /** Whether they captured the size of a sort. */
  interpretsSort(sort: Sort): boolean;
  /** Whether a theory's ground solver accepted its ground terms. */
  solves(theory: string): boolean;
}

/** A complete calculus ran out of inferences. */
export interface SaturationCertificate {
  readonly kind: "saturated-set";
  readonly calculus: string;
  /** The run's ledger, which must be empty. */
  readonly obstacles: readonly string[];
  /** Without it, the problem must have free symbols only. */
  readonly account?: TheoryAccount;
  /** The set, unless it leaves out clauses that it does not entail. */
  readonly clauses?: () => readonly Term[];
  /** What superposition ran with, from which a checkable certificate can be made. */
  readonly ordering?: Ordering;
  readonly selection?: Selection;
}

export interface Hypothesis {
  /** Completes "the theorem needs …". */
  readonly needs: string;
  holds(problem: Problem): boolean;
  /** Whether it holds on the user's word alone, so that the checker cannot accept it. */
  readonly isAssumed?: boolean;
}

/** A problem that another was reduced to, with the answer that `host.solve` gave. */
export interface Part {
  readonly problem: Problem;
  readonly outcome: Satisfied;
}

/** The problem is satisfiable if the hypotheses hold of it and all the parts are satisfiable. */
export interface TheoremCertificate {
  readonly kind: "theorem";
  readonly name: string;
  readonly hypotheses: readonly Hypothesis[];
  /** Each passes the gate again. They answer for the problem's theories. */
  readonly parts?: readonly Part[];
  /** Without parts: the plugins whose sorts and operators the theorem accounts for. */
  readonly theories?: readonly string[];
}

export type Certificate = SaturationCertificate | TheoremCertificate;

export function theorem(
  name: string,
  hypotheses: readonly Hypothesis[],
  scope: Pick<TheoremCertificate, "parts" | "theories"> = {},
): TheoremCertificate {
  return { kind: "theorem", name, hypotheses, ...scope };
}

/** The saturation that a certificate comes down to, through reductions to a single part. */
export function saturationBehind(
  certificate: Certificate | undefined,
): SaturationCertificate | undefined {
  while (certificate?.kind === "theorem") {
    certificate =
      certificate.parts?.length === 1 ? certificate.parts[0].outcome.certificate : undefined;
  }
  return certificate;
}
