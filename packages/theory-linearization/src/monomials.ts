/** Monomials as lists of factors, in a degree-first order. */
import type { Term } from "@satura/kernel";
import { factorsOf, LinearForm, monomialOf, type Arithmetic, type Rational } from "@satura/numbers";

function compareMonomials(left: Term, right: Term): number {
  const [a, b] = [factorsOf(left), factorsOf(right)];
  if (a.length !== b.length) return a.length - b.length;
  for (let i = a.length - 1; i >= 0; i--) if (a[i] !== b[i]) return a[i].id - b[i].id;
  return 0;
}

/** The factors of `a` that are left after cancelling those of `b`. */
export function without(a: readonly Term[], b: readonly Term[]): Term[] {
  const rest = [...a];
  for (const factor of b) if (rest.includes(factor)) rest.splice(rest.indexOf(factor), 1);
  return rest;
}

export function descending(polynomial: LinearForm): Term[] {
  return [...polynomial.coefficients.keys()].sort((a, b) => compareMonomials(b, a));
}

/** `c` times any number of factors. */
export function multiplierOf(terms: Arithmetic, factors: readonly Term[], c: Rational): LinearForm {
  return factors.length === 0
    ? new LinearForm(c)
    : new LinearForm().add(monomialOf(terms, factors), c);
}
