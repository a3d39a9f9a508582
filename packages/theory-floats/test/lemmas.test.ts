import { derive, Model, Random, subterms, transform } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { arithmeticOf, Q } from "@satura/theory-arithmetic";
import { describe, expect, it } from "vitest";
import { checkStep } from "../src/checking/check-step.js";
import { ordering } from "../src/ground/monotonicity.js";
import { RealLemmas } from "../src/ground/real-lemmas.js";
import { Mode } from "../src/ieee/format.js";
import { CLASSES } from "../src/language/floats.js";
import { simplify } from "../src/language/simplify.js";
import { allPatterns, apply, bank, f, registry, unknown } from "./workbench.js";

const arithmetic = arithmeticOf(bank);
const sort = f.sort(2, 3);
const [x, y, z] = [0, 1, 2].map(() => unknown(sort));
const mode = unknown(f.modeSort);
const real = unknown(arithmetic.real);
const check = (formula) => checkStep(derive(formula, "property", [], "floats"), registry);

const valuesOf = (term) =>
  term === real
    ? Array.from({ length: 37 }, (_, i) =>
        arithmetic.numeral(Q.of(i - 18, i % 7 === 0 ? 32 : 4), real.sort),
      ).concat([1, 3, 13, 15, 17, -15].map((n) => arithmetic.numeral(Q.of(n, 8), real.sort)))
    : allPatterns(term).map((pattern) => f.value(term.sort, pattern));

/** The assignments to its unknowns that make a formula false. */
function counterexamples(formula) {
  const unknowns = [...subterms([formula])].filter((term) => term.symbol.kind === "free");
  return [...tuples(unknowns.map(valuesOf))]
    .filter((values) => {
      const model = new Model(registry);
      unknowns.forEach((term, i) => model.set(term.symbol, [], values[i]));
      return model.evaluate(formula) !== bank.true;
    })
    .map(String);
}

describe("lemmas hold for all values", () => {
  const lemmas = new RealLemmas(bank);
  const exact = apply("fp.to_real", [x]);
  const rounded = apply("to_fp", [mode, real], 2, 3);

  it("the cuts of conversions, and their order", () => {
    const all = [lemmas.sign(rounded), lemmas.order(exact, rounded), lemmas.order(rounded, exact)];
    for (const rank of [-12n, -11n, -4n, -1n, 0n, 3n, 8n, 11n]) {
      all.push(lemmas.exactCut(exact, rank));
      for (const code of Object.values(Mode)) all.push(lemmas.roundedCut(rounded, code, rank));
    }
    all.push(lemmas.order(exact, apply("fp.to_real", [y])), ...lemmas.definition(exact));
    expect(all.flatMap(counterexamples)).toEqual([]);
  });

  it("the definition of a rounded real holds of that number alone", () => {
    const definition = bank.and([lemmas.sign(rounded), ...lemmas.definition(rounded)]);
    const ofOther = transform(bank, definition, (term) => term, new Map([[rounded, x]]));
    expect(counterexamples(bank.equal(ofOther, bank.equal(x, rounded)))).toEqual([]);
  });

  it.each(["fp.add", "fp.mul", "fp.div"])("%s is monotonic", (name) => {
    const [a, b, c] = [0, 1, 2].map(() => unknown(f.sort(2, 2)));
    const of = (...operands) => apply(name, [mode, ...operands]);
    expect(counterexamples(ordering(f, of(a, c), of(b, c), false))).toEqual([]);
    expect(
      counterexamples(
        ordering(f, of(c, a), name === "fp.div" ? of(c, b) : of(b, c), name !== "fp.div"),
      ),
    ).toEqual([]);
  });

  it("each rewrite is an identity", () => {
    const random = new Random(3);
    const { one, signBit, nan } = sort.data;
    const constants = [0n, signBit, one, one | signBit, nan].map((it) => f.value(sort, it));
    const modes = [mode, f.mode(Mode.RTN), f.mode(Mode.RTP)];
    const wide = apply("to_fp", [mode, x], 3, 3);
    const compound = [
      apply("fp.neg", [x]),
      apply("fp.abs", [x]),
      apply("fp.roundToIntegral", [mode, x]),
    ];
    const operand = () => random.pick([x, x, ...compound, ...constants]);
    const makers = [
      () => apply(random.pick(["fp.neg", "fp.abs", ...CLASSES]), [operand()]),
      () => apply(random.pick(["fp.lt", "fp.leq", "fp.eq", "fp.rem"]), [operand(), operand()]),
      () =>
        apply(random.pick(["fp.add", "fp.mul", "fp.div"]), [
          random.pick(modes),
          operand(),
          operand(),
        ]),
      () => apply("fp.fma", [random.pick(modes), operand(), operand(), operand()]),
      () => apply(random.pick(["fp.sqrt", "fp.roundToIntegral"]), [random.pick(modes), operand()]),
      () =>
        apply(
          "to_fp",
          [mode, random.pick([x, wide, apply("to_fp", [mode, x], 3, 2)])],
          2,
          2 + random.below(3),
        ),
    ];
    const terms = new Set(Array.from({ length: 700 }, () => random.pick(makers)()));
    const identities = [...terms].flatMap((term) => {
      const simpler = simplify(bank, term);
      return simpler === undefined ? [] : bank.equal(term, simpler);
    });
    expect(identities.length).toBeGreaterThan(100);
    expect(identities.flatMap(counterexamples)).toEqual([]);
  });
});

describe("the checker", () => {
  const [a, b] = [0, 1].map(() => unknown(f.sort(11, 53)));

  it("decides comparisons of doubles", () => {
    const [less, atMost] = [apply("fp.lt", [a, b]), apply("fp.leq", [b, a])];
    expect(check(bank.not(bank.and([less, atMost])))).toBe(true);
    expect(check(bank.or([less, atMost]))).not.toBe(true);
  });

  it("decides arithmetic in a tiny format, and in a wide one can only refute it", () => {
    const sum = (left, right) => apply("fp.add", [f.mode(Mode.RNE), left, right]);
    expect(check(bank.equal(sum(x, y), sum(y, x)))).toBe(true);
    expect(check(bank.equal(sum(sum(x, y), z), sum(x, sum(y, z))))).toBe(false);
    expect(check(bank.equal(sum(a, b), sum(b, a)))).toBeUndefined();
    expect(check(bank.equal(sum(a, b), a))).toBe(false);
  });

  it("does not take a model's default for the value of an open conversion", () => {
    const [zero, infinity] = [apply("+zero", [], 2, 3), apply("+oo", [], 2, 3)];
    const converted = [zero, infinity].map((it) => apply("fp.to_ubv", [mode, it], 2));
    expect(check(bank.equal(converted[0], converted[1]))).not.toBe(true);
  });
});
