/**
 * Equations over the integers have no solution if they have none modulo some number, and for a small
 * one that can be tried out. This is the local obstruction of Mordell, "Diophantine Equations", 1969,
 * chapter 2.
 */
import { mod } from "../algebra/bigints.js";
import type { Effort } from "../algebra/effort.js";

export interface Monomial {
  readonly coefficient: bigint;
  /** In order, and each as often as its power says. */
  readonly factors: readonly number[];
}

/** That a sum is zero. */
export type Equation = readonly Monomial[];

/** The most assignments that one system may have. */
export const MAX_ASSIGNMENTS = 5000;

export function reduced(equation: Equation, modulus: bigint): Equation {
  return equation
    .map(({ coefficient, factors }) => ({ coefficient: mod(coefficient, modulus), factors }))
    .filter(({ coefficient }) => coefficient !== 0n);
}

export const isCurved = (equation: Equation): boolean =>
  equation.some(({ factors }) => factors.length > 1);

const variablesIn = (equations: readonly Equation[]): Set<number> =>
  new Set(equations.flat().flatMap(({ factors }) => factors));

/** For reduced equations. */
export function isSolvable(
  effort: Effort,
  equations: readonly Equation[],
  modulus: number,
): boolean {
  const variables = [...variablesIn(equations)];
  const values = new Map<number, number>();
  const valueOf = ({ coefficient, factors }: Monomial): number =>
    factors.reduce((it, x) => (it * (values.get(x) as number)) % modulus, Number(coefficient));
  const holds = (equation: Equation): boolean => {
    effort.spend(equation.length);
    return equation.reduce((sum, monomial) => sum + valueOf(monomial), 0) % modulus === 0;
  };
  for (let code = 0; code < modulus ** variables.length; code++) {
    variables.forEach((x, i) => values.set(x, Math.floor(code / modulus ** i) % modulus));
    if (equations.every(holds)) return true;
  }
  return false;
}

/** The positions of some equations around the one at `seed`, with few enough variables to try. */
function neighbourhood(equations: readonly Equation[], seed: number, modulus: number): number[] {
  const chosen = [seed];
  let reached = variablesIn([equations[seed]]);
  if (modulus ** reached.size > MAX_ASSIGNMENTS) return [];
  const others = [...equations.keys()].filter((i) => i !== seed);
  // Those that bring no variable are taken again at the end, for the variables that have come.
  for (const mayGrow of [true, false]) {
    for (const i of others) {
      const own = variablesIn([equations[i]]);
      const both = new Set([...reached, ...own]);
      const fits = mayGrow ? modulus ** both.size <= MAX_ASSIGNMENTS : both.size === reached.size;
      if (!fits || both.size === reached.size + own.size || chosen.includes(i)) continue;
      chosen.push(i);
      reached = both;
    }
  }
  return chosen;
}

/** The positions of a few equations, near one that is not linear, that have no solution modulo `modulus`. */
export function obstruction(
  effort: Effort,
  given: readonly Equation[],
  modulus: number,
): number[] | undefined {
  const equations = given.map((equation) => reduced(equation, BigInt(modulus)));
  const size = equations.reduce((sum, { length }) => sum + length, 0);
  const fail = (positions: readonly number[]): boolean =>
    !isSolvable(
      effort,
      positions.map((i) => equations[i]),
      modulus,
    );
  effort.spend(3 * size);
  for (const seed of equations.keys()) {
    if (!isCurved(given[seed])) continue;
    effort.spend(10 * size);
    let core = neighbourhood(equations, seed, modulus);
    if (!fail(core)) continue;
    for (const i of core.toReversed()) {
      const rest = core.filter((other) => other !== i);
      if (fail(rest)) core = rest;
    }
    return core;
  }
  return undefined;
}
