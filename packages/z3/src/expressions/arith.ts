import { isInt } from "@satura/numbers";
import { decimalDigits } from "@satura/smtlib";
import { fractionOf, type Fraction } from "../graph/from-term.js";
import { Expr } from "./ast.js";
import type { Bool } from "./bool.js";
import type { CoercibleRational } from "./literals.js";

export type CoercibleToArith = number | bigint | string | CoercibleRational | Arith;

export class Arith extends Expr {
  add(other: CoercibleToArith): Arith {
    return this.with("+", other);
  }

  mul(other: CoercibleToArith): Arith {
    return this.with("*", other);
  }

  sub(other: CoercibleToArith): Arith {
    return this.with("-", other);
  }

  mod(other: CoercibleToArith): Arith {
    return this.with("mod", other);
  }

  pow(other: CoercibleToArith): Arith {
    return this.with("^", other);
  }

  neg(): Arith {
    return this.with("-");
  }

  le(other: CoercibleToArith): Bool {
    return this.with("<=", other);
  }

  lt(other: CoercibleToArith): Bool {
    return this.with("<", other);
  }

  ge(other: CoercibleToArith): Bool {
    return this.with(">=", other);
  }

  gt(other: CoercibleToArith): Bool {
    return this.with(">", other);
  }

  div(other: CoercibleToArith): Arith {
    const operands = this.factory.unify([this, other]);
    return this.factory.apply(isInt(operands[0].sort) ? "div" : "/", operands);
  }
}

export class IntNum extends Arith {
  value(): bigint {
    return (fractionOf(this.node.term) as Fraction).numerator;
  }

  asString(): string {
    return this.value().toString();
  }

  asBinary(): string {
    return this.value().toString(2);
  }
}

export class RatNum extends Arith {
  value(): Fraction {
    return fractionOf(this.node.term) as Fraction;
  }

  numerator(): IntNum {
    return this.ctx.Int.val(this.value().numerator);
  }

  denominator(): IntNum {
    return this.ctx.Int.val(this.value().denominator);
  }

  asNumber(): number {
    const { numerator, denominator } = this.value();
    return Number(numerator) / Number(denominator);
  }

  /** A question mark says that digits were cut off. */
  asDecimal(precision = 10): string {
    const value = this.value();
    return `${value.numerator < 0n ? "-" : ""}${decimalDigits(value, precision)}`;
  }

  asString(): string {
    const { numerator, denominator } = this.value();
    return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
  }
}
