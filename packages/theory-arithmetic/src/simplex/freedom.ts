/** How far a non-basic variable can move while every bound stays true. */
import { Q, Z, type Integer, type Rational } from "@satura/numbers";
import type { Bound, Variable } from "./tableau.js";

export interface Freedom {
  /** How fast each variable changes with the one that moves, itself included. */
  readonly rates: ReadonlyMap<Variable, Rational>;
  /** The least and the greatest shift; a missing one is infinite. */
  readonly least: Rational | undefined;
  readonly greatest: Rational | undefined;
  /** Shifts by multiples of this keep integers whole; 0 if no integer is affected. */
  readonly step: Rational;
}

export function ratesOf(moving: Variable): Map<Variable, Rational> {
  const rates = new Map<Variable, Rational>([[moving, 1]]);
  for (const { row, coefficient } of moving.column)
    rates.set(row.base, Q.div(coefficient, row.scale));
  for (const [unknown, rate] of [...rates]) {
    for (const { row, coefficient } of unknown.occurrences) {
      if (!row.base.basic) continue;
      rates.set(row.base, Q.add(rates.get(row.base) ?? 0, Q.mul(rate, coefficient)));
    }
  }
  return rates;
}

/** The signed room up to `bound`. When only δ would keep it, half of that, or one less. */
function room(variable: Variable, bound: Bound): Rational {
  const gap = Q.sub(bound.value, variable.value);
  const blocked = Q.compare(variable.delta, bound.delta) === (bound.isUpper ? 1 : -1);
  if (!blocked) return gap;
  return Q.compare(Q.abs(gap), 2) > 0 ? Q.sub(gap, Q.sign(gap)) : Q.div(gap, 2);
}

export function freedomOf(moving: Variable): Freedom {
  const rates = ratesOf(moving);
  let least: Rational | undefined;
  let greatest: Rational | undefined;
  let stepTop: Integer = 1;
  let stepBottom: Integer = 0;
  for (const [variable, rate] of rates) {
    if (rate === 0) continue;
    if (variable.integer && variable.definition === undefined) {
      stepTop = Z.lcm(stepTop, Q.denominator(rate));
      stepBottom = Z.gcd(stepBottom, Q.numerator(rate));
    }
    for (const bound of [variable.lower, variable.upper]) {
      if (bound === undefined) continue;
      const limit = Q.div(room(variable.refresh(), bound), rate);
      if (bound.isUpper === Q.sign(rate) > 0) {
        if (greatest === undefined || Q.compare(limit, greatest) < 0) greatest = limit;
      } else if (least === undefined || Q.compare(limit, least) > 0) least = limit;
    }
  }
  return { rates, least, greatest, step: stepBottom === 0 ? 0 : Q.div(stepTop, stepBottom) };
}

export function allows({ least, greatest }: Freedom, shift: Rational): boolean {
  if (least !== undefined && Q.compare(shift, least) < 0) return false;
  return greatest === undefined || Q.compare(shift, greatest) <= 0;
}
