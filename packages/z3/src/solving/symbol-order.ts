/**
 * The order in which Z3 mostly lists a model's symbols, which shows whenever a program prints one:
 * that of a hash table of their names, and after those the constants that are given a value outright.
 */
import type { FunctionSymbol } from "@satura/kernel";
import type { Graph } from "../graph/graph.js";
import { isConstant, type Node } from "../graph/node.js";
import { Connectives } from "../rewriting/connectives.js";
import { valueIn } from "../tactics/equations.js";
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
  const logic = new Connectives(graph);
  const fixed = new Set<FunctionSymbol>();
  for (const formula of formulas.flatMap((one) => conjunctsOf(logic, one))) {
    const [subject] = valueIn(logic, formula);
    if (isConstant(subject)) fixed.add(subject.term.symbol);
  }
  const constants = inTableOrder(symbols.filter(({ domain }) => domain.length === 0));
  return [
    ...constants.filter((symbol) => !fixed.has(symbol)),
    ...constants.filter((symbol) => fixed.has(symbol)).reverse(),
    ...symbols.filter(({ domain }) => domain.length > 0),
  ];
}
