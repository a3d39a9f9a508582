/** Arrays, and Z3's sets, which are arrays to Bool. */
import { lacks, Z3Error } from "../errors.js";
import { applies, type Node } from "../graph/node.js";
import { Expr, Sort } from "./ast.js";
import type { Bool } from "./bool.js";
import type { Coercible } from "./factory.js";

export class ArraySort<Element extends Expr = Expr> extends Sort<SMTArray<Element>> {
  domain(): Sort {
    return this.domain_n(0);
  }

  domain_n(index: number): Sort {
    let { own } = this;
    for (let i = 0; i < index && own.args.length === 2; i++) own = own.args[1];
    if (own.args.length === 2) return this.factory.sort(own.args[0]);
    throw new Z3Error(`${this.sexpr()} has no index ${index}`);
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
    return this.factory.apply("store", this.arguments(indicesAndValue, true));
  }

  default(): Element {
    let array = this.node;
    while (applies(array, "store")) [array] = array.args;
    if (applies(array, "const")) return this.factory.wrap(array.args[0]);
    return lacks("the default of an array that is not built on a constant one");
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

  private arguments(operands: readonly Coercible[], isWrite = false): Node[] {
    const { factory, node } = this;
    let sort = node.sort;
    // An array with several indices is an array of arrays.
    const nodes = operands.map((operand, i) => {
      if (isWrite && i === operands.length - 1) return factory.cast(operand, sort);
      if (sort.args.length < 2) throw new Z3Error(`${this.sexpr()} has fewer indices`);
      const [index, element] = sort.args;
      sort = element;
      return factory.cast(operand, index);
    });
    return [node, ...nodes];
  }
}
