import { readFileSync } from "node:fs";
import { complete, saturate, saturatedTheory } from "@satura/calculus-completion";
import { finish, showTerm, type Term } from "@satura/kernel";
import { undecided } from "@satura/kernel/query";
import { checkStoredProof, runTptp, Session } from "satura";
import { describe, expect, it } from "vitest";
import { firstOrderCases } from "../../../test/support/cases.js";
import { verdictOn, verdictOnTptp } from "../../../test/support/verdict.js";

const clauses = (...bodies: string[]): string =>
  bodies.map((body, i) => `cnf(c${i}, axiom, ${body}).`).join("\n");
const GROUPS = clauses(
  "mult(e,X) = X",
  "mult(inv(X),X) = e",
  "mult(mult(X,Y),Z) = mult(X,mult(Y,Z))",
);
const STORED = readFileSync(new URL("groups.v1.satura", import.meta.url), "utf8");

function read(text: string): Session["prover"] {
  const session = new Session({
    onOutput: () => undefined,
    supervise: () => undecided("not asked"),
  });
  finish(session.run(text, text.startsWith("(") ? "smt2" : "tptp"));
  return session.prover;
}

/** The status of completing `axioms`, and the normal forms of `terms`. */
function normalForms(axioms: string, terms: string[], steps = 1e6): string[] {
  const solver = read(`${axioms} cnf(terms, negated_conjecture, terms(${terms.join()})).`);
  const system = complete(solver, { steps });
  const asked = solver.assertions.at(-1)?.formula as Term;
  return [system.status, ...asked.args.map((term) => showTerm(system.normalize(term)))];
}

