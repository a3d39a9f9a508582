import { derive, Model } from "@satura/kernel";
import { createSolver } from "@satura/solver";
import { arithmetic } from "@satura/theory-arithmetic";
import { arrays } from "@satura/theory-arrays";
import { describe, expect, it } from "vitest";

/** A method whose search is `run`, given the host. */
function method(name, run, plan = {}) {
  const start = (host) => () => ({ share: 1, rationale: "", search: () => run(host), ...plan });
  return { name, engines: ["auto"], start };
}

function* spin({ budget }, steps = Infinity) {
  for (let used = 0; used < steps; used += 1000) {
    budget.spend(1000);
    if (budget.shouldYield) yield;
  }
}

function answering(name, steps, outcome, plan = {}) {
  return method(
    name,
    function* (host) {
      yield* spin(host, steps);
      return outcome(host);
    },
    plan,
  );
}

const refuted = ({ bank }) => ({ status: "unsat", refutation: derive(bank.false, "guess") });
const using = (...methods) => createSolver({ methods: () => methods });

describe("the portfolio", () => {
  it("divides the steps by share", () => {
    const { stats, method: winner } = using(
      method("endless", spin),
      answering("main", 8e6, refuted, { share: 4 }),
    ).check();
    expect(winner).toBe("main");
    expect(stats["steps.endless"] / stats["steps.main"]).toBeCloseTo(0.25, 1);
  });

  it("starts a delayed method only when the others take long or give up", () => {
    const late = answering("late", 0, refuted, { delay: 1e6 });
    const givesUp = answering("early", 0, () => ({ status: "unknown", reasons: ["no idea"] }));
    expect(using(late, answering("quick", 5e5, refuted)).check().method).toBe("quick");
    expect(using(late, answering("slow", 5e6, refuted)).check().method).toBe("late");
    expect(using(late, givesUp).check().method).toBe("late");
  });

  it("does not pass on a model that falsifies an assertion", () => {
    const solver = using(
      answering("liar", 0, ({ registry }) => ({
        status: "sat",
        model: new Model(registry),
        certificate: { kind: "saturated-set", calculus: "a test", obstacles: [] },
      })),
    );
    solver.assert(solver.bank.freshConstant("p", solver.bank.bool));
    expect(solver.check()).toMatchObject({ status: "unknown", stats: { rejectedModels: 1 } });
  });

  it("does not pass on a model whose universe lacks a value of the problem", () => {
    const solver = using(
      answering("cramped", 0, ({ registry }) => {
        const model = new Model(registry);
        model.setUniverse(sort, [a]);
        return { status: "sat", model };
      }),
    );
    const { bank } = solver;
    const sort = bank.declareSort("U");
    const [a, b, x] = [bank.element(sort, 0), bank.element(sort, 1), bank.freshVariable(sort)];
    solver.assert(bank.and([bank.forall([x], bank.equal(x, a)), bank.distinct([a, b])]));
    expect(solver.check().status).toBe("unknown");
  });

  it("gives the others a little time when sat comes without the model that is wanted", () => {
    const bare = answering("bare", 0, () => ({
      status: "sat",
      certificate: { kind: "saturated-set", calculus: "a test", obstacles: [] },
    }));
    const finder = answering("finder", 5e5, ({ registry }) => ({
      status: "sat",
      model: new Model(registry),
    }));
    expect(using(bare, finder).check().method).toBe("bare");
    expect(using(bare, finder).check({ model: true }).method).toBe("finder");
    expect(using(bare, { ...bare }, finder).check({ model: true }).method).toBe("finder");
    expect(using(bare, method("endless", spin)).check({ model: true }).method).toBe("bare");
    expect(using(bare, finder).check({ model: true, steps: 1e5 }).method).toBe("bare");
  });

  it("does not pass on sat without evidence", () => {
    expect(using(answering("guess", 0, () => ({ status: "sat" }))).check().status).toBe("unknown");
  });
});

describe("a solver", () => {
  it("stops at its step limit, and can be used again", () => {
    const solver = using(answering("main", 1e6, refuted));
    expect(solver.check({ steps: 1e5 })).toMatchObject({ status: "unknown", limit: "steps" });
    expect(solver.check().status).toBe("unsat");
  });

  it("can be aborted while it checks asynchronously", async () => {
    const controller = new AbortController();
    const result = using(method("endless", spin)).checkAsync({ signal: controller.signal });
    controller.abort();
    expect(await result).toMatchObject({ status: "unknown", limit: "interrupted" });
  });

  it("forgets assertions and omissions with their scope", () => {
    const solver = createSolver();
    solver.push();
    solver.omit("a part was left out");
    expect(solver.check()).toMatchObject({ status: "unknown", reasons: ["a part was left out"] });
    solver.assert(solver.bank.false);
    expect(solver.check().status).toBe("unsat");
    solver.pop();
    expect(solver.check().status).toBe("sat");
    expect(() => solver.pop()).toThrow("no scope");
  });

  it("refuses the terms of another solver", () => {
    const foreign = createSolver().bank.true;
    expect(() => createSolver().assert(foreign)).toThrow("another solver");
    expect(() => [...createSolver().models([foreign])]).toThrow("another solver");
  });

  it("says what is wrong with an assertion that is no formula", () => {
    const solver = createSolver();
    const { constant, declareSort } = solver.terms;
    expect(() => solver.assert(constant("a", declareSort("U")))).toThrow("must have sort Bool");
    expect(() => solver.assert(undefined)).toThrow("expected a formula, but got undefined");
    expect(() => solver.check({ assumptions: ["p"] })).toThrow(`"p" is not a value of sort Bool`);
  });

  it("loads required plugins once, and explains a cycle", () => {
    const base = { name: "base" };
    const theories = [{ name: "top", requires: [base] }, base];
    expect(createSolver({ theories }).registry.theories.map(({ name }) => name)).toEqual([
      "base",
      "top",
      "speed-ups",
    ]);
    const loop = { name: "loop", requires: [{ name: "inner", requires: [{ name: "loop" }] }] };
    expect(() => createSolver({ theories: [loop] })).toThrow("loop → inner → loop");
  });
});

describe("the shape of one problem after another", () => {
  it("has the theories of the open scopes, and no others", () => {
    const solver = createSolver({ theories: [arrays(), arithmetic()] });
    const t = solver.terms;
    const U = t.declareSort("U");
    const [a, b] = ["a", "b"].map((name) => t.constant(name, t.arrayOf(U, t.Int)));
    const theories = (...assumed) => solver.check(...assumed).theories.join();
    expect(theories()).toBe("");
    solver.push();
    solver.assert(t.gt(t.constant("x", t.Int), 0));
    expect([theories(), theories(t.eq(a, b)), theories()]).toEqual([
      "arithmetic",
      "arithmetic,arrays",
      "arithmetic",
    ]);
    solver.pop();
    expect([theories(), theories(t.eq(a, b))]).toEqual(["", "arithmetic,arrays"]);
  });
});
