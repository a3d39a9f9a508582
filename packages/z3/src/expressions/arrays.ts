/** Arrays, and Z3's sets, which are arrays to Bool. */
import type { Node } from "../graph/node.js";
import { Expr, Sort } from "./ast.js";
import type { Bool } from "./bool.js";
import type { Coercible } from "./factory.js";

export class ArraySort<Element extends Expr = Expr> extends Sort<SMTArray<Element>> {
  domain(): Sort {
    return this.domain_n(0);
  }

  domain_n(index: number): Sort {
    return this.factory.sort(this.own.args[index]);
  }

  range(): Sort<Element> {
    return this.factory.sort(this.own.args[this.own.args.length - 1]);
  }
}

export class SMTArray<Element extends Expr = Expr> extends Expr {
  override get sort(): ArraySort<Element> {
    return this.factory.sort(this.node.sort);
  }

  domain(): Sort {
    return this.sort.domain();
  }

  domain_n(index: number): Sort {
    return this.sort.domain_n(index);
  }

  range(): Sort<Element> {
    return this.sort.range();
  }

  select(...indices: Coercible[]): Element {
    return this.factory.apply("select", this.arguments(indices));
  }

  store(...indicesAndValue: Coercible[]): SMTArray<Element> {
    return this.factory.apply("store", this.arguments(indicesAndValue));
  }

  default(): Element {
    return this.with("default");
  }

  elemSort(): Sort {
    return this.domain();
  }

  union(...others: SMTArray[]): SMTArray<Element> {
    return this.with("union", ...others);
  }

  intersect(...others: SMTArray[]): SMTArray<Element> {
    return this.with("intersection", ...others);
  }

  diff(other: SMTArray): SMTArray<Element> {
    return this.with("setminus", other);
  }

  complement(): SMTArray<Element> {
    return this.with("complement");
  }

  subsetOf(other: SMTArray): Bool {
    return this.with("subset", other);
  }

  add(member: Coercible): SMTArray<Element> {
    return this.store(member, true);
  }

  del(member: Coercible): SMTArray<Element> {
    return this.store(member, false);
  }

  contains(member: Coercible): Bool {
    return this.factory.apply("select", this.arguments([member]));
  }

  private arguments(operands: readonly Coercible[]): Node[] {
    const { factory, node } = this;
    const sorts = node.sort.args;
    const cast = (operand: Coercible, i: number): Node =>
      i < sorts.length ? factory.cast(operand, sorts[i]) : factory.from(operand);
    return [node, ...operands.map(cast)];
  }
}
