import { checkCertificate } from "@satura/checker";
import { Budget, createOrdering, Model, Random, Registry, TermBank } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { TermOrder } from "../src/sat/ordering.js";

const bank = new TermBank();
const sort = bank.declareSort("U");
const [bit, real, whole] = ["Bit", "Real", "Whole"].map((name) =>
  bank.sort({ theory: "sizes", name }),
);
const SIZES = new Map([
  [bit, 2n],
  [real, "uncountable"],
  [whole, "countable"],
]);
const registry = new Registry(bank, [
  {
    name: "sizes",
    size: (each) => SIZES.get(each) ?? "unknown",
    valueAt: (each, index) => bank.value("sizes", `${index}`, each),
  },
]);
const declare = (name, domain, range) => {
  const symbol = bank.declare(name, domain, range);
  return Object.assign((...args) => bank.apply(symbol, args), { symbol });
};
const [a, b] = ["a", "b"].map((name) => declare(name, [], sort));
const [f, g] = ["f", "g"].map((name) => declare(name, [sort], sort));
const h = declare("h", [sort, sort], sort);
const [p, q] = ["p", "q"].map((name) => declare(name, [sort], bank.bool));
const [x, y] = [0, 1].map((index) => bank.variable(index, sort));
const [eq, not] = [bank.equal.bind(bank), bank.not.bind(bank)];
const or = (...literals) => bank.or(literals);
const ranked = (symbols, weight = () => 1) =>
  symbols.map(({ symbol }) => ({ symbol, weight: weight(symbol), status: "left-to-right" }));

function reportOn(clauses, { premises = [], symbols = [a, b, f, g, h, p, q], ...rest } = {}) {
  const witness = {
    kind: "saturated-set",
    clauses: clauses.map((clause) =>
      "selected" in clause ? clause : { formula: clause, selected: [] },
    ),
    ordering: { kind: "kbo", precedence: ranked(symbols) },
    standIns: [],
    ...rest,
  };
  const report = checkCertificate({ witness, refutations: [] }, premises, registry);
  return report.reason ?? report.status;
}

describe("a saturated set", () => {
  const injective = [eq(g(f(x)), x), not(eq(f(x), a()))];

  it("may have infinite models only", () => {
    const premises = injective.map((clause) => bank.forall([x], clause));
    expect(reportOn(injective, { premises })).toBe("valid");
  });

  it("must entail the problem", () => {
    expect(reportOn(injective, { premises: [p(a())] })).toMatch(/nothing shows/);
  });

  it.each([
    ["superposition", [eq(f(x), a()), not(eq(g(f(b())), g(a())))]],
    ["resolution", [p(x), or(not(p(f(x))), q(x))]],
    ["equality resolution", [not(eq(h(x, a()), h(b(), y)))]],
    ["factoring", [or(p(x), p(y)), or(not(p(x)), not(p(y)))]],
    ["equality factoring", [or(eq(f(x), a()), eq(f(y), b()))]],
    ["superposition from a variable", [eq(x, a()), not(eq(b(), a()))]],
    [
      "superposition with an equation that has no direction",
      [eq(h(x, y), h(y, x)), p(h(b(), a()))],
    ],
  ])("must be closed under %s", (_, clauses) => {
    expect(reportOn(clauses)).toMatch(/not saturated/);
  });

  it("is held to its own selection", () => {
    const step = or(not(p(x)), p(f(x)));
    expect(reportOn([p(a()), step])).toBe("valid");
    expect(reportOn([p(a()), { formula: step, selected: [not(p(x))] }])).toMatch(/not saturated/);
    expect(reportOn([{ formula: step, selected: [p(f(x))] }])).toMatch(/only a negative/);
  });

  it("is held to its own ordering, which must be one", () => {
    const clauses = [eq(f(a()), g(a())), not(eq(g(a()), b()))];
    expect(reportOn(clauses, { symbols: [a, b, g, f] })).toBe("valid");
    expect(reportOn(clauses, { symbols: [a, b, f, g] })).toMatch(/not saturated/);
    expect(reportOn(clauses, { symbols: [a, b, f] })).toMatch(/lacks g/);
    const ordering = { kind: "kbo", precedence: ranked([a, b, f, g], () => 0) };
    expect(reportOn(clauses, { ordering })).toMatch(/cannot weigh 0/);
  });

  it("may not hold the empty clause, or hide a formula in a term", () => {
    expect(reportOn([bank.false])).toMatch(/empty clause/);
    expect(reportOn([p(bank.ite(p(a()), a(), b()))])).toMatch(/not a clause/);
  });

  it("may compute a result, but not look into it", () => {
    const next = bank.operator({
      theory: "sizes",
      operator: "next",
      domain: [whole],
      range: whole,
    });
    const [size, odd] = [declare("size", [sort], whole), declare("odd", [whole], bank.bool)];
    const symbols = [{ symbol: next }, f, size, odd];
    const counts = eq(size(f(x)), bank.apply(next, [size(x)]));
    expect(reportOn([counts], { symbols })).toBe("valid");
    expect(reportOn([counts, odd(size(x))], { symbols })).toMatch(/look into/);
    const backwards = eq(size(x), bank.apply(next, [size(f(x))]));
    expect(reportOn([backwards], { symbols })).toMatch(/not on the smaller side/);
  });

  it("must leave room for the values that the problem names", () => {
    const premises = [not(eq(bank.element(sort, 0), bank.element(sort, 1)))];
    expect(reportOn([eq(x, y)], { premises })).toMatch(/may bound the size of U/);
  });

  it.each([
    [sort, bit, /more values than Bit/],
    [real, whole, /may embed Real in Whole/],
    [bank.sort({ theory: "sizes", name: "Vague" }), sort, /size of Vague is not known/],
    [whole, real, /^valid/],
  ])("must have room to embed %s in %s", (from, to, expected) => {
    const [there, back] = [declare("there", [from], to), declare("back", [to], from)];
    const variable = bank.variable(0, from);
    expect(reportOn([eq(back(there(variable)), variable)], { symbols: [there, back] })).toMatch(
      expected,
    );
  });
});

