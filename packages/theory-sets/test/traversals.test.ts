import { Random, TermBank } from "@satura/kernel";
import { checkStoredProof, createSolver, runSmtlib, sets } from "satura";
import { describe, expect, it } from "vitest";
import { verdictOn } from "../../../test/support/verdict.js";
import { ignoresOrder } from "../../collections/src/traversals/laws.js";
import { fold } from "../../collections/src/traversals/terms.js";
import { setsOf } from "../src/language/sets.js";

const script = (assertions) => `(declare-sort U 0) (declare-const V (Set U)) (declare-fun g (U) U)
  (declare-const A (Set Int)) (declare-const B (Set Int)) (declare-const R (Relation Int Int))
  (declare-const x Int) (declare-fun f (Int) Int) (declare-const a (Array Int Int))
  (define-fun plus ((n Int) (m Int)) Int (+ n m)) (define-fun positive ((n Int)) Bool (> n 0))
  (define-fun two ((n Int) (m Int)) (Set Int) (set.insert n (set.singleton m)))
  (define-fun rows () (Relation Int Int) (set.insert (tuple 1 2) (tuple 1 3) (set.singleton (tuple 2 3))))
  (assert (and true ${assertions})) (check-sat)`;

describe("operators that take a function", () => {
  it.each([
    "(distinct (set.map f (set.union A B)) (set.union (set.map f A) (set.map f B)))",
    "(< (set.card A) (set.card (set.map a A)))",
    "(= (set.card (set.filter positive A)) (set.card A)) (set.member 0 A)",
    "(set.all positive A) (set.some (lambda ((n Int)) (< n x)) A) (< x 1)",
    "(= A (set.insert 3 4 5 6 (two 1 2))) (distinct (set.fold plus 0 A) 21)",
    `(distinct 4951 (set.fold plus 1 (set.insert ${[...Array(100).keys()].join(" ")} (two 1 2))))`,
    "(not (set.member x A)) (= (set.card A) 2) (distinct (set.fold plus 0 (set.insert x A)) (+ x (set.fold plus 0 A)))",
    "(distinct 5 (set.fold (lambda ((n Int) (m Int)) (ite (> n m) n m)) 0 (two 5 3)))",
    "(set.member 3 (set.comprehension ((n Int)) (set.member n A) (* 2 n)))",
    "(set.subset A (set.comprehension ((n Int)) (< 0 n 9) n)) (set.member 0 A)",
    "(set.member 1 A) (not (set.some (lambda ((n Int)) (set.member n (as set.universe (Set Int)))) A))",
    "(forall ((n Int)) (> (f n) 0)) (set.member 0 (set.map f A))",
    "(distinct (rel.join_image rows 2) (set.singleton (tuple 1)))",
    "(distinct ((_ rel.project 1) rows) (set.insert (tuple 2) (set.singleton (tuple 3))))",
    "(set.member (tuple 1 2 3 5) ((_ rel.table_join 1 0) R R))",
    "(distinct (two 5 3) ((_ rel.aggr 0) (lambda ((t (Tuple Int Int)) (n Int)) (+ n ((_ tuple.select 1) t))) 0 rows))",
  ])("refutes %s, by a proof that reads back", async (assertions) => {
    const proof = await runSmtlib(script(assertions), { proof: true, steps: 5_000_000 });
    expect(checkStoredProof(script(assertions), proof)).toMatchObject({ status: "valid" });
  });

  it.each([
    "(= (set.card A) 3) (= (set.card (set.map f A)) 1)",
    "(= (set.map f A) (set.map f B) (set.singleton 1)) (set.is_empty (set.inter A B))",
    "(= (set.map f A) (set.map a A) (two 1 2)) (set.all (lambda ((n Int)) (distinct (f n) (select a n))) A)",
    "(= V (set.map g V)) (= (set.card V) 2)",
    "(= (set.card (set.filter positive A)) 3) (= (set.card A) 5)",
    "(= (set.fold plus 0 A) 10) (= (set.card A) 3) (set.all positive A)",
    "(set.member 3 (set.comprehension ((n Int) (m Int)) (and (set.member n A) (set.member m A) (< n m)) (+ n m)))",
    "(set.member (tuple 1) (rel.join_image R 3))",
    "(= 2 (set.card ((_ rel.group 0) R)))",
  ])("finds a model of %s", async (assertions) => {
    expect(await verdictOn(script(assertions))).toMatchObject({ status: "sat", checked: true });
  });

  it("does not refute a fold by one of its orders", async () => {
    const first = (n) => `(= ${n} (set.fold (lambda ((n Int) (m Int)) n) 0 (two 1 2)))`;
    const answers = await Promise.all([1, 2, 3].map((n) => verdictOn(script(first(n)))));
    expect(answers.map(({ status }) => status)).toEqual(["sat", "unknown", "unsat"]);
  });

  it.each([
    ["(= A (set.map g A))", "set.map expects a function of (Int)"],
    ["(= A (set.filter f A))", "set.filter expects a function to Bool"],
    ["(= A (set.map x A))", "set.map expects a function, but got Int"],
    ["(= x (set.fold plus A))", "set.fold takes 3 arguments"],
    ["(= R ((_ rel.project 0 2) R))", "needs indices below 2"],
    ["(set.is_empty (rel.join_image R x))", "a numeral that is not negative"],
    [
      "(forall ((m Int)) (set.member m (set.comprehension ((n Int)) (< m n 4) n)))",
      "must take each of its variables from a set",
    ],
  ])("refuses %s", async (assertions, message) => {
    expect(await runSmtlib(`${script(assertions)} (get-info :reason-unknown)`)).toContain(message);
  });
});

