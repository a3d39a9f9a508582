import { describe, expect, it } from "vitest";
import { runSmtlib, type RunOptions } from "satura";

async function lines(script: string, options: RunOptions = {}): Promise<string[]> {
  return (await runSmtlib(script, { steps: 3_000_000, ...options })).trimEnd().split("\n");
}

async function verdicts(script: string, options?: RunOptions): Promise<string> {
  return (await lines(script, options))
    .map((line) => (line.startsWith("(error") ? "error" : line))
    .join(" ");
}

const PQ = "(declare-const p Bool) (declare-const q Bool)";
const LIST = "(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T) (tl (L T)))))))";

describe("terms", () => {
  it.each([
    ["implication groups to the right", "", "(= (=> false true false) true)"],
    ["xor counts parity", "", "(xor true true true)"],
    ["equality chains", "(declare-const x Int)", "(=> (= 1 x 2) false)"],
    ["let binds in parallel", PQ, "(= (let ((p q) (q p)) (and p (not q))) (and q (not p)))"],
    ["a binding ends with its scope", PQ, "(= (and (let ((p true)) p) p) p)"],
    ["a quoted symbol is the plain one", PQ, "(= |p| p)"],
    ["Z3's connectives", PQ, "(iff (implies p q) (or (not p) q))"],
    ["integers stand for reals", "(define-fun half ((x Real)) Real (/ x 2))", "(= (half 1) 0.5)"],
    [
      "integers stand for real elements",
      "(declare-const a (Array Int Real))",
      "(= (select (store a 0 1) 0) 1.0)",
    ],
    [
      "numerals are reals without Int",
      "(set-logic QF_LRA) (declare-const x Real)",
      "(= (ite true 1 x) (/ 2 2))",
    ],
    [
      "sorts can be defined",
      "(define-sort M (T) (Array T T)) (declare-const m (M Int))",
      "(= (select (store m 1 2) 1) 2)",
    ],
    [
      "a declaration takes over a theory's name",
      "(define-fun abs ((x Int)) Int 7)",
      "(= (abs 1) 7)",
    ],
    [
      "names may be overloaded",
      "(define-fun f ((x Int)) Int 1) (define-fun f ((x Bool)) Int 2)",
      "(< (f 0) (f true))",
    ],
    [
      "as chooses among constructors of one name",
      "(declare-datatype D ((a) (b))) (declare-datatype E ((a) (c)))",
      "(distinct (as a D) b)",
    ],
    [
      "JavaScript's names are just names",
      "(declare-const __proto__ Int) (define-fun constructor () Int __proto__)",
      "(= constructor __proto__)",
    ],
    [
      "match takes the first case that fits",
      LIST,
      "(= 1 (match (cons 1 (as nil (L Int))) ((nil 0) ((cons h t) h) (other 2))))",
    ],
    [
      "the older datatype form",
      "(declare-datatypes (T) ((S none (more (top T) (rest S))))) (declare-const s (S Int))",
      "(is-more (more 1 s))",
    ],
    [
      "recursive definitions are axioms",
      "(define-funs-rec ((f ((x Int)) Int) (g ((x Int)) Int)) ((g x) (+ x 1)))",
      "(= (f 1) 2)",
    ],
    [
      "a macro captures no variable",
      "(declare-sort U 0) (declare-fun r (U U) Bool) (define-fun all ((x U)) Bool (forall ((y U)) (r x y)))",
      "(=> (forall ((y U)) (all y)) (forall ((a U) (b U)) (r a b)))",
    ],
  ])("%s", async (_, declarations, claim) => {
    const script = `${declarations} (push) (assert (not ${claim})) (check-sat) (pop) (assert ${claim}) (check-sat)`;
    const [refuted, control] = await lines(script, { steps: 300_000 });
    expect(refuted).toBe("unsat");
    expect(control).toMatch(/^(sat|unknown)$/);
  });

  it.each([
    ["without parameters", (i: number) => `() (Array Int S${i})`, "() Int"],
    ["that call each other", (i: number) => `(T) (S${i} T)`, "(T) T"],
    ["that double", (i: number) => `(T) (S${i} (S${i} T))`, "(T) (Array Int T)"],
  ])("have sorts of bounded depth, also through definitions %s", async (_, next, first) => {
    const chain = Array.from({ length: 600 }, (_, i) => `(define-sort S${i + 1} ${next(i)})`);
    const [error] = await lines(`(define-sort S0 ${first}) ${chain.join("\n")}`);
    expect(error).toContain("sorts may nest at most");
  });

  it("may nest 100,000 deep in applications and in lets", async () => {
    const depth = 100_000;
    const nots = `${"(not ".repeat(depth)}p${")".repeat(depth)}`;
    const lets = `${"(let ((p (not p))) ".repeat(depth)}(not p)${")".repeat(depth)}`;
    expect(
      await verdicts(`${PQ} (assert ${nots}) (assert ${lets}) (check-sat)`, { steps: 1e8 }),
    ).toBe("unsat");
  });
});

