/** The polynomials of a projection, each made once, with what is derived from them. */
import type { Effort } from "../algebra/effort.js";
import { factorize, gcd } from "../algebra/gcd.js";
import * as P from "../algebra/polynomial.js";
import type { Compound, Polynomial } from "../algebra/polynomial.js";
import { discriminant, resultant } from "../algebra/resultant.js";

/** A normalized polynomial with no repeated factor, and none that lacks its highest variable. */
export class Factor {
  readonly level: number;
  readonly degree: number;
  readonly degrees: ReadonlyMap<number, number>;
  /** The highest of its other variables; -1 if it has none. */
  readonly below: number;
  readonly size: number;
  discriminant: readonly Factor[] | undefined;
  readonly resultants = new Map<Factor, Resultant>();

  constructor(readonly polynomial: Compound) {
    this.level = polynomial.variable;
    this.degree = polynomial.coefficients.length - 1;
    this.degrees = P.degreesOf(polynomial);
    this.below = polynomial.coefficients.reduce(
      (most: number, c) => Math.max(most, P.levelOf(c)),
      -1,
    );
    this.size = P.termCount(polynomial);
  }
}

export interface Resultant {
  readonly factors: readonly Factor[];
  /** If not, `factors` are those of the resultant of what remains without the common divisor. */
  readonly areCoprime: boolean;
}

/** A polynomial is `sign` times a positive constant times these powers. */
export interface Factorization {
  readonly sign: number;
  readonly powers: readonly { readonly factor: Factor; readonly exponent: number }[];
}

/** It knows variables only by their levels, so it serves every order of the unknowns. */
export class FactorTable {
  private readonly factors = new Map<string, Factor>();
  private readonly factorizations = new Map<string, Factorization>();

  get size(): number {
    return this.factorizations.size;
  }

  factorize(effort: Effort, p: Polynomial): Factorization {
    if (P.isConstant(p)) return { sign: P.leadingSign(p), powers: [] };
    const key = P.keyOf(p);
    effort.spend(10 + key.length / 3);
    let known = this.factorizations.get(key);
    if (known === undefined) {
      const powers = factorize(effort, p).map(({ base, exponent }) => ({
        factor: this.intern(base),
        exponent,
      }));
      this.factorizations.set(key, (known = { sign: P.leadingSign(p), powers }));
    }
    return known;
  }

  factorsOf(effort: Effort, p: Polynomial): Factor[] {
    return this.factorize(effort, p).powers.map(({ factor }) => factor);
  }

  discriminantOf(effort: Effort, p: Factor): readonly Factor[] {
    if (p.below < 0) return [];
    return (p.discriminant ??= this.factorsOfNonZero(effort, discriminant(effort, p.polynomial)));
  }

  resultantOf(effort: Effort, p: Factor, q: Factor): Resultant {
    if (p.below < 0 && q.below < 0) return { factors: [], areCoprime: true };
    let known = p.resultants.get(q) ?? q.resultants.get(p);
    if (known === undefined) {
      const common = gcd(effort, p.polynomial, q.polynomial);
      const [a, b] = [p, q].map(({ polynomial }) => P.quotient(effort, polynomial, common));
      const eliminated = P.isConstant(a) || P.isConstant(b) ? 1n : resultant(effort, a, b);
      known = { factors: this.factorsOfNonZero(effort, eliminated), areCoprime: common === 1n };
      p.resultants.set(q, known);
    }
    return known;
  }

  private factorsOfNonZero(effort: Effort, p: Polynomial): Factor[] {
    if (p === 0n) throw new Error("a projection of square-free, coprime polynomials is zero");
    return this.factorsOf(effort, p);
  }

  private intern(polynomial: Compound): Factor {
    const key = P.keyOf(polynomial);
    let factor = this.factors.get(key);
    if (factor === undefined) this.factors.set(key, (factor = new Factor(polynomial)));
    return factor;
  }
}
