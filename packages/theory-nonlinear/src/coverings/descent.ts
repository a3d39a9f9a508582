/**
 * Looks for a near solution in floating point, by minimising the squares of the violations from
 * random starts. It only tells the exact search where to look, so rounding cannot change an answer.
 * Cimatti, Griggio, Lipparini and Sebastiani, "Handling polynomial and transcendental functions in
 * SMT via unconstrained optimisation and topological degree test", 2022. The minimiser is L-BFGS.
 */
import type { Random } from "@satura/kernel";
import type { Effort } from "../algebra/effort.js";
import * as P from "../algebra/polynomial.js";
import type { Polynomial } from "../algebra/polynomial.js";
import type { Constraint } from "./covering.js";
import { allows, ZERO } from "./signs.js";

const MAX_ITERATIONS = 200;
const HISTORY = 6;
/** How far inside an inequality a point should be, so that it stays there when it is rounded. */
const MARGIN = 0.02;
const TOLERANCE = 1e-4;

interface Monomial {
  readonly coefficient: number;
  readonly factors: readonly number[];
}

/** The sum should lie from `least` to `most`, and must not be more than `slack` outside. */
interface Goal {
  readonly monomials: readonly Monomial[];
  readonly least: number;
  readonly most: number;
  readonly slack: number;
}

type Vector = Float64Array;

function monomialsOf(p: Polynomial, factors: readonly number[] = []): Monomial[] {
  if (P.isConstant(p)) return p === 0n ? [] : [{ coefficient: Number(p), factors }];
  return p.coefficients.flatMap((c, power) =>
    monomialsOf(c, [...factors, ...new Array<number>(power).fill(p.variable)]),
  );
}

function goalOf({ polynomial, signs }: Constraint, hasMargins: boolean): Goal {
  const given = monomialsOf(polynomial);
  const size = given.reduce(
    (most, m) => Math.max(most, m.factors.length && Math.abs(m.coefficient)),
    0,
  );
  const isStrict = !allows(signs, 0);
  const margin = signs !== ZERO && (isStrict || hasMargins) ? MARGIN : 0;
  return {
    monomials: given.map(({ coefficient, factors }) => ({
      coefficient: coefficient / size,
      factors,
    })),
    least: allows(signs, -1) ? -Infinity : margin,
    most: allows(signs, 1) ? Infinity : -margin,
    slack: isStrict ? margin / 2 : Math.max(TOLERANCE, margin / 2),
  };
}

function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function plus(a: Vector, times: number, b: Vector): Vector {
  const sum = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) sum[i] = a[i] + times * b[i];
  return sum;
}

interface Probe {
  readonly at: Vector;
  readonly penalty: number;
  readonly gradient: Vector;
  readonly isNear: boolean;
}

function probe(goals: readonly Goal[], at: Vector): Probe {
  const gradient = new Float64Array(at.length);
  let [penalty, isNear] = [0, true];
  for (const { monomials, least, most, slack } of goals) {
    let value = 0;
    for (const { coefficient, factors } of monomials) {
      let product = coefficient;
      for (let i = 0; i < factors.length; i++) product *= at[factors[i]];
      value += product;
    }
    const excess = value - Math.min(Math.max(value, least), most);
    if (excess === 0) continue;
    penalty += excess * excess;
    isNear &&= Math.abs(excess) <= slack;
    for (const { coefficient, factors } of monomials) {
      for (let i = 0; i < factors.length; i++) {
        let slope = 2 * excess * coefficient;
        for (let j = 0; j < factors.length; j++) if (j !== i) slope *= at[factors[j]];
        gradient[factors[i]] += slope;
      }
    }
  }
  return { at, penalty, gradient, isNear };
}

/** The gradient, corrected for the curvature that the last steps have shown. */
function uphill(
  gradient: Vector,
  history: readonly (readonly [step: Vector, change: Vector])[],
): Vector {
  let direction = gradient;
  const weights = history.map(([step, change]) => {
    const weight = dot(step, direction) / dot(step, change);
    direction = plus(direction, -weight, change);
    return weight;
  });
  const [step, change] = history.at(0) ?? [];
  const scale = step && change ? dot(step, change) / dot(change, change) : 0.1;
  return history.reduceRight(
    (sum, [s, y], i) => plus(sum, weights[i] - dot(y, sum) / dot(s, y), s),
    plus(direction, scale - 1, direction),
  );
}

function minimize(measure: (at: Vector) => Probe, start: Vector): Probe {
  const history: [Vector, Vector][] = [];
  let best = measure(start);
  for (let i = 0; i < MAX_ITERATIONS && !best.isNear; i++) {
    const direction = uphill(best.gradient, history);
    let next = measure(plus(best.at, -1, direction));
    for (let length = 0.25; !(next.penalty < best.penalty) && length > 1e-9; length /= 4)
      next = measure(plus(best.at, -length, direction));
    if (!(next.penalty < best.penalty * (1 - 1e-5))) break;
    const [step, change] = [plus(next.at, -1, best.at), plus(next.gradient, -1, best.gradient)];
    if (dot(step, change) > 0) history.length = Math.min(HISTORY, history.unshift([step, change]));
    best = next;
  }
  return best;
}

/** A point near which the constraints seem to hold, if one turns up in about so many `steps`. */
export function nearSolution(
  effort: Effort,
  steps: number,
  variables: number,
  constraints: readonly Constraint[],
  random: Random,
): Vector | undefined {
  const last = effort.steps + steps;
  // Inequalities that together are an equation leave no room for margins.
  const variants = [true, false].map((hasMargins) => constraints.map((c) => goalOf(c, hasMargins)));
  const size = variants[0]
    .flatMap(({ monomials }) => monomials)
    .reduce((sum, m) => sum + 1 + m.factors.length, 0);
  effort.spend(4 * size);
  for (let round = 0; effort.steps < last; round++) {
    const measure = (at: Vector): Probe => {
      effort.spend(30 + variables / 2 + size / 8);
      return probe(variants[round % 2], at);
    };
    const reach = random.pick([1, 1, 2, 4]);
    const start = Float64Array.from(
      { length: variables },
      () => (reach * (random.below(2001) - 1000)) / 1000,
    );
    const { at, isNear } = minimize(measure, start);
    if (isNear && at.every((x) => Math.abs(x) < 2 ** 30)) return at;
  }
  return undefined;
}
