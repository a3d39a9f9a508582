import { checkModel, checkProof } from "@satura/checker";
import { assertion, Budget, derive, Model, Registry, TermBank } from "@satura/kernel";
import { describe, expect, it } from "vitest";

const bank = new TermBank();
const registry = new Registry(bank, []);
const sort = bank.declareSort("U");
const [a, b] = ["a", "b"].map((name) => bank.apply(bank.declare(name, [], sort)));
const [x, y] = [0, 1].map((index) => bank.variable(index, sort));
const [u, v, w] = [0, 1, 2].map((index) => bank.element(sort, index));
const applier =
  (symbol) =>
  (...args) =>
    bank.apply(symbol, args);
const f = applier(bank.declare("f", [sort], sort));
const p = applier(bank.declare("p", [sort], bank.bool));
const r = applier(bank.declare("r", [sort, sort], bank.bool));
const not = (formula) => bank.not(formula);
const or = (...literals) => bank.or(literals);
const eq = (left, right) => bank.equal(left, right);

/** Whether the checker accepts these steps, taking their other parents on trust. */
function accepts(...steps) {
  const premises = [p(a), bank.distinct([u, v, w])];
  return checkProof(derive(bank.false, "given", steps), premises, registry).status === "valid";
}

function step(rule, parents, formula, certificate = []) {
  return derive(
    formula,
    rule,
    parents.map((parent) => derive(parent, "given")),
    "",
    certificate,
  );
}

describe("each rule", () => {
  it.each([
    ["input", [], p(a), p(b)],
    ["propositional", [or(p(a), p(b)), not(p(a))], p(b), not(p(b))],
    ["propositional", [eq(p(a), p(b))], or(not(p(a)), p(b)), or(p(a), p(b))],
    ["propositional", [bank.ite(p(a), p(b), r(a, b))], or(p(a), r(a, b)), or(p(a), p(b))],
    ["propositional", [bank.distinct([a, b, f(a)])], not(eq(a, b)), not(eq(a, f(b)))],
    ["congruence", [eq(a, b)], eq(f(a), f(b)), eq(f(a), b)],
    ["congruence", [], or(not(p(a)), eq(bank.ite(p(a), a, b), a)), eq(bank.ite(p(a), a, b), a)],
    [
      "simplification",
      [bank.forall([x], p(f(x))), eq(f(x), x)],
      bank.forall([x], p(x)),
      bank.forall([x], not(p(x))),
    ],
    ["simplification", [], or(p(x), not(p(x))), or(not(p(x)), bank.forall([x], p(x)))],
    ["substitution", [r(x, x)], r(a, a), r(a, b)],
    [
      "substitution",
      [bank.exists([y], r(x, y))],
      bank.exists([y], r(a, y)),
      bank.exists([y], r(y, y)),
    ],
    ["resolution", [or(p(x), r(x, x)), not(p(f(x)))], r(f(y), f(y)), r(y, y)],
    ["resolution", [r(x, f(x)), or(not(r(y, y)), not(r(a, y)))], not(r(f(a), f(a))), not(r(a, a))],
    ["superposition", [eq(f(a), b), r(f(x), x)], r(b, a), r(b, x)],
    ["equality-resolution", [or(not(eq(f(x), f(a))), p(x))], p(a), p(x)],
    [
      "equality-factoring",
      [or(eq(f(x), a), eq(f(y), b))],
      or(not(eq(a, b)), eq(f(x), b)),
      eq(f(x), b),
    ],
    ["enumeration", [], or(eq(p(a), bank.true), eq(p(a), bank.false)), or(eq(a, b), eq(a, a))],
    [
      "distinct",
      [not(eq(a, b)), not(eq(a, x)), not(eq(b, x))],
      bank.distinct([a, b, x]),
      bank.distinct([a, b, y]),
    ],
    ["factoring", [or(p(x), p(a))], p(a), p(x)],
    ["subsumption-resolution", [or(p(f(x)), r(x, x)), not(p(y))], r(x, x), r(x, y)],
    ["subsumption-resolution", [or(p(x), r(x, x)), not(p(a))], or(p(x), r(x, x)), r(x, x)],
    ["simplify-reflect", [or(not(eq(f(f(x)), f(x))), p(x)), eq(f(y), y)], p(x), bank.false],
  ])("%s accepts a right conclusion and rejects a wrong one", (rule, parents, right, wrong) => {
    expect(accepts(step(rule, parents, right))).toBe(true);
    expect(accepts(step(rule, parents, wrong))).toBe(false);
  });

  it("demodulation uses only instances of its equations", () => {
    expect(accepts(step("demodulation", [p(f(x)), eq(f(y), y)], p(x), [f(x), x]))).toBe(true);
    expect(accepts(step("demodulation", [p(f(x)), eq(f(a), a)], p(x), [f(x), x]))).toBe(false);
  });

  it("instance refuses to capture a variable", () => {
    const all = bank.forall([x], bank.exists([y], r(x, y)));
    const at = (term) =>
      step("instance", [], or(not(all), bank.exists([y], r(term, y))), [all, term]);
    expect([accepts(at(a)), accepts(at(y))]).toEqual([true, false]);
  });
});

