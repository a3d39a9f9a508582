/** Satura's terms as nodes, with values written as Z3 writes them. */
import { binderOf, isQuantifier, isVariable, type Term } from "@satura/kernel";
import { isInt, numberOf, numberText, Q } from "@satura/numbers";
import type { Graph } from "./graph.js";
import { fold, type Node } from "./node.js";

export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function fractionOf(term: Term): Fraction | undefined {
  const number = numberOf(term);
  if (number === undefined) return undefined;
  return { numerator: BigInt(Q.numerator(number)), denominator: BigInt(Q.denominator(number)) };
}

function bitsText(value: bigint, width: number): string {
  return width % 4 === 0
    ? `#x${value.toString(16).padStart(width / 4, "0")}`
    : `#b${value.toString(2).padStart(width, "0")}`;
}

function valueText({ bank, printer }: Graph, term: Term): string {
  const { sort, symbol } = term;
  const number = numberOf(term);
  if (number !== undefined) return numberText(number, !isInt(sort));
  if (sort.theory === "" && sort !== bank.bool) return `${sort.name}!val!${String(symbol.data)}`;
  if (sort.name === "FloatingPoint")
    return printer
      .term(term)
      .replace(/#b(\d+)/g, (_, bits: string) => bitsText(BigInt(`0b${bits}`), bits.length));
  if (sort.name !== "BitVec") return printer.term(term);
  return bitsText(symbol.data as bigint, Number(sort.indices[0]));
}

export function valueNode(graph: Graph, term: Term): Node {
  const text = valueText(graph, term);
  return graph.leaf("value", term, text, fractionOf(term) ? term.sort.name : text);
}

export function fromTerm(graph: Graph, root: Term, known = new Map<Term, Node>()): Node {
  const convert = (term: Term, args: Node[]): Node => {
    const { symbol } = term;
    if (isVariable(term)) return graph.leaf("bound", term, `x!${term.variable}`);
    if (symbol.kind === "value") return valueNode(graph, term);
    if (symbol.kind === "free") return graph.node(graph.headOf(symbol), args);
    if (isQuantifier(term)) {
      const variables = args.slice(0, binderOf(term).variables.length);
      const binder = graph.binder(symbol.name as "forall" | "exists", variables);
      return graph.node(binder, args.slice(-1));
    }
    if (symbol.connective === "pattern") return args[0];
    if (symbol.connective === undefined) {
      // Z3 writes the constant of a sum first.
      const isLast = ["+", "bvadd"].includes(symbol.name) && args.at(-1)?.head.kind === "value";
      const ordered = isLast ? [...args.slice(-1), ...args.slice(0, -1)] : args;
      return graph.node(graph.headOf(symbol, graph.printer.head(term)), ordered);
    }
    // Satura orders the sides of an equation by age.
    const isTurned = symbol.connective === "=" && args[0].head.kind === "value";
    return graph.node(graph.operator(symbol.name), isTurned ? args.reverse() : args);
  };
  return fold(root, convert, known);
}
