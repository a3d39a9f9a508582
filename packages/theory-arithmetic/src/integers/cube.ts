/**
 * The unit cube test: a point with half a unit of room in every coordinate stays feasible when it
 * is rounded. Bromberger and Weidenbach, "Fast cube tests for LIA constraint solving", 2016. The
 * coordinates here are the parameters of the solved equations, so equations do not defeat it.
 */
import { LinearForm, Q, type Rational } from "@satura/numbers";
import type { Simplex } from "../simplex/simplex.js";
import { Bound, quantityOf, sumOf, type Quantity } from "../simplex/tableau.js";
import { meaningOf, type Parameter } from "./diophantine.js";
import type { Constraint, Subproblem } from "./subproblem.js";

/** Rounds the parameters, and keeps the result if it is feasible. */
function round(simplex: Simplex, { unknowns, bounded, equations }: Subproblem): boolean {
  const known = new Map<Parameter, Quantity>();
  const rounded = (parameter: Parameter): Quantity => {
    let point = known.get(parameter);
    if (point === undefined) {
      point = quantityOf(meaningOf(new LinearForm<Parameter>().add(parameter)));
      if (parameter.integer) point = { value: Q.round(point.value), delta: 0 };
      known.set(parameter, point);
    }
    return point;
  };
  const points = unknowns.map((unknown) => {
    const image = equations.reduce(sumOf(unknown));
    const value = image.evaluate((parameter) => rounded(parameter).value);
    return {
      value,
      delta: Q.sub(
        image.evaluate((parameter) => rounded(parameter).delta),
        image.constant,
      ),
    };
  });
  unknowns.forEach((unknown, i) => simplex.assign(unknown, points[i]));
  if (bounded.every((variable) => variable.violated() === undefined)) return true;
  simplex.revert();
  return false;
}

/** How far inside its bounds a constraint must be for rounding not to break them. */
function margin({ variable, form }: Constraint): Rational {
  const sizes = [...form.coefficients].filter(([p]) => p.integer).map(([, c]) => c);
  const norm = sizes.map(Q.abs).reduce(Q.add, 0);
  if (!variable.integer) return Q.div(norm, 2);
  // Rounding is monotone and commutes with whole shifts, so it keeps differences.
  if (norm === 1 || (norm === 2 && sizes.reduce(Q.add) === 0)) return 0;
  return Q.div(Q.sub(norm, 1), 2);
}

function shrink(simplex: Simplex, constraint: Constraint): boolean {
  const { variable } = constraint;
  const by = margin(constraint);
  return [variable.lower, variable.upper].every((bound) => {
    if (bound === undefined || Q.sign(by) <= 0) return true;
    const value = Q.add(bound.value, bound.isUpper ? Q.neg(by) : by);
    return (
      simplex.tighten(new Bound(variable, bound.isUpper, value, bound.delta, -1)) === undefined
    );
  });
}

/** Whether it moved the subproblem to an integer point. The simplex must have just accepted its values. */
export function cubeTest(
  simplex: Simplex,
  problem: Subproblem,
  constraints: readonly Constraint[],
): boolean {
  if (round(simplex, problem)) return true;
  simplex.push();
  let fits: boolean;
  try {
    fits =
      constraints.every((constraint) => shrink(simplex, constraint)) &&
      simplex.check() === undefined;
  } finally {
    simplex.pop(1);
  }
  if (!fits) simplex.revert();
  return fits && round(simplex, problem);
}
