/**
 * The rationals with one real algebraic number θ adjoined. An element is a polynomial in θ of
 * lower degree than θ's own, so it is zero only if that polynomial is, and its sign comes from
 * interval arithmetic. Loos, "Computing in algebraic extensions", 1982.
 */
import type { Rational } from "@satura/numbers";
import { bits, gcd, productCost } from "../algebra/bigints.js";
import type { Effort } from "../algebra/effort.js";
import * as U from "../algebra/univariate.js";
import type { Univariate } from "../algebra/univariate.js";
import { partsOf, type Algebraic } from "./algebraic.js";

/** `top(θ) / bottom`, in lowest terms and with a positive `bottom`. */
export interface Element {
  readonly top: Univariate;
  readonly bottom: bigint;
}

/** A polynomial over a field, lowest power first. The last coefficient is not zero. */
export type OverField = readonly Element[];

export const ZERO: Element = { top: [], bottom: 1n };
export const GENERATOR: Element = { top: [0n, 1n], bottom: 1n };

export function isZero({ top }: Element): boolean {
  return top.length === 0;
}

export function whole(n: bigint): Element {
  return { top: n === 0n ? [] : [n], bottom: 1n };
}

export function rational(x: Rational): Element {
  const [top, bottom] = partsOf(x);
  return { top: top === 0n ? [] : [top], bottom };
}

export function negated({ top, bottom }: Element): Element {
  return { top: top.map((c) => -c), bottom };
}

export function trimmed(coefficients: Element[]): OverField {
  coefficients.length = coefficients.findLastIndex((c) => !isZero(c)) + 1;
  return coefficients;
}

function inLowestTerms(effort: Effort, top: Univariate, bottom: bigint): Element {
  const common = U.content(effort, top, bottom < 0n ? -bottom : bottom) * (bottom < 0n ? -1n : 1n);
  return common === 1n
    ? { top, bottom }
    : { top: top.map((c) => c / common), bottom: bottom / common };
}

export function add(effort: Effort, a: Element, b: Element): Element {
  if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
  effort.spend(4 + (a.top.length + b.top.length) * productCost(bits(a.bottom), bits(b.bottom)));
  const common = gcd(effort, a.bottom, b.bottom);
  const top = U.combine(b.bottom / common, a.top, a.bottom / common, b.top);
  return inLowestTerms(effort, top, (a.bottom / common) * b.bottom);
}

export class NumberField {
  /** The fields that are known to lie in this one, each with its generator as an element here. */
  readonly subfields = new Map<NumberField, Element>([[this, GENERATOR]]);
  /** For other fields, one that holds both. */
  readonly composita = new Map<NumberField, NumberField>();

  constructor(readonly generator: Algebraic) {}

  multiply(effort: Effort, a: Element, b: Element): Element {
    const product = U.multiply(effort, a.top, b.top);
    const { scale, rest } = U.pseudoDivide(effort, product, this.generator.polynomial);
    return inLowestTerms(effort, rest, a.bottom * b.bottom * scale);
  }

  /** By the extended Euclidean algorithm. Throughout, `factor · a.top = rest` in the field. */
  invert(effort: Effort, a: Element): Element {
    let before = { rest: this.generator.polynomial, factor: [] as Univariate };
    let now = { rest: a.top, factor: [1n] as Univariate };
    while (now.rest.length > 1) {
      const { scale, quotient, rest } = U.pseudoDivide(effort, before.rest, now.rest);
      const factor = U.combine(scale, before.factor, -1n, U.multiply(effort, quotient, now.factor));
      const common = U.content(effort, factor, U.content(effort, rest));
      before = now;
      now = { rest: rest.map((c) => c / common), factor: factor.map((c) => c / common) };
    }
    return inLowestTerms(effort, U.multiply(effort, now.factor, [a.bottom]), now.rest[0]);
  }

  evaluate(effort: Effort, p: OverField, at: Element): Element {
    return p.reduceRight((sum, c) => add(effort, this.multiply(effort, sum, at), c), ZERO);
  }

  /** An element of a subfield as one of this field. */
  embed(effort: Effort, subfield: NumberField, a: Element): Element {
    if (subfield === this || a.top.length < 2) return a;
    const { top, bottom } = this.evaluate(
      effort,
      a.top.map(whole),
      this.subfields.get(subfield) as Element,
    );
    return inLowestTerms(effort, top, bottom * a.bottom);
  }

  signOf(effort: Effort, { top }: Element): number {
    if (top.length === 0) return 0;
    for (let halvings = 4; ; halvings *= 2) {
      const { low, high, scale } = this.generator.interval;
      const length = U.height(top) + top.length * scale;
      effort.spend(5 + 6 * top.length * productCost(length, scale));
      let [least, most] = [0n, 0n];
      top.toReversed().forEach((c, i) => {
        const corners = [least * low, least * high, most * low, most * high];
        const shifted = c << BigInt(scale * i);
        least = corners.reduce((x, y) => (x < y ? x : y)) + shifted;
        most = corners.reduce((x, y) => (x > y ? x : y)) + shifted;
      });
      if (least > 0n || most < 0n) return least > 0n ? 1 : -1;
      this.generator.refine(effort, halvings);
    }
  }

  /** The monic greatest common divisor of two polynomials that are not zero. */
  gcd(effort: Effort, p: OverField, q: OverField): OverField {
    let [a, b] = p.length < q.length ? [q, p] : [p, q];
    while (b.length > 1) {
      const unit = this.invert(effort, b[b.length - 1]);
      const monic = b.map((c) => this.multiply(effort, c, unit));
      const rest = [...a];
      while (rest.length >= monic.length) {
        const times = negated(rest.pop() as Element);
        for (let j = 0, i = rest.length - monic.length + 1; i < rest.length; i++, j++)
          rest[i] = add(effort, rest[i], this.multiply(effort, times, monic[j]));
      }
      [a, b] = [monic, trimmed(rest)];
    }
    return b.length === 0 ? a : [whole(1n)];
  }
}
