/**
 * Branch and bound. Branching on unknowns alone never ends on many unbounded problems, so it
 * takes turns with steps that see the lattice: solved equations, the cube test, thin directions,
 * Gomory cuts, and the splits of Dillig, Dillig and Aiken, "Cuts from proofs", 2009.
 */
import { EffortShare } from "@satura/kernel/calculus";
import { Q, type LinearForm } from "@satura/numbers";
import type { Context } from "../ground/context.js";
import { isWhole, quantityOf, type Variable } from "../simplex/tableau.js";
import { cubeTest } from "./cube.js";
import { meaningOf } from "./diophantine.js";
import { gomoryCut } from "./gomory.js";
import { reduceBasis } from "./lattice.js";
import { gcdTest, patch } from "./patch.js";
import { isBoxed, largestCoefficient, Subproblem, tightBound } from "./subproblem.js";

const CUTS_PER_ROUND = 2;
/** How much larger than the constraints' the coefficients of a split from a proof may be. */
const MAX_GROWTH = 8;

export class IntegerSearch {
  private rounds = 0;
  private directions: readonly LinearForm<Variable>[] = [];
  private readonly solving: EffortShare;
  private readonly cubes: EffortShare;
  private readonly reducing: EffortShare;

  constructor(private readonly context: Context) {
    const { budget } = context.host;
    this.solving = new EffortShare(budget, 0.5);
    this.cubes = new EffortShare(budget, 0.1);
    this.reducing = new EffortShare(budget, 0.25);
  }

  /** Whether every integer is whole. If not, it has added a split or a cut. */
  check(): boolean {
    const { context } = this;
    for (;;) {
      if (this.fractional().length === 0) return true;
      this.roundNonBasics();
      for (const unknown of this.fractional())
        if (unknown.basic && !isWhole(unknown)) patch(context, unknown);
      context.simplex.check();
      const fractional = this.fractional();
      if (fractional.length === 0) return true;
      const round = this.rounds++;
      if (fractional.some((unknown) => unknown.basic && this.splitOn(gcdTest(unknown))))
        return false;
      if (round % 4 === 3 && this.cut(fractional)) return false;
      const chosen = this.choose(fractional);
      if (round % 2 === 0 && this.solving.run(() => this.analyse(chosen, round))) return false;
      if (isWhole(chosen)) continue;
      const thin = round % 8 !== 5 && this.directions.some((direction) => this.splitOn(direction));
      if (!thin) this.branch(chosen);
      return false;
    }
  }

  private fractional(): Variable[] {
    const { unknowns } = this.context.simplex;
    this.context.host.budget.spend(unknowns.length >> 3);
    return unknowns.filter((unknown) => unknown.integer && !isWhole(unknown));
  }

  /** The bounds of an integer are whole, so rounding keeps it within them. */
  private roundNonBasics(): void {
    const { simplex, host } = this.context;
    host.budget.spend(simplex.variables.length >> 3);
    for (const variable of simplex.variables) {
      if (variable.basic || !variable.integer || isWhole(variable.refresh())) continue;
      simplex.shift(
        variable,
        Q.sub(Q.round(variable.value), variable.value),
        Q.neg(variable.delta),
      );
    }
    simplex.check();
  }

  /** Mostly the unknown with the fewest values left. */
  private choose(fractional: readonly Variable[]): Variable {
    const { random } = this.context;
    const range = ({ lower, upper }: Variable): number =>
      lower === undefined || upper === undefined
        ? Infinity
        : Number(Q.floor(Q.sub(upper.value, lower.value)));
    if (random.chance(0.1)) return random.pick(fractional);
    return random
      .shuffled(fractional)
      .reduce((best, next) => (range(next) < range(best) ? next : best));
  }

  private cut(fractional: readonly Variable[]): boolean {
    let cuts = 0;
    for (const unknown of this.context.random.shuffled(fractional)) {
      if (unknown.basic && gomoryCut(this.context, unknown) && ++cuts === CUTS_PER_ROUND) break;
    }
    return cuts > 0;
  }

  /** Whether it made a split. It may instead have moved `unknown` to an integer. */
  private analyse(unknown: Variable, round: number): boolean {
    const { simplex, host } = this.context;
    const problem = new Subproblem(unknown, host.budget);
    if (this.splitOn(problem.hold(problem.bounded.filter(({ isFixed }) => isFixed)))) return true;
    const constraints = problem.constraints();
    if (this.cubes.run(() => cubeTest(simplex, problem, constraints))) return false;
    // A tight bound that its sum cannot reach in whole steps is moved by splitting on that sum.
    for (const { variable, form } of constraints) {
      if (!variable.integer || form.content() === 1 || tightBound(variable) === undefined) continue;
      if (![...form.coefficients.keys()].every(({ integer }) => integer)) continue;
      if (this.splitOn(meaningOf(form).scale(Q.div(1, form.content())))) return true;
    }
    if (round % 4 === 0 && round > 0) {
      const boxed = constraints.some(({ variable }) => isBoxed(variable));
      // Neither weighting suits all problems, so they take turns of doubling length.
      const guesses = !boxed || Math.clz32(round + 16) % 2 === 0;
      return this.reducing.run(() => {
        this.directions = reduceBasis(problem, guesses, host.budget);
        if (this.directions.length > 0) cubeTest(simplex, problem, problem.constraints());
        return !isWhole(unknown) && this.directions.some((direction) => this.splitOn(direction));
      });
    }
    if (round % 4 !== 2) return false;
    const tight = constraints
      .map(({ variable }) => variable)
      .filter((v) => tightBound(v)?.delta === 0);
    const gap = problem.hold(tight);
    const limit = Q.mul(
      largestCoefficient(constraints.map(({ form }) => form)),
      Math.min(problem.unknowns.length, MAX_GROWTH),
    );
    return (
      gap !== undefined && Q.compare(largestCoefficient([gap]), limit) <= 0 && this.splitOn(gap)
    );
  }

  /** Branches on a whole combination of integers, if its value is a fraction. */
  private splitOn(direction: LinearForm<Variable> | undefined): boolean {
    if (direction === undefined || isWhole(quantityOf(direction))) return false;
    const { atoms } = this.context;
    this.branch(atoms.place(atoms.overTerms(direction)).variable);
    return true;
  }

  private branch(variable: Variable): void {
    const { atoms, host } = this.context;
    const { value, delta } = variable.refresh();
    const atMost = atoms.atMost(variable, value, Q.sign(delta) < 0);
    // Towards zero, where unbounded problems that have solutions usually have one.
    host.prefer(Q.sign(value) > 0 ? atMost : atMost ^ 1);
    this.context.count("branches");
  }
}
