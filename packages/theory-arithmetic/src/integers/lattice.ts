/**
 * Finds the integer directions in which a polyhedron is thin, so that branching on them ends
 * soon. Each constraint is weighted by the inverse of its width, and the columns are reduced.
 * Aardal, Hurkens and Lenstra, "Solving a system of linear Diophantine equations with lower and
 * upper bounds on the variables", 2000. The reduction is de Weger's integral form of LLL.
 */
import type { Budget } from "@satura/kernel";
import { LinearForm, Q, Z, type Integer, type Rational } from "@satura/numbers";
import { sumOf, type Variable } from "../simplex/tableau.js";
import { meaningOf, type Parameter } from "./diophantine.js";
import { isBoxed, largestCoefficient, tightBound, type Subproblem } from "./subproblem.js";

const LOOSE_WIDTH = 8;
const MAX_DIMENSION = 40;
/** A reduction that is cut short still gives valid directions. */
const MAX_STEPS = 3_000_000;

class Reduction {
  /** `minors[i]` is the Gram determinant of the first `i` vectors. */
  private readonly minors = [1n];
  private readonly lambda: bigint[][] = [];
  /** The vectors over the parameters, and the coordinate that goes with each. */
  readonly basis: LinearForm<Parameter>[];
  readonly coordinates: LinearForm<Parameter>[];

  constructor(
    gram: readonly (readonly bigint[])[],
    parameters: readonly Parameter[],
    private readonly budget: Budget,
  ) {
    const { minors, lambda } = this;
    this.basis = parameters.map((parameter) => new LinearForm<Parameter>().add(parameter));
    this.coordinates = this.basis.map((unit) => unit.clone());
    for (let k = 0; k < gram.length; k++) {
      lambda.push([]);
      for (let j = 0; j <= k; j++) {
        let u = gram[k][j];
        for (let i = 0; i < j; i++)
          u = (minors[i + 1] * u - lambda[k][i] * lambda[j][i]) / minors[i];
        (j < k ? lambda[k] : minors).push(u);
      }
      this.charge(k, k * k);
    }
  }

  /** Reduces the vectors from `first` on, as projected away from the earlier ones. */
  run(first: number): void {
    const { minors, lambda, budget } = this;
    const last = budget.steps + MAX_STEPS;
    for (let k = first + 1; k < lambda.length && budget.steps < last;) {
      this.shorten(k, k - 1);
      if (4n * minors[k + 1] * minors[k - 1] < 3n * minors[k] ** 2n - 4n * lambda[k][k - 1] ** 2n) {
        this.swap(k);
        k = Math.max(first + 1, k - 1);
      } else {
        for (let l = k - 2; l >= first; l--) this.shorten(k, l);
        k++;
      }
    }
  }

  private shorten(k: number, l: number): void {
    const { lambda } = this;
    const minor = this.minors[l + 1];
    const times = Z.div(Z.fromBig(2n * lambda[k][l] + minor), Z.fromBig(2n * minor));
    this.charge(l, 2);
    if (times === 0) return;
    const big = BigInt(times);
    this.coordinates[l].addForm(this.coordinates[k], times);
    this.basis[k].addForm(this.basis[l], Z.neg(times));
    lambda[k][l] -= big * minor;
    for (let i = 0; i < l; i++) lambda[k][i] -= big * lambda[l][i];
    this.budget.spend(8 * lambda.length);
  }

  private swap(k: number): void {
    const { minors, lambda } = this;
    for (const list of [this.basis, this.coordinates])
      [list[k], list[k - 1]] = [list[k - 1], list[k]];
    const mu = lambda[k].pop() as bigint;
    [lambda[k], lambda[k - 1]] = [[...lambda[k - 1], mu], lambda[k]];
    const minor = (minors[k - 1] * minors[k + 1] + mu * mu) / minors[k];
    for (const row of lambda.slice(k + 1)) {
      const old = row[k];
      row[k] = (minors[k + 1] * row[k - 1] - mu * old) / minors[k];
      row[k - 1] = (minor * old + mu * row[k]) / minors[k + 1];
    }
    minors[k] = minor;
    this.charge(k, 2 * (lambda.length - k));
  }

  private charge(k: number, operations: number): void {
    const size = Z.words(this.minors[k]);
    this.budget.spend(operations * (3 + ((size * size) >> 5)));
  }
}

/** A constraint with one bound counts as a unit wide where it is tight, and wider elsewhere. */
function widthOf(variable: Variable): Rational {
  const { lower, upper } = variable;
  if (lower !== undefined && upper !== undefined) return Q.sub(upper.value, lower.value);
  const norm = [...sumOf(variable).coefficients.values()].map(Q.abs).reduce(Q.add);
  return tightBound(variable) === undefined ? Q.mul(norm, LOOSE_WIDTH) : norm;
}

/**
 * Changes the parameters of `problem` to a reduced basis, and returns them, the thinnest first.
 * `guesses` takes constraints with one bound as narrow. That helps rounding, but can hide a
 * direction that is truly thin.
 */
export function reduceBasis(
  problem: Subproblem,
  guesses: boolean,
  budget: Budget,
): LinearForm<Variable>[] {
  const constraints = problem.constraints();
  const all = new Set(constraints.flatMap(({ form }) => [...form.coefficients.keys()]));
  if (all.size > MAX_DIMENSION) return [];
  const reals = [...all].filter(({ integer }) => !integer);
  const parameters = [...reals, ...[...all].filter(({ integer }) => integer)];

  const far = largestCoefficient(constraints.map(({ variable }) => sumOf(variable)));
  const rows = constraints.map(({ variable, form }) => {
    const width = Q.mul(
      widthOf(variable),
      guesses || isBoxed(variable) ? 1 : Q.mul(far, LOOSE_WIDTH),
    );
    return parameters.map((parameter) => Q.div(form.coefficient(parameter), width));
  });
  // The scale at which rounding the weights, and the identity below, no longer matter.
  let scale: Integer = 1;
  for (const entry of rows.flat()) {
    const size = Z.mul(Z.abs(Q.numerator(entry)), Q.denominator(entry));
    if (size > scale) scale = size;
  }
  const gram = parameters.map((_, i) => parameters.map((_, j): bigint => (i === j ? 1n : 0n)));
  for (const row of rows) {
    const weighted = row.map((entry) => BigInt(Q.round(Q.mul(entry, Z.mul(scale, 256)))));
    weighted.forEach((a, i) => {
      if (a !== 0n) for (let j = 0; j <= i; j++) gram[i][j] += a * weighted[j];
    });
    budget.spend(parameters.length * (4 + (parameters.length >> 2)));
  }
  const reduction = new Reduction(gram, parameters, budget);
  reduction.run(reals.length);
  const coordinates = reduction.coordinates.slice(reals.length).map(meaningOf);
  problem.equations.rebase(
    parameters.slice(reals.length),
    coordinates,
    reduction.basis.slice(reals.length),
  );
  return coordinates.toReversed();
}
