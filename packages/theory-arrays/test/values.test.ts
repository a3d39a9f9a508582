import { Model, Registry, TermBank } from "@satura/kernel";
import { arrays, arraySort, constantArray, select, store } from "@satura/theory-arrays";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

function setUp() {
  const bank = new TermBank();
  const registry = new Registry(bank, [arrays()]);
  return { bank, registry, model: new Model(registry) };
}

describe("array values", () => {
  it("gives each array over a finite index sort one form", () => {
    const { bank, model } = setUp();
    const sort = arraySort(bank, bank.bool, bank.bool);
    const [zeros, ones] = [bank.false, bank.true].map((each) => constantArray(bank, sort, each));
    const identity = store(bank, zeros, bank.true, bank.true);
    expect(model.evaluate(identity)).toBe(
      model.evaluate(store(bank, ones, bank.false, bank.false)),
    );
    expect(model.evaluate(store(bank, identity, bank.false, bank.true))).toBe(ones);
  });

  it("does not depend on the order of writes", () => {
    const { bank, model } = setUp();
    const u = bank.declareSort("U");
    const [x, y, z] = [0, 1, 2].map((i) => bank.element(u, i));
    const empty = constantArray(bank, arraySort(bank, u, u), x);
    const one = store(bank, store(bank, empty, y, z), z, y);
    const other = store(bank, store(bank, store(bank, empty, z, y), x, x), y, z);
    expect(model.evaluate(one)).toBe(model.evaluate(other));
    expect(model.evaluate(select(bank, other, z))).toBe(y);
  });

  it("enumerates every array of a finite sort once", () => {
    const { bank, registry, model } = setUp();
    const functions = arraySort(bank, bank.bool, bank.bool);
    const sort = arraySort(bank, functions, bank.bool);
    expect(registry.cardinality(sort)).toBe(16);
    const values = Array.from({ length: 16 }, (_, i) => registry.valueAt(sort, i));
    expect(new Set(values).size).toBe(16);
    expect(values.map((value) => model.evaluate(value))).toEqual(values);
  });

  it("explains a misuse of the signature", async () => {
    const script = "(declare-const a (Array Int Int)) (assert (= (select a true) 0))";
    expect(await runSmtlib(script)).toContain(
      "select expects ((Array Int Int) Int), but got ((Array Int Int) Bool)",
    );
  });
});
