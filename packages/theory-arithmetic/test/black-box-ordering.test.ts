import {
  Budget,
  Random,
  Registry,
  substitute,
  TermBank,
  transform,
  type Term,
} from "@satura/kernel";
import { arithmetic, arithmeticOf, linearEquations } from "@satura/theory-arithmetic";
import { describe, expect, it } from "vitest";
import { orderingFor } from "../src/shostak/loop/superposition.js";
import { Union } from "../src/shostak/union.js";

const bank = new TermBank();
const registry = new Registry(bank, [arithmetic()]);
const union = new Union({ bank, registry, budget: new Budget({}) }, [linearEquations]);
const numbers = arithmeticOf(bank);
const { real } = numbers;
const [a, b] = ["a", "b"].map((name) => bank.apply(bank.declare(name, [], real)));
const [f, g] = [bank.declare("f", [real], real), bank.declare("g", [real, real], real)];
const [x, y] = [0, 1].map((index) => bank.variable(index, real));
const ordering = orderingFor(union, []);
const random = new Random(1);

function draw(leaves: readonly Term[], depth = 3): Term {
  const part = (): Term => draw(leaves, random.below(depth));
  if (depth === 0) return random.pick([...leaves, numbers.numeral(random.below(3), real)]);
  const build = random.pick([
    () => bank.apply(f, [part()]),
    () => bank.apply(g, [part(), part()]),
    () => numbers.apply(random.pick(["+", "-"] as const), [part(), part()]),
    () => numbers.apply("*", [numbers.numeral(2, real), part()]),
  ]);
  return union.canonize(build());
}

function times(count: number, test: () => void): void {
  for (let round = 0; round < count; round++) test();
}

describe("the black-box path ordering", () => {
  it("is total and transitive on canonical ground terms", () =>
    times(500, () => {
      const terms = [...new Set([0, 1, 2].map(() => draw([a, b])))];
      const ranks = terms.map((s) => terms.filter((t) => ordering.greater(s, t)).length);
      expect(ranks.toSorted()).toEqual([...terms.keys()]);
    }));

  it("is never reversed by a substitution", () =>
    times(1000, () => {
      const [s, t] = [draw([a, x, y]), draw([a, x, y])];
      const values = new Map([x, y].map((variable) => [variable, draw([a, b], random.below(3))]));
      const [left, right] = [s, t].map((term) => substitute(bank, term, values));
      expect(ordering.greater(s, t) && ordering.greater(right, left)).toBe(false);
    }));

  it("decreases when an unknown gives way to a smaller term and the whole is canonized", () =>
    times(500, () => {
      const [whole, smaller] = [draw([a, b]), draw([a], 2)];
      const unknown = random.pick([b, bank.apply(f, [a])]);
      const replaced = transform(bank, whole, (term) => term, new Map([[unknown, smaller]]));
      if (replaced !== whole && ordering.greater(unknown, smaller))
        expect(ordering.greater(whole, union.canonize(replaced))).toBe(true);
    }));

  it("puts an unknown above a sum of smaller ones, but no sum above its other unknowns", () => {
    const sum = (...parts: Term[]): Term => union.canonize(numbers.apply("+", parts));
    expect(ordering.greater(bank.apply(f, [x]), sum(x, a, b, b))).toBe(true);
    expect(ordering.greater(sum(x, a, b), sum(a, b))).toBe(false);
  });
});
