/**
 * The order in which Z3 mostly lists a model's symbols, which shows whenever a program prints one:
 * that of a hash table of their names, and after those the constants that an equation defines.
 */
import type { FunctionSymbol } from "@satura/kernel";
import type { Graph } from "../graph/graph.js";
import { applies, isConstant, type Node } from "../graph/node.js";
import { Rewriter } from "../rewriting/rewriter.js";
import { solutionsOf } from "../tactics/equations.js";
import { conjunctsOf } from "../tactics/goal.js";

const GOLDEN_RATIO = 0x9e3779b9;
const SEED = 17;
const SHIFTS = [
  [13, 8, 13],
  [12, 16, 5],
  [3, 10, 15],
];

/** Jenkins, "Hash functions", Dr. Dobb's Journal, 1997. */
function hashOf(name: string): number {
  const word = (at: number, length = 4): number =>
    [...name.slice(at, at + length)].reduce((sum, c, i) => sum | (c.charCodeAt(0) << (8 * i)), 0);
  let [a, b, c] = [GOLDEN_RATIO, GOLDEN_RATIO, SEED];
  for (let at = 0; at <= name.length; at += 12) {
    const isLast = at + 12 > name.length;
    [a, b] = [a + word(at), b + word(at + 4)];
    c += isLast ? name.length + (word(at + 8, 3) << 8) : word(at + 8);
    for (const [first, second, third] of SHIFTS) {
      a = (a - b - c) ^ (c >>> first);
      b = (b - c - a) ^ (a << second);
      c = (c - a - b) ^ (b >>> third);
    }
  }
  return c >>> 0;
}

/** As a table with linear probing holds them, which is at most three quarters full. */
function inTableOrder(symbols: readonly FunctionSymbol[]): FunctionSymbol[] {
  let capacity = 8;
  while (4 * (symbols.length - 1) > 3 * capacity) capacity *= 2;
  const slots = new Array<FunctionSymbol | undefined>(capacity);
  for (const symbol of symbols) {
    let slot = hashOf(symbol.name) % capacity;
    while (slots[slot] !== undefined) slot = (slot + 1) % capacity;
    slots[slot] = symbol;
  }
  return slots.filter((symbol) => symbol !== undefined);
}

export function inZ3Order(
  graph: Graph,
  symbols: readonly FunctionSymbol[],
  formulas: readonly Node[],
): FunctionSymbol[] {
  const rewriter = new Rewriter(graph);
  const [fixed, solved] = [new Set<FunctionSymbol>(), new Set<FunctionSymbol>()];
  const isOpen = (symbol: FunctionSymbol): boolean => !fixed.has(symbol) && !solved.has(symbol);
  for (const formula of formulas.flatMap((one) => conjunctsOf(rewriter.logic, one))) {
    const atom = applies(formula, "not") ? formula.args[0] : formula;
    if (isConstant(atom)) fixed.add(atom.term.symbol);
    if (!applies(formula, "=")) continue;
    for (const [{ term }, value] of solutionsOf(graph, rewriter.rewrite(formula))) {
      if (!isOpen(term.symbol)) continue;
      (value.head.kind === "value" ? fixed : solved).add(term.symbol);
      break;
    }
  }
  const constants = inTableOrder(symbols.filter(({ domain }) => domain.length === 0));
  const listed = new Set(constants);
  return [
    ...constants.filter(isOpen),
    ...[...solved].filter((symbol) => listed.has(symbol) && !fixed.has(symbol)).reverse(),
    ...constants.filter((symbol) => fixed.has(symbol)).reverse(),
    ...symbols.filter((symbol) => !listed.has(symbol)),
  ];
}
