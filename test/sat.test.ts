// What stands behind sat: certificates that can be stored and checked, and values that are true.
import { readFileSync } from "node:fs";
import { assertion, binderOf, Model, Problem, theorem } from "@satura/kernel";
import { partialFunctions } from "@satura/theory-partial-functions";
import { checkStoredProof, runSmtlib, runTptp } from "satura";
import { describe, expect, it } from "vitest";
import { expectScriptNotSat } from "./support/not-sat.js";
import { verdictOn } from "./support/verdict.js";

const STEPS = { steps: 5_000_000 };

const FINITE = `(declare-sort U 0) (declare-fun f (U) U) (declare-const a U)
  (assert (forall ((x U)) (distinct (f x) x))) (assert (= (f (f a)) a)) (check-sat)`;
const GROUND = `(declare-const x Int) (declare-const m (Array Int Int))
  (assert (= (select m x) (div 7 0) 3)) (assert (< 40 x 42)) (check-sat)`;
const OVER_INTEGERS = `(declare-fun f (Int) Int) (declare-const c Int)
  (assert (forall ((x Int)) (= (f x) (+ x 17)))) (assert (= (f c) 20)) (check-sat)`;
const INFINITE = `(declare-sort S 0) (declare-fun put (Int S) S) (declare-fun top (S) Int)
  (declare-fun drop (S) S) (declare-const s S)
  (assert (forall ((v Int) (r S)) (and (= (top (put v r)) v) (= (drop (put v r)) r))))
  (assert (= (+ (top s) 1) 42)) (check-sat)`;
const COUNTED = `(declare-sort T 0) (declare-fun node (T T) T) (declare-fun depth (T) Int)
  (declare-const leaf T) (declare-const t T)
  (assert (forall ((l T) (r T)) (= (depth (node l r)) (+ (depth l) 1))))
  (assert (= (depth leaf) 17)) (assert (= t (node leaf t))) (check-sat)`;
const NUMBERS = `fof(injective, axiom, ![X]: p(s(X)) = X). fof(first, axiom, ![X]: s(X) != z).
  fof(cycle, conjecture, s(s(z)) = s(z)).`;
const TYPED = `tff(u, type, u: $tType). tff(a, type, a: u). tff(b, type, b: u).
  tff(two, axiom, ![X: u]: (X = a | X = b)). tff(apart, axiom, a != b).`;

const certificateOf = (problem: string) =>
  (problem.includes("check-sat") ? runSmtlib : runTptp)(problem, { ...STEPS, proof: true });

describe("a stored certificate", () => {
  it.each([
    ["a finite model", FINITE, "model", [/\(f (\w+)\) \w+\)/, "(f $1) $1)"], /falsifies/],
    ["a ground model", GROUND, "model", [/\(x 41\)/, "(x 40)"], /falsifies/],
    [
      "a model with a proof",
      OVER_INTEGERS,
      "model",
      [/.*:rule obligation.*/, (step) => step.replace("obligation", "remark")],
      /nothing shows/,
    ],
    [
      "a set beside arithmetic",
      INFINITE,
      "saturated-set",
      [/\b41\b(?=.*:rule member)/, "40"],
      /not in the problem/,
    ],
    [
      "a set that computes",
      COUNTED,
      "saturated-set",
      [/\b18\b(?=.*:rule member)/, "19"],
      /not saturated/,
    ],
    [
      "a set in TPTP",
      NUMBERS,
      "saturated.set",
      [/p\(s\((X\d+)\)\) = X\d+/, "s(p($1)) = $1"],
      /not saturated/,
    ],
    [
      "a typed model in TPTP",
      TYPED,
      "model",
      [/rule\(universe\)/, "rule(remark)"],
      /nothing shows/,
    ],
  ])("of %s is valid until it is changed", async (_, problem, kind, [from, to], objection) => {
    const stored = await certificateOf(problem);
    expect(stored).toMatch(new RegExp(`${kind}.version.1`));
    expect(checkStoredProof(problem, stored)).toMatchObject({ status: "valid", trusted: 0 });
    expect(stored).toMatch(from);
    expect(checkStoredProof(problem, stored.replace(from, to)).reason).toMatch(objection);
  });

  it("holds for its own problem, verdict and version only", async () => {
    const stored = await certificateOf(INFINITE);
    const reasonFor = (problem: string, text: string) => checkStoredProof(problem, text).reason;
    expect(reasonFor(INFINITE.replace("42", "43"), stored)).toMatch(/not in the problem/);
    expect(reasonFor(INFINITE, stored.replace("sat\n", "unsat\n"))).toMatch(/one of sat/);
    expect(reasonFor(INFINITE, stored.replace("version-1", "version-2"))).toMatch(/has version 2/);
    const numbers = (await certificateOf(NUMBERS)).replace("CounterSatisfiable", "Theorem");
    expect(reasonFor(NUMBERS, numbers)).toMatch(/certificate shows CounterSatisfiable/);
  });
});

