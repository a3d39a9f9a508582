import { describe, expect, it } from "vitest";
import { expectNotSat } from "../../../test/support/not-sat.js";
import { answer, soakCdcl, type Answer } from "../../../test/support/answers.js";

const PRELUDE = `(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
  (declare-fun f (U) U) (declare-fun p (U) Bool) (declare-fun r (U U) Bool)
  (declare-const n Int) (declare-const k Int) (declare-fun h (Int) Int)
  (declare-const m (Array Int Int)) (declare-const w (Array Int Int))`;

function solve(formulas: readonly string[], declarations = "", steps = 3e6): Promise<Answer> {
  const assertions = formulas.map((formula) => `(assert ${formula})`).join("");
  return answer(PRELUDE + declarations + assertions, { methods: ["instantiation"], steps });
}

async function expectRefutedByMatching(...formulas: string[]): Promise<void> {
  const { status, checked, stats } = await solve(formulas);
  expect({ status, checked }).toEqual({ status: "unsat", checked: true });
  expect(stats["quantifiers.modelChecks"]).toBeUndefined();
}

describe("matching", () => {
  it("works modulo equality", () =>
    expectRefutedByMatching("(forall ((x U)) (p (f (f x))))", "(= b (f a))", "(not (p (f b)))"));

  it("joins several terms when none holds every variable", () =>
    expectRefutedByMatching(
      "(forall ((x U) (y U) (z U)) (=> (and (r x y) (r y z)) (r x z)))",
      "(and (r a b) (r b c) (r c (f a)) (not (r a (f a))))",
    ));

  it("solves an offset for its variable", () =>
    expectRefutedByMatching("(forall ((i Int)) (> (h (+ i n)) i))", "(< (h k) (- k n))"));

  it("sees the reads that lie under a store", () =>
    expectRefutedByMatching(
      "(forall ((i Int)) (> (select m i) 0))",
      "(and (= w (store m n 1)) (< (select w k) 0))",
    ));

  it("looks beyond a pattern that never matches", () =>
    expectRefutedByMatching("(forall ((x U)) (! (p x) :pattern ((f x))))", "(not (p a))"));

  it("is not drowned by a matching loop", async () => {
    const { status, stats } = await solve([
      "(forall ((x U)) (=> (p x) (and (p (f x)) (r x (f x)))))",
      "(forall ((i Int)) (> (h i) (h (+ i 1))))",
      "(and (p a) (< (h n) (h (+ n 6))))",
    ]);
    expect(status).toBe("unsat");
    expect(stats["quantifiers.instances"]).toBeLessThan(300);
  });

  it("handles a quantifier under an equivalence, in both polarities", () =>
    expectRefutedByMatching(
      "(forall ((x U)) (= (p x) (forall ((y U)) (r x y))))",
      "(forall ((y U)) (=> (r a y) (r b y)))",
      "(and (p a) (not (p b)))",
    ));

  it("eliminates a variable that an equation fixes", () =>
    expectRefutedByMatching("(forall ((i Int)) (=> (= i (+ n 1)) (< i n)))"));

  it("expands quantifiers over small sorts", () =>
    expectRefutedByMatching("(forall ((s Bool) (t Bool)) (distinct (ite s 1 0) (ite t n 1)))"));
});

