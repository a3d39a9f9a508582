/** Z3's layout: one line where that fits, and otherwise an argument on each line. */
import type { Graph } from "./graph.js";
import type { Node } from "./node.js";

const LINE = 80;
const LONGEST_ALIGNED_HEAD = 16;
/** Past this, shared parts get `let` names, since the plain text may be exponentially long. */
const LONGEST_PLAIN_TEXT = 1_000_000;

export function textOf(graph: Graph, root: Node, start = 0): string {
  if (root.width > LONGEST_PLAIN_TEXT) return graph.printer.term(root.term);
  const parts: string[] = [];
  const pending: (string | [Node, number])[] = [[root, start]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string" || next[0].args.length === 0) {
      parts.push(typeof next === "string" ? next : next[0].head.text);
      continue;
    }
    const [{ head, args, width }, column] = next;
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
