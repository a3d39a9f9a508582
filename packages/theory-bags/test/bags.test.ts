import { filter, fold, map } from "@satura/collections";
import { derive, Model, Random, Registry, TermBank } from "@satura/kernel";
import { bags, createSolver } from "satura";
import { describe, expect, it } from "vitest";
import { soakCdcl } from "../../../test/support/answers.js";
import { verdictOn } from "../../../test/support/verdict.js";
import { bagsOf, laws } from "../src/bags.js";

const NAIVE = {
  unionDisjoint: (a, b) => a + b,
  unionMax: Math.max,
  interMin: Math.min,
  differenceSubtract: (a, b) => Math.max(a - b, 0),
  differenceRemove: (a, b) => (b === 0 ? a : 0),
};

describe("solving", () => {
  it.each([
    [
      "unsat",
      "U",
      "(distinct (bag.union_disjoint (bag.union_max A B) (bag.inter_min A B)) (bag.union_disjoint B A))",
    ],
    ["unsat", "U", "(bag.subbag A B) (bag.subbag B A) (distinct (f A) (f B))"],
    ["unsat", "U", "(< n 0) (bag.member x (bag x n))"],
    ["sat", "Int", "(= (bag.count x A) 5) (= (bag.count y A) 7) (= B (bag.setof A))"],
    ["sat", "Int", "(= (bag.card A) 1000000000000) (= (bag.count x A) 2)"],
    ["sat", "Int", "(= (bag.card A) 1000) (= (bag.card (bag.setof A)) 3)"],
    ["unsat", "U", "(bag.subbag A B) (> (bag.card A) (bag.card B))"],
    ["unsat", "U", "(distinct x y) (bag.member x A) (bag.member y A) (bag.is_singleton A)"],
    ["unsat", "Bool", "(= (bag.card (bag.setof A)) 3)"],
    ["unsat", "U", "(bag.member x A) (= 0 (bag.count (bag.choose A) A))"],
    ["sat", "(Bag Int)", "(= (bag.count x A) 1) (= (bag.count y A) 2) (bag.subbag x y)"],
  ])("%s over %s: %s", async (status, element, assertions) => {
    const script = `(declare-sort U 0) (define-sort E () ${element}) (declare-const n Int)
      (declare-const A (Bag E)) (declare-const B (Bag E)) (declare-const x E) (declare-const y E)
      (declare-fun f ((Bag E)) Int) (assert (and ${assertions})) (check-sat)`;
    expect(await verdictOn(script)).toMatchObject({ status, checked: true });
  });

  it.each(["bags", "bags-sizes"])(
    "random problems get answers whose evidence is right: %s",
    (profile) => expect(soakCdcl(profile, 12, 100_000).failures).toEqual([]),
  );
});

describe("maps, folds, tables and conversions", () => {
  const rows = "(= T (bag.union_disjoint (bag (tuple 1 2) 2) (bag (tuple 1 3) 1)))";
  it.each([
    ["sat", "(= (bag.count 3 (bag.map f A)) 1000) (= (bag.card (bag.setof A)) 2)"],
    [
      "unsat",
      "(= (f 1) (f 2)) (= 2 (bag.count 1 A) (bag.count 2 A)) (< (bag.count (f 1) (bag.map f A)) 4)",
    ],
    ["unsat", "(distinct (bag.count 4 (bag.map (lambda ((n Int)) (+ n 1)) A)) (bag.count 3 A))"],
    ["unsat", "(distinct (bag.card A) (bag.card (bag.map f A)))"],
    ["unsat", "(bag.all (lambda ((n Int)) (> n 0)) A) (bag.member 0 A)"],
    ["unsat", "(distinct 17 (bag.fold plus 0 (bag.union_disjoint (bag 1 2) (bag 5 3))))"],
    ["unsat", "(distinct 1500 (bag.fold plus 0 (bag 5 300)))"],
    ["sat", "(= 12 (bag.fold plus 0 A)) (= (bag.count 3 A) 2)"],
    ["sat", "(= 2 (bag.card (bag.partition (lambda ((n Int) (m Int)) (= (f n) (f m))) A)))"],
    ["sat", "(= A (bag.from_set S)) (= (set.card S) 3)"],
    ["unsat", "(distinct S (bag.to_set (bag.from_set S)))"],
    ["sat", "(= S (bag.to_set A)) (= (bag.card A) 5) (= (set.card S) 2)"],
    ["sat", "(= 6 (bag.count (tuple 1 2 2 3) ((_ table.join 1 0) T T)))"],
    ["unsat", `${rows} (distinct 4 (bag.count (tuple 1 2 1 2) (table.product T T)))`],
    ["unsat", `${rows} (distinct ((_ table.project 0) T) (bag (tuple 1) 3))`],
    ["unsat", `${rows} (distinct ((_ table.group 0) T) (bag T 1))`],
  ])("%s: %s", async (status, assertions) => {
    const script = `(declare-const A (Bag Int)) (declare-const S (Set Int)) (declare-const T (Table Int Int))
      (declare-fun f (Int) Int) (define-fun plus ((n Int) (m Int)) Int (+ n m)) (assert (and true ${assertions}))`;
    expect(await verdictOn(script)).toMatchObject({ status, checked: true });
  });
});

