import { describe, expect, it } from "vitest";
import { defineTheory, runSmtlib } from "satura";

const pairs = defineTheory({
  name: "pairs",
  smtlib: `(declare-sort Pair 0) (declare-sort Item 0)
           (declare-fun pair (Item Item) Pair) (declare-fun fst (Pair) Item)
           (assert (forall ((x Item) (y Item)) (= (fst (pair x y)) x)))`,
});
const ITEMS = "(declare-const a Item) (declare-const b Item) (assert (distinct a b))";

describe("a theory defined by its axioms", () => {
  it("lends its names and its axioms to each solver", async () => {
    const run = (claim: string): Promise<string> =>
      runSmtlib(`${ITEMS} (assert ${claim}) (check-sat)`, { plugins: [pairs], steps: 5_000_000 });
    expect(await run("(= (pair a a) (pair b a))")).toBe("unsat\n");
    expect(await run("(= (pair a a) (pair a b))")).toBe("sat\n");
  });

  it("may use the loaded theories and those defined before it", async () => {
    const weights = defineTheory({
      name: "weights",
      requires: [pairs],
      smtlib: "(declare-fun weight (Item) Int) (assert (forall ((x Item)) (> (weight x) 0)))",
    });
    const script = `${ITEMS} (assert (= (weight (fst (pair a b))) 0)) (check-sat)`;
    expect(await runSmtlib(script, { plugins: [weights], steps: 5_000_000 })).toBe("unsat\n");
  });

  it("says where its text is wrong", async () => {
    const broken = defineTheory({ name: "broken", smtlib: "(declare-sort S 0)\n(assert (p))" });
    await expect(runSmtlib("(check-sat)", { plugins: [broken] })).rejects.toThrow(
      "theory broken, line 2 column 10: unknown symbol p",
    );
  });
});
