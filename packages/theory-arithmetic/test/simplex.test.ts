import { Budget, Random } from "@satura/kernel";
import { LinearForm, Q, type Rational } from "@satura/numbers";
import { describe, expect, it } from "vitest";
import { optimize } from "../src/simplex/maximize.js";
import { Simplex } from "../src/simplex/simplex.js";
import { Bound, sumOf, type Premise, type Variable } from "../src/simplex/tableau.js";

/** `form ≤ 0`, or `< 0`. */
interface Inequality {
  readonly form: LinearForm<Variable>;
  readonly strict: boolean;
}

function inequalityOf({ variable, isUpper, value, delta }: Bound): Inequality {
  const form = sumOf(variable).addConstant(Q.neg(value));
  return { form: form.scale(isUpper ? 1 : -1), strict: delta !== 0 };
}

/** By Fourier and Motzkin's elimination. */
function isFeasible(given: Inequality[], unknowns: readonly Variable[]): boolean {
  const left = unknowns.reduce((all, x) => {
    const side = (sign: number) => all.filter(({ form }) => Q.sign(form.coefficient(x)) === sign);
    const unit = ({ form }: Inequality) => form.clone().scale(Q.div(1, Q.abs(form.coefficient(x))));
    const sums = side(1).flatMap((a) =>
      side(-1).map((b) => ({ form: unit(a).addForm(unit(b)), strict: a.strict || b.strict })),
    );
    return [...side(0), ...sums];
  }, given);
  return left.every(({ form, strict }) => Q.sign(form.constant) < Number(!strict));
}

function isFarkas(premises: readonly Premise[]): boolean {
  const total = new LinearForm<Variable>();
  for (const { bound, weight } of premises) total.addForm(inequalityOf(bound).form, weight);
  const strict = premises.some(({ bound }) => bound.delta !== 0);
  const arePositive = premises.every(({ weight }) => Q.sign(weight) > 0);
  return arePositive && total.isConstant && Q.sign(total.constant) >= Number(!strict);
}

function randomTableau(random: Random, unknownCount: number, slackCount: number) {
  const simplex = new Simplex(new Budget());
  const unknowns = Array.from({ length: unknownCount }, () => simplex.addUnknown(false));
  for (let i = 0; i < slackCount; i++) {
    const used = random.shuffled(unknowns).slice(0, 2 + random.below(unknownCount));
    simplex.addSlack(used.map((x) => [x, random.pick([-5, -2, -1, 1, 2, 3])]));
  }
  const tighten = (): void => {
    const isUpper = random.chance(0.5);
    const delta = random.chance(0.3) ? (isUpper ? -1 : 1) : 0;
    const bound = new Bound(
      random.pick(simplex.variables),
      isUpper,
      random.below(11) - 5,
      delta,
      0,
    );
    if (simplex.isTighter(bound)) simplex.tighten(bound);
  };
  return { simplex, unknowns, tighten };
}

function meetsAllBounds({ variables }: Simplex): boolean {
  const isTrue = (x: Variable) =>
    Q.equals(
      x.refresh().value,
      sumOf(x).evaluate(({ value }) => value),
    );
  return variables.every((x) => x.violated() === undefined && isTrue(x));
}

describe("the simplex", () => {
  it.each([
    [3, 5, 2, 60],
    [12, 40, 25, 6],
  ])("finds values or Farkas multipliers, with %i unknowns", (size, slacks, batch, seeds) => {
    const counts = [0, 0];
    for (let seed = 0; seed < seeds; seed++) {
      const { simplex, tighten } = randomTableau(new Random(seed), size, slacks);
      for (let round = 0; round < 10; round++) {
        simplex.push();
        for (let i = 0; i < batch; i++) tighten();
        const conflict = simplex.check();
        counts[Number(conflict === undefined)]++;
        expect(conflict === undefined ? meetsAllBounds(simplex) : isFarkas(conflict)).toBe(true);
        expect((conflict ?? []).every(({ bound }) => simplex.trail.includes(bound))).toBe(true);
        if (conflict !== undefined) simplex.pop(1);
      }
    }
    expect(Math.min(...counts)).toBeGreaterThan(seeds / 2);
  });

  it("reaches the optimum that elimination confirms", () => {
    const counts = [0, 0];
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      const { simplex, unknowns, tighten } = randomTableau(random, 3, 5);
      for (let i = 0; i < 7; i++) tighten();
      if (simplex.check() !== undefined) continue;
      const [objective, upwards] = [random.pick(simplex.variables), random.chance(0.5)];
      const reaches = (value: Rational, delta: number, bounds: readonly Bound[] = simplex.trail) =>
        isFeasible(
          [...bounds, new Bound(objective, !upwards, value, delta, 0)].map(inequalityOf),
          unknowns,
        );
      const optimum = optimize(simplex, objective, upwards, new Budget());
      counts[Number(optimum === undefined)]++;
      expect(meetsAllBounds(simplex)).toBe(true);
      if (optimum === undefined) expect(reaches(upwards ? 1e9 : -1e9, 0)).toBe(true);
      else {
        expect(reaches(optimum.value, 0)).toBe(optimum.delta === 0);
        expect(reaches(optimum.value, 1, optimum.blockers)).toBe(false);
      }
    }
    expect(Math.min(...counts)).toBeGreaterThan(30);
  });
});