describe("a stored theorem", () => {
  const DENSE = `(declare-sort U 0) (declare-fun lt (U U) Bool) (declare-const a U) (declare-const b U)
    (assert (forall ((x U)) (not (lt x x))))
    (assert (forall ((x U) (y U) (z U)) (=> (and (lt x y) (lt y z)) (lt x z))))
    (assert (forall ((x U) (y U)) (or (lt x y) (= x y) (lt y x))))
    (assert (forall ((x U) (y U)) (=> (lt x y) (exists ((z U)) (and (lt x z) (lt z y))))))
    (assert (lt a b)) (check-sat)`;
  const UNTYPED = `fof(strict, axiom, ![X]: ~lt(X, X)). fof(total, axiom, ![X, Y]: (lt(X, Y) | X = Y | lt(Y, X))).
    fof(transitive, axiom, ![X, Y, Z]: ((lt(X, Y) & lt(Y, Z)) => lt(X, Z))).
    fof(dense, axiom, ![X, Y]: (lt(X, Y) => ?[Z]: (lt(X, Z) & lt(Z, Y)))). fof(goal, conjecture, ~lt(a, b)).`;
  const BOXES = `(declare-sort-parameter T) (declare-sort Box 1) (declare-fun wrap (T) (Box T))
    (declare-fun open ((Box T)) T) (assert (forall ((x T)) (= (open (wrap x)) x)))
    (declare-const b (Box Int)) (assert (> (open b) 3)) (check-sat)`;
  const LENGTHS = `(declare-sort L 0) (declare-fun cons (Int L) L) (declare-fun head (L) Int)
    (declare-fun len (L) Int) (declare-const l L)
    (assert (forall ((x Int) (y L)) (and (= (head (cons x y)) x) (= (len (cons x y)) (+ (len y) 1)))))
    (assert (forall ((y L)) (>= (len y) 0))) (assert (> (len (cons 1 l)) 4)) (check-sat)`;
  const RANKS = `(declare-const m (Array Int Int)) (declare-fun rank (Int) Int) (assert (= (rank 0) 1))
    (assert (= (select m 0) 3)) (assert (forall ((k Int)) (= (rank (select m k)) 9))) (check-sat)`;
  const POWER_SETS = readFileSync(
    new URL("cases/first-order/sets-powerset-of-union-false.p", import.meta.url),
    "utf8",
  );
  const PARTIAL = `(declare-sort U 0) (declare-fun f (U) U :partial)
    (assert (forall ((x U) (y U)) (distinct (f x) y))) (check-sat)`;
  const reasonFor = (problem: string, text: string) => checkStoredProof(problem, text).reason;

  it.each([
    ["a dense order", DENSE, "order-graph"],
    ["a dense order in untyped TPTP", UNTYPED, "order_graph"],
    ["a length that is never negative", LENGTHS, "counter-arithmetic"],
    ["the definition of the power set", POWER_SETS, "separation"],
    ["sort parameters", BOXES, "sort-instances"],
    ["a partial function", PARTIAL, "evans-domains"],
  ])("verifies %s", async (_, problem, reduction) => {
    const stored = await certificateOf(problem);
    expect(stored).toMatch(new RegExp(`reduction.${reduction}`));
    expect(checkStoredProof(problem, stored)).toMatchObject({ status: "valid", trusted: 0 });
  });

  // The module is named, since another search may find a whole model first.
  it("verifies an array property", async () => {
    const methods = ["almost-uninterpreted"];
    const stored = await runSmtlib(RANKS, { ...STEPS, methods, proof: true });
    expect(stored).toMatch(/reduction.almost-uninterpreted/);
    expect(checkStoredProof(RANKS, stored)).toMatchObject({ status: "valid", trusted: 0 });
  });

  it("is rejected once it is changed", async () => {
    const stored = await certificateOf(DENSE);
    for (const [from, to, objection] of [
      [/(\(lt \w+ \w+\)) true/g, "$1 false", /falsifies/],
      [":rule part", ":rule remark", /has no evidence/],
      [/(:rule part :parents \(\d+\)).*/, "$1)", /new symbols are not/],
      [":rule reduction-order-graph", ":rule remark", /names no reduction/],
      [/order-graph :theory [\w-]+/, "instantiation :theory instantiation", /has no reduction/],
      [/order-graph :theory [\w-]+/, "evans-total :theory partial-functions", /does not apply/],
      ["theorem-version-1", "theorem-version-2", /has version 2/],
    ]) {
      expect(reasonFor(DENSE, stored.replace(from, to))).toMatch(objection);
    }
  });

  it("holds for no problem that its reduction does not fit", async () => {
    const stored = await certificateOf(DENSE);
    const adding = (text: string) => DENSE.replace("(check-sat)", `${text} (check-sat)`);
    expect(reasonFor(adding("(assert (lt b a))"), stored)).toMatch(/falsifies/);
    const bounded = "(declare-fun p (U) Bool) (assert (forall ((x U)) (or (= x a) (p x))))";
    expect(reasonFor(adding(bounded), stored)).toMatch(/does not apply/);
    const total = PARTIAL.replace(" :partial", "");
    expect(reasonFor(total, await certificateOf(PARTIAL))).toMatch(/does not apply/);
  });

  it("does not pass an axiom off for a negated conjecture, where those differ", async () => {
    const options = { ...STEPS, plugins: [partialFunctions({ partial: ["f"] })] };
    const withRole = (role) => `fof(a, axiom, p(f(a))). fof(b, ${role}, ~p(f(a))).`;
    const [axioms, goal] = [withRole("axiom"), withRole("negated_conjecture")];
    const stored = await runTptp(axioms, { ...options, proof: true });
    expect(checkStoredProof(axioms, stored, options).status).toBe("valid");
    expect(await runTptp(goal, options)).toMatch(/status Unsatisfiable/);
    expect(checkStoredProof(goal, stored, options).reason).toMatch(/^the theorem/);
  });

  describe("of a plugin", () => {
    const PROBLEM = `(declare-fun f (Real) Real) (declare-const c Real) (assert (> c 0.0))
      (assert (forall ((x Real)) (> (f x) (* x x x c)))) (check-sat)`;
    /** Drops the quantified formulas, after asking whether `c > 0` follows from the others. */
    const dropping = (hypothesis, isReduction = true, parts = (own) => own) => ({
      name: "dropping",
      methods: [
        {
          name: "dropping",
          engines: [],
          isReduction,
          start: (host) => (problem, request) => ({
            rationale: "It leaves out the axioms.",
            *search() {
              const ground = problem.formulas.filter(({ formula }) => !formula.quantified);
              const denial = assertion(host.bank.not(ground[0].formula));
              const side = yield* host.solve([...ground, denial], request);
              const outcome = yield* host.solve(ground, request);
              const hypotheses = [
                { needs: "a positive constant", holds: () => side.status === "unsat" },
                { needs: "luck", holds: () => true, ...hypothesis },
              ];
              const own = [{ problem: new Problem(ground), outcome }];
              const certificate = theorem("dropping", hypotheses, { parts: parts(own, problem) });
              return { status: "sat", certificate };
            },
          }),
        },
      ],
    });
    const options = (plugin) => ({ ...STEPS, plugins: [plugin], methods: ["dropping"] });

    it("has its hypotheses tested again, and the refutations behind them", async () => {
      const stored = await runSmtlib(PROBLEM, { ...options(dropping()), proof: true });
      const reportWith = (plugin, text = stored) =>
        checkStoredProof(PROBLEM, text, { plugins: [plugin] });
      expect(reportWith(dropping()).status).toBe("valid");
      expect(reportWith(dropping({ holds: () => false })).reason).toMatch(/needs luck/);
      const whole = (own, problem) => [{ ...own[0], problem }];
      expect(reportWith(dropping({}, true, whole)).reason).toMatch(/part without evidence/);
      const unfounded = stored.replace(/:rule propositional :parents \(.*?\)/, ":rule given");
      expect(reportWith(dropping(), unfounded).reason).toMatch(/not in the problem/);
    });

    it.each([
      ["it may search", dropping({}, false)],
      ["a hypothesis is only assumed", dropping({ isAssumed: true })],
    ])("is not checked if %s", async (_, plugin) => {
      const verdict = await verdictOn(PROBLEM, { ...options(plugin), check: true });
      expect(verdict).toMatchObject({ status: "sat", checked: false });
    });
  });
});

