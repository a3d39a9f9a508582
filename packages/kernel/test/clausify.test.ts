import {
  assertion,
  Budget,
  clausify,
  Model,
  Random,
  Registry,
  showTerm,
  TermBank,
} from "@satura/kernel";
import { freeVariables, subterms } from "@satura/kernel";
import { describe, expect, it } from "vitest";

function clausesOf(bank, formula, options = {}) {
  return clausify({ bank, budget: new Budget({ steps: 1e8 }) }, [assertion(formula)], options);
}

function literalCount(clauses) {
  return clauses.reduce((sum, clause) => sum + clause.literals.length, 0);
}

function vocabulary() {
  const bank = new TermBank();
  const sort = bank.declareSort("U");
  const atom = () => bank.freshConstant("p", bank.bool);
  return { bank, sort, atom };
}

function randomFormula(bank, sort, symbols, random) {
  const { p, q, c, g } = symbols;
  const term = (depth, scope) => {
    const variables = scope.filter((variable) => variable.sort === sort);
    if (depth > 0 && random.chance(0.15)) return bank.apply(g, [formula(depth - 1, scope)]);
    if (depth > 0 && random.chance(0.15)) {
      return bank.ite(formula(depth - 1, scope), term(depth - 1, scope), term(depth - 1, scope));
    }
    return random.pick([bank.apply(c), ...variables, ...variables]);
  };
  const formula = (depth, scope) => {
    const sub = () => formula(depth - 1, scope);
    const quantified = (kind) => {
      const variable = bank.freshVariable(random.chance(0.2) ? bank.bool : sort);
      return bank.quantifier(kind, [variable], formula(depth - 1, [...scope, variable]));
    };
    const atoms = [
      () => bank.apply(p, [term(depth, scope)]),
      () => bank.equal(term(depth, scope), term(depth, scope)),
      () => random.pick([bank.apply(q), ...scope.filter((v) => v.sort === bank.bool)]),
    ];
    const compounds = [
      () => bank.not(sub()),
      () => bank.and([sub(), sub()]),
      () => bank.or([sub(), sub()]),
      () => bank.equal(sub(), sub()),
      () => bank.ite(sub(), sub(), sub()),
      () => quantified("forall"),
      () => quantified("exists"),
    ];
    return random.pick(depth > 0 && random.chance(0.85) ? compounds : atoms)();
  };
  return formula(3, []);
}

/** Every cell of the symbols' tables, over a universe of two elements. */
function cellsOf(model, symbols) {
  return symbols.flatMap((symbol) =>
    symbol.domain
      .reduce(
        (tuples, sort) => tuples.flatMap((t) => [0, 1].map((i) => [...t, model.valueAt(sort, i)])),
        [[]],
      )
      .map((args) => ({ symbol, args })),
  );
}

describe("the clausifier", () => {
  it("gives clauses that some values of the new symbols satisfy exactly when the formula is true", () => {
    const random = new Random(1);
    const verdicts = [];
    while (verdicts.length < 400) {
      const { bank, sort } = vocabulary();
      const symbols = {
        p: bank.declare("p", [sort], bank.bool),
        q: bank.declare("q", [], bank.bool),
        c: bank.declare("c", [], sort),
        g: bank.declare("g", [bank.bool], sort),
      };
      const formula = randomFormula(bank, sort, symbols, random);
      const clauses = clausesOf(bank, formula, { namingThreshold: 2 }).map((c) => c.step.formula);
      const closed = bank.and(clauses.map((clause) => bank.forall(freeVariables(clause), clause)));
      const model = new Model(new Registry(bank, []));
      model.setUniverse(sort, [bank.element(sort, 0), bank.element(sort, 1)]);
      const set = ({ symbol, args }, bit) =>
        model.set(symbol, args, model.valueAt(symbol.range, bit));
      for (const cell of cellsOf(model, Object.values(symbols))) set(cell, random.below(2));
      const used = new Set([...subterms([closed])].map((term) => term.symbol));
      const open = cellsOf(
        model,
        [...used].filter((symbol) => symbol.fresh),
      );
      if (open.length > 6) continue;

      let extensible = false;
      for (let bits = 0; bits < 2 ** open.length && !extensible; bits++) {
        open.forEach((cell, i) => set(cell, (bits >> i) & 1));
        extensible = model.evaluate(closed) === bank.true;
      }
      expect(extensible, showTerm(formula)).toBe(model.evaluate(formula) === bank.true);
      verdicts.push(extensible);
    }
    expect(new Set(verdicts).size).toBe(2);
  });

  it.each([
    ["equivalences", (bank, inner, p) => bank.equal(p, inner)],
    ["exclusive ors", (bank, inner, p) => bank.not(bank.equal(p, inner))],
    ["ite", (bank, inner, p) => bank.ite(inner, p, bank.not(inner))],
    [
      "shared junctions",
      (bank, inner, p) => bank.and([bank.or([inner, p]), bank.implies(inner, p)]),
    ],
    ["shared conjunctions", (bank, inner, p) => bank.and([inner, bank.and([p, inner])])],
  ])("stays linear on nested %s", (_, wrap) => {
    const { bank, atom } = vocabulary();
    let formula = atom();
    for (let i = 0; i < 2000; i++) formula = wrap(bank, formula, atom());
    expect(literalCount(clausesOf(bank, formula))).toBeLessThan(2000 * 150);
  });

  it("stays linear on shared ite terms", () => {
    const { bank, sort, atom } = vocabulary();
    const f = bank.declare("f", [sort], sort);
    let term = bank.freshConstant("c", sort);
    for (let i = 0; i < 2000; i++) term = bank.ite(atom(), term, bank.apply(f, [term]));
    const clauses = clausesOf(bank, bank.equal(term, bank.freshConstant("c", sort)));
    expect(literalCount(clauses)).toBeLessThan(2000 * 10);
  });

  it("handles a formula nested 100,000 deep", () => {
    const { bank, atom } = vocabulary();
    let formula = atom();
    for (let i = 0; i < 100_000; i++) formula = bank.or([atom(), formula]);
    expect(clausesOf(bank, formula).map((clause) => clause.literals.length)).toEqual([100_001]);
  });

  it("miniscopes, so that a witness does not depend on unrelated variables", () => {
    const { bank, sort } = vocabulary();
    const [x, y] = [bank.freshVariable(sort), bank.freshVariable(sort)];
    const [p, q] = ["p", "q"].map((name) => bank.declare(name, [sort], bank.bool));
    const body = bank.and([bank.apply(p, [x]), bank.apply(q, [y])]);
    const clauses = clausesOf(bank, bank.forall([x], bank.exists([y], body)));
    const witness = clauses.find((c) => c.literals[0].left.symbol === q).literals[0].left.args[0];
    expect(witness.args).toEqual([]);
  });

  it("keeps apart two quantifiers that bind the same variable", () => {
    const { bank, sort } = vocabulary();
    const x = bank.variable(0, sort);
    const all = (name) => bank.forall([x], bank.apply(bank.declare(name, [sort], bank.bool), [x]));
    const [clause] = clausesOf(bank, bank.or([all("p"), all("q")]));
    expect(freeVariables(clause.step.formula)).toHaveLength(2);
  });
});
