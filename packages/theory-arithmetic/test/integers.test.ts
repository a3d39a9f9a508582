import { Budget, Random, Statistics, TermBank, type GroundHost, type Lit } from "@satura/kernel";
import { LinearForm, Q } from "@satura/numbers";
import { describe, expect, it } from "vitest";
import type { Atom } from "../src/ground/atoms.js";
import { Context } from "../src/ground/context.js";
import { Diophantine, meaningOf } from "../src/integers/diophantine.js";
import { gomoryCut } from "../src/integers/gomory.js";
import { reduceBasis } from "../src/integers/lattice.js";
import { Subproblem } from "../src/integers/subproblem.js";
import { Simplex } from "../src/simplex/simplex.js";
import { Bound, isWhole, sumOf, type Variable } from "../src/simplex/tableau.js";

function gridOf(reach: number): number[][] {
  const side = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  return side.flatMap((x) => side.flatMap((y) => side.map((z) => [x, y, z])));
}

describe("a Gomory cut", () => {
  it("removes the fractional vertex and no integer point", () => {
    const grid = gridOf(4);
    let cuts = 0;
    for (let seed = 0; seed < 120; seed++) {
      const random = new Random(seed);
      const bank = new TermBank();
      const clauses: Lit[][] = [];
      let literals = 0;
      const context = new Context({
        bank,
        budget: new Budget(),
        statistics: new Statistics(),
        newLiteral: () => 2 * literals++,
        watch() {},
        addClause: (clause: Lit[]) => clauses.push(clause),
      } as unknown as GroundHost);
      const { atoms, simplex, terms } = context;
      const names = [0, 1, 2].map(() => bank.freshConstant("x", terms.int));
      const boundOf = (lit: Lit): Bound => {
        const { lower, upper } = atoms.of(lit) as Atom;
        return lit === upper.lit ? upper : lower;
      };
      const holds = (lit: Lit, valueOf: (x: Variable) => Variable["value"]): boolean => {
        const { variable, value, isUpper } = boundOf(lit);
        return Q.compare(sumOf(variable).evaluate(valueOf), value) !== (isUpper ? 1 : -1);
      };
      names.forEach((name) => atoms.unknown(name));
      for (let i = 0; i < 4; i++) {
        const form = new LinearForm(random.below(9));
        for (const name of names) form.add(name, random.pick([-7, -4, -3, 2, 3, 5]));
        const bound = boundOf(atoms.nonPositive(form));
        if (simplex.isTighter(bound)) simplex.tighten(bound);
      }
      if (simplex.check() !== undefined) continue;
      for (const x of simplex.unknowns) if (x.basic && !isWhole(x)) gomoryCut(context, x);
      for (const clause of clauses) {
        cuts++;
        expect(clause.some((lit) => holds(lit, ({ value }) => value))).toBe(false);
        expect(grid.every((at) => clause.some((lit) => holds(lit, ({ id }) => at[id])))).toBe(true);
      }
    }
    expect(cuts).toBeGreaterThan(50);
  });
});

describe("Diophantine solving", () => {
  it("gives the integer solutions in parameters, or a sum that cannot be whole", () => {
    const counts = [0, 0];
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      const simplex = new Simplex(new Budget());
      const unknowns = [0, 1, 2, 3].map(() => simplex.addUnknown(true));
      const point = unknowns.map(() => Q.of(random.below(20), random.pick([1, 1, 2])));
      const equations = [0, 1].map(() => {
        const form = new LinearForm<Variable>();
        for (const x of unknowns) form.add(x, random.below(19) - 9);
        return form.addConstant(Q.neg(form.evaluate(({ id }) => point[id])));
      });
      const system = new Diophantine(new Budget());
      const gap = system.add(equations[0]) ?? system.add(equations[1]);
      counts[Number(gap === undefined)]++;
      if (gap !== undefined) {
        expect(Q.isInteger(gap.content())).toBe(true);
        expect(Q.isInteger(gap.evaluate(({ id }) => point[id]))).toBe(false);
        expect(point.every(Q.isInteger)).toBe(false);
        continue;
      }
      const images = unknowns.map((x) => system.reduce(new LinearForm<Variable>().add(x)));
      const parameters = images.flatMap((image) => [...image.coefficients.keys()]);
      const chosen = new Map(parameters.map((parameter) => [parameter, random.below(9)]));
      const solution = images.map((image) => image.evaluate((p) => chosen.get(p) ?? 0));
      expect(solution.every(Q.isInteger)).toBe(true);
      for (const form of equations) expect(form.evaluate(({ id }) => solution[id])).toBe(0);
      // Each parameter is a whole combination of the unknowns, so no solution is lost.
      const back = (image: (typeof images)[0]) => meaningOf(image).evaluate(({ id }) => point[id]);
      images.forEach((image, i) => expect(Q.add(back(image), image.constant)).toEqual(point[i]));
    }
    expect(Math.min(...counts)).toBeGreaterThan(40);
  });
});

describe("lattice reduction", () => {
  it("finds the direction in which a skewed box is thin, in a basis of the same lattice", () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = new Random(seed);
      const rows = [0, 1, 2].map((i) => [0, 1, 2].map((j): number => Number(i === j)));
      for (let step = 0; step < 9; step++) {
        const times = 1 + random.below(4);
        rows[step % 3] = rows[step % 3].map((c, j) => c + times * rows[(step + 1) % 3][j]);
      }
      const budget = new Budget();
      const simplex = new Simplex(budget);
      const unknowns = [0, 1, 2].map(() => simplex.addUnknown(true));
      rows.forEach((row, i) => {
        const slack = simplex.addSlack(row.map((c, j) => [unknowns[j], c]));
        simplex.tighten(new Bound(slack, false, 0, 0, 0));
        simplex.tighten(new Bound(slack, true, 100 ** i, 0, 0));
      });
      const directions = reduceBasis(new Subproblem(unknowns[0], budget), false, budget);
      const [a, b, c] = directions.map((form) => unknowns.map((x) => Number(form.coefficient(x))));
      expect(a.map(Math.abs)).toEqual(rows[0]);
      const minor = (i: number) =>
        b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3];
      expect(Math.abs(a[0] * minor(0) + a[1] * minor(1) + a[2] * minor(2))).toBe(1);
    }
  });
});