describe("a function that only a traversal applies", () => {
  it.each([
    [
      "a local axiom",
      `(declare-fun f (Int) Int) (assert (forall ((x Int)) (= (f x) 0))) (declare-const s (Seq Int))
      (assert (= (seq.map (lambda ((x Int)) (f x)) s) (seq.unit 1)))`,
    ],
    [
      "monotonicity",
      `(declare-fun f (Int) Int) (declare-const s (Set Int))
      (assert (forall ((x Int) (y Int)) (=> (<= x y) (<= (f x) (f y)))))
      (assert (set.member 1 (set.filter (lambda ((x Int)) (> (f x) (f (+ x 1)))) s)))`,
    ],
    [
      "a polymorphic law",
      `(declare-sort-parameter A) (declare-fun f (A) Int) (assert (forall ((x A)) (= (f x) 0)))
      (declare-const s (Seq String)) (assert (= (seq.map (lambda ((x String)) (f x)) s) (seq.unit 1)))`,
    ],
  ])("does not escape %s", (_, problem) => {
    expectScriptNotSat(problem);
  });

  it("is beyond what a saturated set shows", async () => {
    const mapped = `(declare-const all (Seq S))
      (assert (= (seq.map (lambda ((r S)) (top r)) all) (seq.unit 1))) (check-sat)`;
    const problem = INFINITE.replace("(check-sat)", mapped);
    const { reason } = checkStoredProof(problem, await certificateOf(INFINITE));
    expect(reason).toMatch(/only a whole model/);
  });
});

