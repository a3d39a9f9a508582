import { conformance } from "@satura/testkit";
import {
  allTheories,
  checkStoredProof,
  createSolver,
  defineTheory,
  runSmtlib,
  runTptp,
} from "satura";
import { describe, expect, it } from "vitest";

const options = { steps: 3_000_000, check: true };
const verdict = async (script, more = {}) =>
  (await runSmtlib(`${script} (check-sat)`, { ...options, ...more })).trim();

const A = "(declare-sort-parameter A)";
const STACKS = `${A} (declare-sort Stack 1)
  (declare-const empty (Stack A)) (declare-fun push ((Stack A) A) (Stack A))
  (declare-fun top ((Stack A)) A) (declare-fun pop ((Stack A)) (Stack A))
  (assert (forall ((s (Stack A)) (x A))
    (and (= (top (push s x)) x) (= (pop (push s x)) s) (distinct (push s x) (as empty (Stack A))))))`;
const IDENTITY = `${A} (declare-fun id (A) A) (assert (forall ((x A)) (= (id x) x)))`;
const LIST = `${A} (declare-datatype L (par (T) ((nil) (cons (hd T) (tl (L T))))))`;

describe("SMT-LIB's sort parameters", () => {
  it.each([
    ["a declaration alone", `${A} (declare-fun id (A) A) (assert (distinct (id 1) 1))`, "sat"],
    [
      "a definition by an axiom",
      `${IDENTITY} (assert (or (distinct (id 1) 1) (id false)))`,
      "unsat",
    ],
    ["which has a model", `${IDENTITY} (declare-const n Int) (assert (< (id n) 3))`, "sat"],
    [
      "a macro",
      `${A} (define-fun same ((x A) (y A)) Bool (= x y)) (assert (or (same 1 2) (same #b0 #b1)))`,
      "unsat",
    ],
    [
      "stacks of stacks",
      `${STACKS} (declare-const s (Stack (Stack Real))) (declare-const t (Stack Real))
      (assert (distinct (top (top (push s (push t 1)))) 1.0))`,
      "unsat",
    ],
    [
      "laws that hold at every size",
      `${STACKS} (declare-const s (Stack Int)) (assert (= (top s) 3))`,
      "sat",
    ],
    [
      "arrays",
      `${A} (declare-fun first ((Array Int A)) A) (assert (forall ((a (Array Int A))) (= (first a) (select a 0))))
      (assert (distinct (first ((as const (Array Int Real)) 2.0)) 2.0))`,
      "unsat",
    ],
    [
      "recursion over a datatype",
      `${LIST} (define-fun-rec size ((l (L A))) Int (match l ((nil 0) ((cons h t) (+ 1 (size t))))))
      (assert (distinct (size (cons true (as nil (L Bool)))) 1))`,
      "unsat",
    ],
    ["a formula without a trigger", `${A} (assert (forall ((x A) (y A)) (= x y)))`, "unsat"],
    [
      "a law that fails at Bool only",
      `${A} (declare-const a A) (declare-const b A) (declare-const c A)
      (assert (distinct (as a A) (as b A) (as c A))) (assert (= (as a Int) 1))`,
      "unsat",
    ],
    [
      "a law that fails at a sort of one value",
      `${A} (declare-fun next (A) A)
      (assert (forall ((x A)) (distinct (next x) x))) (assert (= (next 1) 2))`,
      "unknown",
    ],
    [
      "a law that fails at infinite sorts",
      `${A} (declare-fun code (A) (_ BitVec 2))
      (assert (forall ((x A) (y A)) (=> (= (code x) (code y)) (= x y))))`,
      "unknown",
    ],
    [
      "instances that constrain each other",
      `${A} (declare-const flag Bool) (declare-fun p (A) Bool)
      (assert (=> flag (forall ((x A) (y A) (z A)) (or (p x) (not (distinct x y z))))))
      (assert (forall ((x A)) (not (p x)))) (assert flag)`,
      "unknown",
    ],
    [
      "an unsupported operand, which may differ from sort to sort",
      `${A} (declare-const c A) (declare-fun p (A) Bool) (declare-fun g (A) Real)
      (assert (= (p (as c A)) (not (> (sin (g (as c A))) 0.0))))
      (assert (p (as c Int))) (assert (not (p (as c Bool))))`,
      "unknown",
    ],
    [
      "ever larger sorts",
      `${A} (declare-sort Box 1) (declare-fun box (A) (Box A)) (declare-fun p (A) Bool)
      (assert (forall ((x A)) (=> (p x) (p (box x))))) (assert (p 1))`,
      "unknown",
    ],
  ])("%s", async (_, script, expected) => {
    expect(await verdict(script)).toBe(expected);
  });

  it.each([
    [
      "constructors",
      `(declare-fun succ (U) U :constructor) (assert (forall ((x A)) (= (f x) (succ c))))
       (assert (forall ((x U)) (= x c)))`,
    ],
    [
      "a partial function",
      `(declare-fun g (U) U :partial) (assert (forall ((x A)) (= (f x) (g c))))
       (assert (distinct (g c) (g c)))`,
    ],
  ])("keep an unused definition that mentions %s", async (_, script) => {
    const signature = `${A} (declare-sort U 0) (declare-const c U) (declare-fun f (A) U)`;
    expect(await verdict(`${signature} ${script}`, { check: false })).toBe("unsat");
  });

  it("give true values at a sort that the problem never used", async () => {
    const script = `${IDENTITY} (assert (id true)) (check-sat) (get-value ((id 5.5)))`;
    expect(await runSmtlib(script, options)).toBe("sat\n(((id 5.5) (/ 11.0 2.0)))\n");
  });

  it("ask for the sort of an ambiguous constant", async () => {
    expect(await verdict(`${STACKS} (assert (= (top empty) 1))`)).toMatch(
      /write \(as empty Sort\)/,
    );
  });

  const ONE_VALUE = "(forall ((x A) (y A)) (= x y))";
  it.each([
    [
      "a lambda",
      `(declare-const a (Array Int Bool)) (assert (= a (lambda ((i Int)) ${ONE_VALUE})))
      (assert (select a 0))`,
      /^unknown$/,
    ],
    ["a lambda that is read", `(assert (select (lambda ((i Int)) ${ONE_VALUE}) 0))`, /^unsat$/],
    [
      "a closure",
      `(define-fun R ((a Bool) (b Bool)) Bool ${ONE_VALUE})
      (assert ((_ transitive-closure R) true false))`,
      /unknown$/,
    ],
    ["a datatype", "(declare-datatype Box ((box (item A))))", /Box must bind by par/],
  ])("are not taken for one sort inside %s", async (_, script, expected) => {
    expect(await verdict(`${A} ${script}`)).toMatch(expected);
  });

  it("leave a proof that can be stored", async () => {
    const script = `${STACKS} (assert (distinct (top (push (as empty (Stack Int)) 1)) 1)) (check-sat)`;
    const output = await runSmtlib(script, { ...options, proof: true });
    expect(checkStoredProof(script, output).status).toBe("valid");
  });
});

