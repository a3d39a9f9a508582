/** Equations and bounds keep their sides: what both have cancels, and the numbers go to one. */
import { isInt, isNumeric, Q, type Rational } from "@satura/numbers";
import { valueNode } from "../graph/from-term.js";
import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/node.js";
import { CONSTANT, Ring } from "./polynomials.js";

export type Relation = "=" | "<=" | ">=";

const CONVERSE = { "=": "=", "<=": ">=", ">=": "<=" } as const;

/** `coefficient * monomial` compared with `limit`, as a bound on the monomial. */
function bound(
  graph: Graph,
  given: Relation,
  [monomial, coefficient]: readonly [Node, Rational],
  limit: Rational,
): Node {
  const relation = Q.sign(coefficient) < 0 ? CONVERSE[given] : given;
  let quotient = Q.div(limit, coefficient);
  if (isInt(monomial.sort) && !Q.isInteger(quotient)) {
    if (relation === "=") return valueNode(graph, graph.bank.false);
    quotient = relation === "<=" ? Q.floor(quotient) : Q.ceil(quotient);
  }
  return graph.apply(relation, [monomial, new Ring(graph, monomial.sort).number(quotient)]);
}

/** With `toLeft`, only a number stays on the right. */
export function comparison(
  graph: Graph,
  relation: Relation,
  sides: readonly Node[],
  toLeft: boolean,
): Node {
  const { sort } = sides[0];
  const ring = new Ring(graph, sort);
  const [left, right] = sides.map((side) => ring.read(side));
  for (const [monomial, coefficient] of [...right]) {
    if (!toLeft && monomial !== CONSTANT && !left.has(monomial)) continue;
    ring.addTo(left, monomial, Q.neg(coefficient));
    right.delete(monomial);
  }
  const constant = left.get(CONSTANT) ?? 0;
  left.delete(CONSTANT);
  const isTurned = left.size === 0 && right.size > 0;
  const [terms, limit] = isTurned ? [right, constant] : [left, Q.neg(constant)];
  const [only] = terms as Map<Node, Rational>;
  if (isNumeric(sort) && left.size + right.size === 1 && only[1] !== 1)
    return bound(graph, isTurned ? CONVERSE[relation] : relation, only, limit);
  ring.addTo(isTurned ? left : right, CONSTANT, limit);
  return graph.apply(relation, [ring.write(left), ring.write(right)]);
}
