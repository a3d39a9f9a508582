import { defineTheory, runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { verdictOn, verdictOnTptp } from "../../../test/support/verdict.js";
import { FAMILIES } from "../../../tools/bench/generators/index.js";
import { soak } from "../../../tools/soak/soak.js";

const REWRITING = { methods: ["rewriting"] };

function family(name: string, size: number): { text: string; expected: string } {
  const generated = FAMILIES.get(name)?.(size, 1);
  if (generated === undefined) throw new Error(`no family ${name}`);
  return generated;
}

function stacksOf(item: string, construction = false): string {
  return `(declare-sort S 0) (declare-const empty S) (declare-const s S) (declare-const t S)
    (declare-fun put (${item} S) S) (declare-fun top (S) ${item}) (declare-fun drop (S) S)
    (assert (forall ((x ${item}) (r S)) (and (= (top (put x r)) x) (= (drop (put x r)) r))))
    ${construction ? "(assert (forall ((r S)) (or (= r empty) (= r (put (top r) (drop r))))))" : ""}`;
}

describe("the rewriting method", () => {
  it.each([
    ["storecomm", 20],
    ["storecomm-invalid", 20],
    ["swap", 6],
    ["swap-invalid", 6],
    ["storeinv", 6],
    ["storeinv-invalid", 6],
    ["queue", 10],
    ["circular-queue", 30],
    ["pairs-sat", 200],
    ["stacks-unsat", 200],
    ["encryption-sat", 200],
  ])("decides %s %i", async (name, size) => {
    const { text, expected: status } = family(name, size);
    expect((await verdictOn(text, REWRITING)).status).toBe(status);
  });

  it("learns lemmas that do not mention accidental equalities", async () => {
    const { stats } = await verdictOn(family("storecomm", 20).text, REWRITING);
    expect(stats["saturation.cases"]).toBeLessThan(45);
  });

  it("finds an ordering for axioms on which the first one diverges", async () => {
    const problem = `cnf(a, axiom, twice(s(X)) = s(s(twice(X)))). cnf(b, axiom, p(s(X)) = X).
      cnf(c, axiom, twice(a) = b). cnf(d, axiom, s(a) = c). cnf(e, axiom, twice(c) != b).`;
    expect((await verdictOnTptp(problem, REWRITING)).status).toBe("sat");
  });

  it("decides the theory of a plugin that is proved to terminate", async () => {
    const smtlib = `(declare-sort U 0) (declare-fun seal (U U) U) (declare-fun open (U U) U)
      (assert (forall ((x U) (k U)) (= (open (seal x k) k) x)))`;
    const plugins = [defineTheory({ name: "seals", smtlib })];
    const script =
      "(declare-const a U) (declare-const b U) (assert (distinct a (open (seal a a) b)))";
    const verdict = await verdictOn(script, { ...REWRITING, plugins });
    expect(verdict).toMatchObject({ status: "sat", theories: ["seals"] });
  });

  it("says so when no ordering makes the axioms saturate", async () => {
    const problem = `cnf(a, axiom, f(g(f(X))) = g(f(g(X)))). cnf(b, axiom, f(a) != a).`;
    const { status, reason } = await verdictOnTptp(problem, REWRITING);
    expect(status).toBe("unknown");
    expect(reason).toContain("do not saturate");
  });

  it.each([
    ['cnf(a, axiom, f(X) = X). cnf(b, axiom, f(X) = c). cnf(c, axiom, p("one", "two")).', "unsat"],
    ["cnf(a, axiom, f(X) = X). cnf(b, axiom, f(X) = c | p). cnf(c, axiom, d != e | ~p).", "sat"],
    [
      "cnf(a, axiom, f(X) = X). cnf(b, axiom, f(X) = c | p). cnf(c, axiom, d != e | p). cnf(d, axiom, ~p | f(d) != d).",
      "unsat",
    ],
  ])("respects the bound of a variable-active clause in %s", async (problem, status) => {
    expect((await verdictOnTptp(problem, REWRITING)).status).toBe(status);
  });

  it("evaluates terms beyond the problem in the model that the axioms generate", async () => {
    const script = `(declare-sort E 0) (declare-const e E) ${stacksOf("E")}
      (assert (= t (put e s))) (check-sat)
      (get-value ((= (drop (drop (put e (put (top t) t)))) t) (= (put e t) (put e s))))`;
    const output = await runSmtlib(script, REWRITING);
    expect(output.match(/true|false/g)).toEqual(["true", "false"]);
  });

  it("evaluates a term that is too deep for recursion", async () => {
    const wrap = (open: string, core: string): string =>
      open.repeat(8000) + core + ")".repeat(8000);
    const script = `(declare-sort E 0) (declare-const e E) ${stacksOf("E")} (assert (distinct s t))
      (check-sat) (get-value ((= s ${wrap("(drop ", wrap("(put e ", "s"))})))`;
    expect((await runSmtlib(script, REWRITING)).match(/true|false/g)).toEqual(["true"]);
  });

  it("puts the axioms that a case needed in the core, and no others", async () => {
    const script = `(set-option :produce-unsat-cores true) (declare-sort U 0) (declare-const a U) (declare-const b U)
      (declare-const c U) (declare-fun f (U) U) (declare-fun g (U) U) (declare-fun h (U) U)
      (assert (! (forall ((x U)) (= (g (f x)) x)) :named inverse))
      (assert (! (forall ((x U)) (= (h (h x)) x)) :named idle))
      (assert (! (or (= (f a) (f b)) (= (f a) (f c))) :named choice))
      (assert (! (distinct a b c) :named apart)) (check-sat) (get-unsat-core)`;
    const output = await runSmtlib(script, REWRITING);
    expect(output.match(/\w+/g)?.sort()).toEqual(["apart", "choice", "inverse", "unsat"]);
  });
});

describe("decision by stages", () => {
  it.each([
    ["storecomm-invalid", 12],
    ["swap", 6],
    ["swap-invalid", 6],
    ["ios", 8],
    ["records-sat", 60],
  ])("compiles the axioms of %s %i away, so that no case is refuted later", async (name, size) => {
    const { text, expected: status } = family(name, size);
    const verdict = await verdictOn(text, { engine: "stages" });
    expect(verdict.status).toBe(status);
    expect(verdict.stats["stages.compiled"]).toBeGreaterThan(0);
    expect(verdict.stats["saturation.lemmas"]).toBeUndefined();
  });
});

describe("saturation inside cdcl", () => {
  const COMBINED = { methods: ["saturation-in-cdcl"] };

  /** Each round pushes one of two array cells, and writes a greater number back. */
  function program(rounds: number, claim: string): string {
    const steps = Array.from(
      { length: rounds },
      (_, k) => `
      (declare-const s${k + 1} S) (declare-const m${k + 1} (Array Int Int))
      (assert (or (= s${k + 1} (put (select m${k} i) s${k})) (= s${k + 1} (put (+ (select m${k} i) 2) s${k}))))
      (assert (= m${k + 1} (store m${k} i (+ (top s${k + 1}) 1))))`,
    );
    return `${stacksOf("Int", true)} (declare-const i Int) (declare-const s0 S)
      (declare-const m0 (Array Int Int)) ${steps.join("")}
      (assert (${claim} (top s${rounds}) (top (drop s${rounds}))))`;
  }

  it("decides axioms with integers and arrays under Boolean structure", async () => {
    expect(await verdictOn(program(15, "<="), COMBINED)).toMatchObject({
      status: "unsat",
      checked: true,
    });
    const verdict = await verdictOn(program(15, ">"), COMBINED);
    expect(verdict.status).toBe("sat");
  });

  it("shows them satisfiable under further axioms, alone and by default", async () => {
    const script = `${program(2, ">")} (declare-fun flip (S) S) (assert (distinct (flip s2) s1))
      (assert (forall ((r S)) (= (flip (flip r)) r))) (assert (forall ((r S)) (distinct (top (flip r)) (top r))))`;
    expect((await verdictOn(script, COMBINED)).status).toBe("sat");
    expect((await verdictOn(script, { steps: 1_000_000 })).status).toBe("sat");
  });

  it.each([
    ["(< 0 (top s) 2) (< 0 (top t) 2)", "unsat"],
    ["(< 0 (top s) 3) (< 0 (top t) 2)", "sat"],
  ])("takes equalities from arithmetic: %s is %s", async (bounds, status) => {
    const script = `${stacksOf("Int", true)} (assert (and ${bounds} (= (drop s) (drop t)) (distinct s t empty)))`;
    expect((await verdictOn(script, COMBINED)).status).toBe(status);
  });

  it("declines to list every tuple of many Boolean arguments", async () => {
    const script = `(declare-datatype C ((red) (green))) (declare-sort U 0)
      (declare-fun f (U ${"Bool ".repeat(30)}) C) (declare-fun h (C) U)
      (assert (forall ((x U)) (= x (h (f x ${"true ".repeat(30)})))))`;
    const { reason } = await verdictOn(script, { methods: ["saturation-in-cdcl"] });
    expect(reason).toContain("too many Boolean arguments");
  });

  it("decides axioms over a large finite sort that they only carry about", async () => {
    const script = `${stacksOf("(_ BitVec 32)")} (declare-const x (_ BitVec 32))
      (assert (= s (put (bvadd x x) t))) (assert (bvugt (top s) (top t)))`;
    expect((await verdictOn(script, COMBINED)).status).toBe("sat");
  });

  it.each([
    [3, "sat"],
    [4, "unsat"],
  ])("counts stacks over an enumeration: %i with one tail are %s", async (count, status) => {
    const stacks = Array.from({ length: count }, (_, k) => `(pick ${k})`);
    const script = `(declare-datatypes ((C 0)) (((red) (green) (blue)))) ${stacksOf("C", true)}
      (declare-fun pick (Int) S) (assert (distinct empty ${stacks.join(" ")}))
      (assert (= s ${stacks.map((stack) => `(drop ${stack})`).join(" ")}))`;
    expect((await verdictOn(script, COMBINED)).status).toBe(status);
  });

  it.each([
    ["(forall ((x Int)) (or (= x a) (= x b)))", "not variable-inactive"],
    ["(forall ((x Int)) (and (= (f x) x) (= (f x) a)))", "not stably infinite"],
    ["(forall ((x Int)) (= (f x) (+ (f (g x)) 1)))", "arithmetic: an axiom applies an operator"],
    ["(forall ((x Int)) (= (decode (encode x)) x))", "(_ BitVec 8) is finite"],
  ])("explains why %s is outside its guarantee", async (axiom, explanation) => {
    const script = `(declare-const a Int) (declare-const b Int) (declare-fun f (Int) Int) (declare-fun g (Int) Int)
      (declare-fun encode (Int) (_ BitVec 8)) (declare-fun decode ((_ BitVec 8)) Int) (assert ${axiom})`;
    const { status, reason } = await verdictOn(script, COMBINED);
    expect(status).toBe("unknown");
    expect(reason).toContain(explanation);
  });
});

it.each(["arrays-nested", "arrays-finite", "lists", "records-finite"])(
  "saturation, stages and cdcl agree on random problems over %s",
  (profile) => {
    const seeds = Array.from({ length: 12 }, (_, index) => 500 + index);
    const engines = ["saturation", "stages", "cdcl"];
    const { failures, counts } = soak(profile, seeds, { engines, peers: [], steps: 2_000_000 });
    expect(failures).toEqual([]);
    expect([...counts.keys()].filter((label) => label.includes("unknown"))).toEqual([]);
  },
);