it("the builder takes and gives Maps, and computes what loops over counts do", () => {
  const solver = createSolver({ theories: [bags()] });
  const { Int, bagOf, bag, add, lt, mod } = solver.terms;
  const { model } = solver.check();
  const random = new Random(4);
  const asMap = (counts) =>
    new Map(counts.flatMap((n, i) => (n > 0 ? [[BigInt(i), BigInt(n)]] : [])));
  for (let i = 0; i < 60; i++) {
    const [a, b] = [0, 1].map(() => [0, 1, 2].map(() => random.below(4)));
    const [A, B] = [bag.of(bagOf(Int), new Map([...a.entries(), [7, -2]])), asMap(b)];
    for (const [name, naive] of Object.entries(NAIVE)) {
      expect(model.get(bag[name](A, B))).toEqual(asMap(a.map((n, j) => naive(n, b[j]))));
    }
    expect(
      [bag.setof(A), bag.card(A), bag.count(1, A), bag.subbag(A, B)].map((it) => model.get(it)),
    ).toEqual([
      asMap(a.map(Math.sign)),
      BigInt(a[0] + a[1] + a[2]),
      BigInt(a[1]),
      a.every((n, j) => n <= b[j]),
    ]);
    const traversals = [
      bag.map(A, (it) => mod(it, 2)),
      bag.filter(A, (it) => lt(it, 2)),
      bag.fold(A, (it, sum) => add(it, sum), 0n),
    ];
    expect(traversals.map((it) => model.get(it))).toEqual([
      asMap([a[0] + a[2], a[1]]),
      asMap(a.slice(0, 2)),
      BigInt(a[1] + 2 * a[2]),
    ]);
  }
});

it("the laws hold in random models, and the checker accepts only them", () => {
  const bank = new TermBank();
  const registry = new Registry(bank, [bags()]);
  const c = bagsOf(bank);
  const random = new Random(6);
  const [x, n] = [0, 1].map(() => bank.freshConstant("x", c.arithmetic.int));
  const [A, B] = [0, 1].map(() => bank.freshConstant("A", c.sort(x.sort)));
  const operators = [
    "union_disjoint",
    "union_max",
    "inter_min",
    "difference_subtract",
    "difference_remove",
  ];
  const terms = [
    ...operators.map((it) => c.apply(it, [A, B])),
    c.apply("setof", [A]),
    c.copies(n, n),
    c.empty(A.sort),
    filter(c, (it) => c.arithmetic.le(it, n), A),
  ];
  const mapped = map(c, (it) => bank.ite(c.arithmetic.le(it, n), n, it), A);
  const total = fold(c, (it, sum) => c.sum([it, sum]), n, A);
  const instances = [
    ...terms.flatMap((term) => [
      ["definition", term, x],
      ["size", term],
    ]),
    ["size", mapped],
    ["image", mapped, x],
    ["folding", total],
    ["folding", total, x],
    ["listing", total, x, x, n],
    ["natural", c.at(x, A)],
    ["expansion", c.apply("subset", [A, B], bank.bool)],
  ];
  const formulas = instances.map(([rule, subject, ...others]) => laws[rule](c, subject, others));
  for (let i = 0; i < 100; i++) {
    const model = new Model(registry);
    const counts = () => new Map([0, 1, 2].map((it) => [c.number(it), BigInt(random.below(4))]));
    for (const { symbol } of [x, n]) model.set(symbol, [], c.number(random.below(5) - 1));
    for (const { symbol } of [A, B]) model.set(symbol, [], c.value(A.sort, counts()));
    expect(formulas.filter((it) => model.evaluate(it) !== bank.true).map(String)).toEqual([]);
  }
  const verdicts = (shift) =>
    instances.map(([rule, ...certificate], i) =>
      bags().checkStep(derive(formulas.at(i - shift), rule, [], "bags", certificate), registry),
    );
  expect([new Set(verdicts(0)), new Set(verdicts(1))]).toEqual([new Set([true]), new Set([false])]);
});
