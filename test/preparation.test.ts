/** What is done to a problem before the search has a name, and is done once. */
import { ancestors, clausesOf, type Method, type PlainClause } from "@satura/kernel";
import { createSolver, runSmtlib, superposition } from "satura";
import { describe, expect, it } from "vitest";
import { verdictOn } from "./support/verdict.js";

const named = (stats: object, prefix: string): string[] =>
  Object.keys(stats).flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));

const U = `(declare-sort U 0) (declare-fun f (U) U) (declare-fun p (U) Bool)
  ${[..."abcd"].map((name) => `(declare-const ${name} U)`).join(" ")}`;

describe("the passes of cdcl", () => {
  it.each([
    ["solve-equations", "(assert (= a (f b))) (assert (p a))"],
    ["define-by-cases", "(assert (ite (p a) (= b (f c)) (= b (f d))))"],
    ["propagate-units", "(assert (p a)) (assert (or (not (p a)) (p b)))"],
    [
      "common-equations",
      "(assert (or (and (= (f a) b) (= b (f d))) (and (= (f a) c) (= c (f d)))))",
    ],
  ])("show %s only where it changes something", async (name, text) => {
    expect(named((await verdictOn(U + text)).stats, "pass.")).toContain(name);
    const { stats } = await verdictOn(`${U} (assert (or (p a) (p (f b))))`);
    expect(named(stats, "pass.")).toEqual(["rewrite"]);
  });
});

describe("rewrite rules", () => {
  const READ = `(declare-const m (Array Int Int)) (declare-const x Int) (declare-const q Bool)
    (assert (and (or q (not q)) (< (select (store m 1 (+ x x)) 1) (* 2 x))))`;

  it("are counted by name", async () => {
    expect(named((await verdictOn(READ)).stats, "rewrite.")).toEqual(
      expect.arrayContaining([
        "core.or",
        "arrays.read-over-write",
        "arithmetic.normalise-sum",
        "arithmetic.normalise-comparison",
      ]),
    );
  });

  it("are named in a proof", async () => {
    const proof = await runSmtlib(
      `(set-option :produce-proofs true) ${READ} (check-sat) (get-proof)`,
    );
    expect(proof).toContain(":rule rewrite :theory arrays :by read-over-write");
  });
});

it("superposition and the case search refute the clauses that other methods get", () => {
  for (const name of ["superposition", "rewriting"]) {
    let clauses: PlainClause[] = [];
    const spy: Method = {
      name: "spy",
      engines: [],
      start: (host) => (problem) => ({
        rationale: "",
        headStart: Infinity,
        *search() {
          clauses = yield* clausesOf(host, problem);
          return { status: "unknown", reasons: [] };
        },
      }),
    };
    const solver = createSolver({ theories: [superposition(), { name: "spy", methods: [spy] }] });
    const t = solver.terms;
    const sort = t.declareSort("U");
    const p = t.declareFunction("p", [sort], t.Bool);
    solver.assert(
      t.exists([sort], p),
      t.forall([sort], (x) => t.not(p(x))),
    );
    const result = solver.check({ methods: ["spy", name], proof: true });
    const used = ancestors(result.proof).map(({ formula }) => formula);
    // A second clausification would have made another Skolem constant.
    expect([result.method, used.includes(clauses[0].step.formula)]).toEqual([name, true]);
  }
});
