/** What the page and the solver's worker send each other. */
import type { EngineName } from "@satura/kernel";

/** All that a link, or a reload, must keep. */
export interface Work {
  readonly problem: string;
  readonly axioms: string;
  readonly engine: EngineName;
  /** The plugins that are switched off. */
  readonly disabled: readonly string[];
}

export interface Job {
  readonly kind: "solve" | "analyze" | "lint";
  readonly work: Work;
}

export interface Fault {
  readonly where: "problem" | "axioms";
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface ProofNode {
  readonly formula: string;
  readonly rule: string;
  /** Indices of earlier nodes. */
  readonly parents: readonly number[];
  readonly trusted: boolean;
}

export interface Table {
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** A clause, and how it came or went. */
export interface Remark {
  readonly clause: string;
  readonly why: string;
}

/** One turn of the given-clause loop. */
export interface Turn {
  readonly chosen: Remark;
  activated?: string;
  readonly generated: Remark[];
  readonly redundant: Remark[];
  /** How many more events there were than are listed. */
  omitted: number;
}

export interface Trace {
  readonly turns: Turn[];
  /** How many turns there were, listed or not. */
  total: number;
}

/** The result of one check. */
export interface Finding {
  readonly status: "sat" | "unsat" | "unknown";
  /** The input language's word for it. */
  readonly word: string;
  readonly explanation: string;
  readonly proof?: { readonly nodes: readonly ProofNode[]; readonly verdict: string };
  readonly model?: readonly Table[];
  readonly saturatedSet?: readonly string[];
  readonly traces: readonly Trace[];
}

export type Reply =
  | { readonly kind: "plugins"; readonly names: readonly string[] }
  | { readonly kind: "progress"; readonly steps: number }
  | { readonly kind: "finding"; readonly finding: Finding }
  | { readonly kind: "done"; readonly output: string; readonly faults: readonly Fault[] };
