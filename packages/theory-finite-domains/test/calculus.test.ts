import { Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { answer, cnf, GROUP, type Answer } from "./support.js";

const saturate = (problem: string): Promise<Answer> =>
  answer(problem, ["bounded-domains"], { check: true });

describe("superposition for bounded domains", () => {
  it("proves that groups of three elements commute", async () => {
    const result = await saturate(cnf(...GROUP, "X = e | X = d2 | X = d3", "m(a,b) != m(b,a)"));
    expect(result).toMatchObject({ status: "unsat", checked: true });
  });

  it("leaves wide atoms that do not unify alone", async () => {
    const variables = (name: string): string =>
      Array.from({ length: 20 }, (_, i) => name + i).join();
    const atoms = [`p(X,${variables("X")},X)`, `~p(a,${variables("Y")},b)`];
    const result = await saturate(cnf("X = a | X = b | X = c", ...atoms));
    expect(result.status).toBe("sat");
    expect(result.stats.steps).toBeLessThan(20_000);
  });

  it("knows that the values of an enumeration differ, beside an infinite sort", async () => {
    const problem = (more: string): string => `
      (declare-datatype C ((r) (g))) (declare-sort N 0) (declare-fun s (N) N) (declare-fun c (N) C)
      (assert (forall ((n N)) (distinct (c n) (c (s n))))) ${more} (check-sat)`;
    expect((await saturate(problem("(assert (forall ((x C)) (= x r)))"))).status).toBe("unsat");
    const twice = "(assert (forall ((n N)) (distinct (c n) (c (s (s n))))))";
    expect(await saturate(problem(twice))).toMatchObject({ status: "unsat", checked: true });
  });

  it("gives a model that has the distinct objects among its elements", async () => {
    const result = await saturate(cnf("X = k | X = l | X = m", '"a" = "a" | q("b", "c")'));
    expect(result).toMatchObject({ status: "sat", checked: true });
  });

  it("reads a sort that is written as a predicate", async () => {
    const sort = ["s(a)", "s(b)", "~s(X) | X = a | X = b", "~s(X) | f(f(f(X))) != f(X)"];
    expect((await saturate(cnf(...sort))).status).toBe("sat");
    expect(await saturate(cnf(...sort, "~s(X) | s(f(X))"))).toMatchObject({
      status: "unsat",
      checked: true,
    });
  });
});

function randomClauses(random: Random): string[] {
  const term = (depth: number): string => {
    if (depth === 0 || random.chance(0.5)) return random.pick(["X", "X", "Y", "Z", "a", "b", "c"]);
    return random.chance(0.6) ? `f(${term(depth - 1)})` : `g(${term(depth - 1)},${term(0)})`;
  };
  const literal = (): string => {
    if (random.chance(0.6)) return `${term(2)} ${random.pick(["=", "!="])} ${term(1)}`;
    return (
      random.pick(["", "~"]) + (random.chance(0.5) ? `p(${term(1)})` : `q(${term(1)},${term(0)})`)
    );
  };
  const clause = (): string => Array.from({ length: 1 + random.below(3) }, literal).join(" | ");
  const bound = random.pick(["X = a | X = b", "X = Y | X = Z | Y = Z", "X = a | X = d | X = e"]);
  return [bound, ...Array.from({ length: 3 + random.below(4) }, clause)];
}

describe("on random bounded problems", () => {
  it("the three methods give one answer, with checked evidence", async () => {
    const random = new Random(1);
    const seen = new Set<string>();
    for (let round = 0; round < 60; round++) {
      const problem = cnf(...randomClauses(random));
      const { status } = await answer(problem, ["finite-models"]);
      for (const method of ["bounded-domains", "cardinality-bounds"]) {
        const result = await answer(problem, [method], { check: true });
        expect(result, `${method}\n${problem}`).toMatchObject({ status, checked: true });
      }
      seen.add(status);
    }
    expect([...seen].sort()).toEqual(["sat", "unsat"]);
  });
});
