/** Unknowns that should be functions of others, as a product is of its factors. */
import { Q, type Rational } from "@satura/numbers";
import { allows, freedomOf } from "../simplex/freedom.js";
import type { Variable } from "../simplex/tableau.js";
import type { Context } from "./context.js";

const MOVERS_TRIED = 3;
const MAX_COST = 200;

interface Target {
  readonly variable: Variable;
  readonly inputs: readonly Variable[];
  readonly compute: (values: Rational[]) => Rational;
}

export class Targets {
  /** The variables whose values are not free to change. */
  readonly pinned = new Set<Variable>();
  private readonly all: Target[] = [];

  constructor(private readonly context: Context) {}

  add(target: Target): void {
    this.all.push(target);
    for (const variable of [target.variable, ...target.inputs]) this.pinned.add(variable);
  }

  /** Gives each its right value where nothing stands in the way. */
  patch(): void {
    const { simplex, host } = this.context;
    for (const { variable, inputs, compute } of this.all) {
      host.budget.spend(5 * inputs.length);
      if ([variable, ...inputs].some(({ delta }) => delta !== 0)) continue;
      const error = Q.sub(compute(inputs.map(({ value }) => value)), variable.value);
      if (error === 0 || Q.cost(error) > MAX_COST) continue;
      const movers = variable.row?.entries.map((entry) => entry.variable) ?? [variable];
      for (const mover of movers.filter(({ isFixed }) => !isFixed).slice(0, MOVERS_TRIED)) {
        const freedom = freedomOf(mover);
        host.budget.spend(4 * freedom.rates.size);
        const shift = Q.div(error, freedom.rates.get(variable) as Rational);
        const disturbs = (other: Variable): boolean => other !== variable && this.pinned.has(other);
        const keepsWhole = freedom.step === 0 || Q.isInteger(Q.div(shift, freedom.step));
        if (!keepsWhole || !allows(freedom, shift) || [...freedom.rates.keys()].some(disturbs))
          continue;
        simplex.shift(mover, shift, 0);
        break;
      }
    }
  }
}
