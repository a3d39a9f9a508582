import { finish, Random } from "@satura/kernel";
import { Q } from "@satura/numbers";
import { describe, expect, it } from "vitest";
import * as P from "../src/algebra/polynomial.js";
import { Covering, type Constraint } from "../src/coverings/covering.js";
import { FactorTable } from "../src/coverings/factors.js";
import { Point } from "../src/coverings/point.js";
import { Projector } from "../src/coverings/projection.js";
import { allows, NEGATIVE, POSITIVE, ZERO } from "../src/coverings/signs.js";
import { decideSystem } from "../src/coverings/system.js";
import { constant, Ring, type Sum } from "../src/proof/ring.js";
import { isSatisfiable, TooLarge } from "../src/proof/sign-tables.js";
import * as E from "../src/reals/exact.js";
import { effort, polynomial, randomPolynomial } from "./support.js";

function valueAt(p: P.Polynomial, values: readonly E.Exact[]): E.Exact {
  if (P.isConstant(p)) return Q.of(p);
  const step = (sum: E.Exact, c: P.Polynomial) =>
    E.add(effort, E.multiply(effort, sum, values[p.variable]), valueAt(c, values));
  return p.coefficients.reduceRight(step, 0);
}

const holdAt = (constraints: readonly Constraint[], values: readonly E.Exact[]) =>
  constraints.every((c) => allows(c.signs, E.signOf(effort, valueAt(c.polynomial, values))));

/** By the proof checker's sign tables; `undefined` if they grow too large. */
function haveSolution(constraints: readonly Constraint[]): boolean | undefined {
  let left = 100_000;
  const ring = new Ring((steps) => {
    if ((left -= steps) < 0) throw new TooLarge();
  });
  const sumOf = (p: P.Polynomial): Sum => {
    if (P.isConstant(p)) return constant(Q.of(p));
    const x = new Map([["xyz"[p.variable], 1]]);
    return p.coefficients.reduceRight(
      (s: Sum, c) => ring.plus(ring.times(s, x), sumOf(c)),
      constant(0),
    );
  };
  try {
    const conditions = constraints.map(({ polynomial, signs }) => ({
      sum: sumOf(polynomial),
      signs: [-1, 0, 1].filter((sign) => allows(signs, sign)),
    }));
    return isSatisfiable(ring, conditions);
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

const unknowns = (count: number, isInteger = false) => new Array(count).fill({ isInteger });

function randomSystem(random: Random, variables: number, degree: number): Constraint[] {
  return Array.from({ length: 2 + random.below(4) }, () => ({
    polynomial: randomPolynomial(random, variables, 3, degree),
    signs: random.pick([1, 2, 2, 3, 4, 5, 6]),
  })).filter(({ polynomial }) => !P.isConstant(polynomial));
}

describe("coverings", () => {
  it("give true solutions and true cores, whatever the order of the variables", () => {
    const counts = { solved: 0, refuted: 0, confirmed: 0 };
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      const variables = 1 + (seed % 3);
      const system = randomSystem(random, variables, variables === 1 ? 4 : 2);
      const plain = finish(
        new Covering(effort, new FactorTable(), unknowns(variables), system).decide(),
      );
      const other = finish(
        decideSystem(effort, new FactorTable(), unknowns(variables), system, seed),
      );
      expect("core" in other).toBe("core" in plain);
      for (const verdict of [plain, other]) {
        counts["core" in verdict ? "refuted" : "solved"]++;
        if (!("core" in verdict)) expect(holdAt(system, verdict.values)).toBe(true);
      }
      const found = haveSolution("core" in other ? [...other.core].map((i) => system[i]) : system);
      if (found === undefined) continue;
      expect(found).toBe(!("core" in other));
      counts.confirmed++;
    }
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(90);
  });

  it("agree with enumeration on integers in a box", () => {
    const box = ["x^2 + -10", "y^2 + -10"].map((text) => ({
      polynomial: polynomial(text),
      signs: NEGATIVE,
    }));
    const points = Array.from({ length: 49 }, (_, i) => [(i % 7) - 3, Math.floor(i / 7) - 3]);
    for (let seed = 0; seed < 80; seed++) {
      const system = [...box, ...randomSystem(new Random(seed), 2, 3).slice(0, 2)];
      const verdict = finish(decideSystem(effort, new FactorTable(), unknowns(2, true), system, 0));
      const solutions = points.filter((point) => holdAt(system, point));
      if ("core" in verdict) expect(solutions).toEqual([]);
      else expect(solutions).toContainEqual(verdict.values);
    }
  });

  it("find the one point at which two irrational curves touch", () => {
    const system = [
      { polynomial: polynomial("x^2 + -2"), signs: ZERO },
      { polynomial: polynomial("y^4 + -2 x y^2 + 2"), signs: NEGATIVE | ZERO },
      { polynomial: polynomial("z y + -1 x"), signs: ZERO },
      { polynomial: polynomial("z"), signs: POSITIVE },
    ];
    const verdict = finish(new Covering(effort, new FactorTable(), unknowns(3), system).decide());
    const z = "values" in verdict ? E.toReal(effort, verdict.values[2]) : undefined;
    expect(z).toMatchObject({ polynomial: [-2n, 0n, 0n, 0n, 1n], index: 1 });
  });

  it("follow the coefficients and derivatives of a factor that is zero along a line", () => {
    const table = new FactorTable();
    const point = new Point(effort);
    for (const value of [0, 0]) point.push(value);
    const factors = table.factorsOf(effort, polynomial("x z + -1 x + y^2"));
    const interval = new Projector(effort, table, point).intervalAround(0, factors, new Set());
    expect([interval.low, interval.high?.value]).toEqual([undefined, 1]);
    expect(interval.factors.map((f) => f.polynomial)).toEqual(
      expect.arrayContaining(["x", "y^2 + -1 x"].map(polynomial)),
    );
  });
});
