/** The connectives as Z3's simplifier leaves them, built from operands that are simple already. */
import { valueNode } from "../graph/from-term.js";
import type { Graph } from "../graph/graph.js";
import { applies, inOrder, type Node } from "../graph/node.js";

export class Connectives {
  readonly true: Node;
  readonly false: Node;

  /** With `avoidsAnd`, a conjunction is written as a negated disjunction. */
  constructor(
    private readonly graph: Graph,
    private readonly avoidsAnd = false,
  ) {
    this.true = valueNode(graph, graph.bank.true);
    this.false = valueNode(graph, graph.bank.false);
  }

  truth(value: boolean): Node {
    return value ? this.true : this.false;
  }

  not(formula: Node): Node {
    if (formula.head.kind === "value") return this.truth(formula === this.false);
    return applies(formula, "not") ? formula.args[0] : this.graph.apply("not", [formula]);
  }

  and(formulas: readonly Node[]): Node {
    if (!this.avoidsAnd) return this.junction("and", formulas, this.true);
    return this.not(this.or(formulas.map((formula) => this.not(formula))));
  }

  or(formulas: readonly Node[]): Node {
    return this.junction("or", formulas, this.false);
  }

  iff(left: Node, right: Node): Node {
    if (right.head.kind === "value") return right === this.true ? left : this.not(left);
    if (left.head.kind === "value") return this.iff(right, left);
    const sides = [left, right].map((side) => (applies(side, "not") ? side.args[0] : side));
    const equation = sides[0] === sides[1] ? this.true : this.graph.apply("=", sides);
    return (sides[0] === left) === (sides[1] === right) ? equation : this.not(equation);
  }

  ite(condition: Node, then: Node, otherwise: Node): Node {
    if (applies(condition, "not")) return this.ite(condition.args[0], otherwise, then);
    if (condition === this.true || then === otherwise) return then;
    if (condition === this.false) return otherwise;
    if (then === this.true) return this.or([condition, otherwise]);
    if (then === this.false) return this.and([this.not(condition), otherwise]);
    if (otherwise === this.true) return this.or([this.not(condition), then]);
    if (otherwise === this.false) return this.and([condition, then]);
    return this.graph.apply("ite", [condition, then, otherwise]);
  }

  private junction(name: "and" | "or", formulas: readonly Node[], neutral: Node): Node {
    const parts = new Set(formulas.flatMap((one) => (applies(one, name) ? one.args : [one])));
    parts.delete(neutral);
    const decisive = this.not(neutral);
    const clashes = [...parts].some((part) => applies(part, "not") && parts.has(part.args[0]));
    if (clashes || parts.has(decisive)) return decisive;
    const operands = name === "or" ? [...parts].sort(inOrder) : [...parts];
    return operands.length > 1 ? this.graph.apply(name, operands) : (operands.at(0) ?? neutral);
  }
}
