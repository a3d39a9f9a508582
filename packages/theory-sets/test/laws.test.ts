import { derive, Model, Random, Registry, subterms, TermBank, transform } from "@satura/kernel";
import { Vocabulary } from "@satura/kernel/reader";
import { tuples } from "@satura/kernel/calculus";
import { bitvectors, sets } from "satura";
import { describe, expect, it } from "vitest";
import { certificateOf, lawsIn } from "../src/ground/laws.js";
import { regionsOf } from "../src/ground/venn.js";
import { setsOf } from "../src/language/sets.js";
import { simplify } from "../src/language/simplify.js";

const bank = new TermBank();
const registry = new Registry(bank, [bitvectors(), sets()]);
const vocabulary = new Vocabulary(registry);
const c = setsOf(bank);
const laws = lawsIn(registry);
const random = new Random(5);

const apply = (name, ...args) => vocabulary.term({ name, indices: [], as: undefined }, args);
const unknowns = (sort, count) =>
  Array.from({ length: count }, () => bank.freshConstant("x", sort));
const element = vocabulary.sort({ name: "BitVec", indices: ["2"], as: undefined }, []);
const pair = c.tuples.sort([element, element]);
const [x, y] = unknowns(element, 2);
const [p, q] = unknowns(pair, 2);
const [A, B, C] = unknowns(c.sort(element), 3);
const [R, S] = unknowns(c.sort(pair), 2);
const [U] = unknowns(c.sort(c.tuples.sort([element])), 1);
const operations = ["set.union", "set.inter", "set.minus"].map((name) => apply(name, A, B));
const [union, inter] = operations;
const [join, closure] = [apply("rel.join", R, S), apply("rel.tclosure", R)];

function randomModel() {
  const model = new Model(registry);
  for (const { symbol, sort } of [x, y, p, q, A, B, C, R, S, U]) {
    const size = registry.cardinality(sort);
    const index = size > 16 ? random.below(size) & random.below(size) : random.below(size);
    model.set(symbol, [], registry.valueAt(sort, index));
  }
  return model;
}

/** Whether, in random models, some values of its witnesses make a formula true. */
function seemsValid(formula) {
  const isWitness = (term) =>
    ["witness", "another", "choose", "link", "exit", "outside"].includes(c.operatorOf(term));
  const stand = new Map(
    [...subterms([formula])].filter(isWitness).map((term) => [term, unknowns(term.sort, 1)[0]]),
  );
  const closed = transform(bank, formula, (term) => term, new Map(stand));
  const choices = [...stand.values()].map(({ symbol, sort }) =>
    Array.from({ length: registry.cardinality(sort) }, (_, i) => [
      symbol,
      registry.valueAt(sort, i),
    ]),
  );
  return Array.from({ length: 120 }, randomModel).every((model) =>
    [...tuples(choices)].some((choice) => {
      for (const [symbol, value] of choice) model.set(symbol, [], value);
      return model.evaluate(closed) === bank.true;
    }),
  );
}

const listed = c.enumeration(A.sort, [x, y]);
const diagram = {
  sets: [c.unit(x), A, B, C, union, inter],
  equations: [bank.equal(C, inter)],
  named: [x, y],
};
const INSTANCES = [
  ...[...operations, listed, c.unit(y), c.empty(A.sort), c.complement(A)].map((set) => [
    "definition",
    set,
    x,
  ]),
  ...[apply("rel.transpose", R), apply("rel.product", U, U), apply("rel.iden", U)].map((set) => [
    "definition",
    set,
    p,
  ]),
  ...[
    ...operations,
    listed,
    c.union([A, B, C]),
    apply("rel.transpose", R),
    apply("rel.iden", U),
  ].map((set) => ["size", set]),
  ...[apply("set.subset", A, B), apply("set.is_singleton", A), c.choose(A)].map((term) => [
    "expansion",
    term,
  ]),
  ["extensionality", A, B],
  ["inclusion", union, B, x],
  ["counting", A, x, y],
  ["capacity", A],
  ["regions", ...certificateOf(c, diagram)],
  ["outside", c.outside([x, y])],
  ["composition", join, p, q],
  ["decomposition", join, p],
  ["step", closure, p],
  ["step", closure, p, q],
  ["arrival", closure, p],
  ["exit", closure, S, p],
];

describe("the laws", () => {
  it("hold in random models", () => {
    const broken = INSTANCES.filter(
      ([rule, subject, ...others]) => !seemsValid(laws[rule](c, subject, others)),
    );
    expect(broken.map(String)).toEqual([]);
    expect(seemsValid(bank.equal(c.card(union), c.sum([c.card(A), c.card(B)])))).toBe(false);
  });

  it("give only valid formulas, whatever terms a proof lists", () => {
    const pool = [...new Set(INSTANCES.flatMap(([, ...terms]) => terms)), bank.true];
    const formulas = new Set();
    for (let i = 0; i < 4000; i++) {
      const others = Array.from({ length: random.below(4) }, () => random.pick(pool));
      formulas.add(laws[random.pick(Object.keys(laws))](c, random.pick(pool), others));
    }
    formulas.delete(undefined);
    expect(formulas.size).toBeGreaterThan(40);
    expect(
      [...formulas]
        .slice(0, 40)
        .filter((it) => !seemsValid(it))
        .map(String),
    ).toEqual([]);
  });

  it("are what the checker accepts, and nothing else", () => {
    const check = (formula, rule, terms) =>
      sets().checkStep(derive(formula, rule, [], "sets", terms), registry);
    for (const [rule, subject, ...others] of INSTANCES) {
      const formula = laws[rule](c, subject, others);
      expect([
        check(formula, rule, [subject, ...others]),
        check(bank.not(formula), rule, [subject, ...others]),
      ]).toEqual([true, false]);
    }
    expect(check(bank.equal(union, A), "rewrite", [])).toBe(false);
    expect(laws.outside(c, c.outside([x, y, ...unknowns(element, 2)]), [])).toBeUndefined();
  });
});

it("a diagram leaves out the regions that its equations make empty", () => {
  expect(regionsOf(c, { ...diagram, equations: [] })).toHaveLength(7);
  expect(regionsOf(c, diagram)).toHaveLength(3);
  expect(regionsOf(c, { sets: unknowns(A.sort, 12), equations: [], named: [] })).toBeUndefined();
});

it("each rewrite is an identity", () => {
  const operands = [A, B, listed, c.unit(x), c.empty(A.sort)];
  const terms = [
    ...tuples([["set.union", "set.inter", "set.minus", "set.subset"], operands, operands]),
  ].map((it) => apply(...it));
  const changed = [...terms, c.complement(c.complement(A))].filter(
    (term) => (simplify(c, term) ?? term) !== term,
  );
  expect(changed.length).toBeGreaterThan(30);
  expect(seemsValid(bank.and(changed.map((term) => bank.equal(term, simplify(c, term)))))).toBe(
    true,
  );
});
