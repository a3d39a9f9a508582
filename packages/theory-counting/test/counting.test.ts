import { runSmtlib, runTptp } from "satura";
import { describe, expect, it } from "vitest";
import { expectScriptNotSat } from "../../../test/support/not-sat.js";
import { expectAgreement, randomScripts, verdict } from "../../../test/support/agreement.js";
import { isInstalled } from "../../../test/support/peers.js";

const ARITHMETIC = { methods: ["counter-arithmetic"] };
const SATURATION = { engine: "saturation", methods: ["counter-saturation"] } as const;

const LISTS = `(declare-sort L 0) (declare-const nil L) (declare-fun cons (Int L) L)
  (declare-fun car (L) Int) (declare-fun cdr (L) L) (declare-fun len (L) Int)
  (assert (= (len nil) 0))
  (assert (forall ((x Int) (y L))
    (and (= (car (cons x y)) x) (= (cdr (cons x y)) y) (= (len (cons x y)) (+ (len y) 1)))))`;
const ATOMS = `(declare-fun atom (L) Bool) (assert (atom nil))
  (assert (forall ((x Int) (y L)) (not (atom (cons x y)))))
  (assert (forall ((y L)) (or (atom y) (= (cons (car y) (cdr y)) y))))`;
const NIL_OR_CONS = `(assert (forall ((x Int) (y L)) (distinct (cons x y) nil)))
  (assert (forall ((y L)) (or (= y nil) (= (cons (car y) (cdr y)) y))))`;
const NATURAL = "(assert (forall ((y L)) (>= (len y) 0)))";
const A = "(declare-const a L)";

describe("counter arithmetic", () => {
  it("is what answers sat for lengths under linear constraints", async () => {
    const problem = `${LISTS} ${ATOMS} ${A} (assert (not (atom a))) (assert (< 4 (* 2 (len (cdr a)))))`;
    const answer = (theories?: string[]): Promise<string> =>
      runSmtlib(`${problem} (check-sat)`, { steps: 3e5, theories });
    expect(await answer()).toBe("sat\n");
    expect(await answer(["arithmetic", "lists", "offsets"])).toBe("unknown\n");
  });

  it("takes any observer that is defined on the constructors", () => {
    const sums = `${LISTS} ${A} (declare-fun top (L) Int) (declare-const k Int)
      (assert (forall ((x Int) (y L)) (= (top (cons x y)) (ite (< x (top y)) (top y) x))))`;
    expect(verdict(`${sums} (assert (> (top (cons k a)) k))`, ARITHMETIC)).toBe("sat");
    expect(verdict(`${sums} (assert (< (top (cons k a)) k))`, ARITHMETIC)).toBe("unsat");
  });

  it("accepts an invariant that the constructors preserve", () => {
    expect(verdict(`${LISTS} ${NATURAL} ${A} (assert (= (len (cons 1 a)) 0))`, ARITHMETIC)).toBe(
      "unsat",
    );
    expect(verdict(`${LISTS} ${NATURAL} ${A} (assert (= (len (cons 1 a)) 3))`, ARITHMETIC)).toBe(
      "sat",
    );
  });

  it.each([
    ["an invariant that is not inductive", "(assert (forall ((y L)) (<= (len y) 5)))"],
    [
      "two definitions that clash",
      "(assert (forall ((x Int) (y L)) (=> (> x 9) (= (len (cons x y)) (len y)))))",
    ],
    [
      "a descent that an invariant forbids",
      `${NIL_OR_CONS} ${A} (assert (= (len a) (- 1)))
      (assert (forall ((y L)) (>= (len y) (- 9))))`,
    ],
    [
      "extensionality that ignores the length",
      "(assert (forall ((x L) (y L)) (=> (= (car x) (car y)) (= x y))))",
    ],
    ["a bound on the sort", "(declare-const z L) (assert (forall ((y L)) (or (= y nil) (= y z))))"],
    [
      "a part that cannot be found",
      `${NIL_OR_CONS} ${A} (declare-fun even (L) Int) (assert (= (even a) 6))
      (assert (= (even nil) 0))
      (assert (forall ((x Int) (y L)) (= (even (cons x y)) (* 2 (even y)))))`,
    ],
    [
      "a constructor under another axiom",
      "(assert (forall ((x Int)) (= (cons x nil) (cons 0 nil))))",
    ],
  ])("never answers sat with %s", (_, more) => {
    expectScriptNotSat(LISTS + more, { ...ARITHMETIC, steps: 5e5 });
  });

  it("names the axiom that stands in the way of sat", async () => {
    const script = `${LISTS} (assert (forall ((y L)) (<= (len y) 5))) (check-sat)`;
    const { reason } = JSON.parse(await runSmtlib(script, { ...ARITHMETIC, json: true }));
    expect(String(reason)).toContain("cons may not preserve");
  });

  it("gives values to the problem's terms, and to applications that it has not seen", async () => {
    const script = `${LISTS} ${A} (assert (= (len (cons 4 a)) 3)) (check-sat)
      (get-value ((len a))) (get-value ((len (cons 5 a))))`;
    const lines = (await runSmtlib(script, ARITHMETIC)).trim().split("\n");
    expect(lines).toEqual(["sat", "(((len a) 2))", "(((len (cons 5 a)) 3))"]);
  });

  it("recognises the axioms in TPTP", async () => {
    const text = `tff(t,type,s:$tType). tff(p,type,push:($i*s)>s). tff(d,type,depth:s>$int). tff(e,type,e:s).
      tff(a,axiom,![X:$i,S:s]:depth(push(X,S))=$sum(depth(S),1)).
      tff(g,conjecture,$less(depth(e),depth(push(c,e)))&$less(0,depth(push(c,e)))).`;
    expect(await runTptp(text, { ...ARITHMETIC, steps: 1e6 })).toContain("CounterSatisfiable");
  });
});

