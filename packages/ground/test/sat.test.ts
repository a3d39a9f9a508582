import { Budget, finish, Random, Statistics, type Lit } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { Elimination } from "../src/sat/elimination.js";
import { SatSolver, type Derivation } from "../src/index.js";

function randomClause(random: Random, variables: number, size: number): Lit[] {
  return Array.from({ length: size }, () => random.below(2 * variables));
}

function hasModel(variables: number, clauses: readonly (readonly Lit[])[]): boolean {
  for (let bits = 0; bits < 1 << variables; bits++) {
    const holds = (lit: Lit): boolean => ((bits >> (lit >> 1)) & 1) !== (lit & 1);
    if (clauses.every((clause) => clause.some(holds))) return true;
  }
  return false;
}

function followsByPropagation({ clause, antecedents }: Derivation<number>): boolean {
  const falsified = new Set(clause);
  for (let size = -1; size < falsified.size;) {
    size = falsified.size;
    for (const antecedent of antecedents.toReversed()) {
      const open = new Set(antecedent.clause.filter((lit) => !falsified.has(lit)));
      if (open.size === 0) return true;
      if (open.size === 1) falsified.add([...open][0] ^ 1);
    }
  }
  return false;
}

function isSound(root: Derivation<number> | undefined, clauses: readonly Lit[][]): boolean {
  if (root === undefined) return false;
  const reached = new Set([root]);
  for (const step of reached) {
    const { clause, origin, antecedents } = step;
    for (const antecedent of antecedents) reached.add(antecedent);
    if (clause.some((lit) => clause.includes(lit ^ 1))) continue;
    const valid =
      origin === undefined ? followsByPropagation(step) : `${clause}` === `${clauses[origin]}`;
    if (!valid) return false;
  }
  return true;
}

function solverFor(
  variables: number,
  clauses: readonly Lit[][],
  proof: boolean,
  budget = new Budget(),
): SatSolver<number> {
  const solver = new SatSolver<number>(budget, { proof, elimination: Elimination });
  for (let i = 0; i < variables; i++) solver.newLiteral();
  clauses.forEach((clause, index) => solver.addClause(clause, index));
  return solver;
}

function pigeonholes(holes: number): Lit[][] {
  const clauses: Lit[][] = [];
  const sits = (pigeon: number, hole: number): Lit => 2 * (pigeon * holes + hole);
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++) {
        clauses.push([sits(pigeon, hole) ^ 1, sits(other, hole) ^ 1]);
      }
    }
  }
  return clauses;
}

/** On 133 variables: pigeonholes that `escape` satisfies, and loose clauses to eliminate from. */
function longSearch(random: Random): { clauses: Lit[][]; escape: Lit } {
  const [holes, escape] = [pigeonholes(8), 2 * 72];
  const loose = Array.from({ length: 100 }, () => randomClause(random, 60, 3).map((l) => l + 146));
  return { clauses: [...holes.map((clause) => [...clause, escape]), ...loose], escape };
}