describe("TPTP's TF1", () => {
  const LISTS = `tff(l, type, list: $tType > $tType). tff(n, type, nil: !>[A: $tType]: list(A)).
    tff(c, type, cons: !>[A: $tType]: ((A * list(A)) > list(A))). tff(h, type, head: !>[A: $tType]: (list(A) > A)).
    tff(a, axiom, ![A: $tType, X: A, L: list(A)]: head(A, cons(A, X, L)) = X).`;
  const THEOREM = `${LISTS} tff(g, conjecture, ![B: $tType]: ![X: B, Y: B]: (cons(B, X, nil(B)) = cons(B, Y, nil(B)) => X = Y)).`;

  it.each([
    [THEOREM, "Theorem"],
    [`${LISTS} tff(g, conjecture, head($int, nil($int)) = 0).`, "CounterSatisfiable"],
    ["tff(a, axiom, ~ ![A: $tType, X: A, Y: A]: X = Y).", "Inappropriate"],
    ["tff(a, axiom, ?[A: $tType]: ![X: A, Y: A]: X = Y).", "Inappropriate"],
  ])("%#", async (problem, status) => {
    expect(await runTptp(problem, options)).toContain(`SZS status ${status} `);
  });

  it("leaves a proof that can be stored", async () => {
    const output = await runTptp(THEOREM, { ...options, proof: true });
    expect(checkStoredProof(THEOREM, output), output).toMatchObject({ status: "valid" });
  });
});

describe("a polymorphic theory", () => {
  const smtlib = `${STACKS} (declare-fun depth ((Stack A)) Int)
    (assert (forall ((s (Stack A)) (x A)) (= (depth (push s x)) (+ (depth s) 1))))`;
  const stacks = defineTheory({
    name: "stacks",
    smtlib,
    terms: ["Stack", "empty", "push", "top", "depth"],
  });

  it("has builder functions", () => {
    const solver = createSolver({ theories: [...allTheories(), stacks] });
    const { Stack, empty, push, top, depth, Int, Bool, constant, eq, not } = solver.terms;
    const numbers = push(constant("s", Stack(Int)), 7);
    solver.assert(eq(depth(numbers), 3));
    expect(solver.check({ steps: 3e6 }).model.get(top(numbers))).toBe(7n);
    solver.assert(not(top(push(empty(Stack(Bool)), true))));
    expect(solver.check({ steps: 3e6 }).status).toBe("unsat");
    expect(() => push(numbers, true)).toThrow(/push: true is not a value of sort Int/);
  });

  conformance(it, defineTheory({ name: "stacks", smtlib: STACKS }), { count: 4, steps: 50_000 });
});
