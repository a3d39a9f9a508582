import { Random } from "@satura/kernel";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { declare, type Answer } from "./support.js";

const NAMES = Array.from({ length: 10 }, (_, i) => `x${i}`);

/** Mostly equations. Each further check does arithmetic on terms that were only names before. */
function randomScript(random: Random, sort: string): string {
  const name = (): string =>
    random.chance(0.7) ? random.pick(NAMES) : `(f ${random.pick(NAMES)})`;
  const term = (): string => {
    if (random.chance(0.1)) return random.pick(["0", "1", "(+ x0 1)", "(+ x1 1)"]);
    if (random.chance(0.1)) return `(select a ${name()})`;
    return random.chance(0.1) ? `(ite (= ${name()} ${name()}) ${name()} ${name()})` : name();
  };
  const literal = (): string => `(${random.pick(["=", "=", "distinct"])} ${term()} ${term()})`;
  const clauses = Array.from({ length: 50 }, () => `(or ${literal()} ${literal()})`);
  const later = (): string =>
    `(assert (${random.pick(["<", "<="])} ${name()} ${name()} (+ ${name()} 1))) (check-sat)`;
  return `${declare(sort, NAMES.join(" "))} (declare-fun f (${sort}) ${sort})
    (declare-const a (Array ${sort} ${sort}))
    (assert (and (<= 0 x0 x1 2) ${clauses.join(" ")})) (check-sat) ${later()} ${later()} ${later()}`;
}

describe("equations that are left to the closure", () => {
  it.each(["Int", "Real"])("give models and proofs that check, over %s", async (sort) => {
    const random = new Random(1);
    const statuses = new Set<string>();
    for (let round = 0; round < 25; round++) {
      const options = { json: true, check: true, engine: "cdcl", steps: 3_000_000 } as const;
      const output = await runSmtlib(randomScript(random, sort), options);
      const answers = output
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line) as Answer);
      expect(answers[0].stats["arithmetic.closureEquations"]).toBeGreaterThan(0);
      for (const answer of answers) {
        expect(answer).toMatchObject({ checked: true });
        statuses.add(answer.status);
      }
    }
    expect([...statuses].sort()).toEqual(["sat", "unsat"]);
  });

  it("go to the simplex when a later check multiplies", async () => {
    const names = Array.from({ length: 20 }, (_, i) => `x${i}`);
    const choices = names.map(
      (x, i) => `(assert (or (= (f ${x}) x${(i + 1) % 20}) (= (f ${x}) x${(i + 2) % 20})))`,
    );
    const script = `${declare("Real", names.join(" "))} (declare-fun f (Real) Real)
      ${choices.join(" ")} (assert (distinct x0 x1 x2 x3)) (check-sat)
      (assert (= (* x0 x1) 4)) (assert (< x0 x1 (+ x0 1))) (check-sat)`;
    const output = await runSmtlib(script, { methods: ["cdcl"], steps: 1_000_000 });
    expect(output.trim().split("\n")).toEqual(["sat", "sat"]);
  });
});
