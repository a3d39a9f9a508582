/**
 * What can be said of a costly operation with a circuit of linear size: its special cases, its
 * sign, and bounds that follow because rounding is monotonic.
 * Niemetz, Preiner and Zohar, "Scalable bit-blasting with abstractions", 2024, does so for vectors.
 */
import type { Term } from "@satura/kernel";
import { TRUE, type Wire, type Word } from "@satura/theory-bitvectors";
import { formatOf, operatorOf } from "../language/floats.js";
import { productOutline, quotientOutline, rootOutline } from "./arithmetic.js";
import { remainderIsNaN, sumIsNaN } from "./arithmetic.js";
import { integer, natural, not, type Logic } from "./logic.js";
import { Float, type Outline } from "./numbers.js";
import { operandsOf } from "./operators.js";

/** |x| ≤ |y|, where NaN is the greatest. */
const within = (x: Float, y: Float): Wire => not(x.logic.below(y.magnitude, x.magnitude));

/** That the result is NaN, or else that each premise gives its conclusion. */
function unlessNaN(r: Float, nan: Wire, rules: readonly (readonly [Wire, Wire])[]): Wire[] {
  const { logic } = r;
  return [logic.iff(r.nan, nan), ...rules.map(([when, then]) => logic.or(nan, not(when), then))];
}

function follows(r: Float, outline: Outline, rules: readonly (readonly [Wire, Wire])[]): Wire[] {
  return unlessNaN(r, outline.nan, [
    [outline.infinite, r.infinite],
    [outline.zero, r.zero],
    [outline.sign, r.sign],
    [r.sign, outline.sign],
    ...rules,
  ]);
}

/** Bounds the exponent field of `r`, if the exact result is from 1 to 4 times 2 ^ (`least` − bias). */
function exponentBounds(r: Float, when: Wire, least: Word): [Wire, Wire][] {
  const { logic, format } = r;
  const field = natural(r.field);
  const isHuge = not(logic.less(field, integer(2 * format.bias)));
  const isSmall = logic.less(field, integer(2));
  return [
    [when, logic.or(isHuge, not(logic.less(field, least)))],
    [when, logic.or(isSmall, logic.less(field, logic.plus(least, integer(3))))],
  ];
}

function ofSum(r: Float, x: Float, y: Float): Wire[] {
  const { logic } = r;
  const opposite = y.negated();
  const grows = (a: Float): Wire =>
    logic.less(logic.plus(natural(a.field), integer(1)), natural(r.field));
  const bounds = (a: Float, b: Float): [Wire, Wire][] => [
    [logic.or(not(b.sign), b.zero), a.atMost(r)],
    [logic.or(b.sign, b.zero), r.atMost(a)],
    [a.infinite, logic.equal(r.word, a.word)],
    [logic.and(a.sign, b.sign), r.sign],
  ];
  return unlessNaN(r, sumIsNaN(logic, x, y), [
    ...bounds(x, y),
    ...bounds(y, x),
    [x.lessThan(opposite), logic.and(r.sign, not(r.zero))],
    [opposite.lessThan(x), logic.and(not(r.sign), not(r.zero))],
    [x.equals(opposite), r.zero],
    [grows(x), not(grows(y))],
  ]);
}

function ofProduct(r: Float, x: Float, y: Float): Wire[] {
  const { logic, format } = r;
  const one = r.constant(format.one);
  const least = logic.minus(logic.plus(natural(x.field), natural(y.field)), integer(format.bias));
  const bounds = (a: Float, b: Float): [Wire, Wire][] => [
    [within(one, b), within(a, r)],
    [within(b, one), within(r, a)],
  ];
  return follows(r, productOutline(x, y), [
    ...bounds(x, y),
    ...bounds(y, x),
    ...exponentBounds(r, logic.and(x.normal, y.normal), least),
  ]);
}

function ofQuotient(r: Float, x: Float, y: Float): Wire[] {
  const { logic, format } = r;
  const one = r.constant(format.one);
  const difference = logic.minus(natural(x.field), natural(y.field));
  const least = logic.plus(difference, integer(format.bias - 1));
  return follows(r, quotientOutline(x, y), [
    [within(one, y), within(r, x)],
    [within(y, one), within(x, r)],
    [within(x, y), within(r, one)],
    [within(y, x), within(one, r)],
    ...exponentBounds(r, logic.and(x.normal, y.normal), least),
  ]);
}

function ofRoot(r: Float, x: Float): Wire[] {
  const { logic, format } = r;
  const one = r.constant(format.one);
  const least = logic.plus(natural(x.field), integer(format.bias)).slice(1);
  return follows(r, rootOutline(x), [
    [within(one, x), logic.and(within(one, r), within(r, x))],
    [within(x, one), logic.and(within(x, r), within(r, one))],
    ...exponentBounds(r, x.normal, least),
  ]);
}

function ofFusedSum(r: Float, x: Float, y: Float, z: Float): Wire[] {
  const { logic } = r;
  const product = productOutline(x, y);
  return unlessNaN(r, sumIsNaN(logic, product, z), [
    [logic.or(product.infinite, z.infinite), r.infinite],
    [logic.or(not(product.sign), product.zero), z.atMost(r)],
    [logic.or(product.sign, product.zero), r.atMost(z)],
  ]);
}

function ofRemainder(r: Float, x: Float, y: Float): Wire[] {
  const { logic } = r;
  return unlessNaN(r, remainderIsNaN(x, y), [
    [TRUE, logic.and(within(r, x), not(within(y, r)))],
    [logic.or(y.infinite, x.zero), logic.equal(r.word, x.word)],
    [r.zero, logic.iff(r.sign, x.sign)],
    [logic.equal(x.magnitude, y.magnitude), r.zero],
  ]);
}

const PROPERTIES: ReadonlyMap<string | undefined, (r: Float, ...operands: Float[]) => Wire[]> =
  new Map([
    ["fp.add", ofSum],
    ["fp.mul", ofProduct],
    ["fp.div", ofQuotient],
    ["fp.sqrt", ofRoot],
    ["fp.fma", ofFusedSum],
    ["fp.rem", ofRemainder],
  ] as [string, (r: Float, ...operands: Float[]) => Wire[]][]);

export function isCostly(term: Term): boolean {
  return PROPERTIES.has(operatorOf(term));
}

/** Wires that are true whenever `result` is right. */
export function properties(logic: Logic, term: Term, args: readonly Word[], result: Word): Wire[] {
  const r = new Float(logic, formatOf(term), result);
  return PROPERTIES.get(operatorOf(term))?.(r, ...operandsOf(logic, term, args)) ?? [];
}