describe("the assertion stack", () => {
  it.each([
    [
      "pop forgets assertions and names",
      `(push 2) ${PQ} (assert false) (check-sat) (pop 2) (check-sat) (assert p)`,
      "unsat sat error",
    ],
    [
      "global declarations outlive pop",
      `(set-option :global-declarations true) (push) (define-fun-rec c () Int 1) (pop) (assert (= c 2)) (check-sat)`,
      "unsat",
    ],
    [
      "reset forgets everything",
      `${PQ} (assert false) (reset) (declare-const p Int) (check-sat) (assert q)`,
      "sat error",
    ],
    [
      "reset-assertions drops a contradictory recursive definition",
      "(define-fun-rec c () Bool (not c)) (check-sat) (reset-assertions) (check-sat)",
      "unsat sat",
    ],
    [
      "names may be kept or declared again after reset-assertions",
      `${PQ} (assert false) (reset-assertions) (declare-const p Int) (assert (and q (= p 1))) (check-sat)`,
      "sat",
    ],
    [
      "assumptions last for one check",
      `${PQ} (assert p) (check-sat-assuming ((not p))) (check-sat)`,
      "unsat sat",
    ],
    ["popping too far changes nothing", "(push) (assert false) (pop 2) (check-sat)", "error unsat"],
    ["exit ends the script", "(check-sat) (exit) (check-sat) (", "sat"],
  ])("%s", async (_, script, expected) => {
    expect(await verdicts(script)).toBe(expected);
  });
});

describe("after a fault", () => {
  it.each([
    [
      "a failed assertion rules out sat",
      "(assert nope) (check-sat) (assert false) (check-sat)",
      "error unknown unsat",
    ],
    ["pop lifts the doubt", "(push) (assert nope) (pop) (check-sat)", "error sat"],
    ["a misspelt command rules out sat", "(asert false) (check-sat)", "error unknown"],
    [
      "a failed pop rules out unsat",
      "(push) (assert false) (pop one) (check-sat)",
      "error unknown",
    ],
    [
      "a misspelt pop rules out unsat",
      "(push) (assert false) (popp 1) (check-sat)",
      "error unknown",
    ],
    [
      "a pop without its parenthesis rules out unsat",
      "(push) (assert false) pop 1) (check-sat)",
      "error unknown",
    ],
    [
      "an unsupported overload is not replaced by an earlier one",
      "(define-fun f ((x Real)) Int 0) (define-fun f ((x Int)) Int (ff.neg 1)) (assert (= (f 1) 1)) (check-sat)",
      "unknown",
    ],
    [
      "an unsupported overload is not replaced by a later one",
      "(define-fun f ((x Int)) Int (ff.neg 1)) (define-fun f ((x Real)) Int 0) (assert (= (f 1) 1)) (check-sat) (assert (= (f 1.0) 1)) (check-sat)",
      "unknown unsat",
    ],
    [
      "a failed definition does not expose the theory's name",
      "(define-fun abs ((x Int)) Int nope) (assert (< (abs 1) 0)) (check-sat)",
      "error error unknown",
    ],
    [
      "an unsupported sort gives unknown without an error",
      "(declare-const s (_ FiniteField 5)) (assert (distinct s s)) (check-sat)",
      "unknown",
    ],
    [
      "an unsupported assumption gives unknown",
      "(check-sat-assuming ((= (ff.neg 1) 1)))",
      "unknown",
    ],
    [
      "an unknown option is only unsupported",
      "(set-option :nonsense false) (check-sat)",
      "unsupported sat",
    ],
    [
      "a failed recursive definition leaves no free function behind",
      "(define-fun-rec c () Int nope) (reset-assertions) (assert (= c 2)) (check-sat)",
      "error error unknown",
    ],
    ["a query's error leaves sat possible", "(get-model) (check-sat)", "error sat"],
    ["a stray parenthesis is skipped", "(assert false)) (check-sat)", "error unsat"],
  ])("%s", async (_, script, expected) => {
    expect(await verdicts(script)).toBe(expected);
  });

  it.each([
    [
      "(declare-const count Int)\n(assert (> cuont 0))",
      "line 2 column 12: unknown symbol cuont; did you mean count?",
    ],
    ["(declare-const x Itn)", "line 1 column 18: unknown sort Itn; did you mean Int?"],
    ["(assert 1)", "line 1 column 9: an assertion must have sort Bool, but has sort Int"],
    [
      "(declare-fun f (Int) Bool)\r(assert (f 1 2))",
      "line 2 column 10: f takes 1 argument, but is given 2",
    ],
    ["(assert (and true", "unexpected end of input"],
    ["(assert |open", "this | is never closed"],
    ["(declare-const x (_ BitVec 99999999999))", "may be at most"],
    [`${LIST} (assert (match (as nil (L Int)) ((nil true))))`, "no case for cons"],
    [`(declare-const a ${"(Array Int ".repeat(600)}`, "sorts may nest at most"],
  ])("%j is explained", async (script, message) => {
    expect((await lines(script))[0]).toContain(message);
  });

  it("names the package of a theory that is not loaded", async () => {
    const output = await lines(
      "(declare-const x Int) (assert (< x x)) (check-sat) (get-info :reason-unknown)",
      { theories: ["equality"] },
    );
    expect(output).toEqual(["unknown", expect.stringContaining("@satura/theory-arithmetic")]);
  });
});

