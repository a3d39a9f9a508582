import { Budget, TermBank, Unifier } from "@satura/kernel";
import { expect, it } from "vitest";

it("one unifier keeps the sorts of same-numbered variables of different clauses", () => {
  const bank = new TermBank();
  const sorts = ["U", "L"].map((name) => bank.declareSort(name));
  const unifier = new Unifier({ bank, budget: new Budget() });
  const shared = bank.freshConstant("c", sorts[0]);
  expect(unifier.unify(shared, 0, shared, 1)).toBe(true);
  expect(sorts.map((sort) => unifier.apply(bank.variable(0, sort), 1).sort)).toEqual(sorts);
});
