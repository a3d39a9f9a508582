/** The value of a term as one decision diagram per bit. It shares nothing with the bit-blaster. */
import type { Term } from "@satura/kernel";
import { isVectorSort, lowOf, numberOf, operatorOf, widthOf } from "../language/vectors.js";
import { Diagrams, type Bdd } from "./bdd.js";

export type Bits = readonly Bdd[];

export class Symbolic extends Diagrams {
  /** `args` are the values of the arguments of `term`. */
  apply(term: Term, args: readonly Bits[]): Bits {
    const [x, y, z] = args;
    const width = isVectorSort(term.sort) ? widthOf(term) : 1;
    const make = (bit: (i: number) => Bdd): Bits => Array.from({ length: width }, (_, i) => bit(i));
    const fold = (gate: (a: Bdd, b: Bdd) => Bdd): Bits =>
      make((i) => args.map((arg) => arg[i]).reduce(gate));
    switch (operatorOf(term) ?? term.symbol.connective) {
      case "not":
      case "bvnot":
        return this.complement(x);
      case "and":
      case "bvand":
        return fold((a, b) => this.ite(a, b, 0));
      case "or":
      case "bvor":
        return fold((a, b) => this.ite(a, 1, b));
      case "bvxor":
        return fold((a, b) => this.xor(a, b));
      case "=":
        return [x.reduceRight((rest, a, i) => this.ite(this.xor(a, y[i]), 0, rest), 1)];
      case "ite":
        return this.select(x[0], y, z);
      case "bvneg":
        return this.sum(this.complement(x), [], 1);
      case "bvadd":
        return args.reduce((a, b) => this.sum(a, b, 0));
      case "bvmul":
        return args.reduce((a, b) => this.product(a, b));
      case "bvudiv":
        return this.division(x, y)[0];
      case "bvurem":
        return this.division(x, y)[1];
      case "bvshl":
        return this.shifted(x, y, -1, 0);
      case "bvlshr":
        return this.shifted(x, y, 1, 0);
      case "bvashr":
        return this.shifted(x, y, 1, x[x.length - 1]);
      case "bvult":
        return [this.below(x, y)];
      case "bvslt":
        return [this.xor(this.below(x, y), this.xor(x[x.length - 1], y[y.length - 1]))];
      case "concat":
        return args.reduce((high, low) => [...low, ...high]);
      case "extract":
        return make((i) => x[lowOf(term) + i]);
      case "sign_extend":
        return make((i) => x[i] ?? x[x.length - 1]);
      default: {
        const number = numberOf(term) ?? BigInt(term.symbol.data === true);
        return make((i) => Number((number >> BigInt(i)) & 1n));
      }
    }
  }

  private xor(a: Bdd, b: Bdd): Bdd {
    return this.ite(a, this.ite(b, 0, 1), b);
  }

  private complement(x: Bits): Bits {
    return x.map((bit) => this.ite(bit, 0, 1));
  }

  private select(condition: Bdd, x: Bits, y: Bits): Bits {
    return x.map((bit, i) => this.ite(condition, bit, y[i]));
  }

  /** `y` may be shorter than `x`. */
  private sum(x: Bits, y: Bits, carryIn: Bdd): Bits {
    let carry = carryIn;
    return x.map((a, i) => {
      const differ = this.xor(a, y[i] ?? 0);
      const bit = this.xor(differ, carry);
      carry = this.ite(differ, carry, a);
      return bit;
    });
  }

  private product(x: Bits, y: Bits): Bits {
    const row = (i: number): Bits => x.map((_, j) => this.ite(y[i], x[j - i] ?? 0, 0));
    return y.reduce<Bits>((total, _, i) => (i === 0 ? total : this.sum(total, row(i), 0)), row(0));
  }

  private below(x: Bits, y: Bits): Bdd {
    return x.reduce((lower, a, i) => this.ite(this.xor(a, y[i]), y[i], lower), 0);
  }

  private division(x: Bits, y: Bits): readonly [quotient: Bits, remainder: Bits] {
    const divisor = [...y, 0];
    const quotient: Bdd[] = [];
    let remainder: Bits = x.map(() => 0);
    for (const bit of x.toReversed()) {
      const doubled = [bit, ...remainder];
      const isShort = this.below(doubled, divisor);
      quotient.unshift(this.ite(isShort, 0, 1));
      remainder = this.select(
        isShort,
        doubled,
        this.sum(doubled, this.complement(divisor), 1),
      ).slice(0, -1);
    }
    return [quotient, remainder];
  }

  private shifted(x: Bits, by: Bits, step: number, fill: Bdd): Bits {
    const moved = (bits: Bits, k: number): Bits =>
      bits.map((_, i) => bits[i + step * 2 ** k] ?? fill);
    return by.reduce((bits, bit, k) => this.select(bit, moved(bits, k), bits), x);
  }
}
