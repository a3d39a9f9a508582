import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const ALONE = { calculus: "interpretation", steps: 3e6 };
const all = (variables, body) => `(assert (forall (${variables}) ${body}))`;

/** The sort `uni` in bijection with another, as an encoding of polymorphism has it. */
function bridge(sort, n) {
  return `(declare-fun to${n} (${sort}) uni) (declare-fun from${n} (uni) ${sort})
    ${all(`(x ${sort})`, `(= (from${n} (to${n} x)) x)`)} ${all("(u uni)", `(= (to${n} (from${n} u)) u)`)}`;
}

const ENCODED = `(declare-sort uni 0) (declare-sort ty 0) (declare-sort Ints 0)
  (declare-fun has (ty uni) Bool) (declare-const int ty) (declare-fun list (ty) ty)
  (declare-fun nil (ty) uni) (declare-fun cons (ty uni uni) uni) (declare-fun len (ty uni) Int)
  (declare-fun hd (ty uni) uni) (declare-fun tl (ty uni) uni)
  ${all("(a ty)", "(has (list a) (nil a))")} ${all("(a ty) (l uni)", "(has a (hd a l))")}
  ${all("(a ty) (x uni) (l uni)", "(has (list a) (cons a x l))")}
  ${all("(a ty) (x uni) (l uni)", "(=> (has a x) (= (hd a (cons a x l)) x))")}
  ${all("(a ty) (x uni) (l uni)", "(= (tl a (cons a x l)) l)")}
  ${all("(a ty) (l uni)", "(or (= l (nil a)) (= l (cons a (hd a l) (tl a l))))")}
  ${all("(a ty)", "(= (len a (nil a)) 0)")} ${all("(a ty) (l uni)", "(<= 0 (len a l))")}
  ${all("(a ty) (x uni) (l uni)", "(= (len a (cons a x l)) (+ 1 (len a l)))")}
  ${bridge("Int", 1)} ${bridge("Ints", 2)} (declare-const l Ints)
  (assert (= (len int (to2 l)) 2)) (assert (= (from1 (hd int (to2 l))) 7))`;

const PICK = `(declare-datatype L ((nil) (cons (hd Int) (tl L)))) (declare-fun pick (L) Int)
  (define-fun-rec mem ((x Int) (l L)) Bool (and ((_ is cons) l) (or (= x (hd l)) (mem x (tl l)))))
  (declare-const a L) (declare-const b L)`;
const PICKS = all("(l L)", "(=> ((_ is cons) l) (mem (pick l) l))");

async function reply(script) {
  return (await runSmtlib(script, ALONE)).trim().split("\n");
}

/** The guesses must all have failed, which running out of steps would not show. */
async function expectNoModel(script) {
  const options = { ...ALONE, json: true };
  const { status, reason } = JSON.parse(await runSmtlib(`${script} (check-sat)`, options));
  expect([status, reason]).toEqual(["unknown", expect.stringMatching(/no structure/)]);
}

describe("an encoding of polymorphism", () => {
  it("is undone, and the values come back", async () => {
    const query = "(check-sat) (get-value ((len int (tl int (to2 l)))))";
    expect(await reply(ENCODED + query)).toEqual(["sat", "(((len int (tl int (to2 l))) 1))"]);
  });

  it.each(["Bool", "Real", "(Array Int Int)"])(
    "does not lay %s over the integers",
    async (sort) => {
      const script = `(declare-sort uni 0) ${bridge("Int", 1)} ${bridge(sort, 2)} (check-sat)`;
      const { status, stats } = JSON.parse(
        await runSmtlib(script, { ...ALONE, steps: 5e5, json: true }),
      );
      expect([status, stats["interpretation.reductions"]]).toEqual(["unknown", undefined]);
    },
  );
});

describe("fuel", () => {
  it("is left out of a recursive definition", async () => {
    const script = `(declare-sort Fuel 0) (declare-const none Fuel) (declare-fun more (Fuel) Fuel)
      (declare-fun sum (Fuel Int) Int) (declare-const n Int)
      ${all("(f Fuel) (k Int)", "(= (sum (more f) k) (sum f k))")}
      ${all("(f Fuel) (k Int)", "(= (sum (more f) k) (ite (<= k 0) 0 (+ k (sum f (- k 1)))))")}
      (assert (= (sum (more none) n) 10)) (check-sat) (get-value (n))`;
    expect(await reply(script)).toEqual(["sat", "((n 4))"]);
  });
});

describe("a function that only chooses", () => {
  it("exists if there is always a choice", async () => {
    const script = `${PICK} ${PICKS} (assert (= a (cons 1 (cons 2 nil)))) (assert (> (pick a) 1))`;
    expect(await reply(`${script} (check-sat) (get-value ((pick a)))`)).toEqual([
      "sat",
      "(((pick a) 2))",
    ]);
  });

  it("obeys its axiom at the ground terms", async () => {
    await expectNoModel(`${PICK} ${PICKS} (assert (= (pick (cons 1 nil)) 2))`);
  });

  it("is a function", async () => {
    await expectNoModel(`${PICK} ${PICKS} (assert (= a b)) (assert (< (pick a) (pick b)))`);
  });
});

describe("a function that gives an array element by element", () => {
  const SET = "(Array Int Bool)";
  const SETS = `(declare-fun join (${SET} ${SET}) ${SET}) (declare-fun sub (${SET} ${SET}) Bool)
    (declare-const a ${SET}) (declare-const b ${SET})
    ${all(`(s ${SET}) (t ${SET}) (i Int)`, "(= (select (join s t) i) (or (select s i) (select t i)))")}
    ${all(`(s ${SET}) (t ${SET})`, "(= (sub s t) (forall ((i Int)) (=> (select s i) (select t i))))")}`;

  it("drops out, and its elements come back", async () => {
    const goal = "(assert (not (sub (join a (join b a)) a))) (assert (select b 4)) (check-sat)";
    expect(await reply(`${SETS} ${goal} (get-value ((select (join a b) 4)))`)).toEqual([
      "sat",
      "(((select (join a b) 4) true))",
    ]);
  });

  it("leaves a false lemma about it false", async () => {
    const script = `${SETS} ${all(`(s ${SET}) (t ${SET})`, "(sub (join s t) s)")} (check-sat)`;
    const { status, stats } = JSON.parse(
      await runSmtlib(script, { ...ALONE, steps: 4e5, json: true }),
    );
    expect([status, stats["interpretation.reductions"]]).toEqual(["unknown", 1]);
  });
});

describe("a lemma that says something exists", () => {
  it("is proved with witnesses from the induction's hypothesis", async () => {
    const script = `${PICK}
      (define-fun-rec app ((k L) (l L)) L (ite ((_ is nil) k) l (cons (hd k) (app (tl k) l))))
      ${all("(x Int) (l L)", "(=> (mem x l) (exists ((p L) (q L)) (= l (app p (cons x q)))))")}
      (assert (mem 1 a)) (check-sat)`;
    expect(await reply(script)).toEqual(["sat"]);
  });
});
