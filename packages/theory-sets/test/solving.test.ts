import { Random } from "@satura/kernel";
import { createSolver, runSmtlib, sets } from "satura";
import { describe, expect, it } from "vitest";
import { soakCdcl } from "../../../test/support/answers.js";
import { verdictOn } from "../../../test/support/verdict.js";

const declarations = (sort, names) =>
  [...names].map((name) => `(declare-const ${name} ${sort})`).join(" ");

function solve(element, assertions, options = {}) {
  const script = `(declare-sort U 0) (define-sort E () ${element}) (define-sort T () (Set E))
    ${declarations("T", "ABC")} ${declarations("E", "xyz")} ${declarations("(Relation E E)", "RS")}
    (declare-fun f (T) Int) (declare-const a (Array E Bool))
    (assert (and ${assertions})) (check-sat)`;
  return verdictOn(script, { steps: 5_000_000, ...options });
}

const expectChecked = async (status, element, assertions) =>
  expect(await solve(element, assertions)).toMatchObject({ status, checked: true });

describe("finite sets", () => {
  it.each([
    [
      "unsat",
      "U",
      "(distinct (set.inter A (set.union B C)) (set.union (set.inter A B) (set.inter A C)))",
    ],
    ["unsat", "Int", "(set.subset A B) (set.subset B A) (distinct (f A) (f B))"],
    ["unsat", "Int", "(set.member x (set.insert 1 2 (set.singleton 3))) (< 3 x)"],
    [
      "unsat",
      "(Set Bool)",
      "(set.member x A) (not (set.member y A)) (set.subset x y) (set.subset y x)",
    ],
    ["unsat", "U", "(set.is_singleton A) (set.member x A) (distinct x (set.choose A))"],
    ["unsat", "U", "(set.member x A) (not (set.member x (as set.universe T)))"],
    ["sat", "Int", "(set.is_empty (set.complement A)) (not (set.member x A))"],
    ["unsat", "U", "(set.subset A B) (distinct A B) (>= (set.card A) (set.card B))"],
    [
      "sat",
      "Int",
      "(= (set.card A) 500) (= (set.card B) 400) (= (set.card (set.union A B)) 750) (set.member 0 (set.minus A B))",
    ],
    [
      "sat",
      "U",
      "(= (set.card (set.minus A B)) 40) (= (set.card (set.inter A C)) 30) (= C (set.insert x B))",
    ],
    [
      "unsat",
      "U",
      "(set.subset (set.union A (set.union B C)) (as set.universe T)) (= (set.card (as set.universe T)) 100) (> (set.card A) 70) (> (set.card B) 70) (> (set.card C) 70) (set.is_empty (set.inter A (set.inter B C)))",
    ],
    [
      "unsat",
      "(_ BitVec 3)",
      "(> (set.card A) 4) (> (set.card B) 4) (set.is_empty (set.inter A B))",
    ],
    ["sat", "(_ BitVec 3)", "(= (set.card A) 7) (= (set.card B) 8) (not (set.member #b000 A))"],
    ["unsat", "(_ BitVec 4)", "(= (set.card A) 16) (not (set.member #x3 A))"],
    ["sat", "(_ BitVec 8)", "(= (set.card A) (set.card B) 250) (distinct A B)"],
    ["unsat", "Bool", "(distinct A B C (set.union A B) (set.inter A B))"],
  ])("%s over %s: %s", expectChecked);

  it("lets a model choose any member", async () => {
    expect(
      (await solve("Int", "(= (set.choose A) 7) (= (set.card A) 3) (set.member 1 A)")).status,
    ).toBe("sat");
  });

  it("does not invent elements that a quantifier would not see", async () => {
    const bounded = "(forall ((u U)) (or (= u x) (= u y))) (= (set.card A) 3)";
    expect((await solve("U", bounded, { steps: 1_000_000 })).status).toBe("unsat");
  });

  it("compares the sizes of sets that a quantifier relates", async () => {
    const within = "(forall ((n Int)) (=> (set.member n A) (set.member n B)))";
    await expectChecked("unsat", "Int", `${within} (> (set.card A) (set.card B))`);
    await expectChecked("sat", "Int", `${within} (< 1 (set.card A) (set.card B))`);
  });

  it("refuses at once to list a huge set, and still refutes one", async () => {
    const huge = await solve("Int", "(> (set.card A) 1000000000)");
    expect([huge.status, JSON.stringify(huge)]).toEqual([
      "unknown",
      expect.stringContaining("too large to list"),
    ]);
    await expectChecked(
      "unsat",
      "Int",
      "(> (set.card A) 1000000000) (< (set.card (set.union A B)) 1000000000)",
    );
  });

  it("takes work in proportion to a long list of elements", async () => {
    const numbers = Array.from({ length: 2000 }, (_, i) => i).join(" ");
    const script = `(= A (set.insert ${numbers} B)) (set.member x A) (not (set.member x B)) (> x 1998)`;
    expect((await solve("Int", script, { check: false })).status).toBe("sat");
  });
});

