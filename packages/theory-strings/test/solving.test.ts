import { conformance } from "@satura/testkit";
import { runSmtlib, Session, strings } from "satura";
import { describe, expect, it } from "vitest";
import { stringsOf } from "../src/language/terms.js";
import {
  rulesThatRejectForgeries,
  solve,
  storedProofOf,
} from "../../theory-sequences/test/workbench.js";

const DECLARATIONS = `(declare-const x String) (declare-const y String) (declare-const z String)
  (declare-const i Int) (declare-const j Int) (declare-const c Unicode) (declare-const r RegLan)
  (declare-fun f (String) Int) (declare-fun g (RegLan) Int) (declare-const s (Seq String))
  (define-fun digit () RegLan (re.range "0" "9"))`;
/** `'ab` is short for the regular expression of "ab". */
const script = (assertions) =>
  `${DECLARATIONS} (assert (and true ${assertions.replace(/'(\w*)/g, '(str.to_re "$1")')}))`;

const UNSATISFIABLE = [
  '(= (str.++ x "a" y) (str.++ y "b" x))',
  '(= (str.++ x "ab") (str.++ "ba" x)) (= (mod (str.len x) 2) 0)',
  '(= (str.++ x y "abc") (str.++ "acb" y x))',
  '(= (str.++ x y "ab" z) (str.++ x "ba" z y)) (= (str.++ y "cde") (str.++ z "ced"))',
  "(= (str.++ x y z) (str.++ z y x)) (= (str.len x) (str.len z)) (distinct x z)",
  '(str.contains (str.++ x "a" y) "bb") (not (str.contains x "bb")) (not (str.contains y "bb"))',
  '(str.contains (str.substr x i j) "a") (not (str.contains x "a"))',
  '(<= 0 (str.indexof x "a" 0)) (distinct (str.indexof (str.++ x y) "a" 0) (str.indexof x "a" 0))',
  '(str.contains (str.replace_all x "<" "&lt;") "<")',
  '(< (str.len (str.replace_all x "a" "bb")) (str.len x))',
  '(str.in_re x (re.* \'a)) (distinct (str.replace_re x digit "b") x)',
  '(= (str.++ y x) (str.from_code i)) (= y "b") (not (= (str.++ y x) (str.++ x x y)))',
  "(str.< x y) (str.< y z) (str.< z x)",
  '(str.< "b" x) (str.<= x "ab")',
  "(= (str.from_int i) (str.from_int j)) (<= 0 i) (distinct i j)",
  "(< 3 (str.len (str.from_int i))) (< i 500)",
  '(= (str.to_lower x) "aB")',
  '(str.in_re x (re.* \'ab)) (= (str.at x i) "b") (= (mod i 2) 0)',
  "(str.in_re x (re.* 'ab)) (str.in_re y (re.* 'ab)) (= (str.len x) (str.len y)) (distinct x y)",
  "(str.in_re x (re.* 'abc)) (= (str.len x) 1000000000000)",
  "(str.in_re x (re.+ 'ab)) (= x (str.rev x))",
  "(str.in_re (str.++ x y) (re.* 'ab)) (str.in_re (str.++ y x) (re.* 'ab)) (= (mod (str.len x) 2) 1)",
  "(str.in_re (str.++ x \"c\" x) (re.++ (re.* 'aa) 'c 'a (re.* 'aa)))",
  "(str.in_re x (re.* (str.to_re y))) (= (str.len y) 2) (= (str.len x) 5)",
  "(distinct (re.+ 'a) (re.++ (re.* 'a) 'a))",
  '(str.in_re x (re.reverse (re.++ \'ab (re.* digit)))) (not (str.suffixof "ba" x))',
  "(= r (re.+ 'a)) (distinct (g r) (g (re.++ (re.* 'a) 'a)))",
  "(= (str.len x) (str.len y) 1) (= (str.to_code x) (str.to_code y)) (distinct (f x) (f y))",
  '(char.is_digit c) (= (seq.unit c) "a")',
  '(= x (str.++ "a" y)) (distinct (seq.nth x 0) (_ Char 97))',
  '(= s (seq.unit x)) (str.prefixof "a" x) (= (seq.nth s 0) "b")',
];

