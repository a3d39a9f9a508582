/**
 * The primal simplex method on a feasible tableau, with Bland's rule against cycling. Sebastiani
 * and Tomasi, "Optimization modulo theories with linear rational costs", 2015.
 */
import type { Budget } from "@satura/kernel";
import { Q } from "@satura/numbers";
import { ratesOf } from "./freedom.js";
import type { Simplex } from "./simplex.js";
import { canMove, compare, rowOf } from "./tableau.js";
import type { Bound, Quantity, Variable } from "./tableau.js";

export interface Optimum extends Quantity {
  /** The bounds that stop the variable there. */
  readonly blockers: readonly Bound[];
}

/** The first bound that is met as a non-basic variable moves in `direction`. */
function firstObstacle(moving: Variable, direction: number, budget: Budget): Bound | undefined {
  let nearest: { bound: Bound; distance: Quantity } | undefined;
  const rates = ratesOf(moving);
  budget.spend(10 * rates.size);
  for (const [variable, slope] of rates) {
    const rate = Q.mul(slope, direction);
    const bound = rate === 0 ? undefined : variable.refresh().bound(Q.sign(rate) > 0);
    if (bound === undefined) continue;
    const distance = {
      value: Q.div(Q.sub(bound.value, variable.value), rate),
      delta: Q.div(Q.sub(bound.delta, variable.delta), rate),
    };
    const order =
      nearest && (compare(distance, nearest.distance) || variable.id - nearest.bound.variable.id);
    if (order === undefined || order < 0) nearest = { bound, distance };
  }
  return nearest?.bound;
}

/** Moves `objective` as far up, or else down, as it goes; `undefined` if there is no end. */
export function optimize(
  simplex: Simplex,
  objective: Variable,
  upwards: boolean,
  budget: Budget,
): Optimum | undefined {
  for (;;) {
    const entries = objective.basic
      ? rowOf(objective).entries
      : [{ variable: objective, coefficient: 1 }];
    budget.spend(10 + 4 * entries.length);
    const [entering] = entries
      .filter((entry) => canMove(entry, !upwards))
      .sort((a, b) => a.variable.id - b.variable.id);
    if (entering === undefined) {
      const { value, delta } = objective.refresh();
      const blockers = entries.map((e) => e.variable.bound(e.coefficient > 0 === upwards) as Bound);
      return { value, delta, blockers };
    }
    const direction = entering.coefficient > 0 === upwards ? 1 : -1;
    const obstacle = firstObstacle(entering.variable, direction, budget);
    if (obstacle === undefined) return undefined;
    simplex.advance(entering.variable, obstacle);
  }
}