describe("relations", () => {
  const empty = "(as set.empty (Relation E E))";
  const pairs = (...texts) =>
    `(set.insert ${texts.map((it) => `(tuple ${it})`).join(" ")} ${empty})`;
  it.each([
    [
      "unsat",
      "U",
      "(distinct (rel.transpose (rel.join R S)) (rel.join (rel.transpose S) (rel.transpose R)))",
    ],
    ["sat", "U", `(set.subset R (rel.join R R)) (distinct R ${empty})`],
    [
      "unsat",
      "Int",
      "(= R (set.insert (tuple 1 2) (set.singleton (tuple 2 1)))) (set.member (tuple 1 3) (rel.tclosure R))",
    ],
    ["sat", "Int", "(set.member (tuple 1 3) (set.minus (rel.tclosure R) R))"],
    ["unsat", "U", "(set.subset R S) (not (set.subset (rel.tclosure R) (rel.tclosure S)))"],
    ["unsat", "U", "(set.subset (rel.join R R) R) (distinct R (rel.tclosure R))"],
    [
      "sat",
      "Int",
      `(= (rel.join R R) (rel.join S S)) (set.member (tuple 1 3) (rel.join R R))
       (set.subset R ${pairs("1 2", "2 3")}) (set.subset S ${pairs("1 4", "4 3")})`,
    ],
    [
      "sat",
      "Int",
      `(= (rel.tclosure R) (rel.tclosure S)) (set.member (tuple 1 1) (rel.tclosure R))
       (set.subset R ${pairs("1 2", "2 3", "3 1")}) (set.subset S ${pairs("1 3", "3 2", "2 1")})`,
    ],
    ["sat", "U", "(= (set.card (rel.join R S)) 2) (= (set.card R) 1)"],
    [
      "unsat",
      "Int",
      "(set.member ((_ tuple.update 0) (tuple x y) z) (rel.iden (set.singleton (tuple x)))) (distinct x z)",
    ],
  ])("%s over %s: %s", expectChecked);
});

