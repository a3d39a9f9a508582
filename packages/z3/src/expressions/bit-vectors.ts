import { Expr, Sort } from "./ast.js";
import type { Bool } from "./bool.js";

export type CoercibleToBitVec = number | bigint | BitVec;

export class BitVecSort extends Sort<BitVec> {
  size(): number {
    return Number(this.own.indices[0]);
  }
}

export class BitVec extends Expr {
  size(): number {
    return Number(this.node.sort.indices[0]);
  }

  add(other: CoercibleToBitVec): BitVec {
    return this.with("bvadd", other);
  }

  mul(other: CoercibleToBitVec): BitVec {
    return this.with("bvmul", other);
  }

  sub(other: CoercibleToBitVec): BitVec {
    return this.with("bvsub", other);
  }

  sdiv(other: CoercibleToBitVec): BitVec {
    return this.with("bvsdiv", other);
  }

  udiv(other: CoercibleToBitVec): BitVec {
    return this.with("bvudiv", other);
  }

  smod(other: CoercibleToBitVec): BitVec {
    return this.with("bvsmod", other);
  }

  urem(other: CoercibleToBitVec): BitVec {
    return this.with("bvurem", other);
  }

  srem(other: CoercibleToBitVec): BitVec {
    return this.with("bvsrem", other);
  }

  or(other: CoercibleToBitVec): BitVec {
    return this.with("bvor", other);
  }

  and(other: CoercibleToBitVec): BitVec {
    return this.with("bvand", other);
  }

  nand(other: CoercibleToBitVec): BitVec {
    return this.with("bvnand", other);
  }

  xor(other: CoercibleToBitVec): BitVec {
    return this.with("bvxor", other);
  }

  xnor(other: CoercibleToBitVec): BitVec {
    return this.with("bvxnor", other);
  }

  lshr(other: CoercibleToBitVec): BitVec {
    return this.with("bvlshr", other);
  }

  shl(other: CoercibleToBitVec): BitVec {
    return this.with("bvshl", other);
  }

  shr(other: CoercibleToBitVec): BitVec {
    return this.with("bvashr", other);
  }

  rotateLeft(other: CoercibleToBitVec): BitVec {
    return this.with("ext_rotate_left", other);
  }

  rotateRight(other: CoercibleToBitVec): BitVec {
    return this.with("ext_rotate_right", other);
  }

  neg(): BitVec {
    return this.with("bvneg");
  }

  not(): BitVec {
    return this.with("bvnot");
  }

  redAnd(): BitVec {
    return this.with("bvredand");
  }

  redOr(): BitVec {
    return this.with("bvredor");
  }

  sle(other: CoercibleToBitVec): Bool {
    return this.with("bvsle", other);
  }

  ule(other: CoercibleToBitVec): Bool {
    return this.with("bvule", other);
  }

  slt(other: CoercibleToBitVec): Bool {
    return this.with("bvslt", other);
  }

  ult(other: CoercibleToBitVec): Bool {
    return this.with("bvult", other);
  }

  sge(other: CoercibleToBitVec): Bool {
    return this.with("bvsge", other);
  }

  uge(other: CoercibleToBitVec): Bool {
    return this.with("bvuge", other);
  }

  sgt(other: CoercibleToBitVec): Bool {
    return this.with("bvsgt", other);
  }

  ugt(other: CoercibleToBitVec): Bool {
    return this.with("bvugt", other);
  }

  mulNoUnderflow(other: CoercibleToBitVec): Bool {
    return this.with("bvsmul_noudfl", other);
  }

  extract(high: number, low: number): BitVec {
    return this.factory.apply("extract", [this.node], [high, low]);
  }

  signExt(count: number): BitVec {
    return this.factory.apply("sign_extend", [this.node], [count]);
  }

  zeroExt(count: number): BitVec {
    return this.factory.apply("zero_extend", [this.node], [count]);
  }

  repeat(count: number): BitVec {
    return this.factory.apply("repeat", [this.node], [count]);
  }

  /** With signs, Z3 calls a result that is too small an underflow. */
  addNoOverflow(other: CoercibleToBitVec, isSigned: boolean): Bool {
    return isSigned
      ? this.sge(0).implies(this.fits("bvsaddo", other))
      : this.fits("bvuaddo", other);
  }

  addNoUnderflow(other: CoercibleToBitVec): Bool {
    return this.slt(0).implies(this.fits("bvsaddo", other));
  }

  subNoOverflow(other: CoercibleToBitVec): Bool {
    return this.sge(0).implies(this.fits("bvssubo", other));
  }

  subNoUnderflow(other: CoercibleToBitVec, isSigned: boolean): Bool {
    return isSigned ? this.slt(0).implies(this.fits("bvssubo", other)) : this.uge(other);
  }

  mulNoOverflow(other: CoercibleToBitVec, isSigned: boolean): Bool {
    return this.with(isSigned ? "bvsmul_noovfl" : "bvumul_noovfl", other);
  }

  sdivNoOverflow(other: CoercibleToBitVec): Bool {
    return this.fits("bvsdivo", other);
  }

  negNoOverflow(): Bool {
    return this.fits("bvnego");
  }

  private fits(overflows: string, ...others: CoercibleToBitVec[]): Bool {
    return this.with<Bool>(overflows, ...others).not();
  }
}

export class BitVecNum extends BitVec {
  value(): bigint {
    return this.node.term.symbol.data as bigint;
  }

  asSignedValue(): bigint {
    return BigInt.asIntN(this.size(), this.value());
  }

  asString(): string {
    return this.value().toString();
  }

  asBinaryString(): string {
    return this.value().toString(2);
  }
}
