import { derive, formulaPass, levelOf, roleOf, transform } from "@satura/kernel";
import type { Method, Pass, Step, Theory } from "@satura/kernel";
import { createSolver } from "@satura/solver";
import { describe, expect, it, vi } from "vitest";

/** A solver with constants p and q, and a pass that writes `not q` for p. */
function renaming({ restores = true, preservesModels = true } = {}, ...others: Theory[]) {
  const rewrite = vi.fn((step: Step) => {
    const formula = transform(solver.bank, step.formula, (term) => (term === p ? t.not(q) : term));
    return formula === step.formula ? undefined : [derive(formula, "rename", [step], "renaming")];
  });
  const pass: Pass = formulaPass("rename", () => ({
    rewrite,
    preservesModels,
    restore: (model) => restores && model.define(p.symbol, [], t.not(q)),
  }));
  const solver = createSolver({ theories: [{ name: "renaming", passes: [pass] }, ...others] });
  const t = solver.terms;
  const [p, q, r] = ["p", "q", "r"].map((name) => t.constant(name, t.Bool));
  return { solver, t, p, q, r, rewrite };
}

describe("a pass", () => {
  it("gives values to what it took away", () => {
    const { solver, p } = renaming();
    solver.assert(p);
    const result = solver.check();
    expect(result.status === "sat" && result.checked && result.model?.get(p)).toBe(true);
    expect(result.stats).toHaveProperty(["pass.rename"]);
  });

  it.each([true, false])("cannot make sat of a model that it does not restore", (promise) => {
    const { solver, p } = renaming({ restores: false, preservesModels: promise });
    solver.assert(p);
    expect(solver.check()).toMatchObject({ status: "unknown", limit: undefined });
  });

  it("leads a core back to the assertions", () => {
    const { solver, t, p, r } = renaming();
    solver.assert(t.and(p, p), { name: "yes" });
    solver.assert(r, { name: "idle" });
    solver.assert(t.not(p), { name: "no" });
    const result = solver.check({ core: true });
    expect(result.status === "unsat" && result.core.map(({ name }) => name).sort()).toEqual([
      "no",
      "yes",
    ]);
  });

  it("rewrites a formula once, whatever is pushed and popped", () => {
    const { solver, t, p, r, rewrite } = renaming();
    solver.assert(t.or(p, r));
    for (let round = 0; round < 3; round++) {
      solver.push();
      solver.assert(t.and(t.not(p), t.not(r)));
      expect(solver.check().status).toBe("unsat");
      solver.pop();
      expect(solver.check().status).toBe("sat");
    }
    expect(rewrite).toHaveBeenCalledTimes(4);
  });

  it("leaves methods the level and the role of each formula, and the original problem", () => {
    const seen: unknown[] = [];
    const spy: Method = {
      name: "spy",
      engines: [],
      start: () => (problem) => {
        seen.push(...problem.formulas.map((step) => [step.rule, levelOf(step), roleOf(step)]));
        seen.push(problem.original.formulas.map(({ rule }) => rule));
        return undefined;
      },
    };
    const { solver, t, p } = renaming({}, { name: "spy", methods: [spy] });
    solver.push();
    solver.assert(p, { role: "goal" });
    solver.check({ methods: ["spy"], assumptions: [t.not(p)] });
    expect(seen).toEqual([
      ["rename", 1, "goal"],
      ["rename", 2, "assumption"],
      ["input", "input"],
    ]);
  });
});
