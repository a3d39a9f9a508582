import * as Q from "./rational.js";

/** In SMT-LIB, as Z3 writes it. Unless it `isReal`, a whole number has no decimal point. */
export function numberText(number: Q.Rational, isReal = false): string {
  const size = Q.abs(number);
  const text = Q.isInteger(size)
    ? `${size}${isReal ? ".0" : ""}`
    : `(/ ${Q.numerator(size)}.0 ${Q.denominator(size)}.0)`;
  return Q.sign(number) < 0 ? `(- ${text})` : text;
}
