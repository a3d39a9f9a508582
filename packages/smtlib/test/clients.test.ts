import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const run = async (script, options = {}) =>
  (await runSmtlib(script, { steps: 1_000_000, ...options })).trim().replaceAll("\n", " ");
const Z3 = { expectsZ3: true };
const PQ = "(declare-const p Bool) (declare-const q Bool)";

describe("options", () => {
  it("for tuning are accepted in any letter case, and others only for clients of Z3", async () => {
    const script = `(set-option :AUTO_CONFIG false) (set-option :smt.RESTART_FACTOR |1.5|)
      (set-option :finite-model-find true) (set-option :nonsense 1) (check-sat)`;
    expect([await run(script), await run(script, Z3)]).toEqual(["unsupported sat", "sat"]);
  });

  it("that were preset outlast a reset", async () => {
    const presets = [[":Print_Success", "true"]];
    expect(await run("(reset) (assert true)", { presets })).toBe("success success");
  });

  it("limit a check by Z3's resource units", async () => {
    const script = `(set-option :rlimit 5) (declare-const x (_ BitVec 32))
      (assert (= (bvmul x x x) #x00001b3d)) (check-sat) (get-info :reason-unknown) (get-info :rlimit)`;
    expect(await run(script, Z3)).toMatch(
      /^unknown .*"\(resource limits reached\)"\) \(:rlimit [1-9]\d*\)$/,
    );
  });

  it("give no sat for an axiom whose pattern has nothing to match", async () => {
    const script = `(set-option :smt.mbqi false) (declare-fun f (Int) Int)
      (assert (forall ((x Int)) (! (and (< (f x) 0) (> (f x) x 0)) :pattern ((f x))))) (check-sat)`;
    expect(await run(script)).toMatch(/^un/);
  });

  it("end a matching loop that doubles its terms in each generation", async () => {
    const script = `(set-option :smt.mbqi false) (declare-sort U 0) (declare-const u U)
      (declare-fun p (U) Bool) (declare-fun l (U) U) (declare-fun r (U) U) (assert (p u))
      (assert (forall ((x U)) (! (and (p (l x)) (p (r x))) :pattern ((p x)))))
      (check-sat) (get-info :reason-unknown)`;
    expect(await run(script, { steps: 20_000_000 })).toBe("unknown (:reason-unknown incomplete)");
  });

  it("take a pattern that lacks its outer parentheses", async () => {
    const script = `(set-option :smt.mbqi false) (declare-fun f (Int) Int) (declare-fun g (Int) Int)
      (assert (forall ((x Int)) (! (> (f x) x) :pattern (g x)))) (assert (= (f 0) 0))
      (check-sat) (assert (= (g 0) 0)) (check-sat)`;
    expect(await run(script)).toBe("unknown unsat");
  });

  it("end a check when matching has nothing new", async () => {
    const script = `(set-option :smt.MBQI false) (declare-fun f (Int) Int)
      (assert (forall ((x Int)) (! (> (f x) x) :pattern ((f x))))) (assert (= (f 0) 5))
      (check-sat) (get-info :reason-unknown) (get-value ((f 0)))`;
    expect(await run(script)).toBe("unknown (:reason-unknown incomplete) (((f 0) 5))");
  });
});

describe("the standard and Z3", () => {
  it.each([
    [
      `${PQ} (assert (! (=> q p) :named A)) (check-sat-assuming ((not p) q)) (get-unsat-core)`,
      "unsat (A)",
      "unsat (A (not p) q)",
    ],
    [`${PQ} (assert (not p)) (check-sat p q) (get-unsat-core)`, "unsat (p)", "unsat (p)"],
    ['(echo "a ""b""") (echo "sat")', '"a ""b""" "sat"', 'a "b" sat'],
  ])("answer %s", async (script, standard, z3) => {
    expect([await run(script), await run(script, Z3)]).toEqual([standard, z3]);
  });

  it.each([
    [
      "(declare-const u Int) (reset-assertions) (declare-const k Int) (check-sat) (get-model)",
      "sat (   (define-fun k () Int 0) )",
    ],
    ["(declare-const p Bool) (display (implies p p))", "(or (not p) p)"],
    ["(declare-heap (Int Int)) (check-sat)", "unsupported unknown"],
    [
      "(declare-datatype O (par (T) ((|let|)))) (declare-const o (O Int)) (check-sat) (eval o)",
      "sat (as |let| (O Int))",
    ],
    [
      "(declare-const x Int) (assert (= (exp 1.0) x)) (check-sat) (get-value ((* 0 x)))",
      "unknown (((* 0 x) 0))",
    ],
  ])("answer %s alike", async (script, answer) => expect(await run(script)).toBe(answer));
});