describe("an operator with laws but no evaluator", () => {
  const commutative = {
    name: "meets",
    signature: {
      names: ["meet"],
      term(bank, { name }, args) {
        if (name !== "meet") return undefined;
        const domain = args.map(({ sort }) => sort);
        return bank.apply(
          bank.operator({ theory: "meets", operator: name, domain, range: domain[0] }),
          args,
        );
      },
    },
    evaluate: () => undefined,
    groundSolver: (host) => ({
      usesCongruence: true,
      addTerm(term) {
        const swapped = host.bank.apply(term.symbol, term.args.toReversed());
        host.addClause([host.literal(host.bank.equal(term, swapped))]);
      },
      finalCheck: () => "consistent",
    }),
  };
  const problem = (other: string) =>
    `(declare-sort U 0) (declare-const a U) (declare-const b U) (assert (distinct (meet a b) ${other}))`;

  it("gives no sat where its solver has not run", async () => {
    const options = { plugins: [commutative], engine: "saturation" };
    expect(await verdictOn(problem("(meet b a)"), options)).toMatchObject({ status: "unknown" });
  });

  it("gives sat on its solver's word, which is not called checked", async () => {
    for (const check of [true, false]) {
      const verdict = await verdictOn(problem("a"), { plugins: [commutative], check });
      expect(verdict).toMatchObject({ status: "sat", checked: false });
    }
  });
});

