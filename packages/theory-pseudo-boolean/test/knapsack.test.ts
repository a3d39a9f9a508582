import { Random } from "@satura/kernel";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const ITEMS = 30;
const random = new Random(1);
const weights = Array.from({ length: ITEMS }, () => 10 + random.below(90));
const values = weights.map((weight) => weight - 9 + random.below(40));
const capacity = weights.reduce((sum, weight) => sum + weight) >> 1;

/** By dynamic programming. */
function greatestValue(): number {
  const best = new Array<number>(capacity + 1).fill(0);
  for (const [i, weight] of weights.entries())
    for (let room = capacity; room >= weight; room--)
      best[room] = Math.max(best[room], best[room - weight] + values[i]);
  return best[capacity];
}

describe.each([
  ["integers", ""],
  ["reals", ".0"],
])("a knapsack written as sums of ite over the %s", (_, point) => {
  const sum = (amounts: readonly number[]): string =>
    `(+ ${amounts.map((amount, i) => `(ite p${i} ${amount}${point} 0${point})`).join(" ")})`;

  it.each([
    [0, "sat"],
    [1, "unsat"],
  ])("with a goal of %d more than the best is %s", async (excess, status) => {
    const script = `${weights.map((_, i) => `(declare-const p${i} Bool)`).join("")}
      (assert (<= ${sum(weights)} ${capacity}))
      (assert (>= ${sum(values)} ${greatestValue() + excess})) (check-sat)`;
    const output = await runSmtlib(script, { json: true, check: true, steps: 5_000_000 });
    expect(JSON.parse(output)).toMatchObject({ status, checked: true });
  });
});

it("refutes counts that only their sum contradicts", async () => {
  const holes = Array.from({ length: 10 }, (_, i) => i);
  const rows = [...holes, 10].map((pigeon) => holes.map((hole) => `p${pigeon}_${hole}`));
  const columns = holes.map((hole) => rows.map((row) => row[hole]));
  const count = (names: string[]): string => `(+ ${names.map((p) => `(ite ${p} 1 0)`).join(" ")})`;
  const script = [
    ...rows.flat().map((name) => `(declare-const ${name} Bool)`),
    ...rows.map((row) => `(assert (= ${count(row)} 1))`),
    ...columns.map((column) => `(assert (<= ${count(column)} 1))`),
    "(check-sat)",
  ].join("");
  const output = await runSmtlib(script, { json: true, check: true, steps: 2_000_000 });
  expect(JSON.parse(output)).toMatchObject({ status: "unsat", checked: true });
});