describe("completion", () => {
  it.each(["lpo", "kbo"] as const)(
    "turns the group axioms into the ten classic rules under %s",
    (ordering) => {
      const { status, rules } = complete(read(GROUPS), { ordering });
      const shown = rules.map(({ left, right }) => {
        const names: string[] = [];
        const rename = (x: string): string =>
          "xyz"[names.includes(x) ? names.indexOf(x) : names.push(x) - 1];
        return `${showTerm(left)} → ${showTerm(right)}`.replace(/X\d+/g, rename);
      });
      expect(status).toBe("convergent");
      expect(shown.sort()).toEqual([
        "(inv (inv x)) → x",
        "(inv (mult x y)) → (mult (inv y) (inv x))",
        "(inv e) → e",
        "(mult (inv x) (mult x y)) → y",
        "(mult (inv x) x) → e",
        "(mult (mult x y) z) → (mult x (mult y z))",
        "(mult e x) → x",
        "(mult x (inv x)) → e",
        "(mult x (mult (inv x) y)) → y",
        "(mult x e) → x",
      ]);
    },
  );

  it("does not fail on commutativity", () => {
    const [status, s, t, u] = normalForms(clauses("f(X,Y) = f(Y,X)", "f(f(X,Y),Z) = f(X,f(Y,Z))"), [
      "f(f(c,a),b)",
      "f(b,f(a,c))",
      "f(a,b)",
    ]);
    expect([status, s === t, s === u]).toEqual(["ground-convergent", true, false]);
  });

  it("rewrites with a conditional rule only where its condition holds", () => {
    const axioms = clauses("le(z,X)", "~le(X,Y) | le(s(X),s(Y))", "~le(X,Y) | max(X,Y) = Y");
    expect(normalForms(axioms, ["max(s(z),s(s(z)))", "max(s(z),z)"])).toEqual([
      "ground-convergent",
      "(s (s z))",
      "(max (s z) z)",
    ]);
  });

  it("binds extra variables in conditions, and admits that it is unfinished", () => {
    const axioms = firstOrderCases(/quasi-reductive/)[0].text.replace(/^cnf\(goal.*/m, "");
    expect(normalForms(axioms, ["fib(s(s(s(zero))))"], 20_000)).toEqual([
      "unfinished",
      "(pair (s (s zero)) (s (s (s zero))))",
    ]);
  });

  it("claims no convergence for clauses that are not Horn, or not consistent", () => {
    expect(complete(read(clauses("a = b | a = c"))).status).toBe("saturated");
    expect(complete(read(clauses("a = b", "a != b"))).status).toBe("inconsistent");
  });

  it("rejects interpreted symbols and a precedence with unknown names", () => {
    expect(() => complete(read("(declare-const x Int) (assert (> x 0))"))).toThrow(
      /need arithmetic/,
    );
    expect(() => complete(read(GROUPS), { precedence: ["mul"] })).toThrow(
      /mul, which is in no axiom/,
    );
  });

  it.each(firstOrderCases(/quasi-reductive|max-associative/))(
    "proves $name as a calculus",
    async ({ text }) => {
      expect(await verdictOnTptp(text, { calculus: "completion" })).toMatchObject({
        status: "unsat",
        checked: true,
      });
    },
  );
});

describe("a stored saturation", () => {
  const using = (text: string) => ({ plugins: [saturatedTheory("groups", text)] });
  const SHOES = "fof(goal, conjecture, inv(mult(a,inv(b))) = mult(b,inv(a))).";

  it("of version 1 proves a theorem with no inference, in fewer steps than superposition", async () => {
    const { status, checked, stats } = await verdictOnTptp(SHOES, using(STORED));
    const plain = await verdictOnTptp(GROUPS + SHOES, { calculus: "superposition" });
    expect([status, checked, stats["saturated.generated"]]).toEqual(["unsat", true, 0]);
    expect(Object.keys(stats).filter((key) => key.startsWith("steps."))).toEqual([
      "steps.saturated:groups",
    ]);
    expect(2 * (stats.steps ?? NaN)).toBeLessThan(plain.stats.steps ?? NaN);
  });

  it("disproves a conjecture", async () => {
    const verdict = await verdictOnTptp("fof(goal, conjecture, mult(a,b) = mult(b,a)).", {
      ...using(STORED),
      check: false,
    });
    expect(verdict).toMatchObject({ status: "sat", stats: { "saturated.generated": 0 } });
  });

  it("serves SMT-LIB scripts, whether or not they declare its symbols", async () => {
    const claim = "(assert (distinct (inv (inv a)) a))";
    for (const declarations of [
      "(declare-const a $i)",
      "(declare-sort G 0) (declare-fun inv (G) G) (declare-const a G)",
    ]) {
      expect(await verdictOn(declarations + claim, using(STORED))).toMatchObject({
        status: "unsat",
        checked: true,
      });
    }
  });

  it("keeps sorts, selections and Skolem functions", async () => {
    const text = saturate(
      read(`(declare-sort U 0) (declare-fun r (U U) Bool) (declare-fun p (U) Bool)
      (assert (forall ((x U) (y U) (z U)) (=> (r x y) (r y z) (r x z))))
      (assert (forall ((x U)) (=> (p x) (exists ((y U)) (r y x)))))`),
    );
    const ask = async (claim: string): Promise<string> =>
      (
        await verdictOn(
          `(declare-const a U) (declare-const b U) (assert (and (p a) (r a b) ${claim}))`,
          { ...using(text), calculus: "saturated" },
        )
      ).status;
    expect([
      await ask("(forall ((x U)) (or (= x a) (not (r x b)))) (not (r a a))"),
      await ask("(not (r b a))"),
    ]).toEqual(["unsat", "sat"]);
  });

  it("gives proofs that check when read back", async () => {
    const goal = "fof(goal, conjecture, mult(a,b) = e => mult(b,a) = e).";
    const proof = await runTptp(goal, { ...using(STORED), proof: true });
    expect(checkStoredProof(goal, proof, using(STORED))).toMatchObject({
      status: "valid",
      trusted: 0,
    });
  });

  it("is saturated again after an edit", async () => {
    const file = JSON.parse(STORED) as { clauses: unknown[] };
    const edited = JSON.stringify({ ...file, clauses: file.clauses.slice(0, 3) });
    expect((await verdictOnTptp(SHOES, { ...using(edited), check: false })).status).toBe("unsat");
  });

  it.each([
    ['"version": 1', '"version": 2', /has version 2/],
    ['"kbo"', '"rpo"', /"ordering" is malformed/],
    ['["mult","e",0]', '["mult","e"]', /clause 1 has wrong arguments for mult/],
    ['["mult","e",0]', '["times","e",0]', /unknown symbol times/],
    ["{", "", /cannot be used/],
  ])("is rejected with %s changed to %s", (from, to, message) => {
    expect(() => using(STORED.replace(from, to))).toThrow(message);
  });

  it.each([
    [[false, ["p"], ["q"]], /equation between formulas/],
    [[false, ["p"], ["$false"]], /equation between formulas/],
    [{ 0: true, 1: ["p"], 2: ["$true"], length: 3 }, /"clauses" is malformed/],
  ])("is rejected with the literal %j", (literal, message) => {
    const file = JSON.parse(saturate(read(clauses("p | q")))) as object;
    const edited = { ...file, clauses: [{ literals: [literal], variables: [], selected: [] }] };
    expect(() => using(JSON.stringify(edited))).toThrow(message);
  });

  it("is not written if its shared terms are too large to spell out", () => {
    const term = `${"(let ((a (f a a))) ".repeat(40)}a${")".repeat(40)}`;
    const solver = read(`(declare-sort U 0) (declare-fun f (U U) U) (declare-fun p (U) Bool)
      (declare-const a U) (assert (p ${term}))`);
    expect(() => saturate(solver)).toThrow(/cannot be stored/);
  });

  it("is not written unless the axioms saturate", () => {
    expect(() => saturate(read(GROUPS), { steps: 1000 })).toThrow(/not saturated/);
    expect(() => saturate(read(clauses("p", "~p")))).toThrow(/contradict/);
  });
});
