/** `solve-eqs` and `propagate-values`: what one formula of a goal fixes is put into the others. */
import { isInt, isNumeric, Q } from "@satura/numbers";
import type { Factory } from "../expressions/factory.js";
import type { Graph } from "../graph/graph.js";
import { applies, isConstant, partsOf, type Node } from "../graph/node.js";
import type { Connectives } from "../rewriting/connectives.js";
import { CONSTANT, Ring } from "../rewriting/polynomials.js";
import { Rewriter } from "../rewriting/rewriter.js";
import type { Goal } from "./goal.js";

type Definition = readonly [subject: Node, value: Node];

/** The value that `formula` gives to a term, or else to its own atom. */
export function valueIn(logic: Connectives, formula: Node): Definition {
  if (applies(formula, "not")) return [formula.args[0], logic.false];
  const sides = applies(formula, "=") && formula.args.length === 2 ? formula.args : [];
  const place = sides.findIndex(({ head }) => head.kind === "value");
  const isFixing = place >= 0 && sides[1 - place].head.kind !== "value";
  return isFixing ? [sides[1 - place], sides[place]] : [formula, logic.true];
}

/** The first constant for which a simplified equation can be solved, with its solution. */
function solutionOf(graph: Graph, equation: Node): Definition | undefined {
  if (!applies(equation, "=") || equation.args.length !== 2) return undefined;
  const [left, right] = equation.args;
  if (!isNumeric(left.sort)) {
    for (const [side, other] of [equation.args, [right, left]])
      if (isConstant(side) && !partsOf([other]).has(side)) return [side, other];
    return undefined;
  }
  const ring = new Ring(graph, left.sort);
  const difference = ring.sum([ring.read(left), ring.scaled(ring.read(right), -1)]);
  const inner = partsOf(
    [...difference.keys()].flatMap((key) => (key === CONSTANT ? [] : key.args)),
  );
  for (const [monomial, coefficient] of difference) {
    if (monomial === CONSTANT || !isConstant(monomial) || inner.has(monomial)) continue;
    if (isInt(left.sort) && Q.abs(coefficient) !== 1) continue;
    const solution = ring.scaled(difference, Q.div(-1, coefficient));
    solution.delete(monomial);
    return [monomial, ring.write(solution)];
  }
  return undefined;
}

/** The formulas with `definition` put into all but the one at `source`. */
function spread(
  graph: Graph,
  rewriter: Rewriter,
  formulas: readonly Node[],
  source: number,
  definition: Definition,
): Node[] {
  const images = graph.replaceAll(formulas, new Map([definition]));
  return formulas.map((old, i) =>
    i === source || images[i] === old ? old : rewriter.rewrite(images[i]),
  );
}

export function propagateValues({ graph }: Factory, goal: Goal): Goal {
  const rewriter = new Rewriter(graph);
  let formulas = goal.formulas;
  for (const i of [...formulas.keys(), ...[...formulas.keys()].reverse()]) {
    if (formulas[i].head.kind === "value") continue;
    formulas = spread(graph, rewriter, formulas, i, valueIn(rewriter.logic, formulas[i]));
  }
  return goal.subgoal(formulas);
}

export function solveEquations(factory: Factory, goal: Goal): Goal {
  const { graph } = factory;
  const rewriter = new Rewriter(graph);
  // The body of a recursive function may mention a constant, where it cannot be replaced.
  const isFree = ([{ term }]: Definition): boolean => !graph.isInDefinition(term.symbol);
  const definitions: Definition[] = [];
  let { formulas } = goal.subgoal(goal.formulas.map((formula) => rewriter.rewrite(formula)));
  for (let i = 0; i < formulas.length; i++) {
    const fixed = valueIn(rewriter.logic, formulas[i]);
    const definition = isConstant(fixed[0]) ? fixed : solutionOf(graph, formulas[i]);
    if (definition === undefined || !isFree(definition)) continue;
    definitions.push(definition);
    formulas = spread(graph, rewriter, formulas, i, definition).with(i, rewriter.logic.true);
  }
  return goal.subgoal(formulas, (model) => {
    const extended = model.copy();
    for (const [constant, value] of definitions.toReversed())
      extended.updateValue(factory.wrap(constant), extended.eval(factory.wrap(value), true));
    return extended;
  });
}
