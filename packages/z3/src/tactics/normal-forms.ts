/**
 * `nnf` and `tseitin-cnf`. A disjunct is named where multiplying it out would cost too much:
 * Plaisted and Greenbaum, "A structure-preserving clause form translation", 1986.
 */
import type { Graph } from "../graph/graph.js";
import { applies, foldOver, type Node } from "../graph/node.js";
import { Connectives } from "../rewriting/connectives.js";

/** A formula and its negation, each with negations only on atoms. */
type Polarities = readonly [positive: Node, negative: Node];
type Clauses = readonly (readonly Node[])[];

const MOST_CLAUSES_OF_A_DISJUNCTION = 32;

export function negationNormalForm(graph: Graph, formula: Node): Node {
  const logic = new Connectives(graph);
  const turned = ([positive, negative]: Polarities): Polarities => [negative, positive];
  const any = (parts: readonly Polarities[]): Polarities => [
    logic.or(parts.map(([positive]) => positive)),
    logic.and(parts.map(([, negative]) => negative)),
  ];
  const choice = ([yes, no]: Polarities, then: Polarities, otherwise: Polarities): Polarities => {
    const of = (i: 0 | 1): Node =>
      logic.and([logic.or([no, then[i]]), logic.or([yes, otherwise[i]])]);
    return [of(0), of(1)];
  };
  const combine = (node: Node, parts: Polarities[]): Polarities => {
    const { name, kind, variables = [] } = node.head;
    const [first, second, third] = parts;
    if (kind === "binder" && parts.length > 0) {
      const dual = graph.binder(name === "forall" ? "exists" : "forall", variables);
      return [graph.node(node.head, [first[0]]), graph.node(dual, [first[1]])];
    }
    if (applies(node, "not")) return turned(first);
    if (applies(node, "or")) return any(parts);
    if (applies(node, "and")) return turned(any(parts.map(turned)));
    if (applies(node, "ite")) return choice(first, second, third);
    if (kind !== "operator" || parts.length !== 2) return [node, logic.not(node)];
    if (name === "=>") return any([turned(first), second]);
    if (name === "=") return choice(first, second, turned(second));
    if (name === "xor" || name === "distinct") return choice(first, turned(second), second);
    return [node, logic.not(node)];
  };
  const subformulas = ({ args }: Node): readonly Node[] =>
    args.every(({ sort }) => sort === graph.bank.bool) ? args : [];
  return foldOver(formula, subformulas, combine)[0];
}

export function clausesOf(graph: Graph, formula: Node): Node[] {
  const logic = new Connectives(graph);
  const definitions: (readonly Node[])[] = [];
  const named = (clauses: Clauses): Clauses => {
    const name = graph.node(graph.headOf(graph.bank.freshSymbol("k!", [], graph.bank.bool)));
    for (const clause of clauses) definitions.push([logic.not(name), ...clause]);
    return [[name]];
  };
  const product = (left: Clauses, given: Clauses): Clauses => {
    const isLarge = given.length > 1 && left.length * given.length > MOST_CLAUSES_OF_A_DISJUNCTION;
    const right = isLarge ? named(given) : given;
    return left.flatMap((one) => right.map((other) => [...new Set([...one, ...other])]));
  };
  const combine = (node: Node, parts: Clauses[]): Clauses => {
    if (applies(node, "and")) return [...new Set(parts.flat())];
    return applies(node, "or") ? parts.reduce(product, [[]]) : [[node]];
  };
  const juncts = (node: Node): readonly Node[] =>
    applies(node, "and") || applies(node, "or") ? node.args : [];
  const clauses = foldOver(negationNormalForm(graph, formula), juncts, combine);
  return [...clauses, ...definitions].map((clause) => logic.or(clause));
}
