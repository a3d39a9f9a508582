import { Simplifier } from "@satura/ground";
import { Budget, Statistics, subterms } from "@satura/kernel";
import { Projector } from "@satura/projection";
import { fromSmtlib, parseTerm } from "@satura/smtlib";
import { createSolver } from "@satura/solver";
import { arithmetic } from "@satura/theory-arithmetic";
import { arrays } from "@satura/theory-arrays";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

function solverFor(text) {
  const solver = createSolver({ theories: [arithmetic(), arrays()], defaults: { steps: 1e7 } });
  fromSmtlib(solver, text);
  return solver;
}

describe("model-based projection", () => {
  it("gives a cube of the model, at each point of which the other constants have values", () => {
    const number = fc.constantFrom("k", "l", "x", "y", "1", "(select a x)", "(select b y)");
    const term = fc.oneof(
      number,
      fc.tuple(number, number).map(([s, t]) => `(+ ${s} (* 2 ${t}))`),
      number.map((t) => `(mod ${t} 3)`),
      fc.tuple(number, number).map(([s, t]) => `(select (store a ${s} y) ${t})`),
      fc.tuple(number, number).map(([s, t]) => `(ite (< ${s} ${t}) k x)`),
    );
    const atom = fc.oneof(
      { weight: 6, arbitrary: fc.tuple(fc.constantFrom("<", "=", "distinct"), term, term) },
      fc.tuple(
        fc.constant("= b"),
        number.map((t) => `(store a x ${t})`),
      ),
    );
    const property = fc.property(fc.array(atom, { minLength: 2, maxLength: 4 }), (atoms) => {
      const solver = solverFor(`(declare-const k Int) (declare-const l Int) (declare-const x Int)
        (declare-const y Int) (declare-const a (Array Int Int)) (declare-const b (Array Int Int))`);
      const { bank, registry } = solver;
      const formulas = atoms.map((parts) => parseTerm(solver, `(${parts.join(" ")})`));
      const { model } = solver.check({ assumptions: formulas });
      if (model === undefined) return;
      const host = { bank, registry, budget: new Budget(), statistics: new Statistics() };
      const kept = ["k", "l", "b"].map((name) => parseTerm(solver, name));
      const cube = new Projector(host, new Simplifier(host), model, new Set(kept)).project(
        formulas,
      );
      expect(model.evaluate(bank.and(cube))).toBe(bank.true);
      const constants = [...subterms(cube)].filter(({ symbol }) => symbol.kind === "free");
      expect(kept).toEqual(expect.arrayContaining(constants));
      const elsewhere = bank.not(bank.equal(kept[0], model.evaluate(kept[0])));
      const other = solver.check({ assumptions: [...cube, elsewhere] }).model ?? model;
      const point = kept.map((constant) => bank.equal(constant, other.evaluate(constant)));
      expect(solver.check({ assumptions: [...formulas, ...point] }).status).toBe("sat");
    });
    fc.assert(property, { seed: 23, numRuns: 150 });
  });
});
