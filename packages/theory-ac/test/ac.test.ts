import { derive, TermBank, type Registry, type Term } from "@satura/kernel";
import { ac, normalizeAC, type AcOptions } from "@satura/theory-ac";
import { runTptp, superposition } from "satura";
import { expect, it } from "vitest";

const AXIOMS = "cnf(a, axiom, m(m(X,Y),Z) = m(X,m(Y,Z))). cnf(c, axiom, m(X,Y) = m(Y,X)).";

async function solve(text: string, options: AcOptions): Promise<Record<string, unknown>> {
  const settings = {
    theories: [ac(options), superposition()],
    methods: ["superposition"],
    steps: 300_000,
  };
  return JSON.parse(await runTptp(text, { ...settings, json: true, check: true }));
}

it("saturates the AC axioms, which diverge without the criteria", async () => {
  expect(await solve(AXIOMS, { joinability: false })).toMatchObject({
    status: "sat",
    theories: ["ac"],
  });
  expect(await solve(AXIOMS, { deletion: false, joinability: false })).toMatchObject({
    status: "unknown",
  });
});

it("needs ground joinability to saturate AC with idempotence", async () => {
  const text = `${AXIOMS} cnf(i, axiom, m(X,X) = X).`;
  expect(await solve(text, {})).toMatchObject({ status: "sat" });
  expect(await solve(text, { joinability: false })).toMatchObject({ status: "unknown" });
});

it("drops a disequation that AC refutes, with a proof that checks", async () => {
  const text = `${AXIOMS} fof(g, conjecture, ?[X,Y]: (m(X,m(Y,m(a,b))) = m(b,m(Y,m(a,X))) & X = c)).`;
  expect(await solve(text, {})).toMatchObject({ status: "unsat", checked: true });
});

const bank = new TermBank();
const sort = bank.declareSort("U");
const [plus, times] = ["+", "*"].map((name) => bank.declare(name, [sort, sort], sort));
const [x, y, z] = [0, 1, 2].map((index) => bank.variable(index, sort));
const add = (s: Term, t: Term): Term => bank.apply(plus, [s, t]);
const mul = (s: Term, t: Term): Term => bank.apply(times, [s, t]);

it("normalises each AC symbol on its own", () => {
  const normal = (term: Term): Term => normalizeAC(bank, term, new Set([plus]));
  expect(normal(mul(add(add(x, y), z), x))).toBe(normal(mul(add(y, add(z, x)), x)));
  expect(normal(add(mul(x, y), z))).not.toBe(normal(add(mul(y, x), z)));
  let [deep, reversed] = [x, x];
  for (let i = 0; i < 100_000; i++) [deep, reversed] = [add(deep, y), add(y, reversed)];
  expect(normal(deep) === normal(reversed)).toBe(true);
});

it("accepts a permutation step only if its parents make the symbol AC", () => {
  const law = (s: Term, t: Term) => derive(bank.equal(s, t), "input");
  const commutes = law(add(x, y), add(y, x));
  const associates = law(add(add(x, y), z), add(x, add(y, z)));
  const checks = (s: Term, t: Term, ...parents: (typeof commutes)[]): boolean | undefined =>
    ac().checkStep?.(derive(bank.equal(s, t), "permutation", parents, "ac"), {} as Registry);
  const [sum, permuted] = [add(x, add(y, z)), add(z, add(y, x))];
  expect(checks(sum, permuted, commutes, associates)).toBe(true);
  expect(checks(sum, permuted, associates)).toBe(false);
  expect(checks(sum, permuted, commutes, law(sum, add(add(z, y), x)))).toBe(false);
  expect(checks(sum, add(z, add(y, y)), commutes, associates)).toBe(false);
  expect(checks(mul(x, y), mul(y, x), commutes, associates)).toBe(false);
});
