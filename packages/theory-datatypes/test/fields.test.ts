import { describe, expect, it } from "vitest";
import { answer } from "../../../test/support/answers.js";

const LIST = "(declare-datatype L ((nil) (cons (hd Int) (tl L)))) (declare-const a L)";
const OPTIONS = { calculus: "instantiation", steps: 2e5 };

describe("a quantifier over the fields of a pattern", () => {
  it.each([
    "(forall ((x Int) (l L)) (not (= a (cons x l))))",
    "(not (exists ((x Int) (l L)) (= (cons x l) a)))",
    "(and (not (= (tl a) nil)) (forall ((x Int) (y Int) (l L)) (not (= a (cons x (cons y l))))))",
  ])("is instantiated at the fields: %s", async (formula) => {
    const found = await answer(`${LIST} (assert (not (= a nil))) (assert ${formula})`, OPTIONS);
    expect(found).toMatchObject({ status: "unsat", checked: true });
  });
});