describe("the SAT solver", () => {
  it("agrees with brute force while clauses and assumptions change", () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const proof = seed % 2 === 0;
      const variables = 4 + random.below(6);
      const solver = solverFor(variables, [], proof);
      const clauses: Lit[][] = [];
      for (let round = 0; round < 14; round++) {
        for (let i = 0; i < 3; i++) {
          const clause = randomClause(random, variables, random.pick([1, 2, 3, 3, 3, 3, 4, 4, 5]));
          solver.addClause(clause, clauses.push(clause) - 1);
        }
        const assumptions = randomClause(random, variables, random.pick([0, 0, 0, 1, 3]));
        const all = [...clauses, ...assumptions.map((lit) => [lit])];
        if (finish(solver.solve(assumptions)) === "sat") {
          expect(all.every((clause) => clause.some((lit) => solver.value(lit) > 0))).toBe(true);
          continue;
        }
        expect(assumptions).toEqual(expect.arrayContaining([...solver.core]));
        expect(hasModel(variables, [...clauses, ...solver.core.map((lit) => [lit])])).toBe(false);
        if (!proof) continue;
        expect(solver.refutation?.clause).toEqual(solver.core.map((lit) => lit ^ 1));
        expect(isSound(solver.refutation, clauses)).toBe(true);
      }
    }
  });

  it("keeps a sound log through a long search, and restores eliminated variables", () => {
    const random = new Random(3);
    const { clauses, escape } = longSearch(random);
    const solver = solverFor(133, clauses, true);
    expect(finish(solver.solve([escape ^ 1]))).toBe("unsat");
    expect(solver.conflicts).toBeGreaterThan(7000);
    expect(isSound(solver.refutation, clauses)).toBe(true);
    while (finish(solver.solve()) === "sat") {
      expect(clauses.every((clause) => clause.some((lit) => solver.value(lit) > 0))).toBe(true);
      const clause = randomClause(random, 60, 2).map((lit) => lit + 146);
      solver.addClause(clause, clauses.push(clause) - 1);
    }
    expect(isSound(solver.refutation, clauses)).toBe(true);
  });

  it("may be left and changed at any pause, also in the middle of an elimination", () => {
    const random = new Random(3);
    const { clauses, escape } = longSearch(random);
    const budget = new Budget();
    const solver = solverFor(133, clauses, true, budget);
    let interruptions = 0;
    for (let isDone = false; !isDone;) {
      budget.startSlice(50);
      isDone = solver.solve([escape ^ 1]).next().done === true;
      if (solver["elimination"] === undefined || random.below(4) > 0) continue;
      interruptions++;
      const clause = [...randomClause(random, 60, 2).map((lit) => lit + 146), solver.newLiteral()];
      solver.addClause(clause, clauses.push(clause) - 1);
    }
    expect(interruptions).toBeGreaterThan(0);
    expect(solver.core).toEqual([escape ^ 1]);
    expect(isSound(solver.refutation, clauses)).toBe(true);
    expect(finish(solver.solve())).toBe("sat");
    expect(clauses.every((clause) => clause.some((lit) => solver.value(lit) > 0))).toBe(true);
  });

  it("finds a planted model of a hard random problem", () => {
    const random = new Random(1);
    const clauses = Array.from({ length: 1500 }, () => randomClause(random, 250, 3)).filter(
      (clause) => clause.some((lit) => lit % 4 === 0 || lit % 4 === 3),
    );
    const solver = solverFor(250, clauses, false);
    expect(finish(solver.solve())).toBe("sat");
    expect(clauses.every((clause) => clause.some((lit) => solver.value(lit) > 0))).toBe(true);
  });
});

describe("a long backjump", () => {
  it("does not undo the decisions in between", () => {
    // The first decision in each pair fails, and teaches a unit.
    const pairs = 400;
    const clauses = Array.from({ length: pairs }, (_, i) => [
      [4 * i, 4 * i + 2],
      [4 * i, 4 * i + 3],
    ]).flat();
    const solver = solverFor(2 * pairs, clauses, false);
    expect(finish(solver.solve())).toBe("sat");
    const statistics = new Statistics();
    solver.report(statistics);
    expect(statistics.take().decisions).toBeLessThan(15 * pairs);
  });

  it("leaves answers and proofs right", () => {
    const random = new Random(5);
    const [variables, gap] = [10, 30];
    for (let round = 0; round < 150; round++) {
      const dense = Array.from({ length: 16 + random.below(12) }, () =>
        randomClause(random, variables, 2 + random.below(2)),
      );
      const clauses = dense.map((clause) => clause.map((lit) => (lit & ~1) * gap + (lit & 1)));
      const solver = solverFor(variables * gap, clauses, true);
      const status = finish(solver.solve());
      expect(status === "sat").toBe(hasModel(variables, dense));
      if (status === "unsat") expect(isSound(solver.refutation, clauses)).toBe(true);
      else expect(clauses.every((one) => one.some((lit) => solver.value(lit) > 0))).toBe(true);
    }
  });
});