describe("labels", () => {
  it("follow one failing path, also past quantifiers", async () => {
    const block = (n, assumed, asserted) =>
      `(=> (! (and ok${n} true) :lblpos +${n}) ${assumed} (! (or no${n} ${asserted}) :lblneg @${n}))`;
    const above = (bound) => `(forall ((i Int)) (> (f i) ${bound}))`;
    const script = `(set-option :smt.mbqi false) (declare-fun f (Int) Int)
      ${["ok1", "no1", "ok2", "no2"].map((name) => `(declare-const ${name} Bool)`).join(" ")}
      (assert (not (and ${block(1, above(5), above(4))} ${block(2, above(5), above(6))})))
      (check-sat) (labels) (assert no2) (check-sat)`;
    expect(await run(script, Z3)).toBe("unknown (labels +2 @2) unsat");
  });
});

it("prints the tables that Boogie reads", async () => {
  const script = `(set-option :model.v2 true) (declare-sort U 0) (declare-fun f (U) (_ BitVec 4))
    (declare-const u U) (assert (= (f u) #x9)) (check-sat) (get-model)`;
  expect(await run(script)).toMatch(
    /^sat "f -> \{ +U!val!0 -> \(_ bv9 4\) +else -> .* \} u -> U!val!0"$/,
  );
});

describe("a part that is not supported", () => {
  const ODD = "(forall ((x (_ FiniteField 7))) (= x x))";

  it.each([
    [`(and ${ODD} p)`, "unsat"],
    [`(let ((r p)) (and (or ${ODD} q) (and r (not (= (ff.neg p) q)))))`, "unsat"],
    [`(or ${ODD} p)`, "unknown"],
    ["(forall ((b Bool)) (and (or b (ff.neg b)) (or (not b) (not (ff.neg b)))))", "unknown"],
  ])("leaves the rest of %s", async (formula, answer) => {
    expect(await run(`${PQ} (assert ${formula}) (assert (not p)) (check-sat)`)).toBe(answer);
  });

  it("may differ from one value of a bound variable to the next", async () => {
    const script = "(assert (forall ((b Bool)) (= b (and (ff.neg b) true)))) (check-sat)";
    expect(await run(script)).toBe("unknown");
  });
});

describe("Z3's language", () => {
  it.each([
    [
      "(declare-const l (List Int))",
      "(=> (= l (insert 1 nil)) (and (is-insert l) (= (tail l) nil)))",
    ],
    [
      "(declare-const l (List Int))",
      "(match (insert 2 l) (case nil false) (case (insert h t) (= h 2)))",
    ],
    [
      "(declare-fun head (Int) Int) (declare-const l (List Int))",
      "(= (head (head (insert 1 l))) (head 1))",
    ],
    ["(declare-datatype L (par (T) ((e) (c (h T)))))", "((_ is (e () (L Int))) (_ e Int))"],
    [
      "(declare-const d Int)",
      "(and (= (rem (- 2) 5) 3) (= (rem 2 (- 5)) (- 2)) (=> (< d 0) (<= (rem 7 d) 0)))",
    ],
    ["(declare-const x Int)", "(and (= (** x 2) (* x x)) (= (** x 0) 1) (= (~ x) (- x)))"],
    [
      "(declare-const m (Array Int Bool Int))",
      "(= (select (store m 1 true 5) 1 false) (m 1 false))",
    ],
    ["", "(= (select ((as const (Array Int Int Int)) 3) 1 2) 3)"],
  ])("after %s has %s", async (declarations, claim) => {
    expect(await run(`${declarations} (assert (not ${claim})) (check-sat)`)).toBe("unsat");
  });
});