describe("symmetry", () => {
  const long = or(eq(a, x), eq(a, y));
  const breaks = (others, short = eq(a, x), longer = long, bound = [x, y]) => {
    const some = (parts) => bank.exists(bound, bank.and([...others, ...parts]));
    return accepts(step("symmetry", [some([longer])], some([longer, short]), [longer]));
  };

  it("lets one of the interchangeable variables stand for the others", () => {
    expect(breaks([or(r(x, y), r(y, x)), p(x), p(y)])).toBe(true);
  });

  it("needs the variables to be interchangeable, bound and absent from the term", () => {
    expect(breaks([not(p(x)), p(a)])).toBe(false);
    expect(breaks([r(x, y)])).toBe(false);
    expect(breaks([p(a)], eq(a, x), long, [x])).toBe(false);
    const [own, mirrored] = [x, y].map((v) => or(eq(f(v), x), eq(f(v), y)));
    expect(breaks([mirrored], eq(f(x), x), own)).toBe(false);
  });

  it("needs the longer clause to be given", () => {
    const some = (parts) => bank.exists([x, y], bank.and([p(x), p(y), ...parts]));
    expect(accepts(step("symmetry", [some([])], some([eq(a, x)]), [long]))).toBe(false);
  });
});

describe("selection", () => {
  const selects = (tree, other, condition, parents = [], selector = []) =>
    accepts(step("selection", parents, eq(eq(tree, other), condition), [tree, other, ...selector]));
  const chain = bank.ite(p(a), u, bank.ite(p(b), v, w));
  const means = (...values) =>
    bank.and([eq(eq(a, values[0]), p(a)), eq(eq(values[2] ?? a, values[1]), p(b))]);

  it("excludes only the values that no leaf can have", () => {
    expect(selects(bank.ite(p(a), u, v), w, bank.false)).toBe(true);
    expect(selects(bank.ite(p(a), u, b), w, bank.false)).toBe(false);
    expect(selects(chain, w, bank.false)).toBe(false);
  });

  it("ignores earlier tests only if they compare the same selector with other values", () => {
    expect(selects(chain, v, p(b), [means(u, v)], [a])).toBe(true);
    expect(selects(chain, v, p(b), [means(u, u)], [a])).toBe(false);
    expect(selects(chain, v, p(b), [means(u, b)], [a])).toBe(false);
    expect(selects(chain, v, p(b), [means(u, v, b)], [a])).toBe(false);
    expect(selects(chain, v, p(b))).toBe(false);
  });

  it("compares two trees at every common leaf", () => {
    const [one, other] = [bank.ite(p(a), u, v), bank.ite(p(b), v, u)];
    const both = (value) => bank.and([eq(other, value), eq(one, value)]);
    expect(selects(one, other, or(both(v), both(u)))).toBe(true);
    expect(selects(one, other, both(u))).toBe(false);
    expect(selects(a, b, bank.false)).toBe(false);
  });
});

describe("new symbols", () => {
  const some = bank.exists([y], r(x, y));
  const skolem = (witness, quantifier = some, instance = r(x, witness)) =>
    step("skolem", [], or(not(quantifier), instance), [quantifier, witness]);
  const define = (name, body) => step("definition", [], eq(name, body), [name]);

  it("may witness a quantifier only with its free variables as arguments", () => {
    expect(accepts(skolem(bank.apply(bank.freshSymbol("sk", [sort], sort), [x])))).toBe(true);
    expect(accepts(skolem(bank.freshConstant("sk", sort)))).toBe(false);
  });

  it("must not be the user's, or be introduced twice", () => {
    const k = bank.freshConstant("k", sort);
    expect(accepts(define(k, b))).toBe(true);
    expect(accepts(define(a, b))).toBe(false);
    expect(accepts(define(k, a), define(k, b))).toBe(false);
    expect(accepts(define(k, b), skolem(k, bank.exists([y], p(y)), p(k)))).toBe(false);
  });

  it("must not be defined in a cycle", () => {
    const [k, m] = [bank.freshConstant("k", bank.bool), bank.freshConstant("m", bank.bool)];
    expect(accepts(define(k, not(m)))).toBe(true);
    expect(accepts(define(k, not(m)), define(m, k))).toBe(false);
  });
});

