import type { Graph } from "./graph.js";
import { applies, type Node } from "./node.js";
import { textOf } from "./text.js";

/** Each formula as a clause. Whatever is no literal in it counts as a variable. */
export function dimacsOf(graph: Graph, formulas: readonly Node[], includeNames: boolean): string {
  const numbers = new Map<Node, number>();
  const code = (literal: Node): number => {
    const atom = applies(literal, "not") ? literal.args[0] : literal;
    if (!numbers.has(atom)) numbers.set(atom, numbers.size + 1);
    return (atom === literal ? 1 : -1) * (numbers.get(atom) as number);
  };
  const clauses = formulas.map((formula) => {
    const literals = applies(formula, "or") ? formula.args : [formula];
    return [...literals.filter(({ term }) => term !== graph.bank.false).map(code), 0].join(" ");
  });
  const names = [...numbers].map(
    ([atom, n]) => `c ${n} ${textOf(graph, atom).replace(/\s+/g, " ")}`,
  );
  return [
    `p cnf ${numbers.size} ${clauses.length}`,
    ...clauses,
    ...(includeNames ? names : []),
  ].join("\n");
}
