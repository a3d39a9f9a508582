import { describe, expect, it } from "vitest";
import { clausesIn } from "../../../test/support/clauses.js";
import { InferredSorts } from "../src/finder/sort-inference.js";

const PRELUDE = `(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
  (declare-fun f (U) U) (declare-fun p (U) Bool) (declare-fun q (U) Bool)`;

/** The constants a, b and c, grouped by their domains. */
function groups(...formulas: string[]): string {
  const assertions = formulas.map((formula) => `(assert ${formula})`).join("");
  const { host, clauses, term } = clausesIn(PRELUDE + assertions);
  const sorts = new InferredSorts(host);
  for (const clause of clauses) sorts.add(clause);
  const names = new Map();
  for (const name of "abc") {
    const domain = sorts.domain(clauses[0], term(name));
    names.set(domain, (names.get(domain) ?? "") + name);
  }
  return [...names.values()].join(" ");
}

describe("sort inference", () => {
  it.each([
    ["a b c", "(p a)", "(q b)"],
    ["ab c", "(p a)", "(not (p b))"],
    ["ac b", "(not (= a c))"],
    ["a bc", "(= (f a) b)", "(not (= (f a) c))"],
    ["ab c", "(= (f (f a)) b)"],
    ["ab c", "(p a)", "(q b)", "(forall ((x U)) (or (p x) (q x)))"],
    ["a b c", "(p a)", "(q b)", "(forall ((x U) (y U)) (or (p x) (q y)))"],
    ["ab c", "(p a)", "(q b)", "(forall ((x U) (y U)) (or (p x) (q y) (= x y)))"],
    ["a b c", "(p a)", "(q b)", "(forall ((x U)) (and (p x) (q x)))"],
  ])("gives the domains %s for %s %s %s", (expected, ...formulas) => {
    expect(groups(...formulas)).toBe(expected);
  });
});
