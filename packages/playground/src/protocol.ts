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

/** A turn of a given-clause loop. All three count from 0. */
export interface Place {
  readonly check: number;
  readonly run: number;
  readonly turn: number;
}

export type Job =
  | { readonly kind: "solve" | "analyze" | "lint"; readonly work: Work }
  /** Solves again, to record the turns from `place` on. */
  | { readonly kind: "replay"; readonly work: Work; readonly place: Place };

/** A message about a place in the text. After a `warning`, the rest still means what it says. */
export interface Notice {
  readonly severity: "error" | "warning";
  readonly where: "problem" | "axioms";
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** What the names mean that the user did not write. */
export type Key = readonly (readonly [name: string, meaning: string])[];

export interface ProofNode {
  readonly formula: string;
  /** The rule, or what the user calls an input. */
  readonly label: string;
  readonly kind: "input" | "case" | "checked" | "trusted";
  /** Indices of earlier nodes. */
  readonly parents: readonly number[];
}

export interface Proof {
  readonly nodes: readonly ProofNode[];
  readonly key: Key;
}

export interface Table {
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** What holds outside the rows. */
  readonly rest?: string;
}

export interface Tables {
  readonly kind: "whole" | "partial" | "candidate";
  readonly tables: readonly Table[];
  /** The formulas that a candidate is not known to satisfy. */
  readonly unverified: readonly string[];
  readonly key: Key;
}

/** A clause, and how it came or went. */
export interface Remark {
  readonly clause: string;
  readonly why: string;
  readonly premises: readonly string[];
  readonly replacements?: readonly string[];
}

/** One turn of the given-clause loop. */
export interface Turn {
  /** What was simplified before the loop first chose a clause. */
  readonly opening: readonly Remark[];
  readonly chosen: Remark;
  readonly activated: readonly string[];
  readonly generated: readonly Remark[];
  readonly redundant: readonly Remark[];
  readonly key: Key;
}

/** One given-clause loop. */
export interface Run {
  readonly method: string;
  /** `case` means that the last case it was given proved contradictory. */
  readonly ending: "refuted" | "case" | "saturated" | "incomplete" | "unfinished";
  readonly isDecisive: boolean;
  readonly contradiction?: Remark;
  readonly key: Key;
  readonly length: number;
  /** The first few of them. A replay gives the others. */
  readonly turns: readonly Turn[];
}

/** The result of one check. */
export interface Finding {
  readonly status: "sat" | "unsat" | "unknown";
  /** The input language's word for it. */
  readonly word: string;
  readonly explanation: string;
  /** The checker's verdict. */
  readonly check?: string;
  readonly proof?: Proof;
  readonly model?: Tables;
  readonly saturatedSet?: { readonly clauses: readonly string[]; readonly key: Key };
  readonly runs: readonly Run[];
}

export interface Plugin {
  readonly name: string;
  /** A plugin that is switched off and that this one cannot do without. */
  readonly lacks?: string;
}

export type Reply =
  /** The job starts, or starts again with another theory's code. Earlier replies are void. */
  | { readonly kind: "started"; readonly plugins: readonly Plugin[] }
  | { readonly kind: "progress"; readonly steps: number }
  | { readonly kind: "finding"; readonly finding: Finding }
  | { readonly kind: "turns"; readonly turns: readonly Turn[] }
  | { readonly kind: "notice"; readonly notice: Notice }
  | { readonly kind: "output"; readonly text: string }
  | { readonly kind: "done" }
  | { readonly kind: "failed"; readonly message: string };
