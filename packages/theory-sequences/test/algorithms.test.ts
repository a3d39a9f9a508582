import { Budget, Random, TermBank } from "@satura/kernel";
import { arithmeticOf, LinearForm } from "@satura/numbers";
import { describe, expect, it } from "vitest";
import { NielsenSearch } from "../src/ground/nielsen.js";
import { areInfeasible } from "../src/proof/linear.js";
import { occurrences } from "../src/words/letters.js";
import { wordsUpTo } from "./workbench.js";

it("finds every occurrence of a pattern, overlaps included", () => {
  for (const text of wordsUpTo(6)) {
    for (const pattern of wordsUpTo(3)) {
      const places = [...text.keys(), text.length];
      const naive = places.filter(
        (start) => start > 0 && pattern.every((letter, i) => text[start + i] === letter),
      );
      expect([...occurrences(text, pattern, 1)]).toEqual(naive);
    }
  }
});

describe("Nielsen's transformation", () => {
  const values = wordsUpTo(3);
  const solves = (equation, x, y) => {
    const [left, right] = equation.map((side) =>
      side.flatMap((symbol) => [x, y][~symbol] ?? symbol).join(),
    );
    return left === right;
  };

  it("gives lengths that have a solution, and refutes only what has none", () => {
    const random = new Random(1);
    const side = () =>
      Array.from({ length: 1 + random.below(4) }, () => random.pick([0, 1, ~0, ~1]));
    const outcomes = { solved: 0, refuted: 0 };
    for (let round = 0; round < 300; round++) {
      const equation = [side(), side()];
      const found = new NielsenSearch([equation], 2, new Budget()).next(20_000);
      const solutions = values.flatMap((x) =>
        values.filter((y) => solves(equation, x, y)).map((y) => [x.length, y.length]),
      );
      if (found === "none") expect(solutions).toEqual([]);
      else if (found?.every((length) => length <= 3)) expect(solutions).toContainEqual(found);
      if (found !== undefined) outcomes[found === "none" ? "refuted" : "solved"]++;
    }
    expect(Math.min(outcomes.solved, outcomes.refuted)).toBeGreaterThan(80);
  });

  it("ends on a quadratic equation that counting letters does not refute", () => {
    const equation = [
      [~0, 0, 1, 2],
      [0, 2, 1, ~0],
    ];
    expect(new NielsenSearch([equation], 1, new Budget()).next(20_000)).toBe("none");
  });
});

it("refutes only bounds that no integers meet", () => {
  const bank = new TermBank();
  const unknowns = [0, 1].map(() => bank.freshConstant("n", arithmeticOf(bank).int));
  const random = new Random(2);
  const small = () => random.below(7) - 3;
  const grid = Array.from({ length: 625 }, (_, i) => [(i % 25) - 12, Math.floor(i / 25) - 12]);
  let refuted = 0;
  for (let round = 0; round < 200; round++) {
    const forms = Array.from({ length: 4 }, () =>
      new LinearForm(small()).add(unknowns[0], small()).add(unknowns[1], small()),
    );
    if (!areInfeasible(forms, new Budget())) continue;
    refuted++;
    const meets = (point) =>
      forms.every((form) => form.evaluate((unknown) => point[unknowns.indexOf(unknown)]) >= 0);
    expect(grid.find(meets)).toBeUndefined();
  }
  expect(refuted).toBeGreaterThan(30);
});