describe("Z3's extras", () => {
  it("include decimals, with as many right digits as are asked for", async () => {
    const script = `(set-option :pp.decimal true) (declare-const x Real) (assert (= (* x x) 2))
      (assert (< x 0)) (check-sat) (get-model) (set-option :pp.decimal_precision 25) (eval x)
      (simplify (/ 1 8))`;
    expect(await run(script)).toBe(
      "sat (   (define-fun x () Real (- 1.4142135623?)) ) (- 1.4142135623730950488016887?) 0.125",
    );
  });

  it("include the right digits of a root just above a round number", async () => {
    const script = `(set-option :pp.decimal true) (declare-const x Real) (assert (> x 0))
      (assert (= (* x x) 0.010000000000000000000000000001)) (check-sat) (eval x) (eval (- x))`;
    expect(await run(script)).toBe("sat 0.1000000000? (- 0.1000000000?)");
  });

  it("include help and hints, which cost no verdict", async () => {
    const script = `${PQ} (help) (help simplify) (help-tactic) (set-initial-value p true) (check-sat)`;
    expect(await run(script)).toMatch(
      /^"The commands are .* check-sat, [^"]*" "[^"]*" "[^"]*" sat$/,
    );
  });

  it("count formulas among numbers only for its clients", async () => {
    const script = `${PQ} (assert (> (+ p q) 1)) (check-sat) (assert (not p)) (check-sat)`;
    expect(await run(script, Z3)).toBe("sat unsat");
    expect(await run(script)).toContain("must be a number");
  });

  it.each([
    ["(char.from_bv (bvadd (char.to_bv (_ Char 64)) (_ bv1 18)))", "(_ Char 65)"],
    ["(str.++ (str.from_ubv #xff) (str.from_sbv #xff) (str.from_sbv #x01))", '"255-11"'],
    ["(seq.fold_left (lambda ((a Int) (b Int)) (- a b)) 9 (seq.unit 2))", "7"],
    ["(@ (lambda ((a Int)) (* 2 a)) 4)", "8"],
  ])("make %s equal to %s", async (term, value) => {
    expect(await run(`(assert (distinct ${term} ${value})) (check-sat)`)).toBe("unsat");
  });

  it("include function sorts and type variables", async () => {
    const script = `(declare-const f (-> Int Int Int)) (assert (= (f 1 2) 3)) (check-sat)
      (declare-type-var A) (declare-fun id (A) A) (assert (forall ((x A)) (= (id x) x)))
      (assert (distinct (id (f 1 2)) 3)) (check-sat)`;
    expect(await run(script)).toBe("sat unsat");
  });

  it("give a query one line of JSON", async () => {
    const script = "(declare-rel a ()) (query a) (rule a) (query a)";
    const lines = (await runSmtlib(script, { json: true })).trim().split("\n");
    expect(lines.map((line) => JSON.parse(line).status)).toEqual(["unsat", "sat"]);
  });
});

it("Boogie gets a reason, values and a count after a check that gives up", async () => {
  const script = `(set-option :smt.mbqi false) (declare-fun ControlFlow (Int Int) Int)
    (declare-fun f (Int) Int) (assert (forall ((x Int)) (> (f x) x))) (assert (= (ControlFlow 0 0) 2))
    (check-sat) (get-info :reason-unknown) (get-value ((ControlFlow 0 0))) (get-info :rlimit)`;
  expect(await run(script, Z3)).toMatch(
    /^unknown \(:reason-unknown incomplete\) \(\(\(ControlFlow 0 0\) 2\)\) \(:rlimit \d+\)$/,
  );
});
