import { Model, Problem, theorem } from "@satura/kernel";
import { createSolver } from "@satura/solver";
import { describe, expect, it } from "vitest";

const SATURATED = { kind: "saturated-set", calculus: "the calculus", obstacles: [] };
const holding = (holds) => [{ needs: "luck", holds: () => holds }];

/** The answer when the only method claims `sat` with `evidence`, on `p`, free or a plugin's. */
function answerTo(evidence, theory = "") {
  const method = {
    name: "claimant",
    engines: ["auto"],
    start: (host) => () => ({
      rationale: "It claims sat.",
      *search() {
        yield;
        return { status: "sat", ...evidence(host) };
      },
    }),
  };
  const solver = createSolver({ theories: [{ name: "odd" }], methods: () => [method] });
  const { bank } = solver;
  const operator = bank.operator({ theory: "odd", operator: "p", domain: [], range: bank.bool });
  solver.assert(theory === "" ? bank.freshConstant("p", bank.bool) : bank.apply(operator));
  const result = solver.check();
  return result.status === "unknown" ? result.reasons.join() : `${result.status} ${result.checked}`;
}

describe("the gate", () => {
  it("lets a certificate through, without calling the answer checked", () => {
    expect(answerTo(() => ({ certificate: SATURATED }))).toBe("sat false");
    expect(answerTo(() => ({ certificate: theorem("Fermat", holding(true)) }))).toBe("sat false");
  });

  it.each([
    ["a bare claim", { decidedBy: "me" }, /no model could be checked/],
    ["a certificate of no known kind", { certificate: { kind: "oath" } }, /no model could/],
    ["a ledger with an entry", { certificate: { ...SATURATED, obstacles: ["tired"] } }, /tired/],
    ["a theorem without hypotheses", { certificate: theorem("Fermat", []) }, /no hypothesis/],
    ["a failed hypothesis", { certificate: theorem("Fermat", holding(false)) }, /needs luck/],
  ])("refuses %s", (_, evidence, reason) => {
    expect(answerTo(() => evidence)).toMatch(reason);
  });

  it("refuses a theorem whose part does not pass", () => {
    const parts = [{ problem: new Problem([]), outcome: { status: "sat" } }];
    expect(answerTo(() => ({ certificate: theorem("Fermat", [], { parts }) }))).toMatch(/no model/);
  });

  it("refuses a model that is false, whatever comes with it", () => {
    const evidence = ({ registry }) => ({ model: new Model(registry), certificate: SATURATED });
    expect(answerTo(evidence)).toMatch(/falsifies/);
  });

  it("refuses a certificate that does not account for a theory", () => {
    const about = (theories) => () => ({
      certificate: theorem("Fermat", holding(true), { theories }),
    });
    expect(answerTo(() => ({ certificate: SATURATED }), "odd")).toMatch(/symbols of odd as free/);
    expect(answerTo(about([]), "odd")).toMatch(/does not account for the symbols of odd/);
    expect(answerTo(about(["odd"]), "odd")).toBe("sat false");
  });
});

it("the gate pauses while it evaluates a wide atom", () => {
  const method = {
    name: "claimant",
    engines: ["auto"],
    start:
      ({ registry }) =>
      () => ({
        rationale: "It claims sat.",
        *search() {
          yield;
          const model = new Model(registry);
          model.setUniverse(sort, [bank.element(sort, 0), bank.element(sort, 1)]);
          return { status: "sat", model };
        },
      }),
  };
  const solver = createSolver({ methods: () => [method] });
  const { bank } = solver;
  const sort = bank.declareSort("U");
  const variables = Array.from({ length: 13 }, () => bank.freshVariable(sort));
  const p = bank.declare("p", Array(13).fill(sort), bank.bool);
  solver.assert(bank.forall(variables, bank.not(bank.apply(p, variables))));
  const pauses = [0];
  const result = solver.check({ onProgress: ({ steps }) => pauses.push(steps) });
  expect(result).toMatchObject({ status: "sat", checked: true });
  const stretches = [...pauses.slice(1), result.stats.steps].map((steps, i) => steps - pauses[i]);
  expect(result.stats.steps).toBeGreaterThan(500_000);
  expect(Math.max(...stretches)).toBeLessThan(200_000);
});

describe("a model's sorts", () => {
  it("must hold the results of its functions", () => {
    const method = {
      name: "claimant",
      engines: ["auto"],
      start:
        ({ registry }) =>
        () => ({
          rationale: "It claims sat.",
          *search() {
            yield;
            const model = new Model(registry);
            model.setUniverse(sort, [u]);
            model.set(a.symbol, [], v);
            model.set(p, [u], bank.true);
            return { status: "sat", model };
          },
        }),
    };
    const solver = createSolver({ methods: () => [method] });
    const { bank } = solver;
    const sort = bank.declareSort("U");
    const [u, v, x] = [bank.element(sort, 0), bank.element(sort, 1), bank.freshVariable(sort)];
    const [a, p] = [bank.freshConstant("a", sort), bank.declare("p", [sort], bank.bool)];
    solver.assert(bank.forall([x], bank.apply(p, [x])), bank.not(bank.apply(p, [a])));
    expect(solver.check().status).toBe("unknown");
  });

  it.each([
    [{}, "unknown"],
    [{ size: () => "countable" }, "sat"],
    [{ cardinality: () => 3 }, "sat"],
  ])("must have a known size: %o gives %s", (hooks, status) => {
    const solver = createSolver({ theories: [{ name: "odd", ...hooks }] });
    const { bank } = solver;
    const sort = bank.sort({ theory: "odd", name: "Odd" });
    solver.assert(bank.distinct(["a", "b", "c"].map((name) => bank.freshConstant(name, sort))));
    expect(solver.check().status).toBe(status);
  });
});
