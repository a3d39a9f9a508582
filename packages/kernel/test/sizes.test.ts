import { Registry, sizePower, sizeProduct, sizeSum, TermBank } from "@satura/kernel";
import { Model } from "@satura/kernel";
import { isIndexSort } from "@satura/kernel/calculus";
import { describe, expect, it } from "vitest";

describe("arithmetic on sizes", () => {
  it("is exact beyond the range of numbers, and finite beyond that of counting", () => {
    expect(sizePower(256n, 256n)).toBe(1n << 2048n);
    expect(sizePower(256n, 1n << 32n)).toBe("huge");
    expect(sizeProduct([1n << 4000n, 1n << 4000n])).toBe("huge");
    expect(sizeSum([3n, 4n])).toBe(7n);
  });

  it("tells the infinities apart, and passes on what is not known", () => {
    expect(sizePower("countable", 3n)).toBe("countable");
    expect(sizePower(2n, "countable")).toBe("uncountable");
    expect(sizePower(1n, "open")).toBe(1n);
    expect(sizeSum(["uncountable", "open"])).toBe("open");
    expect(sizeProduct(["open", "unknown"])).toBe("unknown");
  });
});

describe("a plugin's sorts and operators", () => {
  const bank = new TermBank();
  const element = bank.declareSort("U");
  const sortOf = (theory, ...args) => bank.sort({ theory, name: theory, args });
  const registry = new Registry(bank, [
    { name: "sets", size: ({ args }, parts) => sizePower(2n, parts.size(args[0])) },
    { name: "pairs", indexSorts: () => [], cardinality: () => 9, evaluate: () => undefined },
    { name: "silent", evaluate: () => undefined, leavesOpen: () => true },
  ]);

  it("have the size that it states, given a model's universes", () => {
    const sets = sortOf("sets", element);
    expect([sets, sortOf("pairs"), sortOf("silent")].map((s) => registry.size(s))).toEqual([
      "open",
      9n,
      "unknown",
    ]);
    const model = new Model(registry);
    model.setUniverse(
      element,
      [0, 1, 2].map((index) => bank.element(element, index)),
    );
    expect(model.cardinality(sets)).toBe(8);
  });

  it("are indexed by every parameter unless it says otherwise", () => {
    const indexes = (theory) =>
      isIndexSort(registry, { sorts: new Set([sortOf(theory, element)]) }, element);
    expect([indexes("sets"), indexes("pairs")]).toEqual([true, false]);
  });

  it("take their values from a table only where it leaves them open", () => {
    const model = new Model(registry);
    const valueIn = (theory) => {
      const symbol = bank.operator({ theory, operator: "p", domain: [], range: bank.bool });
      model.set(symbol, [], bank.true);
      return model.evaluate(bank.apply(symbol));
    };
    expect(valueIn("silent")).toBe(bank.true);
    expect(valueIn("pairs")).toBeUndefined();
  });
});
