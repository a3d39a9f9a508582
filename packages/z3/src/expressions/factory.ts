/** Makes the objects that a program sees, each once, and turns its JavaScript values into nodes. */
import type { Sort as KernelSort, Term } from "@satura/kernel";
import type { Context } from "../context/context.js";
import { Z3AssertionError, Z3Error } from "../errors.js";
import { fractionOf, fromTerm, valueNode } from "../graph/from-term.js";
import type { Graph } from "../graph/graph.js";
import type { Head, Node } from "../graph/node.js";
import { Ast, Expr, FuncDecl, Sort } from "./ast.js";
import { classesOf } from "./classes.js";
import { literalOf, type Literal } from "./literals.js";
import type { Owned } from "./owned.js";

export type Coercible = Literal | Expr;

export class Factory {
  /** Set by the context that owns this factory. */
  declare context: Context;
  private readonly expressions = new Map<Node, Expr>();
  private readonly sorts = new Map<KernelSort, Sort>();
  private readonly declarations = new Map<string, FuncDecl>();
  private readonly ids = new Map<Ast, number>();
  private readonly converted = new Map<Term, Node>();
  readonly int: KernelSort;
  readonly real: KernelSort;

  constructor(readonly graph: Graph) {
    this.int = graph.context.sort("Int");
    this.real = graph.context.sort("Real");
  }

  idOf(ast: Ast): number {
    if (!this.ids.has(ast)) this.ids.set(ast, this.ids.size);
    return this.ids.get(ast) as number;
  }

  wrap<E extends Expr>(node: Node): E {
    if (!this.expressions.has(node)) {
      const { plain, value, binder } = classesOf(node.sort, this.graph.bank);
      const isIrrational = node.sort === this.real && fractionOf(node.term) === undefined;
      const special = { value: isIrrational ? plain : value, binder }[node.head.kind as "value"];
      this.expressions.set(node, new (special ?? plain)(this, node));
    }
    return this.expressions.get(node) as E;
  }

  fromTerm<E extends Expr>(term: Term): E {
    return this.wrap(fromTerm(this.graph, term, this.converted));
  }

  sort<S extends Sort>(own: KernelSort): S {
    if (!this.sorts.has(own)) {
      const sort = new (classesOf(own, this.graph.bank).sort ?? Sort)(this, own);
      this.sorts.set(own, sort);
    }
    return this.sorts.get(own) as S;
  }

  sortNamed<S extends Sort>(name: string, args: readonly Sort[] = [], indices: number[] = []): S {
    const parameters = args.map((arg) => this.own(arg));
    return this.sort(this.graph.context.sort(name, parameters, indices));
  }

  declaration<E extends Expr>(
    head: Head,
    domain: readonly KernelSort[],
    range: KernelSort,
  ): FuncDecl<E> {
    const key = `${domain.map(({ id }) => id).join()} ${head.key}`;
    if (!this.declarations.has(key)) {
      this.declarations.set(key, new FuncDecl(this, head, domain, range));
    }
    return this.declarations.get(key) as FuncDecl<E>;
  }

  constant<E extends Expr>(name: string, sort: Sort): E {
    return this.wrap(this.graph.node(this.graph.declare(String(name), [], this.own(sort))));
  }

  own(sort: Sort): KernelSort {
    if (sort instanceof Sort) return this.owned(sort).own;
    throw new Z3AssertionError(`expected a sort, but got ${String(sort)}`);
  }

  owned<T extends Owned>(ast: T): T {
    if (ast.factory === this) return ast;
    throw new Z3AssertionError("Context mismatch");
  }

  /** A value at the sort that it shows by itself. */
  from(value: Coercible): Node {
    if (value instanceof Expr) return this.owned(value).node;
    if (typeof value === "boolean") return this.cast(value, this.graph.bank.bool);
    if (typeof value === "string") return this.cast(value, this.graph.context.sort("String"));
    const isWhole = typeof value === "bigint" || Number.isInteger(value);
    return this.cast(value, isWhole ? this.int : this.real);
  }

  cast(value: Coercible, sort: KernelSort): Node {
    const { graph, int, real } = this;
    const isNumeric = sort === int || sort === real;
    if (!(value instanceof Expr)) return valueNode(graph, literalOf(graph, value, sort));
    const { node } = this.owned(value);
    if (node.sort === sort) return node;
    if (node.sort === int && sort === real) return graph.apply("to_real", [node]);
    if (node.sort === graph.bank.bool && isNumeric) {
      return graph.apply("ite", [node, this.cast(1, sort), this.cast(0, sort)]);
    }
    const [from, to] = [node.sort, sort].map(graph.printer.sort);
    throw new Z3Error(`Sorts ${from} and ${to} are incompatible`);
  }

  /** The operands at one sort: the widest that they show. */
  unify(operands: readonly Coercible[]): Node[] {
    const { int, real, graph } = this;
    const shown = operands.filter((operand) => operand instanceof Expr);
    const rank = (sort: KernelSort): number => [graph.bank.bool, int, real].indexOf(sort);
    const first = shown.at(0)?.node.sort;
    if (first !== undefined && rank(first) < 0) return operands.map((one) => this.cast(one, first));
    const sorts = operands.map((operand) =>
      typeof operand === "string" && first !== undefined
        ? /[./]/.test(operand)
          ? real
          : int
        : this.from(operand).sort,
    );
    const widest = sorts.reduce((wide, sort) => (rank(sort) > rank(wide) ? sort : wide));
    return operands.map((operand) => this.cast(operand, widest));
  }

  apply<E extends Expr>(
    name: string,
    args: readonly Node[],
    indices: readonly (number | string)[] = [],
    as?: KernelSort,
  ): E {
    return this.wrap(this.graph.node(this.graph.operator(name, indices, as), args));
  }

  alike<E extends Expr>(name: string, operands: readonly Coercible[]): E {
    return this.apply(name, this.unify(operands));
  }

  formula(value: Coercible): Node {
    return this.cast(value, this.graph.bank.bool);
  }
}