describe("each strategy", () => {
  const SETS = `(declare-sort S 0) (declare-fun in (S S) Bool) (declare-fun within (S S) Bool)
    (declare-fun meet (S S) S) (declare-fun power (S) S) (declare-const a S) (declare-const b S)
    (assert (forall ((s S) (t S)) (= (within s t) (forall ((x S)) (=> (in x s) (in x t))))))
    (assert (forall ((x S) (s S) (t S)) (= (in x (meet s t)) (and (in x s) (in x t)))))
    (assert (forall ((x S) (s S)) (= (in x (power s)) (within x s))))`;

  it.each([0, 1, 2, 3, 7])("gives a checked proof in set theory, as lane %i", async (index) => {
    const script = `${SETS} (assert (not (within (power (meet a b)) (meet (power a) (power b)))))`;
    const options = { methods: ["instantiation"], lane: { index, count: 8 }, steps: 1e6 };
    expect(await answer(script, options)).toMatchObject({ status: "unsat", checked: true });
  });

  it("copes with a body nested 20,000 deep", async () => {
    const deep = `${"(f ".repeat(20_000)}x${")".repeat(20_000)}`;
    const script = `${PRELUDE} (assert (forall ((x U)) (not (or (p x) (p ${deep}))))) (assert (p a))`;
    expect((await answer(script, { methods: ["instantiation"], check: false })).status).toBe(
      "unsat",
    );
  });
});

describe("models", () => {
  it("supply instances where no trigger exists", async () => {
    const result = await solve(["(forall ((i Int)) (or (<= i n) (>= i k)))", "(< (+ n 1) k)"]);
    expect(result).toMatchObject({ status: "unsat", checked: true });
  });

  it("are verified over the integers", async () => {
    const result = await solve(["(forall ((i Int)) (>= (h i) n))", "(> (h 3) (h 4) 7)"]);
    expect(result.status).toBe("sat");
  });

  it("fill an array with what it holds", async () => {
    const result = await solve(["(forall ((i Int)) (> (select m i) 5))", "(= (select m n) 9)"]);
    expect(result.status).toBe("sat");
  });

  it("extend a sorted table by steps", async () => {
    const sorted = "(forall ((i Int) (j Int)) (=> (<= i j) (<= (h i) (h j))))";
    expect((await solve([sorted, "(< (h n) (h 0) (h k))"])).status).toBe("sat");
  });

  it("follow definitions", async () => {
    const result = await solve(["(forall ((i Int)) (= (h i) (+ i i n)))", "(= (h (h 1)) 10)"]);
    expect(result.status).toBe("sat");
  });

  it("close a declared sort to the elements at hand", async () => {
    const result = await solve(["(forall ((x U)) (exists ((y U)) (and (r x y) (distinct x y))))"]);
    expect(result).toMatchObject({ status: "sat", checked: true });
  });

  it("are not claimed when only infinite ones exist", async () => {
    const injective = "(forall ((x U) (y U)) (=> (= (f x) (f y)) (= x y)))";
    const result = await solve([injective, "(forall ((x U)) (distinct (f x) a))"], "", 5e5);
    expect(result.status).toBe("unknown");
  });

  it.each([
    [
      "(declare-const s (Array U Bool)) (declare-const t (Array U Bool)) (declare-const u (Array U Bool))",
    ],
    [
      "(declare-datatypes ((B 0)) (((box (it U))))) (declare-const s B) (declare-const t B) (declare-const u B)",
    ],
  ])("respect what a small universe does to other sorts: %s", async (declarations) => {
    const result = await solve(["(forall ((x U)) (= x a))", "(distinct s t u)"], declarations, 5e5);
    expectNotSat(result);
  });
});

describe("random quantified problems", () => {
  it.each(["first-order", "quantified-finite", "quantified-structures", "quantified-integers"])(
    "get checked answers that agree with Z3: %s",
    (profile) => {
      const { failures, counts } = soakCdcl(profile, 12, 3e5);
      expect(failures).toEqual([]);
      expect(counts.get("cdcl unsat")).toBeGreaterThan(0);
    },
  );
});

describe("guesses at a function of several numbers", () => {
  const declared = "(declare-fun g (Int Int) Int)";

  it("include a term that it is bounded by", async () => {
    const bounded = "(forall ((x Int) (y Int)) (and (> (g x y) x) (>= (g x y) (* 2 y))))";
    expect((await solve([bounded, "(> (g n k) (+ n k 9))"], declared)).status).toBe("sat");
  });

  it("include steps in each argument", async () => {
    const monotone = `(forall ((x Int) (y Int) (u Int) (v Int))
      (=> (and (<= x u) (<= y v)) (<= (g x y) (g u v))))`;
    const table = "(and (= (g 0 0) 1) (= (g 4 0) 5) (= (g 0 4) 3) (= (g 4 4) 8))";
    expect((await solve([monotone, table], declared)).status).toBe("sat");
  });
});

