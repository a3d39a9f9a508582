/** Cheap local steps on one row with a fractional base. */
import { LinearForm, Q, Z, type Rational } from "@satura/numbers";
import type { Context } from "../ground/context.js";
import { allows, freedomOf } from "../simplex/freedom.js";
import { isWhole, rowOf, type Variable } from "../simplex/tableau.js";

const MOVERS_TRIED = 4;

/** The two shifts of `mover` nearest to zero that make `value + rate·shift` whole. */
function repairs(mover: Variable, value: Rational, rate: Rational): Rational[] {
  if (!mover.integer)
    return [Q.floor(value), Q.ceil(value)].map((to) => Q.div(Q.sub(to, value), rate));
  const period = Q.denominator(rate);
  const excess = Q.mul(value, period);
  if (!Q.isInteger(excess)) return [];
  const up = Z.mod(Z.mul(Z.neg(excess), Z.inverse(Q.numerator(rate), period)), period);
  return [up, Q.sub(up, period)];
}

/** Makes `base` whole by moving one non-basic variable, if that spoils nothing. */
export function patch({ simplex, host }: Context, base: Variable): void {
  if (base.delta !== 0) return;
  const { entries, scale } = rowOf(base);
  let tried = 0;
  for (const { variable: mover, coefficient } of entries) {
    const shifts = mover.isFixed ? [] : repairs(mover, base.value, Q.div(coefficient, scale));
    host.budget.spend(4 * Q.cost(scale));
    if (shifts.length === 0) continue;
    const freedom = freedomOf(mover);
    host.budget.spend(4 * freedom.rates.size * Q.cost(scale));
    const keepsWhole = (shift: Rational): boolean =>
      [...freedom.rates].every(
        ([v, rate]) =>
          !v.integer ||
          v.definition !== undefined ||
          !isWhole(v) ||
          Q.isInteger(Q.mul(rate, shift)),
      );
    const shift = shifts.find((candidate) => allows(freedom, candidate) && keepsWhole(candidate));
    if (shift !== undefined) return simplex.shift(mover, shift, 0);
    if (++tried === MOVERS_TRIED) return;
  }
}

/**
 * The GCD test. If the coefficients of the integers that can move have a common factor that the
 * fixed part lacks, returns their sum divided by it, which the row holds at a fraction.
 */
export function gcdTest(base: Variable): LinearForm<Variable> | undefined {
  const { entries, scale } = rowOf(base);
  const loose = entries.filter(({ variable }) => !variable.isFixed);
  if (loose.some(({ variable }) => !variable.integer)) return undefined;
  const common = loose.reduce((gcd, { coefficient }) => Z.gcd(gcd, coefficient), scale);
  if (common === 1) return undefined;
  const sum = new LinearForm<Variable>().add(base, Q.div(scale, common));
  for (const { variable, coefficient } of loose)
    sum.add(variable, Q.div(Z.neg(coefficient), common));
  return Q.isInteger(sum.evaluate((variable) => variable.refresh().value)) ? undefined : sum;
}