describe("a model", () => {
  const reportOf = (model, formula) =>
    checkCertificate({ witness: { kind: "model", model }, refutations: [] }, [formula], registry);

  it("needs a proof of what cannot be evaluated", () => {
    const model = new Model(registry);
    model.define(f.symbol, [x], x);
    expect(reportOf(model, bank.forall([y], eq(f(y), y))).reason).toMatch(/nothing shows/);
  });

  it("may not define a symbol by itself", () => {
    const model = new Model(registry);
    model.define(p.symbol, [x], not(p(x)));
    expect(reportOf(model, p(a())).status).toBe("unverified");
  });

  it("may not make up a value of a theory's sort", () => {
    const model = new Model(registry);
    const c = declare("c", [], bit);
    model.set(c.symbol, [], bank.element(bit, 0));
    const third = bank.distinct([c(), registry.valueAt(bit, 0), registry.valueAt(bit, 1)]);
    expect(reportOf(model, third).status).toBe("invalid");
  });
});

it.each(["kbo", "lpo"])("the checker's %s agrees with the search's on random terms", (kind) => {
  const random = new Random(7);
  const symbols = [a, b, f, h, g];
  const term = (depth) => {
    if (depth === 0 || random.below(4) === 0) return [x, y, a(), b()][random.below(4)];
    const head = symbols[2 + random.below(3)];
    return head(...head.symbol.domain.map(() => term(depth - 1)));
  };
  const weight = (symbol) => 1 + (symbol.id % 3);
  const budget = new Budget();
  const own = new TermOrder({ kind, precedence: ranked(symbols, weight) }, [], budget);
  const preferences = { kind, weight, symbols: symbols.map(({ symbol }) => symbol) };
  const { ordering } = createOrdering({ bank, budget }, preferences);
  const pairs = Array.from({ length: 2000 }, () => [term(3), term(3)]);
  expect(pairs.filter(([s, t]) => own.greater(s, t) !== ordering.greater(s, t))).toEqual([]);
  expect(pairs.filter(([s, t]) => own.greater(s, t)).length).toBeGreaterThan(300);
});