describe("a refutation", () => {
  const assumed = derive(not(p(a)), "hypothesis");
  const clash = derive(bank.false, "propositional", [assertion(p(a)), assumed]);

  it("must discharge its hypotheses", () => {
    expect(accepts(clash)).toBe(false);
    expect(accepts(derive(p(b), "discharge", [clash]))).toBe(false);
    expect(accepts(derive(p(a), "discharge", [clash]))).toBe(true);
  });

  it("must end in false", () => {
    expect(checkProof(assertion(p(a)), [p(a)], registry).status).toBe("invalid");
  });

  it("may name a second element of a declared sort only if the problem does", () => {
    const single = bank.forall([x, y], eq(x, y));
    const crowded = derive(bank.false, "instance", [assertion(single)], "", [single, u, v]);
    const statusWith = (...others) => checkProof(crowded, [single, ...others], registry).status;
    expect(statusWith()).toBe("invalid");
    expect(statusWith(p(u))).toBe("invalid");
    expect(statusWith(r(u, v))).toBe("valid");

    const never = bank.forall([x], not(eq(x, x)));
    const anyOne = derive(bank.false, "instance", [assertion(never)], "", [never, u]);
    expect(checkProof(anyOne, [never], registry).status).toBe("valid");
  });

  it("is checked within the budget, however many equations may be turned round", () => {
    const variable = (index) => bank.variable(index, sort);
    const pairs = Array.from({ length: 40 }, (_, i) => eq(variable(2 * i), variable(2 * i + 1)));
    const wrong = step("substitution", [or(...pairs, p(a))], or(...pairs, p(b)));
    const refutation = derive(bank.false, "given", [wrong]);
    const budget = new Budget({ steps: 10_000 });
    expect(() => checkProof(refutation, [], registry, budget)).toThrow("step limit");
  });

  it("has its unknown steps reported as trusted", () => {
    const guess = derive(bank.false, "guess");
    expect(checkProof(guess, [], registry)).toEqual({
      status: "valid",
      steps: 1,
      trusted: [guess],
    });
  });
});

describe("a model", () => {
  it("is held to every formula that can be evaluated", () => {
    const model = new Model(registry);
    const all = bank.forall([x], not(r(x, f(x))));
    expect(checkModel(model, [not(p(a)), all])).toEqual({ status: "valid", unevaluated: [all] });
    expect(checkModel(model, [p(a)])).toEqual({ status: "invalid", formula: p(a) });
  });

  it("must keep its functions within its universes", () => {
    const formulas = [bank.forall([x], p(x)), not(p(f(a)))];
    const statusWith = (edit) => {
      const model = new Model(registry);
      model.setUniverse(sort, [u]);
      model.set(p(a).symbol, [u], bank.true);
      edit(model);
      return checkModel(model, formulas).status;
    };
    expect(statusWith((model) => model.set(f(a).symbol, [u], v))).toBe("invalid");
    expect(statusWith((model) => model.define(f(a).symbol, [], v))).toBe("invalid");
  });

  it("may hold results outside its universes that no argument reaches", () => {
    const model = new Model(registry);
    model.setUniverse(sort, [u]);
    model.define(f(a).symbol, [], v);
    model.set(f(a).symbol, [u], u);
    expect(checkModel(model, [bank.forall([x], eq(f(x), x))]).status).toBe("valid");
  });

  it("must not have an empty universe", () => {
    const model = new Model(registry);
    model.setUniverse(sort, []);
    expect(checkModel(model, [bank.forall([x], not(eq(x, x)))]).status).toBe("invalid");
  });

  it("must have the values that the formulas name", () => {
    const model = new Model(registry);
    model.setUniverse(sort, [u]);
    const formula = not(eq(u, v));
    const all = bank.forall([x], eq(x, u));
    expect(checkModel(model, [all, formula])).toEqual({ status: "invalid", formula });
  });
});
