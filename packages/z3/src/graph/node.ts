/**
 * Z3 keeps an expression as it was written, and Satura keeps it in a normal form. A node is the
 * first, and holds the second as its `term`.
 */
import type { FunctionSymbol, Sort, Term } from "@satura/kernel";

export interface Head {
  /** Equal exactly for the same head. */
  readonly key: string;
  readonly name: string;
  /** As it is printed. */
  readonly text: string;
  readonly indices: readonly (number | string)[];
  readonly kind: "operator" | "free" | "value" | "bound" | "binder";
  /** Of a free symbol. */
  readonly symbol?: FunctionSymbol;
  /** Of a binder. */
  readonly variables?: readonly Node[];
  build(args: readonly Term[]): Term;
}

export interface Node {
  readonly id: number;
  readonly head: Head;
  readonly args: readonly Node[];
  readonly term: Term;
  readonly sort: Sort;
  /** The length of its text on one line. */
  readonly width: number;
}

/** Folds a graph from its leaves. Entries that are already in `done` stand for their nodes. */
export function fold<From extends { readonly args: readonly From[] }, To>(
  root: From,
  combine: (node: From, args: To[]) => To,
  done = new Map<From, To>(),
): To {
  for (const pending = [root]; pending.length > 0;) {
    const node = pending[pending.length - 1];
    const missing = done.has(node) ? [] : node.args.filter((arg) => !done.has(arg));
    for (const arg of missing.reverse()) pending.push(arg);
    if (missing.length > 0) continue;
    pending.pop();
    if (done.has(node)) continue;
    const args = node.args.map((arg) => done.get(arg) as To);
    done.set(node, combine(node, args));
  }
  return done.get(root) as To;
}