it("tells the steps that plainly ignore the order of a fold", () => {
  const bank = new TermBank();
  const c = setsOf(bank);
  const { arithmetic } = c;
  const [plus, minus, times] = ["+", "-", "*"].map(
    (name) =>
      (...args) =>
        arithmetic.apply(name, args),
  );
  const ignores = (step) =>
    ignoresOrder(c, fold(c, step, c.number(0), c.empty(c.sort(arithmetic.int))));
  const isSmall = (term) => arithmetic.le(term, c.number(3));
  const symmetric = [
    (n, m) => plus(times(n, n), m),
    (n, m) => bank.ite(isSmall(n), minus(m, n), m),
    (n, m) => times(m, n),
  ];
  const others = [
    (n) => n,
    (n, m) => minus(n, m),
    (n, m) => plus(m, m, n),
    (n, m) => plus(times(m, c.number(2)), n),
    (n, m) => bank.ite(isSmall(m), plus(m, n), m),
    (n, m) => bank.ite(isSmall(n), plus(m, n), times(m, n)),
    (n, m) => bank.ite(isSmall(n), plus(m, n), n),
  ];
  expect([symmetric.every(ignores), others.some(ignores)]).toEqual([true, false]);
});

it("solves for what loops over JavaScript's sets give", () => {
  const random = new Random(3);
  for (let i = 0; i < 12; i++) {
    const solver = createSolver({ theories: [sets()] });
    const { Int, setOf, tupleOf, set, rel, constant, eq, add, mod, lt } = solver.terms;
    const pairs = Array.from({ length: random.below(6) }, () => [random.below(3), random.below(7)]);
    const numbers = [...new Set(pairs.map(([, n]) => n))];
    const fanOf = (start) => new Set(pairs.filter(([it]) => it === start).map(([, n]) => n));
    const A = set.of(setOf(Int), ...numbers);
    const R = set.of(setOf(tupleOf(Int, Int)), ...pairs);
    const cases = [
      [set.map(A, (n) => mod(n, 3)), new Set(numbers.map((n) => BigInt(n % 3)))],
      [set.filter(A, (n) => lt(n, 3)), new Set(numbers.filter((n) => n < 3).map(BigInt))],
      [set.every(A, (n) => lt(n, 5)), numbers.every((n) => n < 5)],
      [set.some(A, (n) => lt(n, 2)), numbers.some((n) => n < 2)],
      [set.fold(A, (n, sum) => add(n, sum), 1n), BigInt(numbers.reduce((a, b) => a + b, 1))],
      [set.card(rel.joinImage(R, 2)), BigInt([0, 1, 2].filter((it) => fanOf(it).size > 1).length)],
    ];
    const results = cases.map(([term]) => constant("result", term.sort));
    solver.assert(...cases.map(([term], j) => eq(results[j], term)));
    const { model } = solver.check();
    const plain = (value) => (typeof value === "object" ? new Set(value) : value);
    expect(results.map((it) => plain(model.get(it)))).toEqual(cases.map(([, value]) => value));
  }
});
