import { createOrdering, finish, Random, Saturation } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { clausesIn } from "../../../test/support/clauses.js";
import { TermModel } from "../src/rewriting/term-model.js";

const PRELUDE = `(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
  (declare-fun f (U) U)`;

/** The model of what the formulas saturate to, with f > c > b > a; none if they are refuted. */
function modelOf(...formulas: string[]) {
  const assertions = formulas.map((formula) => `(assert ${formula})`).join("");
  const { host, clauses, term } = clausesIn(PRELUDE + assertions);
  const symbols = ["a", "b", "c", "(f a)"].map((text) => term(text).symbol);
  const { ordering } = createOrdering(host, { symbols, kind: "lpo" });
  const saturation = new Saturation(host, { ordering });
  for (const clause of clauses) saturation.add(clause);
  if (finish(saturation.run()) === "refuted") return undefined;
  const model = new TermModel(host, ordering, saturation.active);
  const equal = (left, right) => model.normalForm(left) === model.normalForm(right);
  return { clauses, equal, holds: (text) => equal(...term(text).args) };
}

describe("the model of a saturated set", () => {
  it("makes true only what it must, and of a disjunction the greatest equation", () => {
    const { holds } = modelOf("(or (= b a) (= (f c) a))");
    expect(["(= (f c) a)", "(= b a)", "(= c a)"].map(holds)).toEqual([true, false, false]);
  });

  it("uses an instance of an axiom only where its condition holds", () => {
    const { holds } = modelOf("(forall ((x U)) (=> (= x b) (= (f (f x)) a)))", "(= c b)");
    expect(["(= (f (f c)) a)", "(= (f (f a)) a)"].map(holds)).toEqual([true, false]);
  });

  it("satisfies random ground clauses", () => {
    const random = new Random(1);
    const term = () => (random.chance(0.4) ? `(f ${term()})` : "abc"[random.below(3)]);
    const literal = () => `(${random.chance(0.5) ? "=" : "distinct"} ${term()} ${term()})`;
    const clause = () => `(or ${literal()} ${literal()})`;
    let models = 0;
    for (let i = 0; i < 100; i++) {
      const model = modelOf(...Array.from({ length: 5 }, clause));
      if (model === undefined) continue;
      models++;
      const isTrue = ({ positive, left, right }) => model.equal(left, right) === positive;
      expect(model.clauses.every(({ literals }) => literals.some(isTrue))).toBe(true);
    }
    expect(models).toBeGreaterThan(50);
  });
});
