import { Budget, derive, Random, Registry, TermBank } from "@satura/kernel";
import { resolution } from "@satura/calculus-resolution";
import { describe, expect, it } from "vitest";
import { expectNotSat } from "../../../test/support/not-sat.js";
import { firstOrderCases } from "../../../test/support/cases.js";
import { verdictOnTptp, type Verdict } from "../../../test/support/verdict.js";

const presets = resolution().methods?.[0].presets ?? [];

function solve(text: string, preset: string, steps = 300_000): Promise<Verdict> {
  return verdictOnTptp(text, { calculus: `resolution:${preset}`, steps });
}

/** Function-free clauses over two constants, so that the instances are few. */
function randomClauses(random: Random, horn: boolean): string {
  const pick = (choices: string): string => choices[random.below(choices.length)];
  const atom = (): string =>
    random.below(3) === 0 ? `r(${pick("XYab")},${pick("XYab")})` : `${pick("pq")}(${pick("XYab")})`;
  return Array.from({ length: 4 + random.below(5) }, (_, i) => {
    const literals = Array.from(
      { length: 1 + random.below(3) },
      (_, j) => ((horn && j > 0) || random.below(2) === 0 ? "~" : "") + atom(),
    );
    return `cnf(c${i}, ${i === 0 ? "negated_conjecture" : "axiom"}, ${literals.join(" | ")}).`;
  }).join("\n");
}

describe.each(presets)("%s resolution", (preset) => {
  it("decides the examples of the chapter, with proofs that check", async () => {
    for (const { name, text, status } of firstOrderCases(
      /^resolution-(?!equivalence-chain|unfair)/,
    )) {
      const verdict = await solve(text, preset);
      if (preset === "free" && verdict.status === "unknown")
        expect(verdict.reason, name).toMatch(/only for Horn/);
      else expect([verdict.status, verdict.checked], name).toEqual([status, true]);
    }
  });

  it("agrees with superposition on random clauses", async () => {
    const random = new Random(1);
    const seen = { sat: 0, unsat: 0, unknown: 0 };
    for (let i = 0; i < 40; i++) {
      const text = randomClauses(random, preset === "free");
      const { status, reason = "" } = await solve(text, preset, 100_000);
      seen[status as keyof typeof seen]++;
      if (status === "unknown") expect(reason, text).toMatch(/step limit/);
      else
        expect(status, text).toBe(
          (await verdictOnTptp(text, { calculus: "superposition" })).status,
        );
    }
    expect(Math.min(seen.sat, seen.unsat)).toBeGreaterThan(seen.unknown);
  });

  it("knows equality, and that distinct objects are no free symbols", async () => {
    const congruent =
      "cnf(a, axiom, a = b). cnf(b, axiom, p(a)). cnf(c, negated_conjecture, ~p(b)).";
    expect(await solve(congruent, preset, 3e6)).toMatchObject({ status: "unsat", checked: true });
    const objects = await solve('cnf(a, axiom, "a" = "b").', preset, 50_000);
    const free = await solve("cnf(a, axiom, a = b).", preset, 50_000);
    // Under some presets the axioms of equality never saturate.
    if (free.status === "sat") expectNotSat(objects);
    else expect(objects.status).toBe(free.status);
  });
});

describe("Boolean-ring resolution", () => {
  it("sees a parity argument in a fraction of the steps of superposition", async () => {
    const [{ text }] = firstOrderCases(/equivalence-chain/);
    const [ring, plain] = [
      await solve(text, "boolean-ring"),
      await verdictOnTptp(text, { calculus: "superposition", check: false }),
    ];
    expect(ring).toMatchObject({ status: "unsat", checked: true });
    expect(10 * (ring.stats.steps ?? NaN)).toBeLessThan(plain.stats.steps ?? NaN);
  });
});

describe("the check of a Boolean step", () => {
  it("accepts a consequence and rejects its converse", () => {
    const bank = new TermBank();
    const [p, q] = ["p", "q"].map((name) => bank.freshConstant(name, bank.bool));
    const [strong, weak] = [bank.and([p, q]), bank.equal(p, q)];
    const follows = (from: typeof p, to: typeof p): boolean | undefined =>
      resolution().checkStep?.(
        derive(to, "boolean", [derive(from, "input")]),
        new Registry(bank, []),
      );
    expect([follows(strong, weak), follows(weak, strong)]).toEqual([true, false]);
  });

  it("stops at the step limit on a diagram of exponential size", () => {
    const bank = new TermBank();
    const [xs, ys] = ["x", "y"].map((name) =>
      Array.from({ length: 40 }, () => bank.freshConstant(name, bank.bool)),
    );
    const pairs = xs.map((x, i) => bank.and([x, ys[i]]));
    const step = derive(bank.or(pairs), "boolean", [derive(bank.or(xs), "input")]);
    const budget = new Budget({ steps: 10_000 });
    expect(() => resolution().checkStep?.(step, new Registry(bank, []), budget)).toThrow(/limit/);
  });
});