describe("queries", () => {
  it("gives values, assignments and assertions", async () => {
    const script = `(declare-const |a b| Int) (declare-const v (_ BitVec 4))
      (assert (! (= (+ |a b| 3) 1) :named first)) (assert (= v #b0011)) (check-sat)
      (get-value (|a b| (/ 1 3) v)) (get-assignment) (get-assertions)`;
    expect(await lines(script)).toEqual([
      "sat",
      expect.stringMatching(
        /^\(\(\|a b\| \(- 2\)\) \(\(\/ 1 3\) \(\/ 1(\.0)? 3(\.0)?\)\) \(v #(b0011|x3)\)\)$/,
      ),
      "((first true))",
      "((! (= (+ |a b| 3) 1) :named first)",
      " (= v #b0011))",
    ]);
  });

  it("gives cores and failed assumptions", async () => {
    const script = `${PQ} (declare-const r Bool) (assert (! (=> p q) :named used)) (assert (! r :named idle))
      (check-sat-assuming (p r (not q))) (get-unsat-core) (get-unsat-assumptions)`;
    expect(await lines(script)).toEqual(["unsat", "(used)", "(p (not q))"]);
  });

  it("acknowledges each command under :print-success", async () => {
    const script =
      '(set-option :print-success true) (push 1) (echo "a""b") (check-sat) (get-option :print-success) (exit)';
    expect(await lines(script)).toEqual(["success", "success", '"a""b"', "sat", "true", "success"]);
  });

  it("prints a model that reads back and satisfies the assertions", async () => {
    const sorts = `(declare-sort U 0) ${LIST}`;
    const functions = `(declare-fun f (U Int) Real) (declare-const |let| U) (declare-const u U)
      (declare-const a (Array Int (_ BitVec 3))) (declare-const l (L Int))`;
    const claim = `(and (< (f u 1) (- 0.5) (f |let| 1)) (distinct (select a 1) (select a 2)) (= (hd l) (- 4)) ((_ is cons) l))`;
    const [verdict, ...model] = await lines(
      `${sorts} ${functions} (assert ${claim}) (check-sat) (get-model)`,
    );
    expect(verdict).toBe("sat");
    expect(
      await verdicts(
        `${sorts} ${model.slice(1, -1).join("\n")}\n(assert (not ${claim})) (check-sat)`,
      ),
    ).toBe("unsat");
  });

  it.each([
    ["like elements", "U", ["@U_0", "@U_1", "x"]],
    ["with a backslash", "Int", ["|a\\b|", "a_b"]],
  ])("prints a model that reads back for names %s", async (_, sort, names) => {
    const constants = names.map((name) => `(declare-const ${name} ${sort})`).join(" ");
    const claim = `(distinct ${names.join(" ")})`;
    const [, ...model] = await lines(
      `(declare-sort U 0) ${constants} (assert ${claim}) (check-sat) (get-model)`,
    );
    const definitions = model.slice(1, -1).join("\n");
    expect(
      await verdicts(`(declare-sort U 0) ${definitions}\n(assert (not ${claim})) (check-sat)`),
    ).toBe("unsat");
  });

  it("prints a shared term in space linear in its graph", async () => {
    const term = `${"(let ((x (f x x))) ".repeat(60)}(distinct x x)${")".repeat(60)}`;
    const declarations = "(declare-sort U 0) (declare-fun f (U U) U) (declare-const x U)";
    const [verdict, core] = await lines(`${declarations} (assert ${term}) (check-sat)`, {
      core: true,
    });
    expect([verdict, core.length < 4000]).toEqual(["unsat", true]);
    expect(
      await verdicts(
        `${declarations} (assert (distinct ${core.slice(1, -1)} ${term})) (check-sat)`,
      ),
    ).toBe("unsat");
  });
});
