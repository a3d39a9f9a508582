import { checkProof } from "@satura/checker";
import { ancestors, finish, Random, showTerm } from "@satura/kernel";
import type { CheckResult } from "@satura/kernel/query";
import { Session, type RunOptions } from "satura";
import { describe, expect, it } from "vitest";
import { isInstalled, z3Verdicts } from "../../../test/support/peers.js";
import { randomScript, type SortName } from "./random-scripts.js";

/** Runs a script. A proof must pass the checker, and a model must have been evaluated. */
function results(script: string, options: RunOptions = {}): CheckResult[] {
  const found: CheckResult[] = [];
  const session: Session = new Session({
    methods: ["cdcl"],
    steps: 5e7,
    ...options,
    onOutput: (text) => expect(text).not.toContain("(error"),
    onAnswer: ({ result }) => {
      found.push(result);
      if (result.status === "sat") expect(result.checked, script).toBe(true);
      if (result.status !== "unsat" || options.proof !== true) return;
      const premises = result.core.map((step) => step.formula);
      const report = checkProof(result.proof, premises, session.prover.registry);
      if (report.status === "invalid") {
        expect.fail(`${report.step.rule}: ${showTerm(report.step.formula)}\n${script}`);
      }
      expect(report.trusted.filter((step) => step.theory === "")).toEqual([]);
    },
  });
  finish(session.run(script, "smt2"));
  return found;
}

function verdicts(script: string, options?: RunOptions): string {
  return results(script, options)
    .map((result) => result.status)
    .join("\n");
}

const MIXTURES: readonly (readonly SortName[])[] = [
  ["u"],
  ["u", "bits"],
  ["colour", "bits"],
  ["int"],
  ["u", "int", "colour"],
  ["int", "bits", "table"],
];
const ROUNDS = 10;

function scriptsFor(sorts: readonly SortName[]): string[] {
  return Array.from({ length: ROUNDS }, (_, seed) => randomScript(new Random(seed), sorts, 10));
}

/** `pigeons` applications of one function, pairwise different, over `holes` constants. */
function pigeonholes(pigeons: number, holes: number): string {
  const names = (prefix: string, count: number): string[] =>
    Array.from({ length: count }, (_, i) => `${prefix}${i}`);
  const [birds, places] = [names("b", pigeons), names("h", holes)];
  return [
    "(declare-sort U 0) (declare-fun home (U) U)",
    ...[...birds, ...places].map((name) => `(declare-const ${name} U)`),
    `(assert (distinct ${birds.map((bird) => `(home ${bird})`).join(" ")}))`,
    ...birds.map((b) => `(assert (or ${places.map((h) => `(= (home ${b}) ${h})`).join(" ")}))`),
  ].join("\n");
}

