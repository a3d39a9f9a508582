import {
  ancestors,
  assertion,
  Budget,
  finish,
  isAssertion,
  Random,
  Registry,
  Statistics,
  TermBank,
  type Step,
  type Term,
} from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { speedUps } from "../src/index.js";
import type { EngineOptions } from "../src/engine/core.js";
import { GroundEngine } from "../src/index.js";
import { isSatisfiable, RandomFormulas } from "./random-problems.js";

function engineFor(bank: TermBank, options: EngineOptions = {}, steps = 2e7): GroundEngine {
  const registry = new Registry(bank, [speedUps()]);
  const budget = new Budget({ steps });
  return new GroundEngine({ registry, budget, statistics: new Statistics() }, options);
}

function constants(bank: TermBank, count: number): Term[] {
  const sort = bank.declareSort("U");
  return Array.from({ length: count }, () => bank.freshConstant("c", sort));
}

function decide(engine: GroundEngine, formulas: readonly Term[]): string {
  for (const formula of formulas) engine.assert(assertion(formula));
  return finish(engine.solve());
}

describe("the ground engine", () => {
  it("gives a model or a true core while assertions come and go", () => {
    const verdicts = { sat: 0, unsat: 0 };
    for (let seed = 0; seed < 400; seed++) {
      const bank = new TermBank();
      const random = new Random(seed);
      const formulas = new RandomFormulas(bank, random);
      const engine = engineFor(bank, { seed, proof: seed % 2 === 0, core: true });
      const scopes: Step[][] = [[]];
      for (let round = 0; round < 12; round++) {
        const move = random.below(10);
        if (move < 3) {
          engine.push();
          scopes.push([]);
        } else if (scopes.length > 1 && move < 5) {
          engine.pop();
          scopes.pop();
        }
        const step = assertion(formulas.formula(2));
        engine.assert(step);
        scopes[scopes.length - 1].push(step);
        const assumptions = random.chance(0.3) ? [assertion(formulas.formula(1))] : [];
        const live = [...scopes.flat(), ...assumptions];
        const verdict = finish(engine.solve(assumptions));
        verdicts[verdict]++;
        if (verdict === "sat") {
          const { model } = engine.candidate();
          expect(live.every(({ formula }) => model.evaluate(formula) === bank.true)).toBe(true);
          continue;
        }
        const core = ancestors(engine.refutation()).filter(isAssertion);
        expect(core.every((premise) => live.includes(premise))).toBe(true);
        expect(
          isSatisfiable(
            bank,
            core.map(({ formula }) => formula),
          ),
        ).toBe(false);
        if (scopes.length === 1) break;
      }
    }
    expect(Math.min(verdicts.sat, verdicts.unsat)).toBeGreaterThan(500);
  });

  it("refutes a long chain of equality diamonds", () => {
    const bank = new TermBank();
    const c = constants(bank, 3 * 100 + 1);
    const path = (i: number, via: number): Term =>
      bank.and([bank.equal(c[3 * i], c[3 * i + via]), bank.equal(c[3 * i + via], c[3 * i + 3])]);
    const diamonds = Array.from({ length: 100 }, (_, i) => bank.or([path(i, 1), path(i, 2)]));
    const ends = bank.distinct([c[0], c[300]]);
    expect(decide(engineFor(bank), [...diamonds, ends])).toBe("unsat");
  });

  it("takes a long distinct in linear time", () => {
    const bank = new TermBank();
    const c = constants(bank, 5000);
    const engine = engineFor(bank, {}, 1e6);
    expect(decide(engine, [bank.distinct(c)])).toBe("sat");
    const clash = bank.or([bank.equal(c[1], c[77]), bank.equal(c[4000], c[9])]);
    expect(decide(engine, [clash])).toBe("unsat");
  });

  it("makes two terms equal to falsify a long distinct", () => {
    const bank = new TermBank();
    const distinct = bank.distinct(constants(bank, 40));
    const engine = engineFor(bank);
    expect(decide(engine, [bank.not(distinct)])).toBe("sat");
    expect(engine.candidate().model.evaluate(distinct)).toBe(bank.false);
  });

  it("closes terms that nest 100,000 deep", () => {
    const bank = new TermBank();
    const [a, b] = constants(bank, 2);
    const f = bank.declare("f", [a.sort], a.sort);
    let [left, right] = [a, b];
    for (let i = 0; i < 100_000; i++)
      [left, right] = [bank.apply(f, [left]), bank.apply(f, [right])];
    const formulas = [bank.equal(a, b), bank.distinct([left, right])];
    expect(decide(engineFor(bank, { proof: true }), formulas)).toBe("unsat");
  });
});