describe("values under axioms", () => {
  const U = "(declare-sort U 0) (declare-const a U) (declare-const b U)";

  it.each([
    [
      "an axiom over the cells of an array",
      `(declare-const m (Array Int Int)) (declare-fun rank (Int) Int) (assert (= (rank 0) 1))
       (assert (= (select m 0) 3)) (assert (forall ((k Int)) (= (rank (select m k)) 9)))`,
      "(= (rank (select m 1234)) 9)",
    ],
    [
      "a clause with a variable that its equation does not bind",
      `${U} (declare-fun f (Int) U) (declare-fun q (U) Bool) (assert (distinct a b))
       (assert (forall ((x Int) (y U)) (or (= (f x) y) (q y))))`,
      "(or (= (f 0) a) (q a)) (or (= (f 0) b) (q b))",
    ],
    [
      "the construction of lists, which is reduced away",
      `${U} (declare-fun cons (U U) U) (declare-fun car (U) U) (declare-fun cdr (U) U)
       (declare-fun atom (U) Bool)
       (assert (forall ((x U) (y U)) (and (= (car (cons x y)) x) (= (cdr (cons x y)) y) (not (atom (cons x y))))))
       (assert (forall ((y U)) (or (atom y) (= (cons (car y) (cdr y)) y))))`,
      "(or (atom a) (= (cons (car a) (cdr a)) a))",
    ],
    [
      "a projection over an enumeration",
      `${U} (declare-datatype Colour ((red) (green))) (declare-const c Colour)
       (declare-fun push (Colour U) U) (declare-fun pop (U) U)
       (assert (forall ((x Colour) (y U)) (and (= (pop (push x y)) y) (distinct (push x y) a))))`,
      "(= (pop (push c b)) b) (= (pop (push red b)) b) (= (pop (push green b)) b)",
    ],
    [
      "extensionality, which is reduced away",
      `${U} (declare-fun get (U) Int) (declare-fun set (U Int) U) (assert (= (get a) 1))
       (assert (forall ((x U) (v Int)) (= (get (set x v)) v)))
       (assert (forall ((x U) (y U)) (=> (= (get x) (get y)) (= x y))))`,
      "(= a (set a 1))",
    ],
    [
      "a homomorphism, whose procedure has no model",
      `${U} (declare-fun h (U) U) (declare-fun g (U) U) (assert (distinct a b))
       (assert (forall ((x U)) (= (h (g x)) (g (h x)))))`,
      "(= (h (g (g a))) (g (g (h a))))",
      { methods: ["rewriting"] },
    ],
    [
      "a bound on a sort that indexes an array",
      `${U} (assert (forall ((x U)) (= x a)))`,
      "(= a a) (= (store ((as const (Array U Int)) 0) a 1) ((as const (Array U Int)) 1))",
      { methods: ["rewriting"] },
    ],
    [
      "a count, at terms that the problem never names",
      COUNTED.replace("(check-sat)", ""),
      "(= (depth (node t leaf)) 19) (distinct (node leaf (node t t)) leaf)",
    ],
  ])("keep to %s", async (_, problem, truths, options = {}) => {
    const output = await runSmtlib(`${problem} (check-sat) (get-value (${truths}))`, {
      ...STEPS,
      ...options,
    });
    expect(output).toMatch(/^sat\n\(\(.* true\)\)\n?$/);
    expect(output).not.toContain(" false)");
  });

  it.each(["almost-uninterpreted", "interpretation"])(
    "are not read from a model of %s that leaves a size open",
    async (method) => {
      const all = "((as const (Array U Bool)) true)";
      const both = "(store (store ((as const (Array U Bool)) false) a true) b true)";
      const script = `${U} (assert (forall ((x U)) (or (= x a) (= x b)))) (assert (distinct a b))
        (check-sat) (eval (= ${both} ${all}))`;
      const output = await runSmtlib(script, { steps: 200_000, methods: [method] });
      expect(output).toMatch(/^sat\n(?:true|\(error .*cannot evaluate)/);
    },
  );

  it("hold together, and with the printed model", async () => {
    const terms = ["(top (drop s))", "(top (drop (drop s)))", "(top (put (top (drop s)) s))"];
    const queries = terms.map((term) => `(eval ${term})`).join("");
    const output = await runSmtlib(`${INFINITE} ${queries} (get-model)`, STEPS);
    const [, first, , third] = output.split("\n");
    expect(third).toBe(first);
    expect(output).toContain(`${first} `);
    expect(output).toMatch(/define-fun s \(\) S/);
    expect(output).toMatch(/declare-fun top!rest/);
  });

  it("include the result of a division by zero", async () => {
    expect(await runSmtlib(GROUND, { model: true })).toMatch(/define-fun div0 .* 3 /);
  });
});

describe("a model with a recursive definition", () => {
  /** Answers sat, with each function defined as its assertion says, and on its own word. */
  const believer = {
    name: "believer",
    methods: [
      {
        name: "believer",
        engines: [],
        start:
          ({ registry }) =>
          (problem) => ({
            rationale: "It takes every definition to have a solution.",
            *search() {
              yield;
              const model = new Model(registry);
              const { args } = binderOf(problem.formulas[0].formula).body;
              const head = args.find(({ symbol }) => symbol.kind === "free");
              model.define(head.symbol, head.args, args[1 - args.indexOf(head)]);
              const hypotheses = [{ needs: "faith", holds: () => true }];
              const theories = [...problem.shape.theories];
              return {
                status: "sat",
                model,
                certificate: theorem("hope", hypotheses, { theories }),
              };
            },
          }),
      },
    ],
  };
  const options = { ...STEPS, plugins: [believer], methods: ["believer"] };
  const summing = (test: string) => `(declare-fun sum (Int) Int)
    (assert (forall ((n Int)) (= (sum n) (ite ${test} 0 (+ n (sum (- n 1))))))) (check-sat)`;
  const LENGTH = `(declare-datatype L ((nil) (cons (head Int) (tail L)))) (declare-fun len (L) Int)
    (assert (forall ((l L)) (= (len l) (ite ((_ is nil) l) 0 (+ 1 (len (tail l)))))))
    (assert (= (len (cons 7 nil)) 1)) (check-sat)`;

  it.each([
    ["an integer", summing("(<= n 0)")],
    ["a list", LENGTH],
  ])("is verified if %s gets smaller", async (_, problem) => {
    const stored = await runSmtlib(problem, { ...options, proof: true });
    expect(checkStoredProof(problem, stored)).toMatchObject({ status: "valid" });
    const unmeasured = stored.replace(":rule measure", ":rule remark");
    expect(checkStoredProof(problem, unmeasured).reason).toMatch(/not known to terminate/);
  });

  it("is not verified if it may descend for ever", async () => {
    expect(await verdictOn(summing("(= n 0)"), options)).toMatchObject({ checked: false });
  });
});
