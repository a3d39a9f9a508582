import { GroundEngine } from "@satura/ground";
import {
  assertion,
  Budget,
  finish,
  Registry,
  Statistics,
  TermBank,
  transform,
} from "@satura/kernel";
import { Model, type Term } from "@satura/kernel";
import {
  arithmetic,
  arithmeticOf,
  LINEAR_ARITHMETIC,
  PROJECTION,
  Q,
} from "@satura/theory-arithmetic";
import { describe, expect, it } from "vitest";

const bank = new TermBank();
const registry = new Registry(bank, [arithmetic()]);
const terms = arithmeticOf(bank);
const context = { registry, budget: new Budget(), statistics: new Statistics() };
const sum = (...args: Term[]) => terms.apply("+", args);
const times = (c: number, x: Term) => terms.apply("*", [terms.numeral(c, x.sort), x]);

describe("the service for linear arithmetic", () => {
  it("gives bounds and optima, and leaves the values alone", () => {
    const [x, y] = [0, 1].map(() => bank.freshConstant("x", terms.real));
    const n = (value: number) => terms.numeral(value, terms.real);
    const engine = new GroundEngine(context);
    const facts = [
      terms.le(sum(x, times(2, y)), n(4)),
      terms.le(sum(times(3, x), y), n(6)),
      terms.lt(n(0), x),
    ];
    for (const fact of facts) engine.assert(assertion(fact));
    expect(finish(engine.solve())).toBe("sat");
    const linear = engine.service(LINEAR_ARITHMETIC);
    const before = [x, y].map((term) => linear?.valueOf(term));
    expect(linear?.boundsOf(sum(times(-2, x), n(1)))).toMatchObject({
      lower: undefined,
      upper: { value: 1, strict: true },
    });
    expect(linear?.constraints()).toHaveLength(3);
    expect(linear?.maximize(sum(x, y, n(1)))).toMatchObject({ value: Q.of(19, 5), strict: false });
    expect(linear?.maximize(y)).toMatchObject({ value: 2, strict: true });
    expect(linear?.maximize(times(-1, y))).toBeUndefined();
    expect([x, y].map((term) => linear?.valueOf(term))).toEqual(before);
  });
});

describe("the service for projection", () => {
  const [x, y] = [0, 1].map(() => bank.freshConstant("x", terms.int));
  const modelOf = (a: number, b: number) => {
    const model = new Model(registry);
    model.set(x.symbol, [], terms.numeral(a));
    model.set(y.symbol, [], terms.numeral(b));
    return (term: Term) => model.evaluate(term) as Term;
  };
  const project = (formula: Term) =>
    registry.service(PROJECTION)?.formulas(context, [formula], [x], modelOf(2, 7));

  it("keeps the case that the model is in, and has a witness for it", () => {
    const formula = bank.and([
      bank.or([bank.equal(y, sum(times(3, x), terms.numeral(1))), terms.lt(y, x)]),
      terms.le(terms.numeral(0), x),
    ]);
    const projected = project(formula);
    const region = bank.and(projected?.literals ?? []);
    const inside = [-2, 0, 1, 2, 4, 7, 8].filter((b) => modelOf(-9, b)(region) === bank.true);
    expect(inside).toEqual([1, 4, 7]);
    const witnessed = transform(bank, formula, (term) => term, new Map(projected?.witnesses()));
    expect(modelOf(-9, 7)(witnessed)).toBe(bank.true);
  });

  it("declines a constant in a product or under a free function", () => {
    const f = bank.declare("f", [terms.int], terms.int);
    expect(project(terms.le(y, terms.apply("*", [x, y])))).toBeUndefined();
    expect(project(terms.le(bank.apply(f, [x]), y))).toBeUndefined();
  });
});
