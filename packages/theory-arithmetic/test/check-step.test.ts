import { derive, Registry, TermBank, type Term } from "@satura/kernel";
import { arithmetic, arithmeticOf } from "@satura/theory-arithmetic";
import { describe, expect, it } from "vitest";

const bank = new TermBank();
const theory = arithmetic();
const registry = new Registry(bank, [theory]);
const terms = arithmeticOf(bank);
const [x, y] = [0, 1].map(() => bank.freshConstant("x", terms.int));
const r = bank.freshConstant("r", terms.real);

const n = (value: number, sort = terms.int): Term => terms.numeral(value, sort);
const sum = (...args: Term[]): Term => terms.apply("+", args);
const times = (...args: Term[]): Term => terms.apply("*", args);
const mod = (term: Term, k: number): Term => terms.apply("mod", [term, n(k)]);
const le = (left: Term, right: Term): Term => terms.le(left, right);
const implies = (premises: Term[], conclusion: Term): Term =>
  bank.or([...premises.map((p) => bank.not(p)), conclusion]);
const accepts = (rule: string, formula: Term, ...certificate: Term[]): boolean | undefined =>
  theory.checkStep?.(derive(formula, rule, [], theory.name, certificate), registry);

describe("the checker for arithmetic steps", () => {
  it("needs Farkas multipliers that cancel and leave a contradiction", () => {
    const claim = (limit: number): Term =>
      implies([le(x, n(1)), le(y, n(2))], le(sum(x, y), n(limit)));
    expect(accepts("farkas", claim(3), x, n(1), y, n(1), sum(x, y), n(-1))).toBe(true);
    expect(accepts("farkas", claim(2), x, n(1), y, n(1), sum(x, y), n(-1))).toBe(false);
    expect(accepts("farkas", claim(2), x, n(1), sum(x, y), n(-1))).toBe(false);
    expect(accepts("farkas", claim(2))).toBe(false);
  });

  it("rounds bounds on integers and not on reals", () => {
    const split = (term: Term): Term =>
      bank.or([le(term, n(0, term.sort)), le(n(1, term.sort), term)]);
    expect(accepts("trichotomy", split(x))).toBe(true);
    expect(accepts("trichotomy", split(r))).toBe(false);
  });

  it("splits only on integers in a cut", () => {
    const integral = bank.or([le(r, n(0, r.sort)), terms.lt(n(0, r.sort), r)]);
    expect(accepts("cut", integral, x)).toBe(true);
    expect(accepts("cut", integral, r)).toBe(false);
    expect(accepts("cut", le(x, y), x, x, n(1), x, n(-1))).toBe(false);
  });

  it("knows the sign of a product only from its factors", () => {
    expect(accepts("product", le(n(0), times(x, x)), x, x)).toBe(true);
    expect(accepts("product", le(n(0), times(x, y)), x, y)).toBe(false);
    expect(accepts("product", le(n(1), times(x, x)), x, x)).toBe(false);
  });

  it("multiplies only what is known to be zero", () => {
    const conclusion = bank.equal(times(x, y), n(0));
    expect(accepts("ideal", implies([bank.equal(x, n(0))], conclusion), x, y)).toBe(true);
    expect(accepts("ideal", implies([le(x, n(0))], conclusion), x, y)).toBe(false);
  });

  it("says nothing about a remainder by zero", () => {
    expect(accepts("unfolding", le(n(0), mod(x, 3)), mod(x, 3))).toBe(true);
    expect(accepts("unfolding", le(n(0), mod(x, 0)), mod(x, 0))).toBe(false);
  });

  it("takes one branch in all the choices of one condition, and of no other", () => {
    const [p, q] = [0, 1].map(() => bank.freshConstant("p", bank.bool));
    const [three, five, other] = [
      bank.ite(p, n(3), n(0)),
      bank.ite(p, n(5), n(0)),
      bank.ite(q, n(5), n(0)),
    ];
    expect(accepts("choice", le(three, n(3)), three)).toBe(true);
    expect(accepts("choice", le(three, n(2)), three)).toBe(false);
    expect(accepts("choice", le(n(1), three), three)).toBe(false);
    expect(accepts("choice", le(three, five), three, five)).toBe(true);
    expect(accepts("choice", le(three, other), three, other)).toBe(false);
  });

  it("uses the premises and the condition of a choice, each in its own branch", () => {
    const greater = bank.ite(le(x, n(0)), n(0), x);
    const lesser = bank.ite(le(x, n(0)), x, n(0));
    const given = (premise: Term, claim: Term): Term => bank.or([bank.not(premise), claim]);
    expect(accepts("choice", le(x, greater), greater)).toBe(true);
    expect(accepts("choice", le(x, lesser), lesser)).toBe(false);
    expect(accepts("choice", given(le(x, n(4)), le(greater, n(4))), greater)).toBe(true);
    expect(accepts("choice", given(le(x, n(5)), le(greater, n(4))), greater)).toBe(false);
  });

  it("takes no branch in a choice whose condition has a bound variable", () => {
    const v = bank.freshVariable(terms.int);
    const bit = (condition: Term): Term => bank.ite(condition, n(1), n(0));
    const choice = bit(le(v, n(0)));
    const always = (term: Term, value: number): Term =>
      bit(bank.forall([v], bank.equal(sum(v, term), sum(v, n(value)))));
    const isConstant = (term: Term): Term => sum(always(term, 0), always(term, 1));
    const gap = (value: number): Term =>
      sum(isConstant(choice), times(n(-1), isConstant(n(value))));
    // The choice is not constant, so this says that 1 is 0.
    const claim = bank.equal(times(gap(0), gap(1)), n(0));
    expect(accepts("choice", claim, choice)).toBe(false);
  });

  it("accepts only rewrites that keep the meaning", () => {
    expect(accepts("rewrite", bank.equal(mod(mod(x, 6), 3), mod(x, 3)))).toBe(true);
    expect(accepts("rewrite", bank.equal(mod(mod(x, 4), 3), mod(x, 3)))).toBe(false);
    expect(accepts("rewrite", bank.equal(terms.lt(x, y), le(sum(x, n(1)), y)))).toBe(true);
    expect(accepts("rewrite", bank.equal(terms.lt(x, y), le(x, y)))).toBe(false);
  });
});
