/**
 * Roots of polynomials over a number field, and the fields that they generate. The roots are among
 * those of the norm, which has rational coefficients, and `β + kθ` generates both for all but a few
 * `k`. Trager, "Algebraic factoring and rational function integration", 1976.
 */
import { Q } from "@satura/numbers";
import { gcd } from "../algebra/bigints.js";
import type { Effort } from "../algebra/effort.js";
import { gcd as polynomialGcd } from "../algebra/gcd.js";
import * as P from "../algebra/polynomial.js";
import type { Polynomial } from "../algebra/polynomial.js";
import { resultant } from "../algebra/resultant.js";
import type { Univariate } from "../algebra/univariate.js";
import { Algebraic, compare, endsOf, isIrrational } from "./algebraic.js";
import { realRoots, rootsOfIrreducible, type Real } from "./algebraic.js";
import { add, GENERATOR, negated, NumberField, rational, trimmed, whole } from "./number-field.js";
import type { Element, OverField } from "./number-field.js";
import { simplestBetween } from "./simplest.js";

/** A real number as an element of some field. */
export interface InField {
  readonly field: NumberField;
  readonly element: Element;
}

/** The variables of a polynomial over a field, when it is written over the integers. */
const X = 0;
const THETA = 1;

/** A multiple of `p` in which θ is a variable. */
function overIntegers(effort: Effort, p: OverField): Polynomial {
  const common = p.reduce((lcm, { bottom }) => (lcm / gcd(effort, lcm, bottom)) * bottom, 1n);
  const length = p.reduce((most, { top }) => Math.max(most, top.length), 0);
  const column = (i: number): bigint[] =>
    p.map(({ top, bottom }) => (top[i] ?? 0n) * (common / bottom));
  return P.of(
    THETA,
    Array.from({ length }, (_, i) => P.of(X, column(i))),
  );
}

/** The product of the conjugates of `p`, or `p` itself if it has no θ. */
function normOf(effort: Effort, { generator }: NumberField, p: Polynomial): Univariate {
  const norm = P.levelOf(p) < THETA ? p : resultant(effort, P.of(THETA, generator.polynomial), p);
  return P.asUnivariate(norm) as Univariate;
}

/** The real roots of a polynomial that is not zero, in order. */
export function rootsOver(effort: Effort, field: NumberField, p: OverField): Real[] {
  if (p.length < 2) return [];
  const written = overIntegers(effort, p);
  const candidates = realRoots(effort, normOf(effort, field, written));
  const values = candidates.map(({ value }) => value);
  if (P.levelOf(written) < THETA) return values;
  const signAt = (q: OverField, at: Element): number =>
    field.signOf(effort, field.evaluate(effort, q, at));
  const fences = [undefined, ...values].map((low, i) =>
    rational(simplestBetween(effort, low, values.at(i))),
  );
  const signs = fences.map((fence) => signAt(p, fence));
  const commonFactors = new Map<Univariate, OverField>();
  return values.filter((value, i) => {
    if (signs[i] !== signs[i + 1]) return true;
    // What is left is a root of even multiplicity, and so a repeated root of the norm.
    if (candidates[i].multiplicity === 1 || p.length === 2) return false;
    if (!isIrrational(value)) return signAt(p, rational(value)) === 0;
    const { polynomial } = value;
    const common = commonFactors.get(polynomial) ?? field.gcd(effort, p, polynomial.map(whole));
    commonFactors.set(polynomial, common);
    return signAt(common, fences[i]) !== signAt(common, fences[i + 1]);
  });
}

/** The number that an element is. */
export function realOf(effort: Effort, { field, element }: InField): Real {
  if (element.top.length < 2) return Q.of(element.top[0] ?? 0n, element.bottom);
  const norm = P.of(X, normOf(effort, field, overIntegers(effort, [negated(element), whole(1n)])));
  // The norm is a power of the minimal polynomial.
  const minimal = P.quotient(effort, norm, polynomialGcd(effort, norm, P.derivative(norm, X)));
  const roots = rootsOfIrreducible(
    effort,
    P.asUnivariate(P.normalized(effort, minimal)) as Univariate,
  );
  const isAbove = (root: Real): boolean => {
    const [, high] = endsOf((root as Algebraic).interval);
    return field.signOf(effort, add(effort, rational(high), negated(element))) > 0;
  };
  return roots.find(isAbove) as Real;
}

/** The one of `candidates` that is `beta + k·theta`, for a positive `k`. */
function pickSum(
  effort: Effort,
  candidates: Real[],
  beta: Algebraic,
  k: number,
  theta: Algebraic,
): Real {
  while (candidates.length > 1) {
    for (const part of [beta, theta]) part.refine(effort, 4);
    const [ours, theirs] = [endsOf(beta.interval), endsOf(theta.interval)];
    const [low, high] = ours.map((end, i) => Q.add(end, Q.mul(k, theirs[i])));
    candidates = candidates.filter(
      (x) => compare(effort, low, x) < 0 && compare(effort, x, high) < 0,
    );
  }
  return candidates[0];
}

/** `beta`, which is a root of `p`, in a field that contains `base`. */
export function adjoin(effort: Effort, base: NumberField, p: OverField, beta: Algebraic): InField {
  const common = base.gcd(effort, p, beta.polynomial.map(whole));
  if (common.length === 2) return { field: base, element: negated(common[0]) };
  const written = overIntegers(effort, common);
  const theta = base.generator;
  for (let k = P.levelOf(written) < THETA ? 1 : 0; ; k++) {
    const back = P.of(THETA, [P.variable(X), BigInt(-k)]);
    const shifted = P.compose(effort, written, (v) => (v === X ? back : P.variable(THETA)));
    const sums = k === 0 ? [] : realRoots(effort, normOf(effort, base, shifted));
    const gamma =
      k === 0
        ? beta
        : pickSum(
            effort,
            sums.map(({ value }) => value),
            beta,
            k,
            theta,
          );
    if (!isIrrational(gamma) || gamma.polynomial.length < theta.polynomial.length) continue;
    const field = new NumberField(gamma);
    const atGamma = P.split(shifted, THETA).map((c) =>
      field.evaluate(effort, (P.asUnivariate(c) as Univariate).map(whole), GENERATOR),
    );
    const inTheta = trimmed(atGamma);
    const linear =
      inTheta.length < 2 ? [] : field.gcd(effort, inTheta, theta.polynomial.map(whole));
    if (linear.length !== 2) continue;
    field.subfields.set(base, negated(linear[0]));
    for (const [subfield, generator] of base.subfields)
      field.subfields.set(subfield, field.embed(effort, base, generator));
    return {
      field,
      element: add(effort, GENERATOR, field.multiply(effort, whole(BigInt(k)), linear[0])),
    };
  }
}

/** A field that has both among its subfields. */
export function compositum(effort: Effort, a: NumberField, b: NumberField): NumberField {
  if (a.subfields.has(b)) return a;
  if (b.subfields.has(a)) return b;
  const known = a.composita.get(b) ?? b.composita.get(a);
  if (known !== undefined) return known;
  const { field, element } = adjoin(effort, a, b.generator.polynomial.map(whole), b.generator);
  const images = [...b.subfields].map(([subfield, { top, bottom }]) => {
    const multiple = field.evaluate(effort, top.map(whole), element);
    return [subfield, field.multiply(effort, multiple, { top: [1n], bottom })] as const;
  });
  for (const [subfield, image] of images) field.subfields.set(subfield, image);
  a.composita.set(b, field);
  return field;
}
