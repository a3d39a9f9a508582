import { maximize, minimize, optimize, paretoFront, prefer } from "@satura/optimization";
import fc from "fast-check";
import { allTheories, createSolver, runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const STEPS = 10_000_000;
const range = (count) => [...Array(count).keys()];
const dot = (factors, values) => factors.reduce((sum, factor, i) => sum + factor * values[i], 0);

function open() {
  const solver = createSolver({ theories: allTheories(), defaults: { steps: STEPS } });
  return { solver, t: solver.terms };
}

/** The objectives that a script's check gives, which `--check` must not withdraw. */
async function objectives(script, options = {}) {
  const text = await runSmtlib(`${script} (check-sat) (get-objectives)`, {
    steps: STEPS,
    check: true,
    ...options,
  });
  return text
    .replace(/\(objectives|\)\s*$/g, "")
    .trim()
    .replace(/\s+/g, " ");
}

describe("optimisation", () => {
  const row = fc.array(fc.integer({ min: -4, max: 6 }), { minLength: 3, maxLength: 3 });
  const program = fc.tuple(fc.array(fc.tuple(row, row, fc.nat(12)), { maxLength: 3 }), row, row);
  const POINTS = range(125).map((n) => [n % 5, Math.floor(n / 5) % 5, Math.floor(n / 25)]);

  function pose([clauses, first, second]) {
    const { solver, t } = open();
    const unknowns = range(3).map((i) => t.constant(`x${i}`, t.Int));
    const sum = (factors) => t.add(...factors.map((factor, i) => t.mul(factor, unknowns[i])));
    for (const x of unknowns) solver.assert(t.le(0, x, 4));
    for (const [a, b, bound] of clauses)
      solver.assert(t.or(t.le(sum(a), bound), t.eq(sum(b), bound)));
    const feasible = POINTS.filter((p) =>
      clauses.every(([a, b, k]) => dot(a, p) <= k || dot(b, p) === k),
    );
    const values = feasible.map((point) => [dot(first, point), dot(second, point)]);
    return { solver, goals: [maximize(sum(first)), minimize(sum(second))], values };
  }

  it("agrees with enumeration under each priority", () => {
    const valuesOf = ({ optima }) => optima.map(({ value }) => Number(value));
    const property = fc.property(program, (drawn) => {
      const { solver, goals, values } = pose(drawn);
      const [lex] = values.toSorted(([a, b], [c, d]) => c - a || b - d);
      const box = [lex[0], Math.min(...values.map(([, second]) => second))];
      const front = values.filter(
        ([a, b]) => !values.some(([c, d]) => c >= a && d <= b && c - d > a - b),
      );
      expect(valuesOf(solver.ask(optimize(goals))).join()).toBe(lex.join());
      expect(valuesOf(solver.ask(optimize(goals, "box"))).join()).toBe(box.join());
      const points = solver.ask(paretoFront(goals)).map((point) => valuesOf(point).join());
      expect(points.sort()).toEqual([...new Set(front.map(String))].sort());
    });
    fc.assert(property, { seed: 23, numRuns: 40 });
  });

  it("loses the least weight of soft clauses, and proves it", async () => {
    const clause = fc.array(fc.tuple(fc.nat(4), fc.boolean()), { minLength: 1, maxLength: 2 });
    const softs = fc.array(fc.tuple(clause, fc.integer({ min: -2, max: 9 })), {
      minLength: 8,
      maxLength: 24,
    });
    const property = fc.asyncProperty(softs, fc.boolean(), async (all, check) => {
      const lost = (bits) =>
        all.reduce(
          (sum, [literals, w]) =>
            sum + (literals.some(([i, sign]) => !!((bits >> i) & 1) === sign) ? 0 : w),
          0,
        );
      const numeral = (n) => (n < 0 ? `(- ${-n})` : n);
      const text = (literals) =>
        literals.map(([i, sign]) => (sign ? `p${i}` : `(not p${i})`)).join(" ");
      const script = [
        ...range(5).map((i) => `(declare-const p${i} Bool)`),
        ...all.map(
          ([literals, w]) => `(assert-soft (or ${text(literals)}) :weight ${numeral(w)} :id g)`,
        ),
      ];
      const least = Math.min(...range(32).map(lost));
      expect(await objectives(script.join(""), { check })).toBe(`sat (g ${numeral(least)})`);
    });
    await fc.assert(property, { seed: 23, numRuns: 80 });
  });

  const reals = "(declare-const x Real) (declare-const n Int) (declare-fun f (Real) Real)";

  it.each([
    ["(assert (or (< x 1) (= x 0.5))) (maximize x)", "(x (+ 1 (* (- 1.0) epsilon)))"],
    ["(assert (or (< x 1) (= x 1.5))) (maximize x)", "(x (/ 3.0 2.0))"],
    ["(assert (> x 0)) (minimize x)", "(x epsilon)"],
    ["(assert (< x n)) (maximize x)", "(x oo)"],
    ["(assert (<= (* 3 n) x 10)) (maximize n) (minimize x)", "(n 3) (x 9)"],
    ["(assert (<= x n 1000000.5)) (maximize x)", "(x 1000000)"],
    ["(assert (< (f x) n)) (minimize (f x))", "((f x) (* (- 1) oo))"],
    ["(assert (<= 0 n 5)) (maximize (ite (> n 2) (- n) n) :id o)", "(o 2)"],
    ["(assert (<= (* n n) 50)) (maximize n)", "(n 7)"],
    ["(assert (= (mod n 7) 3)) (assert (< n 100)) (maximize n)", "(n 94)"],
    ["(assert (forall ((y Real)) (<= (f y) 7))) (maximize (f x))", "((f x) 7)"],
    ["(assert (forall ((y Real)) (=> (< y 2) (< y x)))) (minimize x)", "(x 2)"],
    ["(declare-const v (_ BitVec 8)) (assert (= (bvand v #x81) #x01)) (maximize v)", "(v 127)"],
    ["(maximize (+ (ite (> n 0) 3 0) (ite (< n 0) 5 1) (ite (= n 4) 1 (- 1))) :id o)", "(o 5)"],
    ["(assert (= (mod n 2) 0)) (maximize n)", "(n oo)"],
    ["(assert (<= (div n 3) 4)) (maximize n)", "(n 14)"],
    [
      "(assert (< x 4)) (assert (< n 9)) (maximize x) (maximize n)",
      "(x (+ 4 (* (- 1.0) epsilon))) (n 8)",
    ],
  ])("solves %s", async (script, expected) => {
    expect(await objectives(`${reals} ${script}`)).toBe(`sat ${expected}`);
  });

  it("calls nothing optimal that is had at the cost of an earlier, unattained objective", async () => {
    const script = `${reals} (assert (< x 4)) (assert (<= 0 n (- 5 x))) (assert (<= 0 x))
      (maximize x) (maximize n)`;
    expect(await objectives(script)).toMatch(/^sat \(x \(\+ 4 .*\(n (1|\(interval [01] \d\))\)$/);
  });

  it("finds the Pareto point of a quantified preference", async () => {
    const script = `${reals} (set-option :opt.priority pareto)
      (assert-soft (forall ((y Real)) (>= (f y) 0)) :id a) (assert-soft (> n 0) :id b)`;
    expect(await objectives(script, { check: false })).toBe("sat (a 0) (b 0)");
  });

  it.each(["false", "(not ((_ at-most 1) a a))"])(
    "proves that %s must be given up",
    async (soft) => {
      const script = `(declare-const a Bool) (assert (not a)) (assert-soft ${soft} :weight 2 :id g)`;
      expect(await objectives(script)).toBe("sat (g 2)");
    },
  );

  it("gives the Pareto points one by one, and then unsat", async () => {
    const script = `(declare-const n Int) (assert (<= 0 n 1)) (set-option :opt.priority pareto)
      (maximize n) (minimize n) ${"(check-sat)".repeat(4)}`;
    expect(await runSmtlib(script, { steps: STEPS, check: true })).toBe("sat\nsat\nunsat\nsat\n");
  });

  it("gives the best model so far at a limit, and does not call it optimal", () => {
    const { solver, t } = open();
    const pigeons = range(14).map((i) => range(13).map((h) => t.constant(`p${i}_${h}`, t.Bool)));
    for (const h of range(13))
      solver.assert(
        t.atMost(
          1,
          pigeons.map((holes) => holes[h]),
        ),
      );
    const goal = prefer(pigeons.map((holes) => t.or(...holes)));
    const { status, limit, model, optima } = solver.ask(optimize([goal]), { steps: 300_000 });
    expect([status, limit, optima[0].status]).toEqual(["unknown", "steps", "unproved"]);
    const homeless = pigeons.filter((holes) => !model.get(t.or(...holes)));
    expect(optima[0].value.numerator).toBe(BigInt(homeless.length));
  });
});
