import { Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { expectNotSat } from "../../../test/support/not-sat.js";
import { caseText, casesOf } from "../../../test/support/first-order-cases.js";
import { verdictOnTptp } from "../../../test/support/verdict.js";

const OWN = { calculus: "delayed-cnf" };

function axioms(...formulas: string[]): string {
  return formulas.map((formula, i) => `fof(a${i}, axiom, ${formula}).`).join("\n");
}

const SETS = [
  "![A,B]: (eq(A,B) <=> ![X]: (in(X,A) <=> in(X,B)))",
  "![A,B]: (sub(A,B) <=> ![X]: (in(X,A) => in(X,B)))",
  "![A,B,X]: (in(X,cup(A,B)) <=> (in(X,A) | in(X,B)))",
  "![A,B,X]: (in(X,cap(A,B)) <=> (in(X,A) & in(X,B)))",
  "![A,X]: (in(X,pow(A)) <=> sub(X,A))",
];

function conjecture(formula: string, ...premises: string[]): string {
  return `${axioms(...SETS, ...premises)}\nfof(goal, conjecture, ${formula}).`;
}

async function statusOf(text: string, steps = 1_000_000): Promise<string> {
  return (await verdictOnTptp(text, { ...OWN, check: false, steps })).status;
}

describe("rewriting in formulas", () => {
  it.each([
    ["junctions", "![A,B,C]: eq(cap(cap(A,B),C), cap(B,cap(C,A)))"],
    ["nested quantifiers", "![A,B]: eq(pow(pow(cup(A,B))), pow(pow(cup(B,A))))"],
    ["renamed variables", "![A]: ((?[X]: ![Y]: in(Y,cup(X,A))) <=> (?[U]: ![V]: in(V,cup(A,U))))"],
    ["a hypothesis", "![A,B,C]: (eq(C,cup(A,B)) => eq(pow(C), pow(cup(B,A))))"],
  ])("proves an identity with %s and no search", async (_, formula) => {
    const verdict = await verdictOnTptp(conjecture(formula), OWN);
    expect(verdict).toMatchObject({ status: "unsat", checked: true });
    expect(verdict.stats["delayed-cnf.chosen"]).toBe(0);
  });

  it("captures no variable when a rule is used within its own body", async () => {
    const text = conjecture(
      "![A]: (sub(A,pow(b)) <=> ![X]: (in(X,A) => ![Y]: (in(Y,Y) => in(Y,b))))",
    );
    expect((await verdictOnTptp(text, { ...OWN, steps: 100_000 })).status).toBe("unknown");
  });

  it.each([
    ["Skolemisation", "?[S]: sub(a,S)", "![A]: ?[S]: ![X]: (in(X,S) <=> (in(X,A) | p(X)))"],
    ["narrowing", "sub(a,b)", "![A]: (p(A) => (q(A) <=> eq(A,cap(b,c))))", "p(a)", "q(a)"],
    ["a case of a split", "sub(a,b)", "eq(a,cap(b,c)) | eq(a,cap(d,b))"],
  ])("uses an equivalence that comes from %s", async (_, formula, ...premises) => {
    const verdict = await verdictOnTptp(conjecture(formula, ...premises), OWN);
    expect(verdict).toMatchObject({ status: "unsat", checked: true });
    expect(verdict.stats["delayed-cnf.derivedRules"]).toBeGreaterThan(0);
  });

  it.each(["sub(a,b)", "sub(a,d)"])(
    "forgets a rule with its case, so %s does not follow",
    async (goal) => {
      const text = conjecture(goal, "eq(a,cap(b,c)) | eq(a,cap(d,c))");
      expect((await verdictOnTptp(text, { ...OWN, check: false })).status).toBe("sat");
    },
  );

  it("lets the halves of a circular equivalence meet", async () => {
    const text = axioms("?[R]: ![X]: (in(X,R) <=> ~in(X,X))");
    expect(await verdictOnTptp(text, OWN)).toMatchObject({ status: "unsat", checked: true });
  });

  it("ends its rewriting when the rules do not", async () => {
    const text = axioms("![X]: (p(X) <=> q(f(X)))", "![X]: (q(X) <=> (p(X) & r))", "p(a)", "~r");
    expect(await verdictOnTptp(text, OWN)).toMatchObject({ status: "unsat", checked: true });
  });
});

describe("delayed clausification", () => {
  const theorems = casesOf("sets").filter(({ status }) => status === "unsat");
  it.each(theorems)("proves $name", async ({ text }) => {
    expect(await verdictOnTptp(text, OWN)).toMatchObject({ status: "unsat", checked: true });
  });

  it.each(casesOf("sets").filter(({ status }) => status === "sat"))(
    "finds $name satisfiable",
    async ({ text }) => expect(await statusOf(text)).toBe("sat"),
  );

  it.each([
    ["Russell's set", ["![X]: (in(X,r) <=> ~in(X,X))"]],
    ["a cycle", ["![X]: (p(X) <=> ~q(X))", "![X]: (q(X) <=> (p(X) & p(X)))"]],
    ["heads that overlap", ["![X]: (p(X,a) <=> $true)", "![X]: (p(a,X) <=> $false)"]],
    [
      "a variable outside the head",
      ["![X]: (p <=> in(X,s))", "![X]: (in(X,s) <=> (X = a))", "a != b"],
    ],
    [
      "different arguments that shrink",
      ["![X,Y]: (p(f(X),g(Y)) <=> ~p(X,f(g(Y))))", "![X,Y]: (p(Y,f(X)) <=> (p(f(Y),X) & $true))"],
    ],
  ])("does not take %s for a definition", async (_, formulas) => {
    expectNotSat(await verdictOnTptp(axioms(...formulas), { ...OWN, steps: 50_000 }));
  });

  it("proves the composition theorem in a fifth of the steps in which superposition does not", async () => {
    const text = caseText("sets-composition-cancels-injective-function");
    const settings = { check: false, steps: 1_200_000 };
    expect((await verdictOnTptp(text, { ...OWN, ...settings })).status).toBe("unsat");
    const plain = { methods: ["superposition"], steps: 6_000_000 };
    expect((await verdictOnTptp(text, plain)).status).toBe("unknown");
  });
});

describe("a finished saturation", () => {
  const WELL_FOUNDED = [...SETS.slice(0, 4), "![A,X]: (in(X,co(A)) <=> ~in(X,A))"];

  it.each([
    ["sat", "a false identity", ["~eq(co(cup(a,b)), cup(co(a),co(b)))"]],
    ["sat", "an equation into a head", ["cup(a,b) = c", "in(e,c)", "~in(e,a)"]],
    ["unsat", "an equation between heads", ["cup(a,a) = co(a)"]],
    ["sat", "a guard", ["![X]: (g(X) => (p(X) <=> sub(X,a)))", "g(b)", "~p(b)", "p(c)"]],
    [
      "sat",
      "a middle argument that shrinks",
      ["![X,R,Y]: (rel(X,inv(R),Y) <=> rel(Y,R,X))", "rel(a,inv(r),b)", "~rel(a,r,b)"],
    ],
    [
      "unsat",
      "rules that only meet each other",
      ["![X]: (p(X) <=> ~q(X))", "![X]: (q(X) <=> (p(X) & p(X)))"],
    ],
  ])("gives %s for %s", async (status, _, formulas) => {
    expect(await statusOf(axioms(...WELL_FOUNDED, ...formulas))).toBe(status);
  });

  it("decides inclusions between Boolean combinations as their truth tables do", async () => {
    const random = new Random(1);
    const set = (depth: number): [string, number] => {
      if (depth === 0)
        return random.pick([
          ["a", 0xf0],
          ["b", 0xcc],
          ["c", 0xaa],
        ]);
      const [[s, x], [t, y]] = [set(depth - 1), set(random.below(depth))];
      return random.pick([
        [`cup(${s},${t})`, x | y],
        [`cap(${s},${t})`, x & y],
        [`co(${s})`, 0xff & ~x],
      ]);
    };
    for (let round = 0; round < 25; round++) {
      const [[s, x], [t, y], [u, z], [v, w]] = [set(1), set(1), set(2), set(2)];
      const text = axioms(...WELL_FOUNDED, `sub(${s},${t})`, `~sub(${u},${v})`);
      expect(await statusOf(text), text).toBe(((~x | y) & z & ~w) === 0 ? "unsat" : "sat");
    }
  });
});

describe("a model among the sets", () => {
  const SUM = "![A,X]: (in(X,sum(A)) <=> ?[Y]: (in(Y,A) & in(X,Y)))";

  it.each([
    ["nested power sets", "![A,B]: sub(pow(pow(A)), pow(pow(cap(A,B))))"],
    ["unions of members", "![A]: eq(pow(sum(A)), A)", SUM],
    ["a set as a member", "![A,B]: ~in(one(A), B)", "![A,X]: (in(X,one(A)) <=> X = A)"],
    [
      "relations that are built too",
      "![R,A]: sub(pow(img(R,A)), pow(img(inv(R),A)))",
      "![R,A,Y]: (in(Y,img(R,A)) <=> ?[X]: (in(X,A) & rel(R,X,Y)))",
      "![R,X,Y]: (rel(inv(R),X,Y) <=> rel(R,Y,X))",
    ],
  ])("refutes a conjecture about %s", async (_, formula, ...premises) => {
    expect(await statusOf(conjecture(formula, ...premises))).toBe("sat");
  });

  it.each([
    ["Quine's set", "![X]: (in(X,r) <=> ~?[Y]: (in(X,Y) & in(Y,X)))"],
    [
      "Russell's part of a universal set",
      "![X]: in(X,v)",
      "![A,X]: (in(X,r(A)) <=> (in(X,A) & ~in(X,X)))",
    ],
    [
      "Russell's part of a predicate",
      "![X]: p(X)",
      "![X]: (in(X,r) <=> (p(X) & ~?[Y]: (X = Y & in(Y,X))))",
    ],
    [
      "a set that contains its subsets",
      "sub(pow(a),a)",
      "![A,X]: (in(X,r(A)) <=> (in(X,A) & ~in(X,X)))",
    ],
    ["a world of two sets", "![X]: (X = a | X = b)", "![X]: (in(X,none) <=> $false)"],
  ])("is not claimed for %s", async (_, ...formulas) => {
    const options = { methods: ["separation"], check: false, steps: 5_000_000 };
    expectNotSat(await verdictOnTptp(axioms(...SETS, ...formulas), options));
  });
});