describe.each([ARITHMETIC, SATURATION])("the package's own sorts, by $methods", (options) => {
  it.each([
    ["Counter", "(= (counter.succ (counter.succ x)) x)", "(= (counter.succ y) x)"],
    [
      "(CountedList Int)",
      "(= x (list.cons 1 (list.cons 2 x)))",
      "(= x (list.cons (list.length y) list.nil))",
    ],
    ["(SizedTree Int)", "(= x (tree.bin 1 y x))", "(= x (tree.bin 1 (tree.bin 2 y x) tree.null))"],
    [
      "(VersionedRecord Int Real)",
      "(= x (versioned.set1 x 1))",
      "(distinct x (versioned.set1 x (versioned.get1 x)))",
    ],
    [
      "(CounterRecord Int Real)",
      "(distinct x (counters.set1 x (counters.get1 x)))",
      "(= x (counters.increment y))",
    ],
  ])("decide %s", (sort, impossible, possible) => {
    const decide = (claim: string): string =>
      verdict(`(declare-const x ${sort}) (declare-const y ${sort}) (assert ${claim})`, options);
    expect([decide(impossible), decide(possible)]).toEqual(["unsat", "sat"]);
  });
});

describe("the package's own symbols", () => {
  it("report a wrong argument and a wrong sort", async () => {
    const list = "(declare-const x (CountedList Int))";
    expect(await runSmtlib(`${list} (assert (list.atom true))`)).toContain(
      "expects ((CountedList Int))",
    );
    expect(await runSmtlib("(declare-const x CountedList)")).toContain("(CountedList ELEMENT)");
  });
});

describe.skipIf(!isInstalled("z3"))("counted structures agree with Z3", () => {
  const lists = [
    "L <- nil",
    "L <- (cons {Int} {L})",
    "L <- (cdr {L})",
    "Int <- (len {L})",
    "Int <- (car {L})",
    "Int <- (+ {Int} 1)",
  ];

  it("on lists with atoms", () => {
    const scripts = randomScripts(
      { sorts: ["L", "Int"], forms: [...lists, "Bool <- (atom {L})"] },
      15,
    );
    expectAgreement(scripts, { preamble: LISTS + ATOMS, runs: [ARITHMETIC, SATURATION] });
  });

  it("on lists that are nil or a cons", () => {
    const scripts = randomScripts({ sorts: ["L", "Int"], forms: lists }, 15);
    expectAgreement(scripts, { preamble: LISTS + NIL_OR_CONS, runs: [ARITHMETIC] });
  });

  it("on natural lengths under linear arithmetic", () => {
    const forms = [...lists, "Bool <- (< {Int} {Int})", "Int <- (+ {Int} {Int})"];
    expectAgreement(randomScripts({ sorts: ["L", "Int"], forms }, 15), {
      preamble: LISTS + NATURAL,
      runs: [ARITHMETIC],
    });
  });

  it("on records with increment, which are pairs of numbers", () => {
    const forms = [
      "R <- (counters.increment {R})",
      "R <- (counters.set1 {R} {Int})",
      "Int <- (counters.get1 {R})",
      "Int <- (counters.get2 {R})",
      "Int <- (+ {Int} 1)",
    ];
    const reference = `(declare-datatypes ((R 0)) (((pair (counters.get1 Int) (counters.get2 Int)))))
      (define-fun counters.set1 ((r R) (v Int)) R (pair v (counters.get2 r)))
      (define-fun counters.increment ((r R)) R (pair (+ (counters.get1 r) 1) (+ (counters.get2 r) 1)))`;
    const preamble = "(define-sort R () (CounterRecord Int Int))";
    expectAgreement(randomScripts({ sorts: ["R", "Int"], forms }, 15), {
      preamble,
      reference,
      runs: [ARITHMETIC],
    });
  });
});