describe("general instances", () => {
  const VECTORS = "(declare-const s (_ BitVec 32)) (declare-const t (_ BitVec 32))";

  it.each([
    "(distinct (bvadd x s) t)",
    "(distinct (bvxor (bvnot x) s) t)",
    "(distinct (bvsub s (bvmul #x00000007 x)) t)",
    "(distinct (bvmul #x00000006 x) (bvshl t #x00000001))",
    "(distinct (bvlshr x #x00000004) (bvand t #x0000ffff))",
    "(distinct (concat ((_ extract 15 0) x) ((_ extract 15 0) t)) t)",
    "(bvugt (bvadd x s) t)",
  ])("solve for x in %s", async (body) => {
    const { status, stats } = await solve([`(forall ((x (_ BitVec 32))) ${body})`], VECTORS);
    expect(status).toBe("unsat");
    expect(stats["quantifiers.instances"]).toBeLessThan(20);
  });

  it("solve for an array and an element under writes", async () => {
    const { status } = await solve(
      [
        "(forall ((x (Array Int Int)) (y Int)) (distinct (store (store d n x) k (store m 0 y)) e))",
        "(and (distinct n k) (= d e) (= (select e k) (store m 0 (h 0))))",
      ],
      "(declare-const d (Array Int (Array Int Int))) (declare-const e (Array Int (Array Int Int)))",
    );
    expect(status).toBe("unsat");
  });
});

describe("nested quantifiers", () => {
  /** Each level binds a number above the last, and the innermost claims something of it. */
  function chain(depth: number, claim: string): string {
    let body = claim.replace("last", `x${depth}`);
    for (let i = depth; i > 0; i--)
      body = `(forall ((x${i} Int)) (=> (> x${i} ${i === 1 ? "n" : `x${i - 1}`}) ${body}))`;
    return `${PRELUDE} (assert (not ${body}))`;
  }

  it.each([
    ["unsat", "(>= last (+ n 60))"],
    ["sat", "(> last (+ n 60))"],
    ["unsat", "(exists ((y Int)) (> y last))"],
    ["sat", "(not (exists ((y Int)) (> y last)))"],
    ["unsat", "(not (forall ((y Int)) (> y last)))"],
  ])("get their witnesses at once: %s for %s", async (expected, claim) => {
    const options = { methods: ["instantiation"], check: false };
    const { status, stats } = await answer(chain(60, claim), options);
    expect(status).toBe(expected);
    expect(stats["quantifiers.rounds"]).toBeLessThan(20);
  });
});

describe("a quantified sort that indexes arrays", () => {
  const ARRAYS = "(declare-const d (Array U Int)) (declare-const e (Array U Int))";

  it("is taken to be infinite", async () => {
    const { status } = await solve(["(forall ((x U)) (distinct d (store e x n)))"], ARRAYS);
    expect(status).toBe("sat");
  });

  it.each([
    ["(forall ((x U)) (= (select d x) (select e x)))", "(distinct d e)"],
    ["(forall ((x U)) (= x a))", "(distinct (store d a n) (store e a n))"],
  ])("has no element to spare under %s", async (...formulas) => {
    expect((await solve(formulas, ARRAYS)).status).toBe("unsat");
  });
});

it("keeps the bound that an equation of arrays puts on a sort", async () => {
  const constant = (value: string): string => `((as const (Array U Bool)) ${value})`;
  const { status, stats } = await solve([
    `(forall ((x Bool)) (= (store (store ${constant("true")} a x) a false) ${constant("false")}))`,
  ]);
  expect([status, stats.rejectedModels]).toEqual(["sat", undefined]);
});
