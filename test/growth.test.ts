/** Shapes on which a careless solver is quadratic. Work is counted in steps and in terms. */
import { Budget, finish, Model, type Method } from "@satura/kernel";
import { runScript, Script } from "@satura/smtlib";
import { allTheories, createSolver } from "satura";
import { describe, expect, it } from "vitest";

const each = (n: number, text: (i: number) => string) =>
  Array.from({ length: n }, (_, i) => text(i + 1)).join("\n");

const SHAPES: Record<string, [string, (n: number) => string]> = {
  "a chain of definitions": [
    "unsat",
    (n) => `(declare-sort U 0) (declare-fun g (U) U) (declare-const a U)
      (define-fun f0 ((x U)) U x) ${each(n, (i) => `(define-fun f${i} ((x U)) U (f${i - 1} (g x)))`)}
      (assert (= (g a) a)) (assert (distinct (f${n} a) a)) (check-sat)`,
  ],
  "as many variables as an enumeration has values": [
    "sat",
    (n) => `(declare-datatype E (${each(n, (i) => `(c${i})`)})) (declare-const x0 E)
      ${each(n, (i) => `(declare-const x${i} E) (assert (distinct x${i} x${i - 1} c${i}))`)} (check-sat)`,
  ],
  "rounds of declare, assert and check": [
    "sat",
    (n) => `(declare-const x0 Int)
      ${each(n, (i) => `(declare-const x${i} Int) (assert (> x${i} x${i - 1})) (check-sat)`)}`,
  ],
  "such rounds under a function": [
    "sat",
    (n) => `(declare-sort U 0) (declare-fun f (U) U) (declare-const x0 U)
      ${each(n, (i) => `(declare-const x${i} U) (assert (distinct (f x${i}) x${i - 1})) (check-sat)`)}`,
  ],
  "many datatypes": [
    "sat",
    (n) =>
      `${each(
        n,
        (i) => `(declare-datatype D${i} ((n${i}) (c${i} (h${i} Int) (t${i} D${i}))))
        (declare-const x${i} D${i}) (assert ((_ is c${i}) x${i}))`,
      )} (check-sat)`,
  ],
  "deeply nested quantifiers": [
    "unsat",
    (n) => `(declare-sort U 0) (declare-fun p (U) Bool) (declare-const a U)
      (assert ${each(n, (i) => `(forall ((x${i} U)) (and (p x${i})`)} true ${"))".repeat(n)})
      (assert (not (p a))) (check-sat)`,
  ],
  "constant reads of one array": [
    "sat",
    (n) => `(declare-const a (Array Int Int))
      ${each(n, (i) => `(assert (< (select a ${i}) (select a ${i + 1})))`)} (check-sat)`,
  ],
};

function work(text: string) {
  const prover = createSolver({ theories: allTheories() });
  const budget = new Budget();
  const verdicts = new Set<string>();
  let steps = 0;
  const script = new Script({
    prover,
    budget,
    check: (options) => prover.search({ ...options, steps: 5e7 }),
    ask: (query) => prover.inquire(query),
    answer({ result }) {
      verdicts.add(result.status);
      steps += result.stats.steps;
    },
    respond: () => undefined,
    reject: ({ message }) => expect.fail(message),
  });
  finish(script.run(text));
  return { verdicts: [...verdicts], steps: steps + budget.steps, terms: prover.bank.termCount };
}

describe("work grows in proportion", () => {
  it.each(Object.entries(SHAPES))("on %s", (_, [verdict, shape]) => {
    const [small, large] = [250, 1000].map((n) => work(shape(n)));
    expect([small.verdicts, large.verdicts]).toEqual([[verdict], [verdict]]);
    expect(large.steps / small.steps).toBeLessThan(6);
    expect(large.terms / small.terms).toBeLessThan(6);
  });
});

const run = (text: string) =>
  runScript(createSolver({ theories: allTheories() }), text, { steps: 5e7 })
    .trim()
    .split("\n");

describe("a long chain of definitions", () => {
  const chain = `(define-fun f0 ((x Int) (y Int)) Int x)
    ${each(300, (i) => `(define-fun f${i} ((x Int) (y Int)) Int (+ (f${i - 1} y x) ${i}))`)}`;

  it("means what it says, with arguments swapped, nested and under a name", () => {
    const text = `${chain}
      (define-fun g ((z Int)) Int (+ (! (f299 1 2) :named n) (f300 (f300 z 0) 0)))
      (check-sat) (get-value ((f300 1 2) n (g 5)))`;
    expect(run(text)[1]).toBe("(((f300 1 2) 45151) (n 44852) ((g 5) 135157))");
  });

  it("is written out under quantifiers", () => {
    const text = `${chain} (define-fun p ((z Int)) Bool (exists ((w Int)) (= (f300 w z) z)))
      (assert (not (p 7))) (check-sat)`;
    expect(run(text)).toEqual(["unsat"]);
  });
});

describe("a large enumeration", () => {
  it("runs out of values", () => {
    const text = `(declare-datatype E (${each(40, (i) => `(c${i})`)})) (declare-const x E)
      ${each(39, (i) => `(assert (not (= x c${i})))`)} (check-sat) (get-value (x))
      (assert (not (= x c40))) (check-sat)`;
    expect(run(text)).toEqual(["sat", "((x c40))", "unsat"]);
  });
});

describe("a model that is extended to new constants", () => {
  it("leaves the earlier models as they were, and gives way when old values must change", () => {
    const solver = createSolver({ theories: allTheories() });
    const t = solver.terms;
    const xs = Array.from({ length: 60 }, (_, i) => t.constant(`x${i}`, t.Int));
    const results = xs.slice(1).map((x, i) => {
      solver.assert(t.gt(x, t.add(xs[i], 10)));
      return solver.check();
    });
    expect(results.at(-1).stats.extendedModels).toBe(1);
    const [earlier, latest] = [results[50].model, results[58].model];
    expect(earlier.get(xs[59])).toBe(0n);
    expect(earlier.get(xs[51])).toBe(latest.get(xs[51]));
    latest.define(xs[51].symbol, [], t.add(xs[0], -1));
    expect(results[55].model.get(t.gt(xs[51], xs[50]))).toBe(true);

    const y = t.constant("y", t.Int);
    solver.assert(t.and(t.lt(y, -5000), t.gt(y, xs[59])));
    expect(solver.check().model.get(xs[59])).toBeLessThan(-5000n);
    solver.assert(t.gt(xs[0], 0));
    expect(solver.check().status).toBe("unsat");
  });
});

it("reads a long array value as it was written, before and after it gets an index", () => {
  const cells = (i: number) => `(assert (= (select a ${i}) ${3 * i}))`;
  const reads = `(+ ${each(20, (i) => `(select a ${5 * i})`)})`;
  const text = `(declare-const a (Array Int Int)) ${each(150, cells)} (check-sat)
    (get-value (${reads} (= (select a 1000) (select a 2000))))`;
  expect(run(text).join(" ")).toMatch(/^sat .* 3150\).* true\)\)$/);
});

it("evaluates the formulas again once a model that was found true has changed", () => {
  let kept: Model | undefined;
  const reuser: Method = {
    name: "reuser",
    engines: [],
    start: (host) => () => ({
      rationale: "",
      // eslint-disable-next-line require-yield
      *search() {
        return { status: "sat", model: (kept ??= new Model(host.registry)) };
      },
    }),
  };
  const solver = createSolver({ theories: [{ name: "reuser", methods: [reuser] }] });
  const p = solver.terms.constant("p", solver.terms.Bool);
  const check = () => solver.check({ methods: ["reuser"] }).status;
  solver.assert(solver.terms.not(p));
  expect([check(), check()]).toEqual(["sat", "sat"]);
  kept?.define(p.symbol, [], solver.bank.true);
  expect(check()).toBe("unknown");
});
