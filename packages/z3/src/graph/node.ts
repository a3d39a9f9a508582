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
  readonly kind: "operator" | "datatype" | "free" | "value" | "bound" | "binder";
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
}

const ASSOCIATIVE = new Set("and or xor + * bvadd bvmul bvand bvor bvxor".split(" "));

export function applies({ head }: Node, operator: string): boolean {
  return head.kind === "operator" && head.name === operator;
}

export function isConstant({ head, args }: Node): boolean {
  return head.kind === "free" && args.length === 0;
}

/** Z3's order for the operands of `or` and `*`: constants by name, then the rest as they came. */
export function inOrder(a: Node, b: Node): number {
  if (a.args.length > 0 || b.args.length > 0)
    return Math.sign(a.args.length) - Math.sign(b.args.length);
  return Number(a.head.name > b.head.name) - Number(a.head.name < b.head.name);
}

export function partsOf(roots: readonly Node[]): Set<Node> {
  const parts = new Set(roots);
  for (const { args } of parts) for (const arg of args) parts.add(arg);
  return parts;
}

/** The parts of `root` that are an argument more than once. */
export function sharedParts(root: Node): Set<Node> {
  const [seen, shared] = [new Set([root]), new Set<Node>()];
  for (const { args } of seen) for (const arg of args) (seen.has(arg) ? shared : seen).add(arg);
  return shared;
}

/** Reads `(+ (+ a b) c)` as `(+ a b c)`, unless the inner sum is `shared`. */
export function operandsOf({ head, args }: Node, shared: ReadonlySet<Node>): readonly Node[] {
  if (head.kind !== "operator" || !ASSOCIATIVE.has(head.name)) return args;
  const operands: Node[] = [];
  const pending = args.toReversed();
  for (let arg = pending.pop(); arg !== undefined; arg = pending.pop()) {
    if (arg.head.key !== head.key || arg.args.length === 0 || shared.has(arg)) operands.push(arg);
    else for (const inner of arg.args.toReversed()) pending.push(inner);
  }
  return operands;
}

/** Folds a graph from its leaves. Entries that are already in `done` stand for their nodes. */
export function foldOver<From, To>(
  root: From,
  argumentsOf: (node: From) => readonly From[],
  combine: (node: From, args: To[]) => To,
  done = new Map<From, To>(),
): To {
  for (const pending = [root]; pending.length > 0;) {
    const node = pending[pending.length - 1];
    const args = done.has(node) ? [] : argumentsOf(node);
    const missing = args.filter((arg) => !done.has(arg));
    for (const arg of missing.reverse()) pending.push(arg);
    if (missing.length > 0) continue;
    pending.pop();
    const results = args.map((arg) => done.get(arg) as To);
    if (!done.has(node)) done.set(node, combine(node, results));
  }
  return done.get(root) as To;
}

export function fold<From extends { readonly args: readonly From[] }, To>(
  root: From,
  combine: (node: From, args: To[]) => To,
  done = new Map<From, To>(),
): To {
  return foldOver(root, ({ args }) => args, combine, done);
}
