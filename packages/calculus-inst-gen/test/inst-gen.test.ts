import { Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { caseText, casesOf } from "../../../test/support/first-order-cases.js";
import { expectAgreement } from "../../../test/support/agreement.js";
import { isInstalled } from "../../../test/support/peers.js";
import { randomClauses } from "../../../test/support/quantified.js";
import { verdictOn, verdictOnTptp } from "../../../test/support/verdict.js";

const OWN = { engine: "inst-gen" } as const;

describe("Inst-Gen", () => {
  it.each(casesOf("instgen", "epr"))("decides $name", async ({ name, text, status }) => {
    const checked = status === "unsat" || name.startsWith("epr");
    expect(await verdictOnTptp(text, OWN)).toMatchObject({ status, ...(checked && { checked }) });
  });

  it("ends with checked evidence on random function-free clauses", async () => {
    const vocabulary = { predicates: { p: 1, q: 2, r: 2 }, functions: { a: 0, b: 0, c: 0 } };
    const seen = new Set<string>();
    for (let seed = 0; seed < 40; seed++) {
      const text = randomClauses(seed, vocabulary, 8 + (seed % 8));
      const { status, checked } = await verdictOnTptp(text, OWN);
      expect(checked, text).toBe(true);
      seen.add(status);
    }
    expect([...seen].sort()).toEqual(["sat", "unsat"]);
  });

  it.skipIf(!isInstalled("z3"))(
    "agrees with Z3 and the model finder on function-free clauses",
    () => {
      const random = new Random(1);
      const term = (): string => random.pick([..."abcxxyy"]);
      const literal = (): string => {
        const atom = random.pick([
          `(p ${term()})`,
          ...[..."qr="].map((f) => `(${f} ${term()} ${term()})`),
        ]);
        return random.chance(0.5) ? atom : `(not ${atom})`;
      };
      const clause = (): string =>
        `(assert (forall ((x U) (y U)) (or ${Array.from({ length: 2 + random.below(2) }, literal).join(" ")})))`;
      const scripts = Array.from({ length: 30 }, (_, i) =>
        [...Array.from({ length: 8 + (i % 12) }, clause), "(check-sat)"].join("\n"),
      );
      const preamble = `(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
      (declare-fun p (U) Bool) (declare-fun q (U U) Bool) (declare-fun r (U U) Bool)`;
      expectAgreement(scripts, {
        preamble,
        runs: [OWN, { methods: ["finite-models"], proof: false }],
      });
    },
  );

  it("saturates clauses with functions only if the other methods find them satisfiable", async () => {
    const vocabulary = { predicates: { p: 1, q: 2 }, functions: { a: 0, b: 0, f: 1 } };
    const others = { methods: ["finite-models", "superposition"] };
    let saturated = 0;
    for (let seed = 0; seed < 40; seed++) {
      const text = randomClauses(seed, vocabulary, 5 + (seed % 6));
      if ((await verdictOnTptp(text, { ...OWN, steps: 50_000 })).status !== "sat") continue;
      expect((await verdictOnTptp(text, others)).status, text).toBe("sat");
      saturated++;
    }
    expect(saturated).toBeGreaterThan(10);
  });

  it("follows every proof of a literal that is derived twice", async () => {
    const text = `
      cnf(first, axiom, f(X) = c | p(X)). cnf(second, axiom, g(Y) = c | q(Y)).
      cnf(third, axiom, f(Z) = g(Z)). cnf(goal, axiom, f(a) != c).
      cnf(either, axiom, ~p(a) | ~q(a)). cnf(other, axiom, ~p(b)). cnf(last, axiom, ~q(b)).`;
    expect(await verdictOnTptp(text, OWN)).toMatchObject({ status: "unsat", checked: true });
  });

  it("knows that distinct objects differ", async () => {
    const text = `cnf(two, axiom, X = "a" | X = "b"). cnf(third, axiom, p("c")).`;
    expect(await verdictOnTptp(text, OWN)).toMatchObject({ status: "unsat", checked: true });
  });

  it("does not call a problem with interpreted symbols satisfiable", async () => {
    const script = "(assert (forall ((x Int)) (distinct (* 2 x) 10)))";
    expect((await verdictOn(script, OWN)).status).toBe("unknown");
  });

  it("decides a total order in a fifth of the steps in which superposition does not", async () => {
    const text = caseText("epr-total-order-with-equality");
    expect((await verdictOnTptp(text, { ...OWN, steps: 200_000 })).status).toBe("sat");
    const plain = { methods: ["superposition"], steps: 1_000_000 };
    expect((await verdictOnTptp(text, plain)).status).toBe("unknown");
  });
});
