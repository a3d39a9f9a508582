/**
 * Z3's layout: one line where that fits, and otherwise an argument on each line. Parts that are
 * deep, or large and shared, get `let` names.
 */
import { decimalText } from "@satura/smtlib";
import type { BinderKind, Graph } from "./graph.js";
import { fold, foldOver, operandsOf, partsOf, sharedParts, type Node } from "./node.js";

const LINE = 80;
const LONGEST_ALIGNED_HEAD = 16;
const LEAST_NAMED_DEPTH = 5;
const LEAST_NAMED_SIZE = 10;

/** A part as it is printed, with names in place of the parts that have one. */
interface Block {
  readonly head: string;
  readonly args: readonly Block[];
  readonly isAligned: boolean;
  readonly isLet?: true;
  /** The length of its text on one line. */
  readonly width: number;
  readonly size: number;
  readonly depth: number;
  /** How many nested `let`s it needs around it. */
  readonly level: number;
}

/** For each level, the names that it binds. */
type Bindings = [name: string, value: Block][][];

function block(head: string, args: readonly Block[], isAligned: boolean, level = 0): Block {
  let [width, size, depth] = [head.length + (args.length > 0 ? 2 : 0), 1, 1];
  for (const arg of args) {
    [width, size] = [width + 1 + arg.width, size + arg.size];
    [depth, level] = [Math.max(depth, arg.depth + 1), Math.max(level, arg.level)];
  }
  return { head, args, isAligned, width, size, depth, level };
}

function withLets(bindings: Bindings, body: Block): Block {
  return bindings.reduceRight((inner, names) => {
    const pairs = names.map(([name, value]) => block(name, [value], true));
    return {
      ...body,
      head: "let",
      isLet: true,
      args: [block("", pairs, true), inner],
      width: Infinity,
      level: 0,
    };
  }, body);
}

const namesIn = (parts: Iterable<Node>): Set<string> =>
  new Set([...parts].map(({ head }) => head.name));

/** Renames the variables of each binder that would hide something of their name in its body. */
function withoutHiding(graph: Graph, root: Node): Node {
  return fold(root, (old, args: Node[]) => {
    const node = args.every((arg, i) => arg === old.args[i]) ? old : graph.node(old.head, args);
    const { name: kind, variables } = node.head;
    if (variables === undefined) return node;
    const parts = [...partsOf([node])];
    const bound = new Set(parts.flatMap(({ head }) => head.variables ?? []));
    const outer = namesIn(parts.filter((part) => !bound.has(part) && part.head.kind !== "value"));
    if (!variables.some(({ head }) => outer.has(head.name))) return node;
    const taken = namesIn([...parts, ...bound]);
    let count = 1;
    while (variables.some(({ head }) => taken.has(`${head.name}!${count}`))) count++;
    return graph.bind(kind as BinderKind, variables, args[0], `!${count}`);
  });
}

function blocksOf(graph: Graph, root: Node): Block {
  const taken = namesIn(partsOf([root]));
  const shared = sharedParts(root);
  const places = graph.decimalPlaces();
  // A name for a part of a binder's body is bound inside that binder.
  const bodies = new Map<Node, Block>();
  const binders = new Set<Node>();
  fold(root, (node) => void (node.head.kind === "binder" && binders.add(node)));
  for (const top of [...[...binders].map(({ args }) => args[0]), root]) {
    const bindings: Bindings = [];
    let count = 0;
    const combine = (node: Node, args: Block[]): Block => {
      const { head, term } = node;
      const isBinder = head.kind === "binder";
      const decimals = places && head.kind === "value" && decimalText(graph.registry, term, places);
      const inner = isBinder ? [bodies.get(node.args[0]) as Block] : args;
      const plain = block(
        decimals || head.text,
        inner,
        !isBinder && head.text.length <= LONGEST_ALIGNED_HEAD,
      );
      const isLarge = shared.has(node) && (isBinder || plain.size >= LEAST_NAMED_SIZE);
      if (node === top || (!isLarge && plain.depth < LEAST_NAMED_DEPTH)) return plain;
      do count++;
      while (taken.has(`a!${count}`));
      const name = `a!${count}`;
      (bindings[plain.level] ??= []).push([name, plain]);
      return block(name, [], true, plain.level + 1);
    };
    const parts = (node: Node): readonly Node[] =>
      node.head.kind === "binder" ? [] : operandsOf(node, shared);
    const body = foldOver(top, parts, combine);
    bodies.set(top, withLets(bindings, body));
  }
  return bodies.get(root) as Block;
}

/** Where the arguments of `part` begin, if it begins at `column`, and what stands before each. */
function gapsOf(part: Block, column: number): { inner: number[]; gaps: string[] } {
  const { head, args, isAligned, isLet, width } = part;
  const fresh = (at: number): string => `\n${" ".repeat(Math.min(at, LINE))}`;
  if (isLet) {
    const next = args[1].isLet ? column : column + 2;
    return { inner: [column + "(let ".length, next], gaps: [" ", fresh(next)] };
  }
  const at = column + (head === "" ? 1 : 2 + (isAligned ? head.length : 0));
  const gap = width <= LINE ? " " : fresh(at);
  const first = head === "" ? "" : isAligned ? " " : gap;
  return { inner: args.map(() => at), gaps: args.map((_, i) => (i === 0 ? first : gap)) };
}

export function textOf(graph: Graph, root: Node, start = 0): string {
  const texts: string[] = [];
  const pending: (string | [Block, number])[] = [
    [blocksOf(graph, withoutHiding(graph, root)), start],
  ];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string" || next[0].args.length === 0) {
      texts.push(typeof next === "string" ? next : next[0].head);
      continue;
    }
    const [{ head, args }, { inner, gaps }] = [next[0], gapsOf(...next)];
    texts.push(`(${head}`);
    pending.push(")");
    for (let i = args.length - 1; i >= 0; i--) pending.push([args[i], inner[i]], gaps[i]);
  }
  return texts.join("");
}
