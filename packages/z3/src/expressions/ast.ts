/** What every sort, declaration and expression has. */
import type { Sort as KernelSort } from "@satura/kernel";
import { isDatatypeSort } from "@satura/theory-datatypes";
import { lacks, Z3Error } from "../errors.js";
import type { Head, Node } from "../graph/node.js";
import { textOf } from "../graph/text.js";
import { operatorKind, sortKind, Z3_decl_kind, Z3_sort_kind } from "../kinds.js";
import type { Bool } from "./bool.js";
import type { Coercible, Factory } from "./factory.js";
import { Owned } from "./owned.js";

export abstract class Ast extends Owned {
  abstract sexpr(): string;

  id(): number {
    return this.factory.idOf(this);
  }

  hash(): number {
    return this.id();
  }

  /** The factory makes each sort, declaration and expression once. */
  eqIdentity(other: Ast): boolean {
    return this === other;
  }

  neqIdentity(other: Ast): boolean {
    return this !== other;
  }

  override toString(): string {
    return this.sexpr();
  }

  toJSON(): string {
    return this.sexpr();
  }
}

export class Sort<E extends Expr = Expr> extends Ast {
  /** @internal */
  declare readonly own: KernelSort;

  constructor(factory: Factory, own: KernelSort) {
    super(factory);
    Object.defineProperty(this, "own", { value: own });
  }

  kind(): number {
    const { own } = this;
    if (own === this.factory.graph.bank.bool) return Z3_sort_kind.Z3_BOOL_SORT;
    if (own.theory === "") return Z3_sort_kind.Z3_UNINTERPRETED_SORT;
    return isDatatypeSort(own) ? Z3_sort_kind.Z3_DATATYPE_SORT : sortKind(own.name);
  }

  name(): string {
    return this.kind() === Z3_sort_kind.Z3_BV_SORT ? "bv" : this.own.name;
  }

  subsort(other: Sort): boolean {
    return this.kind() === Z3_sort_kind.Z3_INT_SORT && other.kind() === Z3_sort_kind.Z3_REAL_SORT;
  }

  cast(value: Coercible): E {
    return this.factory.wrap(this.factory.cast(value, this.own));
  }

  sexpr(): string {
    return this.factory.graph.printer.sort(this.own);
  }
}

export class FuncDecl<E extends Expr = Expr> extends Ast {
  constructor(
    factory: Factory,
    /** @internal */
    readonly head: Head,
    /** @internal */
    readonly sorts: readonly KernelSort[],
    private readonly result: KernelSort,
  ) {
    super(factory);
  }

  name(): string {
    return this.head.kind === "operator" && this.head.name === "ite" ? "if" : this.head.name;
  }

  arity(): number {
    return this.sorts.length;
  }

  domain(index: number): Sort {
    if (index in this.sorts) return this.factory.sort(this.sorts[index]);
    throw new Z3Error(`${this.name()} has no argument ${index}`);
  }

  range(): Sort<E> {
    return this.factory.sort(this.result);
  }

  kind(): number {
    const { kind, name } = this.head;
    if (kind === "free") return Z3_decl_kind.Z3_OP_UNINTERPRETED;
    return operatorKind(name, this.arity()) ?? lacks(`the kind of ${name}`);
  }

  params(): (number | string)[] {
    return this.head.indices.map((index) => (/^\d+$/.test(`${index}`) ? Number(index) : index));
  }

  call(...args: Coercible[]): E {
    const { factory, sorts } = this;
    if (args.length !== sorts.length) {
      throw new Z3Error(`Incorrect number of arguments to ${this.sexpr()}`);
    }
    const nodes = args.map((arg, i) => factory.cast(arg, sorts[i]));
    return factory.wrap(factory.graph.node(this.head, nodes));
  }

  sexpr(): string {
    const { sort } = this.factory.graph.printer;
    const name = this.head.kind === "free" ? this.head.text : this.name();
    return `(declare-fun ${name} (${this.sorts.map(sort).join(" ")}) ${sort(this.result)})`;
  }
}

export class Expr extends Ast {
  /** @internal */
  declare readonly node: Node;

  constructor(factory: Factory, node: Node) {
    super(factory);
    Object.defineProperty(this, "node", { value: node });
  }

  get sort(): Sort {
    return this.factory.sort(this.node.sort);
  }

  eq(other: Coercible): Bool {
    return this.factory.alike("=", [this, other]);
  }

  neq(other: Coercible): Bool {
    return this.factory.alike("distinct", [this, other]);
  }

  decl(): FuncDecl {
    const { head, args, sort } = this.node;
    const domain = args.map((arg) => arg.sort);
    return this.factory.declaration(head, domain, sort);
  }

  name(): string {
    return this.decl().name();
  }

  params(): (number | string)[] {
    return this.decl().params();
  }

  numArgs(): number {
    return this.node.args.length;
  }

  arg(index: number): Expr {
    if (index in this.node.args) return this.children()[index];
    throw new Z3Error(`${this.sexpr()} has no argument ${index}`);
  }

  children(): Expr[] {
    return this.node.args.map((arg) => this.factory.wrap(arg));
  }

  sexpr(): string {
    return textOf(this.factory.graph, this.node);
  }

  /** Applies an operator to this and to operands of its sort. */
  protected with<E extends Expr>(name: string, ...others: Coercible[]): E {
    return this.factory.alike(name, [this, ...others]);
  }
}
