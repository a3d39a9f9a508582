import type { Term } from "../terms/index.js";

export interface TableEntry {
  readonly args: readonly Term[];
  readonly value: Term;
  /** Whether the operator's own solver chose the value, in keeping with its laws. */
  readonly isVouchedFor?: boolean;
}

/** A finite table. Elsewhere the function is `otherwise`, a term over `parameters`. */
export interface Interpretation {
  readonly entries: ReadonlyMap<string, TableEntry>;
  readonly parameters: readonly Term[];
  readonly otherwise: Term;
  /** False if nothing is known outside the table, and `otherwise` means nothing. */
  readonly isDefined: boolean;
}

/** The key of a tuple of values in a table. */
export function keyOf(args: readonly Term[]): string {
  let key = args.length === 0 ? "" : String(args[0].id);
  for (let i = 1; i < args.length; i++) key += `,${args[i].id}`;
  return key;
}
