/**
 * `simplify`. Programs print its results, so connectives, sums and comparisons get the forms that
 * Z3 gives them. What else can be computed, Satura's own simplifier computes.
 */
import { Simplifier } from "@satura/ground";
import { Budget } from "@satura/kernel";
import { isNumeric, numberOf, Q } from "@satura/numbers";
import { valueNode } from "../graph/from-term.js";
import type { Graph } from "../graph/graph.js";
import { applies, foldOver, operandsOf, partsOf, sharedParts, type Node } from "../graph/node.js";
import { comparison, type Relation } from "./comparisons.js";
import { Connectives } from "./connectives.js";
import { valueInEveryModel } from "./evaluation.js";
import { Ring, type Polynomial } from "./polynomials.js";

/** Z3's switches of these names. */
export interface Switches {
  /** Products of sums are multiplied out. */
  readonly som?: boolean;
  /** A comparison has only a number on its right. */
  readonly arith_lhs?: boolean;
  readonly elim_and?: boolean;
}

const UNSIGNED_OR_SIGNED = /^bv([us])(lt|gt|ge)$/;

export class Rewriter {
  readonly logic: Connectives;
  private readonly simplifier: Simplifier;
  private readonly done = new Map<Node, Node>();

  constructor(
    private readonly graph: Graph,
    private readonly switches: Switches = {},
  ) {
    this.logic = new Connectives(graph, switches.elim_and);
    this.simplifier = new Simplifier({ registry: graph.registry, budget: new Budget() });
  }

  rewrite(root: Node): Node {
    const shared = sharedParts(root);
    const operands = (node: Node): readonly Node[] => operandsOf(node, shared);
    return foldOver(root, operands, (node, args) => this.step(node, args), this.done);
  }

  private step(node: Node, args: Node[]): Node {
    const { head } = node;
    if (head.kind === "binder") {
      const parts = partsOf(args);
      const isUsed = head.name === "lambda" || head.variables?.some((v) => parts.has(v));
      return isUsed === true ? this.graph.node(head, args) : args[0];
    }
    if (head.kind === "datatype") return this.computed(this.graph.node(head, args));
    if (head.kind === "free") return this.evaluated(this.graph.node(head, args));
    if (head.kind !== "operator") return node;
    const known = this.connective(head.name, args) ?? this.arithmetic(node, args);
    if (known !== undefined) return this.evaluated(known);
    return this.array(head.name, args) ?? this.computed(this.applied(node, args));
  }

  /** An operator that came from a term has a fixed number of operands. */
  private applied({ head, args: old }: Node, args: readonly Node[]): Node {
    return args.length === old.length
      ? this.graph.node(head, args)
      : this.graph.apply(head.name, args);
  }

  private connective(name: string, args: Node[]): Node | undefined {
    const { logic } = this;
    const [first, second, third] = args;
    if (name === "not") return logic.not(first);
    if (name === "and" || name === "or") return logic[name](args);
    if (name === "ite") return logic.ite(first, second, third);
    if (name === "xor") return args.reduce((left, right) => logic.not(logic.iff(left, right)));
    if (name === "distinct" && new Set(args).size < args.length) return logic.false;
    if (args.length !== 2) return undefined;
    if (name === "=>") return logic.or([logic.not(first), second]);
    if (name === "=") return this.equation(first, second);
    if (name === "distinct") return logic.not(this.equation(first, second));
    if (name === "<=" || name === ">=") return this.compare(name, args);
    if (name === ">") return logic.not(this.compare("<=", args));
    if (name === "<") return logic.not(this.compare("<=", [second, first]));
    const [, sign, order] = UNSIGNED_OR_SIGNED.exec(name) ?? [];
    if (sign === undefined) return undefined;
    const atMost = this.computed(
      this.graph.apply(`bv${sign}le`, order === "gt" ? args : [second, first]),
    );
    return order === "ge" ? atMost : logic.not(atMost);
  }

  private equation(left: Node, right: Node): Node {
    const { graph, logic } = this;
    if (left.sort === graph.bank.bool) return logic.iff(left, right);
    const isValue = ({ head }: Node): boolean => head.kind === "value";
    if (applies(left, "ite") && [...left.args.slice(1), right].every(isValue)) {
      const [condition, then, otherwise] = left.args;
      return logic.ite(condition, this.equation(then, right), this.equation(otherwise, right));
    }
    if (isNumeric(left.sort) || left.sort.name === "BitVec")
      return this.compare("=", [left, right]);
    return this.computed(graph.apply("=", [left, right]));
  }

  private compare(relation: Relation, sides: readonly Node[]): Node {
    return this.computed(comparison(this.graph, relation, sides, this.switches.arith_lhs === true));
  }

  private arithmetic({ head, sort }: Node, args: readonly Node[]): Node | undefined {
    const ring = new Ring(this.graph, sort);
    const polynomials = (): Polynomial[] => args.map((arg) => ring.read(arg));
    switch (head.name) {
      case "+":
      case "bvadd":
        return ring.write(ring.sum(polynomials()));
      case "*":
      case "bvmul":
        return ring.write(ring.product(polynomials(), this.switches.som === true));
      case "-":
      case "bvsub":
      case "bvneg": {
        const isKept = (i: number): boolean => i === 0 && args.length > 1;
        return ring.write(
          ring.sum(polynomials().map((p, i) => ring.scaled(p, isKept(i) ? 1 : -1))),
        );
      }
      case "/": {
        const divisor = args.length === 2 ? (numberOf(args[1].term) ?? 0) : 0;
        if (divisor === 0 || args[0].sort !== sort) return undefined;
        return ring.write(ring.scaled(ring.read(args[0]), Q.div(1, divisor)));
      }
      default:
        return undefined;
    }
  }

  private array(name: string, args: readonly Node[]): Node | undefined {
    const isWrite = (array: Node): boolean => applies(array, "store") && array.args.length === 3;
    let [array] = args;
    const [, index, value] = args;
    if (name === "store" && args.length === 3 && isWrite(array) && array.args[1] === index)
      return this.graph.apply(name, [array.args[0], index, value]);
    if (name !== "select") return undefined;
    const { name: binder, variables = [] } = array.head;
    if (binder === "lambda" && variables.length === args.length - 1) {
      const images = new Map(variables.map((variable, i) => [variable, args[i + 1]]));
      return this.rewrite(this.graph.replace(array.args[0], images));
    }
    if (args.length !== 2) return undefined;
    for (; isWrite(array); array = array.args[0]) {
      const isSame = this.equation(array.args[1], index);
      if (isSame === this.logic.true) return array.args[2];
      if (isSame !== this.logic.false) break;
    }
    return applies(array, "const") ? array.args[0] : this.graph.apply(name, [array, index]);
  }

  /** The value or the near part that `node` comes to, if it comes to one. */
  private computed(node: Node): Node {
    const { graph, simplifier } = this;
    const simple = simplifier.term(node.term);
    if (simple.symbol.kind === "value") return valueNode(graph, simple);
    const near = node.args.flatMap((arg) => [...arg.args, arg]);
    return near.find(({ term }) => simplifier.term(term) === simple) ?? this.evaluated(node);
  }

  private evaluated(node: Node): Node {
    const isClosed = node.args.length > 0 && node.args.every(({ head }) => head.kind === "value");
    const value = isClosed ? valueInEveryModel(this.graph, node.term) : undefined;
    return value === undefined ? node : valueNode(this.graph, value);
  }
}
