import { checkProof } from "@satura/checker";
import { createSolver } from "@satura/solver";
import { arithmetic } from "@satura/theory-arithmetic";
import { pseudoBoolean } from "@satura/theory-pseudo-boolean";
import fc from "fast-check";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { checkStep } from "../src/check-step.js";

function open(count) {
  const defaults = { steps: 5_000_000, proof: true };
  const solver = createSolver({ theories: [arithmetic(), pseudoBoolean()], defaults });
  const t = solver.terms;
  return { solver, t, flags: Array.from({ length: count }, (_, i) => t.constant(`p${i}`, t.Bool)) };
}

function expectProof({ proof }, { assertions, registry }) {
  const inputs = assertions.map(({ formula }) => formula);
  expect(checkProof(proof, inputs, registry)).toMatchObject({ status: "valid", trusted: [] });
}

/** Eight groups of three choices, which cost 1, 2 and 3. */
function choices(most) {
  const { solver, t, flags } = open(24);
  for (let i = 0; i < 24; i += 3) solver.assert(t.or(...flags.slice(i, i + 3)));
  solver.assert(
    t.atMost(
      most,
      flags.map((flag, i) => [flag, 1 + (i % 3)]),
    ),
  );
  return { solver, result: solver.check({ methods: ["cost-bound"] }) };
}

describe("pseudo-Boolean constraints", () => {
  it("agree with enumeration, as operators and as sums, and their refutations check", () => {
    const item = fc.tuple(fc.nat(4), fc.boolean(), fc.integer({ min: -3, max: 5 }));
    const constraint = fc.record({
      items: fc.array(item, { minLength: 3, maxLength: 6 }),
      bound: fc.integer({ min: -2, max: 8 }),
      relation: fc.nat(2),
      holds: fc.boolean(),
      asSum: fc.boolean(),
    });
    const property = fc.property(fc.array(constraint, { minLength: 2, maxLength: 5 }), (all) => {
      const { solver, t, flags } = open(5);
      for (const { items, bound, relation, holds, asSum } of all) {
        const pairs = items.map(([i, sign, weight]) => [sign ? flags[i] : t.not(flags[i]), weight]);
        const atom = asSum
          ? [t.le, t.ge, t.eq][relation](t.add(...pairs.map(([p, w]) => t.ite(p, w, 0))), bound)
          : [t.atMost, t.atLeast, t.exactly][relation](bound, pairs);
        solver.assert(holds ? atom : t.not(atom));
      }
      const satisfies = (bits) =>
        all.every(({ items, bound, relation, holds }) => {
          const sum = items.reduce(
            (s, [i, sign, w]) => s + (!!((bits >> i) & 1) === sign ? w : 0),
            0,
          );
          return [sum <= bound, sum >= bound, sum === bound][relation] === holds;
        });
      const result = solver.check();
      expect(result.status).toBe([...Array(32).keys()].some(satisfies) ? "sat" : "unsat");
      if (result.status === "unsat") expectProof(result, solver);
    });
    fc.assert(property, { seed: 23, numRuns: 400 });
  });

  it("decide a bound on a cost from cores", () => {
    expect(choices(8).result.status).toBe("sat");
    const { solver, result } = choices(7);
    expect(result.proof.rule).toBe("cores");
    expectProof(result, solver);
  });

  it("take weights beyond the largest width", async () => {
    const script = `(declare-const p Bool) (declare-const q Bool)
      (assert ((_ pble 9000000000 9000000000 1) p q)) (assert p) (check-sat) (assert q) (check-sat)`;
    expect(await runSmtlib(script, { steps: 1_000_000 })).toBe("sat\nunsat\n");
  });

  it("reject steps that do not follow", () => {
    const { solver, result } = choices(7);
    const { bank, terms: t } = solver;
    const { parents } = result.proof;
    for (const fewer of [parents.slice(0, -1), [...parents.slice(0, -1), parents[1]]]) {
      expect(checkStep({ ...result.proof, parents: fewer }, bank)).toBe(false);
    }
    const [p, q, r] = parents[1].certificate;
    const two = t.atLeast(2, [p, q, r]);
    const holds = (rule, formula) => checkStep({ rule, formula, parents: [] }, bank);
    expect([t.or(t.not(two), p, q), t.or(t.not(two), p)].map((f) => holds("counting", f))).toEqual([
      true,
      false,
    ]);
    const sum = t.add(...[p, q, r].map((flag) => t.ite(flag, 1, 0)));
    expect([t.gt(sum, 1), t.ge(sum, 1)].map((f) => holds("rewrite", t.eq(f, two)))).toEqual([
      true,
      false,
    ]);
  });
});
