import { Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { declare, solve } from "./support.js";

const SIZE = 24;
const INDICES = Array.from({ length: SIZE }, (_, i) => i);
const names = (prefix: string): string => INDICES.map((i) => `${prefix}${i}`).join(" ");
const numeral = (n: number): string => (n < 0 ? `(- ${-n})` : `${n}`);

/** A summand over `x` and `y` between `low` and `high`, with its greatest value. */
type Summand = (x: string, y: string, p: string, low: number, high: number) => [string, number];

const SUMMANDS: readonly Summand[] = [
  (x, _, p, __, high) => [`(ite ${p} ${x} 0)`, Math.max(high, 0)],
  (x, y, p, low, high) => [`(ite ${p} (- ${x}) (* 2 ${y}))`, Math.max(-low, 2 * high)],
  (x, y, _, __, high) => [`(ite (< ${x} ${y}) ${y} ${x})`, high],
  (x, y, _, low) => [`(- (ite (<= ${x} ${y}) ${x} ${y}))`, -low],
  (x, _, __, low, high) => [`(ite (< ${x} 0) (- ${x}) ${x})`, Math.max(-low, high)],
  (x, y, p, _, high) => [`(ite ${p} (+ ${x} ${y}) ${x})`, high + Math.max(high, 0)],
];

/** The greatest value can be reached, and no greater one; the evidence is checked. */
async function expectGreatest(facts: string, term: string, value: number): Promise<void> {
  const compared = (relation: string): string =>
    `${declare("Bool", names("p"))} ${facts} (assert (${relation} ${term} ${numeral(value)}))`;
  expect(await solve(compared(">"))).toMatchObject({ status: "unsat", trusted: 0 });
  expect((await solve(compared(">="))).status).toBe("sat");
}

describe("choices between numbers", () => {
  it.each(["Int", "Real"])("are summed without trying each combination: %s", async (sort) => {
    const random = new Random(sort.length);
    const facts = [declare(sort, `${names("x")} ${names("y")}`)];
    const summands = INDICES.map((i) => {
      const low = random.below(9) - 6;
      const high = low + 1 + random.below(6);
      for (const name of [`x${i}`, `y${i}`])
        facts.push(`(assert (<= ${numeral(low)} ${name} ${numeral(high)}))`);
      return SUMMANDS[i % SUMMANDS.length](`x${i}`, `y${i}`, `p${i}`, low, high);
    });
    const greatest = summands.reduce((sum, [, value]) => sum + value, 0);
    await expectGreatest(facts.join(""), `(+ ${summands.map(([s]) => s).join(" ")})`, greatest);
  });

  it("bound a counter", async () => {
    const counter = INDICES.reduce(
      (c, i) => `(let ((c ${c})) (ite p${i} (+ c ${1 + (i % 3)}) (- c 1)))`,
      "start",
    );
    await expectGreatest("(declare-const start Int)", `(- ${counter} start)`, 2 * SIZE);
  });

  it("take no choice for a maximum that is nearly one", async () => {
    const magnitudes = [0, 1, 2, 3].map((i) => `(ite (< x${i} (- 1)) (- x${i}) x${i})`);
    const script = `${declare("Int", names("x"))} (assert (< (+ ${magnitudes.join(" ")}) (- 3)))`;
    expect((await solve(script)).status).toBe("sat");
  });
});
