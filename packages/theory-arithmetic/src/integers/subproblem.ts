import type { Budget } from "@satura/kernel";
import { Q, type LinearForm, type Rational } from "@satura/numbers";
import { compare, sumOf, type Bound, type Variable } from "../simplex/tableau.js";
import { Diophantine, type Parameter } from "./diophantine.js";

/** A bounded variable that is not fixed, over the parameters. */
export interface Constraint {
  readonly variable: Variable;
  readonly form: LinearForm<Parameter>;
}

export function largestCoefficient(forms: readonly LinearForm<unknown>[]): Rational {
  const sizes = forms.flatMap((form) => [...form.coefficients.values()].map(Q.abs));
  return sizes.reduce((a, b) => (Q.compare(a, b) < 0 ? b : a), 1);
}

export function isBoxed({ lower, upper }: Variable): boolean {
  return lower !== undefined && upper !== undefined;
}

export function tightBound(variable: Variable): Bound | undefined {
  const { lower, upper } = variable.refresh();
  return [lower, upper].find((bound) => bound !== undefined && compare(variable, bound) === 0);
}

/** The constraints that are connected to one unknown, with their equations solved. */
export class Subproblem {
  readonly unknowns: readonly Variable[];
  readonly bounded: readonly Variable[];
  readonly equations: Diophantine;

  constructor(start: Variable, budget: Budget) {
    const unknowns = new Set([start]);
    const slacks = new Set<Variable>();
    for (const unknown of unknowns) {
      if (unknown.isFixed) continue;
      for (const { row } of unknown.occurrences) {
        if (!row.base.isBounded || slacks.has(row.base)) continue;
        slacks.add(row.base);
        for (const { variable } of row.entries) unknowns.add(variable);
      }
      budget.spend(2 + unknown.occurrences.length);
    }
    this.unknowns = [...unknowns];
    this.bounded = [...this.unknowns.filter((unknown) => unknown.isBounded), ...slacks];
    this.equations = new Diophantine(budget);
  }

  /**
   * Holds each of `variables` at its current value. If no integer point is left, returns a sum
   * of integers that this makes fractional.
   */
  hold(variables: readonly Variable[]): LinearForm<Variable> | undefined {
    for (const variable of variables) {
      const gap = this.equations.add(sumOf(variable).addConstant(Q.neg(variable.refresh().value)));
      if (gap !== undefined) return gap;
    }
    return undefined;
  }

  constraints(): Constraint[] {
    return this.bounded
      .filter((variable) => !variable.isFixed)
      .map((variable) => ({ variable, form: this.equations.reduce(sumOf(variable)) }))
      .filter(({ form }) => !form.isConstant);
  }
}