describe("the two meanings", () => {
  it.each([
    ["sat", "Int", "(= A (complement (store B 3 true))) (not (select A 5))"],
    [
      "unsat",
      "Int",
      "(= (complement A) (store ((as const T) false) x true)) (not (select A y)) (distinct x y)",
    ],
    ["unsat", "Int", "(= ((as const T) true) (store ((as const T) false) x true))"],
    ["sat", "Bool", "(= ((as const T) true) (store (store ((as const T) false) x true) y true))"],
    ["sat", "U", "(= (union A B) ((as const T) true)) (not (select A x))"],
    ["sat", "Int", "(= A a) (select a 4) (not (select A 5))"],
    ["unsat", "Int", "(= A a) (select a x) (not (select A x))"],
    ["unsat", "Int", "(select (intersection a (complement A)) x) (= a A) (select a x)"],
  ])("Z3's sets: %s over %s: %s", expectChecked);

  it("only Z3's set may hold every integer, and a reset forgets the choice", async () => {
    const full = (member) =>
      `(declare-const A (Set Int)) (assert (forall ((n Int)) ${member})) (check-sat) (reset)`;
    const script = [full("(select A n)"), full("(set.member n A)"), full("(select A n)")].join("");
    expect(await runSmtlib(script, { steps: 1_000_000 })).toMatch(/^sat\nunsat\nsat\n?$/);
  });

  it.each([
    [
      "(select A 1) (> (set.card A) 0)",
      "set.card is for cvc5's finite sets, but select has chosen Z3's",
    ],
    ["(set.member 1 A) (= A (complement A))", "complement is for Z3's sets"],
    ["(set.member true A)", "set.member expects Int, but got Bool"],
    ["(= A (rel.transpose A))", "expects a set of tuples"],
    ["(= A set.empty)", "write (as set.empty (Set Element))"],
  ])("%s is refused", async (assertions, message) => {
    expect(await runSmtlib(`(declare-const A (Set Int)) (assert (and ${assertions}))`)).toContain(
      message,
    );
  });
});

it.each(["sets-nested", "sets-sizes", "sets-finite", "sets-arrays", "sets-relations"])(
  "random problems get answers whose evidence is right: %s",
  (profile) => expect(soakCdcl(profile, 12, 100_000).failures).toEqual([]),
);

describe("the builder", () => {
  const solver = createSolver({ theories: [sets()] });
  const { Int, setOf, tupleOf, set, rel, constant, eq } = solver.terms;
  const { model } = solver.check();
  const random = new Random(9);
  const texts = (items) => [...new Set([...items].map(String))].sort();

  it("computes what loops over JavaScript's sets do", () => {
    const numbers = () =>
      Array.from({ length: random.below(5) }, () => BigInt(random.below(5) - 1));
    const pairs = () => numbers().map((from) => [from, BigInt(random.below(4))]);
    const compose = (r, s) =>
      r.flatMap(([a, b]) => s.filter(([from]) => from === b).map(([, to]) => [a, to]));
    for (let i = 0; i < 60; i++) {
      const [a, b, r, s] = [numbers(), numbers(), pairs(), pairs()];
      const [A, B] = [set.of(setOf(Int), ...a), new Set(b)];
      const [R, S] = [r, s].map((rows) => set.of(setOf(tupleOf(Int, Int)), ...rows));
      const paths = [1, 2, 3, 4].reduce((shorter) => [...r, ...compose(shorter, r)], r);
      for (const [term, members] of [
        [set.union(A, B), [...a, ...b]],
        [set.inter(A, B), a.filter((it) => B.has(it))],
        [set.minus(A, B), a.filter((it) => !B.has(it))],
        [set.insert(9, A), [...a, 9n]],
        [rel.transpose(R), r.map((row) => row.toReversed())],
        [rel.join(R, S), compose(r, s)],
        [rel.product(R, S), r.flatMap((left) => s.map((right) => [...left, ...right]))],
        [rel.tclosure(R), paths],
      ]) {
        expect(texts(model.get(term))).toEqual(texts(members));
      }
      const facts = [set.card(A), set.subset(A, B), set.member(0, A), set.isSingleton(A)];
      const size = new Set(a).size;
      expect(facts.map((it) => model.get(it))).toEqual([
        BigInt(size),
        a.every((it) => B.has(it)),
        a.includes(0n),
        size === 1,
      ]);
    }
  });

  it("gives a Set that finds a tuple by its content", () => {
    const edges = constant("edges", setOf(tupleOf(Int, Int)));
    const { model } = solver.check({ assumptions: [eq(rel.transpose(edges), new Set([[1, 2]]))] });
    expect([model.get(edges).size, model.get(edges).has([2n, 1n])]).toEqual([1, true]);
    expect(() => set.member([1], edges)).toThrow(/expected 2 components/);
  });
});
