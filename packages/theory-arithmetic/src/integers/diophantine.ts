/**
 * Solves linear equations over integers and reals by changes of variable that keep the integer
 * points. Griggio, "A practical approach to satisfiability modulo linear integer arithmetic", 2012.
 */
import type { Budget } from "@satura/kernel";
import { LinearForm, Q } from "@satura/numbers";
import type { Variable } from "../simplex/tableau.js";

/** A new integer unknown: a whole combination of the original ones. */
interface Fresh {
  readonly integer: true;
  readonly meaning: LinearForm<Variable>;
}

export type Parameter = Variable | Fresh;

/** A sum of parameters as a sum of the original unknowns, without its constant. */
export function meaningOf(form: LinearForm<Parameter>): LinearForm<Variable> {
  const sum = new LinearForm<Variable>();
  for (const [parameter, c] of form.coefficients) {
    if ("meaning" in parameter) sum.addForm(parameter.meaning, c);
    else sum.add(parameter, c);
  }
  return sum;
}

/** A real parameter, or else the one with the smallest coefficient. */
function easiest(form: LinearForm<Parameter>): Parameter {
  return [...form.coefficients.keys()].reduce((best, next) => {
    if (!best.integer || !next.integer) return best.integer ? next : best;
    return Q.compare(Q.abs(form.coefficient(next)), Q.abs(form.coefficient(best))) <= 0
      ? next
      : best;
  });
}

export class Diophantine {
  private readonly solved = new Map<Parameter, LinearForm<Parameter>>();
  private readonly users = new Map<Parameter, Set<LinearForm<Parameter>>>();

  constructor(private readonly budget: Budget) {}

  /** `form` over the parameters that the equations leave free. */
  reduce(form: LinearForm<Variable>): LinearForm<Parameter> {
    const reduced = new LinearForm<Parameter>(form.constant);
    for (const [unknown, c] of form.coefficients) {
      const image = this.solved.get(unknown);
      if (image === undefined) reduced.add(unknown, c);
      else reduced.addForm(image, c);
      this.budget.spend(2 + 2 * (image?.coefficients.size ?? 0) * Q.cost(c));
    }
    return reduced;
  }

  /**
   * Adds `form = 0`, which must be consistent over the reals. If the integers then have no
   * solution, returns a whole combination of integer unknowns that is forced to be a fraction.
   */
  add(form: LinearForm<Variable>): LinearForm<Variable> | undefined {
    const equation = this.reduce(form);
    equation.scale(Q.div(1, equation.content()));
    while (!equation.isConstant) {
      const chosen = easiest(equation);
      if (chosen.integer && !Q.isInteger(equation.constant)) return meaningOf(equation);
      const pivot = equation.coefficient(chosen);
      if (!chosen.integer || Q.abs(pivot) === 1) {
        this.eliminate(chosen, equation.solvedFor(chosen));
        break;
      }
      // One step of Euclid's algorithm on all the coefficients at once.
      const quotients = new LinearForm<Parameter>();
      for (const [other, c] of equation.coefficients)
        quotients.add(other, Q.round(Q.div(c, pivot)));
      const fresh: Fresh = { integer: true, meaning: meaningOf(quotients) };
      const image = quotients.add(fresh, -1).solvedFor(chosen);
      this.eliminate(chosen, image);
      equation.substitute(chosen, image);
    }
    return undefined;
  }

  /** Changes to new integer parameters. A unit step in `coordinates[k]` moves the old ones by `basis[k]`. */
  rebase(
    old: readonly Parameter[],
    coordinates: readonly LinearForm<Variable>[],
    basis: readonly LinearForm<Parameter>[],
  ): void {
    const fresh = coordinates.map((meaning): Fresh => ({ integer: true, meaning }));
    for (const parameter of old) {
      const image = new LinearForm<Parameter>();
      basis.forEach((vector, k) => image.add(fresh[k], vector.coefficient(parameter)));
      this.eliminate(parameter, image);
    }
  }

  private eliminate(parameter: Parameter, image: LinearForm<Parameter>): void {
    const affected = [...(this.users.get(parameter) ?? [])];
    this.users.delete(parameter);
    for (const user of affected) {
      this.budget.spend(4 * image.coefficients.size * Q.cost(user.coefficient(parameter)));
      user.substitute(parameter, image);
    }
    this.budget.spend(10 + 10 * image.coefficients.size);
    if (!("meaning" in parameter)) {
      this.solved.set(parameter, image);
      affected.push(image);
    }
    for (const next of image.coefficients.keys()) {
      const users = this.users.get(next) ?? new Set();
      for (const user of affected) users.add(user);
      this.users.set(next, users);
    }
  }
}
