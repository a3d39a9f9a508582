/** Uses up the equations that give a variable as a polynomial in the others. */
import type { Effort } from "../algebra/effort.js";
import * as P from "../algebra/polynomial.js";
import type { Polynomial } from "../algebra/polynomial.js";
import type { Constraint } from "./covering.js";
import type { Unknown } from "./samples.js";
import { allows, mirrored, ZERO } from "./signs.js";

/** A definition that is not linear is not put into higher powers, nor is a long one. */
const MAX_CURVED_POWER = 2;
const MAX_CURVED_TERMS = 12;

/** A normalized constraint that follows from the given ones with the indices `sources`. */
export interface Derived extends Constraint {
  readonly degrees: ReadonlyMap<number, number>;
  readonly sources: ReadonlySet<number>;
}

/** `variable = top / bottom`, with a positive `bottom`. */
export interface Definition {
  readonly variable: number;
  readonly top: Polynomial;
  readonly bottom: bigint;
}

export interface Reduced {
  readonly constraints: readonly Derived[];
  /** Each may use the variables of those after it. */
  readonly definitions: readonly Definition[];
}

function isLinear(p: Polynomial): boolean {
  while (!P.isConstant(p)) {
    if (p.coefficients.length > 2 || !P.isConstant(p.coefficients[1])) return false;
    p = p.coefficients[0];
  }
  return true;
}

class Reducer {
  /** By their polynomials, so that two bounds on one become an equation. */
  readonly constraints = new Map<string, Derived>();
  readonly definitions: Definition[] = [];
  core: ReadonlySet<number> | undefined;

  constructor(
    private readonly effort: Effort,
    private readonly unknowns: readonly Unknown[],
  ) {}

  add(given: Constraint, sources: ReadonlySet<number>): void {
    const sign = P.leadingSign(given.polynomial);
    if (P.isConstant(given.polynomial)) {
      if (!allows(given.signs, sign)) this.core ??= sources;
      return;
    }
    const polynomial = P.normalized(this.effort, given.polynomial);
    const key = P.keyOf(polynomial);
    this.effort.spend(20 + key.length + sources.size);
    const own = sign < 0 ? mirrored(given.signs) : given.signs;
    const known = this.constraints.get(key);
    const signs = own & (known?.signs ?? own);
    if (signs === known?.signs) return;
    if (signs !== own) sources = new Set([...sources, ...(known?.sources ?? [])]);
    if (signs === 0) this.core ??= sources;
    this.constraints.set(key, { polynomial, signs, sources, degrees: P.degreesOf(polynomial) });
  }

  /** Uses the simplest equation that defines a variable; false if none does. */
  step(): boolean {
    const all = [...this.constraints.values()];
    this.effort.spend(all.length);
    const equations = all
      .filter(({ signs }) => signs === ZERO)
      .map((equation) => ({ equation, size: P.termCount(equation.polynomial) }))
      .sort((a, b) => a.equation.degrees.size - b.equation.degrees.size || a.size - b.size);
    for (const { equation, size } of equations) {
      this.effort.spend(size * equation.degrees.size + all.length);
      const definition = this.definitionIn(equation, size, all);
      if (definition === undefined) continue;
      this.apply(definition, equation.sources);
      return true;
    }
    return false;
  }

  private definitionIn(
    equation: Derived,
    size: number,
    all: readonly Derived[],
  ): Definition | undefined {
    const { polynomial, degrees } = equation;
    const isWhole = [...degrees.keys()].every((variable) => this.unknowns[variable].isInteger);
    const isCurved = !isLinear(polynomial);
    let best: { definition: Definition; weight: number } | undefined;
    for (const [variable, degree] of degrees) {
      const [rest, lead] = degree === 1 ? P.coefficientsIn(polynomial, variable) : [];
      if (lead === undefined || !P.isConstant(lead)) continue;
      if (this.unknowns[variable].isInteger && !(isWhole && lead * lead === 1n)) continue;
      const powers = all.map((other) => other.degrees.get(variable) ?? 0);
      const isSteep = powers.some(
        (power) => power > (size > MAX_CURVED_TERMS ? 1 : MAX_CURVED_POWER),
      );
      const weight = powers.reduce((sum, power) => sum + power * power, 0);
      if ((isCurved && isSteep) || weight >= (best?.weight ?? Infinity)) continue;
      const [top, bottom] = lead < 0n ? [rest, -lead] : [P.negate(rest), lead];
      best = { definition: { variable, top, bottom }, weight };
    }
    return best?.definition;
  }

  private apply(definition: Definition, reasons: ReadonlySet<number>): void {
    const { effort, constraints } = this;
    const { variable, top, bottom } = definition;
    this.definitions.push(definition);
    const users = [...constraints].filter(([, { degrees }]) => degrees.has(variable));
    for (const [key] of users) constraints.delete(key);
    for (const [, { polynomial, signs, sources }] of users) {
      const result = P.coefficientsIn(polynomial, variable)
        .toReversed()
        .reduce(
          (sum, c, i) =>
            P.add(P.multiply(effort, sum, top), P.multiply(effort, c, bottom ** BigInt(i))),
          0n,
        );
      this.add({ polynomial: result, signs }, new Set([...sources, ...reasons]));
    }
  }
}

export function reduce(
  effort: Effort,
  unknowns: readonly Unknown[],
  given: readonly Constraint[],
): Reduced | { readonly core: ReadonlySet<number> } {
  const reducer = new Reducer(effort, unknowns);
  given.forEach((constraint, index) => reducer.add(constraint, new Set([index])));
  while (reducer.core === undefined && reducer.step());
  const { core, constraints, definitions } = reducer;
  return core === undefined ? { constraints: [...constraints.values()], definitions } : { core };
}
