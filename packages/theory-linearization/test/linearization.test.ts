import { Budget, Random, TermBank, type Term } from "@satura/kernel";
import { arithmeticOf, LinearForm, linearize, monomialOf, multiply } from "@satura/numbers";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { divide } from "../src/division.js";
import { GroebnerBasis, type Combination } from "../src/groebner.js";

const bank = new TermBank();
const terms = arithmeticOf(bank);
const [x, y, z] = [0, 1, 2].map(() => bank.freshConstant("x", terms.int));

const times = (p: LinearForm, q: LinearForm) => multiply(terms, p, q) as LinearForm;
const sum = (constant: number, ...parts: [number, ...Term[]][]) =>
  parts.reduce((form, [c, ...of]) => form.add(monomialOf(terms, of), c), new LinearForm(constant));
const shown = (form: LinearForm) => terms.sum(form, terms.real);

function randomSum(random: Random): LinearForm {
  const part = (): [number, ...Term[]] => [
    random.pick([-2, -1, 1, 3]),
    ...Array.from({ length: 1 + random.below(2) }, () => random.pick([x, y, z])),
  ];
  return sum(random.below(3), part(), part());
}

describe("a Gröbner basis", () => {
  const basisOf = (...inputs: LinearForm[]) => new GroebnerBasis(terms, new Budget(), inputs);

  it("has the linear consequence that only an S-polynomial shows", () => {
    const { linear } = basisOf(sum(-1, [1, x, y]), sum(-1, [1, x, z]));
    const members = linear.map(({ polynomial }) => shown(polynomial.solvedFor(y)));
    expect(members).toEqual([shown(linearize(z))]);
  });

  it("has a constant when the equations have no common root", () => {
    const { linear } = basisOf(sum(-1, [1, x, y]), sum(0, [1, x, x]));
    expect(linear.some(({ polynomial }) => polynomial.isConstant)).toBe(true);
  });

  it("makes each member from the inputs by its cofactors", () => {
    let members = 0;
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const inputs = [0, 1, 2].map(() => randomSum(random));
      const basis = basisOf(...inputs);
      const found = [...basis.linear, basis.rewrite(monomialOf(terms, [x, y, z]))];
      for (const { polynomial, cofactors } of found.filter(Boolean) as Combination[]) {
        const total = new LinearForm();
        for (const [index, cofactor] of cofactors) total.addForm(times(cofactor, inputs[index]));
        expect(shown(total)).toBe(shown(polynomial));
        members++;
      }
    }
    expect(members).toBeGreaterThan(60);
  });
});

describe("long division", () => {
  it("leaves nothing of a multiple", () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const [q, b] = [randomSum(random), randomSum(random)];
      if (b.isConstant) continue;
      const { quotient, rest } = divide(terms, times(q, b), b, new Budget());
      expect([shown(quotient), shown(rest)]).toEqual([shown(q), shown(new LinearForm())]);
    }
  });
});

describe("arithmetic without the complete procedure", () => {
  it.each([
    ["(distinct d 0) (distinct (mod (* (+ n 2) d) d) 0)", "unsat"],
    ["(distinct d 0) (distinct (div (+ (* n d) m) d) (+ n (div m d)))", "unsat"],
    ["(distinct d 0) (distinct (mod (* (mod n d) (mod m d)) d) (mod (* n m) d))", "unsat"],
    ["(distinct d 0) (distinct (mod (mod n d) d) (mod n d))", "unsat"],
    ["(<= 0 n) (< n d) (distinct (mod n d) n)", "unsat"],
    ["(<= 0 n) (< 0 d) (> (div n d) n)", "unsat"],
    ["(< 0 d) (<= n m) (> (div n d) (div m d))", "unsat"],
    ["(< 0 d) (<= (* n d) m) (< m (* (+ n 1) d)) (distinct (div m d) n)", "unsat"],
    ["(distinct (mod (* n d) d) 0)", "sat"],
  ])("answers on %s with checked evidence", async (formula, status) => {
    const script = `(declare-const n Int) (declare-const m Int) (declare-const d Int)
      (assert (and ${formula})) (check-sat)`;
    const options = { theories: ["arithmetic"], steps: 2e6, check: true, json: true };
    expect(JSON.parse(await runSmtlib(script, options))).toMatchObject({ status, checked: true });
  });
});
