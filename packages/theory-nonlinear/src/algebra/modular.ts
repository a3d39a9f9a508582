/** Polynomials in one variable modulo a number. Division needs an invertible leading coefficient. */
import { bits, inverse, mod, productCost } from "./bigints.js";
import type { Effort } from "./effort.js";
import * as U from "./univariate.js";
import type { Univariate } from "./univariate.js";

export class Modular {
  private readonly cost: number;

  constructor(
    private readonly effort: Effort,
    readonly modulus: bigint,
  ) {
    this.cost = productCost(bits(modulus), bits(modulus));
  }

  reduce(p: Univariate): Univariate {
    this.effort.spend(1 + p.length * this.cost);
    return U.trimmed(p.map((c) => mod(c, this.modulus)));
  }

  add(p: Univariate, q: Univariate, times = 1n): Univariate {
    return this.reduce(U.combine(1n, p, times, q));
  }

  multiply(p: Univariate, q: Univariate): Univariate {
    return this.reduce(U.multiply(this.effort, p, q));
  }

  monic(p: Univariate): Univariate {
    return this.multiply(p, [inverse(U.leading(p), this.modulus)]);
  }

  divide(p: Univariate, q: Univariate): [quotient: Univariate, rest: Univariate] {
    const steps = p.length - q.length + 1;
    if (steps <= 0) return [[], p];
    this.effort.spend(4 + steps * (q.length + 2) * this.cost);
    const unit = inverse(U.leading(q), this.modulus);
    const rest = [...p];
    const quotient = new Array<bigint>(steps);
    for (let i = steps - 1; i >= 0; i--) {
      const c = (quotient[i] = mod((rest.pop() as bigint) * unit, this.modulus));
      if (c !== 0n) for (let j = 0; j < q.length - 1; j++) rest[i + j] -= c * q[j];
    }
    return [U.trimmed(quotient), this.reduce(rest)];
  }

  /** `p` to the power of `exponent`, modulo `q`. */
  power(p: Univariate, exponent: bigint, q: Univariate): Univariate {
    let result: Univariate = [1n];
    for (const bit of exponent.toString(2)) {
      result = this.divide(this.multiply(result, result), q)[1];
      if (bit === "1") result = this.divide(this.multiply(result, p), q)[1];
    }
    return result;
  }

  /** Monic. The modulus must be prime. */
  gcd(p: Univariate, q: Univariate): Univariate {
    while (q.length > 0) [p, q] = [q, this.divide(p, q)[1]];
    return this.monic(p);
  }

  /** The inverse of `p` modulo `q`, for coprime polynomials and a prime modulus. */
  invert(p: Univariate, q: Univariate): Univariate {
    let [rest, nextRest] = [q, this.divide(p, q)[1]];
    let [x, nextX]: Univariate[] = [[], [1n]];
    while (nextRest.length > 0) {
      const [times, left] = this.divide(rest, nextRest);
      [rest, nextRest] = [nextRest, left];
      [x, nextX] = [nextX, this.add(x, this.multiply(times, nextX), -1n)];
    }
    return this.multiply(x, [inverse(rest[0], this.modulus)]);
  }
}