describe("the cdcl method", () => {
  it.each(MIXTURES.map((sorts) => [sorts]))("has evidence for random scripts over %j", (sorts) => {
    for (const script of scriptsFor(sorts)) {
      const plain = verdicts(script);
      expect(plain, script).not.toContain("unknown");
      expect(verdicts(script, { proof: true }), script).toBe(plain);
      expect(verdicts(script, { core: true }), script).toBe(plain);
    }
  });

  it.skipIf(!isInstalled("z3"))("agrees with Z3 on random scripts", () => {
    const scripts = MIXTURES.flatMap(scriptsFor);
    expect(scripts.map((script) => verdicts(script))).toEqual(z3Verdicts(scripts));
  });

  it.each([false, true])("breaks the symmetry of constants, with proof %s", (proof) => {
    expect(verdicts(`${pigeonholes(13, 12)} (check-sat)`, { steps: 3e6, proof })).toBe("unsat");
    expect(verdicts(`${pigeonholes(12, 12)} (check-sat)`, { proof })).toBe("sat");
  });

  it("does not hold later assertions to a broken symmetry", () => {
    const script = `${pigeonholes(4, 4)} (check-sat)
      (assert (= (home b0) h3)) (assert (= (home b1) h2)) (assert (= (home b2) h1)) (check-sat)`;
    expect(verdicts(script)).toBe("sat\nsat");
  });

  it("sees no symmetry where one constant is special", () => {
    for (let special = 0; special < 4; special++) {
      const others = [0, 1, 2, 3].filter((hole) => hole !== special);
      const script = `${pigeonholes(4, 4)} (declare-fun wide (U) Bool)
        ${others.map((hole) => `(assert (not (wide h${hole})))`).join(" ")}
        (assert (wide (home b0))) (check-sat)`;
      expect(verdicts(script)).toBe("sat");
    }
  });

  it("proves the `distinct` that it makes of the disequations between all pairs", () => {
    const names = Array.from({ length: 70 }, (_, i) => `c${i}`);
    const pairs = names.flatMap((a, i) =>
      names.slice(0, i).map((b) => `(assert (distinct ${a} ${b}))`),
    );
    const script = `(declare-sort U 0) ${names.map((name) => `(declare-const ${name} U)`).join("")}
      ${pairs.join("")} (declare-const x U) (assert (or (= x c1) (= x c2))) (assert (or (= x c3) (= x c4))) (check-sat)`;
    const [result] = results(script, { proof: true });
    const rules = result.status === "unsat" ? ancestors(result.proof).map(({ rule }) => rule) : [];
    expect(rules).toContain("distinct");
  });

  it("substitutes a chain of 10,000 definitions", () => {
    const links = Array.from(
      { length: 10_000 },
      (_, i) => `(declare-const x${i + 1} U) (assert (= x${i + 1} (f x${i})))`,
    );
    const script = `(declare-sort U 0) (declare-fun f (U) U) (declare-const x0 U) ${links.join("")}
      (assert (distinct x0 x10000)) (check-sat) (assert (= x0 x8)) (check-sat)`;
    expect(verdicts(script)).toBe("sat\nunsat");
  });

  it("finds the equations that both sides of a diamond share, and no others", () => {
    const script = (last: string): string => `(declare-sort U 0)
      ${["a", "b", "c", "d"].map((name) => `(declare-const ${name} U)`).join(" ")}
      (assert (or (and (= a b) (= b d)) (and (= a c) (= c d))))
      (assert (distinct a ${last})) (check-sat)`;
    const [closed] = results(script("d"), { proof: true });
    expect([closed.status, closed.stats.conflicts]).toEqual(["unsat", 0]);
    expect([verdicts(script("b")), verdicts(script("c"))]).toEqual(["sat", "sat"]);
  });

  it("does not substitute definitions that form a cycle", () => {
    const script = `(declare-sort U 0) (declare-fun f (U) U) (declare-const x U) (declare-const y U)
      (assert (= x (f y))) (assert (= y (f x))) (assert (distinct x y)) (check-sat)
      (assert (distinct x (f (f x)))) (check-sat)`;
    expect(verdicts(script)).toBe("sat\nunsat");
  });

  it("leaves unused assertions out of a core", () => {
    const [result] = results(
      `(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
       (declare-const d U) (assert (! (= a d) :named spare)) (assert (! (= a b) :named one))
       (assert (! (= b c) :named two)) (assert (! (distinct a c) :named three)) (check-sat)`,
      { core: true },
    );
    const names = result.status === "unsat" ? result.core.map((step) => step.name) : [];
    expect(names.sort()).toEqual(["one", "three", "two"]);
  });

  it("keeps what it learnt from one check to the next", () => {
    const round = "(push 1) (assert (or p (= h0 h1))) (check-sat) (pop 1)";
    const script = `(declare-const p Bool) ${pigeonholes(7, 6)} ${round} ${round}`;
    const [first, second] = results(script);
    expect(first.stats.conflicts).toBeGreaterThan(50);
    expect(second.stats.conflicts).toBeLessThan(first.stats.conflicts / 4);
  });

  it("takes no longer for late rounds than for early ones", () => {
    const rounds = Array.from(
      { length: 1000 },
      (_, i) => `(push 1) (declare-const x${i} U) (assert (distinct a x${i} (f x${i})))
        (check-sat) (pop 1)`,
    );
    const script = `(declare-sort U 0) (declare-fun f (U) U) (declare-const a U) ${rounds.join("")}`;
    const steps = results(script).map((result) => result.stats.steps);
    const total = (part: number[]): number => part.reduce((sum, count) => sum + count);
    expect(total(steps.slice(-200))).toBeLessThan(1.5 * total(steps.slice(0, 200)));
  });
});

it("pauses while it simplifies one large formula", () => {
  const disjuncts = Array.from({ length: 60_000 }, (_, i) => `(< (+ x ${i}) y)`).join(" ");
  const marks: number[] = [];
  results(`(declare-const x Int) (declare-const y Int) (assert (or ${disjuncts})) (check-sat)`, {
    steps: 1_000_000,
    onProgress: ({ steps }) => marks.push(steps),
  });
  expect(marks.length).toBeGreaterThanOrEqual(3);
});
