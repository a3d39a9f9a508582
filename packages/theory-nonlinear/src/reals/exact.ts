/** Arithmetic on real algebraic numbers. Operands are moved into one field, and stay in fields. */
import { Q, type Rational } from "@satura/numbers";
import type { Effort } from "../algebra/effort.js";
import { isIrrational, type Real } from "./algebraic.js";
import { compositum, realOf, type InField } from "./extensions.js";
import * as K from "./number-field.js";
import type { Element } from "./number-field.js";

/** A number in a field is irrational. */
export type Exact = Rational | InField;

export function isInField(x: Exact): x is InField {
  return typeof x === "object" && "field" in x;
}

export function exactOf(x: Real): Exact {
  return isIrrational(x) ? { field: new K.NumberField(x), element: K.GENERATOR } : x;
}

export function toReal(effort: Effort, x: Exact): Real {
  if (!isInField(x)) return x;
  return x.element === K.GENERATOR ? x.field.generator : realOf(effort, x);
}

function simplified(field: K.NumberField, element: Element): Exact {
  return element.top.length < 2 ? Q.of(element.top[0] ?? 0n, element.bottom) : { field, element };
}

/** The numbers as elements of one field. At least one of them must be irrational. */
export function inOneField(effort: Effort, numbers: readonly Exact[]): [K.NumberField, Element[]] {
  const field = numbers
    .flatMap((x) => (isInField(x) ? [x.field] : []))
    .sort((a, b) => b.subfields.size - a.subfields.size)
    .reduce((a, b) => compositum(effort, a, b));
  const embed = (x: Exact): Element =>
    isInField(x) ? field.embed(effort, x.field, x.element) : K.rational(x);
  return [field, numbers.map(embed)];
}

export function add(effort: Effort, a: Exact, b: Exact): Exact {
  if (!isInField(a) && !isInField(b)) return Q.add(a, b);
  const [field, [x, y]] = inOneField(effort, [a, b]);
  return simplified(field, K.add(effort, x, y));
}

export function multiply(effort: Effort, a: Exact, b: Exact): Exact {
  if (!isInField(a) && !isInField(b)) return Q.mul(a, b);
  const [field, [x, y]] = inOneField(effort, [a, b]);
  return simplified(field, field.multiply(effort, x, y));
}

export function negate(x: Exact): Exact {
  return isInField(x) ? { field: x.field, element: K.negated(x.element) } : Q.neg(x);
}

export function invert(effort: Effort, x: Exact): Exact {
  return isInField(x) ? simplified(x.field, x.field.invert(effort, x.element)) : Q.div(1, x);
}

export function signOf(effort: Effort, x: Exact): number {
  return isInField(x) ? x.field.signOf(effort, x.element) : Q.sign(x);
}