describe("the solver", () => {
  it.each(UNSATISFIABLE)("refutes %s", async (assertions) => {
    expect(await storedProofOf(script(assertions))).toMatchObject({ status: "valid" });
  });

  it.each([
    '(= (str.++ x "a" x "b" y "b" z) (str.++ "a" x y y "b" z z "baa"))',
    '(str.contains (str.replace_all x "<script>" "") "<script>")',
    '(= (str.replace_re_all x (re.+ digit) "#") "a##b") (not (str.contains x "#"))',
    '(= (str.from_int i) (str.++ x "5" y)) (< 1000000 i) (= (mod i 7) 3)',
    "(< 20000 (str.len x)) (str.in_re x (re.* 'ab))",
    "(str.in_re x (re.++ re.all 'a ((_ re.^ 100) re.allchar))) (not (str.in_re x (re.++ re.all 'b ((_ re.^ 99) re.allchar))))",
    "(distinct (g (re.* 'a)) (g (re.+ 'a)))",
    "(distinct (seq.nth x 5) (seq.nth x 6)) (= (str.len x) 0)",
    "(= (seq.len s) 2) (str.< (seq.nth s 1) (seq.nth s 0))",
  ])("finds a model of %s", async (assertions) => {
    expect(await solve(script(assertions))).toMatchObject({ status: "sat", checked: true });
  });

  it("names its limit when every model is too long", async () => {
    const { status, reason } = await solve(script("(= (str.len x) 1000000000000)"));
    expect([status, reason]).toEqual(["unknown", expect.stringContaining("limit of 4194304")]);
  });

  it("takes a regular expression that nests 20,000 deep", async () => {
    const deep = `${"(re.opt (re.++ 'a ".repeat(10_000)}'b${"))".repeat(10_000)}`;
    const answer = await solve(script(`(str.in_re x ${deep}) (= (str.len x) 3)`), { check: false });
    expect(answer.status).toBe("sat");
  });

  it.each(["char", "Char"])("refuses a negative code in %s", async (name) => {
    const output = await runSmtlib(`(assert (= (_ ${name} -1) (_ ${name} -1)))`).catch(String);
    expect(output).toContain("takes one code");
  });

  it("prints values that read back", async () => {
    const output = await runSmtlib(
      `${script('(= (str.rev x) "\\u{0}""a") (= c (seq.nth x 0))')} (check-sat) (get-value (x c))`,
    );
    expect(output).toBe('sat\n((x "a""\\u{0}") (c (_ Char 97)))\n');
  });
});

it("has a checker that rejects forged steps", () => {
  const rules = UNSATISFIABLE.flatMap((each) => [
    ...rulesThatRejectForgeries(script(each), "strings"),
  ]);
  const expected = [
    "alignment",
    "definition",
    "rewrite",
    "regular-length",
    "window",
    "split",
    "congruence",
    "word-equations",
  ];
  expect(rules).toEqual(expect.arrayContaining(expected));
});

it("has a checker that takes no window wider than it can count", () => {
  const { registry } = new Session({ onOutput() {} }).prover;
  const s = stringsOf(registry.bank);
  const x = registry.bank.freshConstant("x", s.string);
  const formula = s.lt(s.length(x), 2n ** 61n);
  const step = {
    rule: "window",
    formula,
    parents: [],
    certificate: [x, s.int(2n ** 60n), s.int(1)],
  };
  expect(strings().checkStep(step, registry)).toBe(false);
});

conformance(it, strings(), {
  sorts: ["String", "Int"],
  symbols: [
    "str.++",
    "str.len",
    "str.substr",
    "str.contains",
    "str.replace",
    "str.from_code",
    "str.<",
  ],
  count: 6,
});
