import { toJavaScript } from "@satura/kernel";
import type { Arith } from "./arith.js";
import { Expr, Sort } from "./ast.js";
import type { BitVec } from "./bit-vectors.js";
import type { Bool } from "./bool.js";

export type CoercibleToFP = number | FP;

export class FPSort extends Sort<FP> {
  ebits(): number {
    return Number(this.own.indices[0]);
  }

  sbits(): number {
    return Number(this.own.indices[1]);
  }
}

export class FP extends Expr {
  add(mode: Expr, other: CoercibleToFP): FP {
    return this.rounded("fp.add", mode, other);
  }

  sub(mode: Expr, other: CoercibleToFP): FP {
    return this.rounded("fp.sub", mode, other);
  }

  mul(mode: Expr, other: CoercibleToFP): FP {
    return this.rounded("fp.mul", mode, other);
  }

  div(mode: Expr, other: CoercibleToFP): FP {
    return this.rounded("fp.div", mode, other);
  }

  sqrt(mode: Expr): FP {
    return this.rounded("fp.sqrt", mode);
  }

  fma(mode: Expr, factor: CoercibleToFP, addend: CoercibleToFP): FP {
    return this.rounded("fp.fma", mode, factor, addend);
  }

  neg(): FP {
    return this.with("fp.neg");
  }

  abs(): FP {
    return this.with("fp.abs");
  }

  rem(other: CoercibleToFP): FP {
    return this.with("fp.rem", other);
  }

  lt(other: CoercibleToFP): Bool {
    return this.with("fp.lt", other);
  }

  gt(other: CoercibleToFP): Bool {
    return this.with("fp.gt", other);
  }

  le(other: CoercibleToFP): Bool {
    return this.with("fp.leq", other);
  }

  ge(other: CoercibleToFP): Bool {
    return this.with("fp.geq", other);
  }

  isInf(): Bool {
    return this.with("fp.isInfinite");
  }

  isNaN(): Bool {
    return this.with("fp.isNaN");
  }

  isZero(): Bool {
    return this.with("fp.isZero");
  }

  isNormal(): Bool {
    return this.with("fp.isNormal");
  }

  isSubnormal(): Bool {
    return this.with("fp.isSubnormal");
  }

  isNegative(): Bool {
    return this.with("fp.isNegative");
  }

  isPositive(): Bool {
    return this.with("fp.isPositive");
  }

  toIEEEBV(): BitVec {
    return this.with("fp.to_ieee_bv");
  }

  toReal(): Arith {
    return this.with("fp.to_real");
  }

  private rounded(name: string, mode: Expr, ...others: CoercibleToFP[]): FP {
    const { factory } = this;
    return factory.apply(name, [factory.from(mode), ...factory.unify([this, ...others])]);
  }
}

export class FPNum extends FP {
  value(): number {
    return toJavaScript(this.factory.graph.registry, this.node.term) as number;
  }
}
