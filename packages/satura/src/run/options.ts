import type { Theory } from "@satura/kernel";
import type { CheckOptions } from "@satura/kernel/query";
import type { Client } from "@satura/smtlib";
import type { IncludeResolver } from "@satura/tptp";

export type Language = "smt2" | "tptp";

/** What a run may be told. Limits hold for each check, and include the reading before it. */
export interface RunOptions extends Omit<CheckOptions, "assumptions">, Client {
  /** When the whole run must end, as `Date.now` counts. */
  readonly deadline?: number;
  /** Names the input in error messages and in SZS status lines. */
  readonly name?: string;
  /** The plugins to use, as values or by name. The default is all that Satura publishes. */
  readonly theories?: readonly (Theory | string)[];
  /** Plugins to add to those. */
  readonly plugins?: readonly Theory[];
  /** How `proof` prints: in the input's language, which is the default, or for Graphviz. */
  readonly proofFormat?: "native" | "dot";
  /** Verifies each proof and model. An answer whose evidence is rejected becomes `unknown`. */
  readonly check?: boolean;
  /** Prints one JSON object for each check, instead of the language's own output. */
  readonly json?: boolean;
  /** Prints statistics as diagnostics. */
  readonly stats?: boolean;
  /** Takes what the command line writes to stderr: reasons, statistics and errors in context. */
  readonly onDiagnostic?: (text: string) => void;
  /** Finds a TPTP `include`. Without it, no file is read. */
  readonly resolveInclude?: IncludeResolver;
}
