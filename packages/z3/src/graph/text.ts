/** Z3's layout: one line where that fits, and otherwise an argument on each line. */
import type { Graph } from "./graph.js";
import type { Node } from "./node.js";

const LINE = 80;
const LONGEST_ALIGNED_HEAD = 16;
/** Past this, shared parts get `let` names, since the plain text may be exponentially long. */
const LONGEST_PLAIN_TEXT = 1_000_000;

const ASSOCIATIVE = new Set("and or xor + * bvadd bvmul bvand bvor bvxor".split(" "));

/** Z3 prints `(+ (+ a b) c)` as `(+ a b c)`. */
function operandsOf({ head, args }: Node): readonly Node[] {
  if (head.kind !== "operator" || !ASSOCIATIVE.has(head.name)) return args;
  const operands: Node[] = [];
  const pending = args.toReversed();
  for (let arg = pending.pop(); arg !== undefined; arg = pending.pop()) {
    if (arg.head.key !== head.key || arg.args.length === 0) operands.push(arg);
    else for (const inner of arg.args.toReversed()) pending.push(inner);
  }
  return operands;
}

export function textOf(graph: Graph, root: Node, start = 0): string {
  if (root.width > LONGEST_PLAIN_TEXT) return graph.printer.term(root.term);
  const parts: string[] = [];
  const pending: (string | [Node, number])[] = [[root, start]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string" || next[0].args.length === 0) {
      parts.push(typeof next === "string" ? next : next[0].head.text);
      continue;
    }
    const [node, column] = next;
    const [{ head, width }, args] = [node, operandsOf(node)];
    const isAligned = head.kind !== "binder" && head.text.length <= LONGEST_ALIGNED_HEAD;
    const inner = Math.min(column + 2 + (isAligned ? head.text.length : 0), LINE);
    const gap = width <= LINE ? " " : `\n${" ".repeat(inner)}`;
    parts.push(`(${head.text}`);
    pending.push(")");
    for (let i = args.length - 1; i >= 0; i--) {
      pending.push([args[i], inner], i === 0 && isAligned ? " " : gap);
    }
  }
  return parts.join("");
}
