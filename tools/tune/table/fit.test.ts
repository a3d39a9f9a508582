import type { Request } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { tableUnder } from "../../../packages/solver/src/schedule/table.js";
import { TUNED } from "../../../packages/solver/src/schedule/tuned.js";
import type { Tuning } from "../../../packages/solver/src/schedule/tuning.js";
import { fit, scoreOf } from "./fit.js";
import { costUnder, HORIZON, STEPS_TO_START } from "./replay.js";
import type { Measurement, Run } from "./runs.js";

const CLASS = "mixed, few axioms";
const AT_ONCE: Tuning = { opening: 0, leaders: [], factors: {} };
const request = { choice: "auto", proof: false } as Request;
const sizes = { formulas: 5, axiomSize: 50, terms: 60, openTerms: 20, groundTerms: 40 };

function problem(...runs: [name: string, ending: Run["ending"], steps: number][]): Measurement {
  return {
    features: { request, kind: "mixed", hasTheories: true, hasPatterns: false, ...sizes },
    runs: runs.map(([name, ending, steps]) => ({ method: { name }, plan: {}, ending, steps })),
  };
}

function cost(changes: Partial<Tuning>, one: Measurement): number {
  return costUnder(tableUnder({ ...TUNED, [CLASS]: { ...AT_ONCE, ...changes } }), one);
}

const EASY = problem(["instantiation", "answered", 10_000], ["saturation-in-cdcl", "open", 40_000]);
const OTHER = problem(["instantiation", "open", 1e6], ["saturation-in-cdcl", "answered", 10_000]);

describe("a replayed check", () => {
  it("pays only for the leader if that answers in the opening", () => {
    expect(cost({ opening: 50_000 }, EASY)).toBeCloseTo(10_000 + STEPS_TO_START, -2);
    expect(cost({}, EASY)).toBeGreaterThan(2 * STEPS_TO_START);
  });

  it("waits for the end of the opening, unless its method is made a leader", () => {
    expect(cost({ opening: 500_000 }, OTHER)).toBeGreaterThan(500_000);
    expect(cost({ opening: 500_000, leaders: ["saturation-in-cdcl"] }, OTHER)).toBeLessThan(
      500_000,
    );
  });

  it("has no answer if every method gives up", () => {
    expect(cost({}, problem(["instantiation", "gave up", 10]))).toBe(HORIZON);
  });
});

it("fits an opening to problems that the leader mostly answers, and none to the others", () => {
  const mostlyEasy = [EASY, EASY, EASY, EASY, OTHER];
  const fitted = fit(CLASS, AT_ONCE, mostlyEasy);
  expect(fitted.opening).toBeGreaterThan(0);
  expect(scoreOf(CLASS, fitted, mostlyEasy).solved).toBe(5);
  expect(fit(CLASS, AT_ONCE, [OTHER]).opening).toBe(0);
});
