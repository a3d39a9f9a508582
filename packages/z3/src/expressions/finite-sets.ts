import { lacking } from "../errors.js";
import type { Arith } from "./arith.js";
import { Expr, Sort } from "./ast.js";
import type { Bool } from "./bool.js";
import type { Coercible } from "./factory.js";

export class FiniteSetSort extends Sort<FiniteSet> {
  elemSort(): Sort {
    return this.factory.sort(this.own.args[0]);
  }

  override sexpr(): string {
    return `(FiniteSet ${this.elemSort().sexpr()})`;
  }
}

export class FiniteSet extends Expr {
  union(other: FiniteSet): FiniteSet {
    return this.with("set.union", other);
  }

  intersect(other: FiniteSet): FiniteSet {
    return this.with("set.inter", other);
  }

  diff(other: FiniteSet): FiniteSet {
    return this.with("set.minus", other);
  }

  contains(member: Coercible): Bool {
    const { factory, node } = this;
    return factory.apply("set.member", [factory.cast(member, node.sort.args[0]), node]);
  }

  size(): Arith {
    return this.with("set.card");
  }

  subsetOf(other: FiniteSet): Bool {
    return this.with("set.subset", other);
  }
}

Object.assign(FiniteSet.prototype, lacking("map filter", "FiniteSet."));
