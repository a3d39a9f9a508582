import { checkProof } from "@satura/checker";
import { assertion, Budget, derive, Model, Random, Registry, TermBank } from "@satura/kernel";
import type { Term } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { caseDefinitions } from "../src/preprocess/case-definitions.js";

const bank = new TermBank();
const registry = new Registry(bank, []);
const sort = bank.declareSort("U");
const constants = Array.from({ length: 3 }, () => bank.freshConstant("x", sort));
const flags = Array.from({ length: 2 }, () => bank.freshConstant("p", bank.bool));
const formulasOf = (formula: Term): Term[] =>
  caseDefinitions(bank, assertion(formula), new Budget()).map((step) => step.formula);

function randomFormula(random: Random, depth: number): Term {
  const inner = (): Term => randomFormula(random, depth - 1);
  const [left, right] = random.shuffled(constants);
  const equation = bank.equal(left, right);
  if (depth === 0) return random.chance(0.8) ? equation : bank.not(equation);
  if (depth < 3 && random.chance(0.5)) return bank.and([inner(), inner()]);
  return bank.ite(random.pick([...flags, equation]), inner(), inner());
}

function* allModels(): Generator<Model> {
  for (let code = 0; code < 4 * 27; code++) {
    const model = new Model(registry);
    for (const [i, { symbol }] of flags.entries())
      model.define(symbol, [], bank.truth(((code >> i) & 1) === 1));
    for (const [i, { symbol }] of constants.entries())
      model.define(symbol, [], bank.element(sort, Math.floor((code >> 2) / 3 ** i) % 3));
    yield model;
  }
}

describe("definitions by cases", () => {
  it("become an equation with an ite", () => {
    const [x, y, z] = constants;
    const [equation] = formulasOf(bank.ite(flags[0], bank.equal(x, y), bank.equal(z, x)));
    expect(equation).toBe(bank.equal(x, bank.ite(flags[0], y, z)));
  });

  it("are left alone if a case defines nothing", () => {
    const formula = bank.ite(flags[0], bank.equal(constants[0], constants[1]), flags[1]);
    expect(formulasOf(formula)).toEqual([formula]);
  });

  it("say just what the formula said, by steps that the checker accepts", () => {
    const random = new Random(1);
    const models = [...allModels()];
    let changed = 0;
    for (let round = 0; round < 100; round++) {
      const formula = randomFormula(random, 3);
      const source = assertion(formula);
      const steps = caseDefinitions(bank, source, new Budget());
      const all = bank.and(steps.map((step) => step.formula));
      if (steps.length > 1) changed++;
      expect(models.filter((model) => model.evaluate(all) !== model.evaluate(formula))).toEqual([]);
      const denial = assertion(bank.not(all));
      const refutation = derive(bank.false, "propositional", [...steps, denial]);
      expect(checkProof(refutation, [formula, denial.formula], registry).status).toBe("valid");
    }
    expect(changed).toBeGreaterThan(20);
  });
});
