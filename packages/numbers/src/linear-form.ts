import type { Term } from "@satura/kernel";
import * as Z from "./integer.js";
import * as Q from "./rational.js";
import type { Rational } from "./rational.js";

/** A sum of multiples of unknowns, plus a constant. Its methods change it in place. */
export class LinearForm<Unknown = Term> {
  /** No coefficient is zero. */
  readonly coefficients = new Map<Unknown, Rational>();

  constructor(public constant: Rational = 0) {}

  get isConstant(): boolean {
    return this.coefficients.size === 0;
  }

  coefficient(unknown: Unknown): Rational {
    return this.coefficients.get(unknown) ?? 0;
  }

  clone(): LinearForm<Unknown> {
    return new LinearForm<Unknown>().addForm(this);
  }

  add(unknown: Unknown, coefficient: Rational = 1): this {
    const sum = Q.add(this.coefficient(unknown), coefficient);
    if (sum === 0) this.coefficients.delete(unknown);
    else this.coefficients.set(unknown, sum);
    return this;
  }

  addConstant(constant: Rational): this {
    this.constant = Q.add(this.constant, constant);
    return this;
  }

  addForm(other: LinearForm<Unknown>, factor: Rational = 1): this {
    for (const [unknown, c] of other.coefficients) this.add(unknown, Q.mul(c, factor));
    return this.addConstant(Q.mul(other.constant, factor));
  }

  scale(factor: Rational): this {
    if (factor === 1) return this;
    if (factor === 0) this.coefficients.clear();
    for (const [unknown, c] of this.coefficients) this.coefficients.set(unknown, Q.mul(c, factor));
    this.constant = Q.mul(this.constant, factor);
    return this;
  }

  /** Puts `replacement` for `unknown`. */
  substitute(unknown: Unknown, replacement: LinearForm<Unknown>): this {
    const factor = this.coefficient(unknown);
    return this.coefficients.delete(unknown) ? this.addForm(replacement, factor) : this;
  }

  /** What `unknown` equals when this form is zero. */
  solvedFor(unknown: Unknown): LinearForm<Unknown> {
    return new LinearForm<Unknown>()
      .addForm(this, Q.div(-1, this.coefficient(unknown)))
      .add(unknown, 1);
  }

  /** The positive number that divides the coefficients into coprime integers. */
  content(): Rational {
    let numerator: Z.Integer = 0;
    let denominator: Z.Integer = 1;
    for (const c of this.coefficients.values()) {
      if (numerator !== 1) numerator = Z.gcd(numerator, Q.numerator(c));
      if (!Q.isInteger(c)) denominator = Z.lcm(denominator, Q.denominator(c));
    }
    return numerator === 0 ? 1 : Q.div(numerator, denominator);
  }

  evaluate(valueOf: (unknown: Unknown) => Rational): Rational {
    let sum = this.constant;
    for (const [unknown, c] of this.coefficients) sum = Q.add(sum, Q.mul(c, valueOf(unknown)));
    return sum;
  }
}
