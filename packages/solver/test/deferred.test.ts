import { runScript } from "@satura/smtlib";
import { createSolver } from "@satura/solver";
import { arithmetic } from "@satura/theory-arithmetic";
import { bitvectors } from "@satura/theory-bitvectors";
import { describe, expect, it, vi } from "vitest";

describe("a deferred plugin", () => {
  it("loads when a script first names it, and then works on the open scopes", () => {
    const load = vi.fn(bitvectors);
    const later = { name: "bitvectors", deferred: { names: /^BitVec$|^#/, load } };
    const solver = createSolver({ theories: [arithmetic(), later] });
    const first = "(declare-const x Int) (assert (> x 0)) (check-sat)";
    expect(runScript(solver, first).trim()).toBe("sat");
    expect(load).not.toHaveBeenCalled();
    const second = `(declare-const v (_ BitVec 2)) (assert (bvult v #b01)) (check-sat)
      (assert (distinct v #b00)) (check-sat)`;
    expect(runScript(solver, second).trim()).toBe("sat\nunsat");
    expect(load).toHaveBeenCalledOnce();
  });
});
