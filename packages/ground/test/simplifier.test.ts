import { checkProof } from "@satura/checker";
import { assertion, derive } from "@satura/kernel";
import { Budget, Model, Random, Registry, subterms, TermBank, type Term } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { speedUps } from "../src/index.js";
import { Simplifier } from "../src/index.js";

function simplifierFor(bank: TermBank, steps = 1e6, proof = false): Simplifier {
  return new Simplifier(
    { registry: new Registry(bank, [speedUps()]), budget: new Budget({ steps }) },
    { proof },
  );
}

function flagsOf(bank: TermBank, count: number): Term[] {
  return Array.from({ length: count }, () => bank.freshConstant("p", bank.bool));
}

function valuesOf(bank: TermBank, count: number): Term[] {
  const sort = bank.declareSort("Location");
  return Array.from({ length: count }, (_, i) => bank.element(sort, i));
}

/** Counters that each branch on an earlier one, with repeated tests and varied defaults. */
function randomCounters(bank: TermBank, random: Random, flags: Term[], values: Term[]): Term[] {
  const value = (): Term => random.pick(values);
  const counters = [bank.ite(flags[0], value(), bank.ite(flags[1], value(), value()))];
  while (counters.length < 5) {
    const selector = random.pick(counters);
    const leaf = (): Term => random.pick([value(), value(), selector, random.pick(counters)]);
    let next = random.chance(0.7) ? selector : leaf();
    for (let i = random.below(5); i >= 0; i--) {
      const test = bank.equal(random.chance(0.9) ? selector : leaf(), value());
      const arm = random.chance(0.5) ? leaf() : bank.ite(random.pick(flags), leaf(), leaf());
      next = bank.ite(random.chance(0.9) ? test : bank.not(test), arm, next);
    }
    counters.push(next);
  }
  return counters;
}

describe("the simplifier", () => {
  it("keeps the meaning of comparisons between trees of values", () => {
    for (let seed = 0; seed < 250; seed++) {
      const bank = new TermBank();
      const [flags, values] = [flagsOf(bank, 4), valuesOf(bank, 5)];
      const counters = randomCounters(bank, new Random(seed), flags, values);
      const formulas = counters.flatMap((a) =>
        [...values, counters[4]].map((b) => bank.equal(a, b)),
      );
      const simplifier = simplifierFor(bank);
      const results = formulas.map((formula) => simplifier.term(formula));
      expect([...subterms(results)].every((term) => term.sort === bank.bool)).toBe(true);
      for (let bits = 0; bits < 16; bits++) {
        const model = new Model(new Registry(bank, []));
        flags.forEach((flag, i) => model.set(flag.symbol, [], bank.truth((bits >> i) % 2 === 1)));
        const meaning = (terms: Term[]): string => terms.map((t) => model.evaluate(t)?.id).join();
        expect(meaning(results), `seed ${seed}`).toBe(meaning(formulas));
      }
    }
  });

  it("proves what it makes of comparisons between trees of values", () => {
    for (let seed = 0; seed < 100; seed++) {
      const bank = new TermBank();
      const [flags, values] = [flagsOf(bank, 4), valuesOf(bank, 5)];
      const counters = randomCounters(bank, new Random(seed), flags, values);
      const formulas = [...values, ...counters].map((other) => bank.equal(counters[4], other));
      const simplifier = simplifierFor(bank, 1e6, true);
      const root = derive(
        bank.false,
        "given",
        formulas.map((formula) => simplifier.step(assertion(formula))),
      );
      const report = checkProof(root, formulas, new Registry(bank, []));
      expect(
        report.status === "valid" ? report.trusted.length : report.reason,
        `seed ${seed}`,
      ).toBe(1);
    }
  });

  it.each([false, true])("unrolls a program counter in linear time, with proof %s", (proof) => {
    const bank = new TermBank();
    const [flags, values] = [flagsOf(bank, 60), valuesOf(bank, 61)];
    let counter = values[0];
    for (const flag of flags.slice(1)) {
      const previous = counter;
      for (let i = 0; i < 60; i++) {
        const arm = bank.ite(flag, values[i + 1], previous);
        counter = bank.ite(bank.equal(previous, values[i]), arm, counter);
      }
    }
    expect(simplifierFor(bank, 2e6, proof).term(bank.equal(counter, values[60]))).toBe(bank.false);
  });

  it("folds a conjunction that nests 100,000 deep", () => {
    const bank = new TermBank();
    const flags = flagsOf(bank, 100_000);
    const chain = flags.reduce((rest, flag) => bank.and([flag, rest]), bank.false);
    expect(simplifierFor(bank, 1e7).term(bank.not(chain))).toBe(bank.true);
  });
});
