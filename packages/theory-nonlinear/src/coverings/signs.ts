/** A set of signs, as bits. */
export type Signs = number;

export const NEGATIVE = 1;
export const ZERO = 2;
export const POSITIVE = 4;
export const ANY = 7;

export function allows(signs: Signs, sign: number): boolean {
  return (signs & (ZERO * 2 ** sign)) !== 0;
}

/** The signs of the negated polynomial. */
export function mirrored(signs: Signs): Signs {
  return (signs & ZERO) | ((signs & NEGATIVE) << 2) | ((signs & POSITIVE) >> 2);
}
