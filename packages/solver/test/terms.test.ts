import { createSolver } from "@satura/solver";
import { arithmetic } from "@satura/theory-arithmetic";
import { arrays } from "@satura/theory-arrays";
import { bitvectors } from "@satura/theory-bitvectors";
import { datatypes } from "@satura/theory-datatypes";
import ts from "typescript";
import { describe, expect, it } from "vitest";

const make = () => createSolver({ theories: [arithmetic(), arrays(), bitvectors(), datatypes()] });

function modelOf(solver, ...formulas) {
  for (const formula of formulas) solver.assert(formula);
  return solver.check({ model: true }).model;
}

describe("the term builder", () => {
  it("reads numbers back exactly", () => {
    const solver = make();
    const { Int, Real, constant, eq, mul, add } = solver.terms;
    const [n, x] = [constant("n", Int), constant("x", Real)];
    const model = modelOf(solver, eq(add(n, 1), 10n ** 30n), eq(mul(3, x), -0.1));
    expect(model.get(n)).toBe(10n ** 30n - 1n);
    expect(model.get(x)).toEqual({ numerator: -1n, denominator: 30n });
  });

  it("reads arrays, bit-vectors and datatypes back", () => {
    const solver = make();
    const t = solver.terms;
    const Byte = t.bitVector(8);
    const List = t.declareDatatype("List", { nil: {}, cons: { head: Byte, tail: "self" } });
    const [list, table] = [t.constant("l", List.sort), t.constant("a", t.arrayOf(t.Int, t.Bool))];
    const model = modelOf(
      solver,
      List.is("cons", list),
      t.eq(List.get("cons", "tail", list), List.make("nil", {})),
      t.eq(t.bvadd(List.get("cons", "head", list), 3), 1),
      t.eq(table, t.store(t.constantArray(t.arrayOf(t.Int, t.Bool), false), 7, true)),
    );
    expect(model.get(list)).toEqual({ kind: "cons", head: 254n, tail: { kind: "nil" } });
    expect(model.get(table)).toEqual({ entries: new Map([[7n, true]]), otherwise: false });
    expect(model.get(t.extract(t.bitVector(4), List.get("cons", "head", list), 4))).toBe(15n);
  });

  it("builds quantified axioms", () => {
    const solver = createSolver();
    const { declareSort, declareFunction, constant, forall, eq, not } = solver.terms;
    const U = declareSort("U");
    const [f, a] = [declareFunction("f", [U], U), constant("a", U)];
    solver.assert(forall([U], (x) => eq(f(f(x)), x)));
    expect(solver.check({ assumptions: [not(eq(f(f(f(a))), f(a)))] }).status).toBe("unsat");
  });

  it("checks sorts and owners at run time too", () => {
    const [t, other] = [make().terms, make().terms];
    const n = t.constant("n", t.Int);
    expect(() => t.eq(n, 0.5)).toThrow("not a value of sort Int");
    expect(() => t.and(n)).toThrow("must have sort Bool");
    expect(() => other.add(n, 1)).toThrow("another solver");
    expect(() => other.constant("m", t.Int)).toThrow("another solver");
  });

  it("makes each sort error a compile error", () => {
    const root = `${import.meta.dirname}/../../..`;
    const { config } = ts.readConfigFile(`${root}/tsconfig.base.json`, ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
    const program = ts.createProgram([`${import.meta.dirname}/terms.types.ts`], {
      ...options,
      types: [],
    });
    const file = program.getSourceFile(program.getRootFileNames()[0]);
    const errors = program.getSemanticDiagnostics(file);
    expect(
      errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
    ).toEqual([]);
  });
});

describe("model enumeration", () => {
  it("gives each combination of values once, and leaves the assertions as they were", () => {
    const solver = make();
    const { Int, constant, le, lt } = solver.terms;
    const [x, y] = [constant("x", Int), constant("y", Int)];
    for (const formula of [le(1, x), lt(x, y), le(y, 3)]) solver.assert(formula);
    const pairs = [...solver.models([x, y])].map((model) => `${model.get(x)}${model.get(y)}`);
    expect(pairs.sort()).toEqual(["12", "13", "23"]);
    expect(solver.assertions).toHaveLength(3);
  });

  it("counts the partitions of terms of a declared sort", () => {
    const solver = createSolver();
    const U = solver.terms.declareSort("U");
    expect([
      ...solver.models(["a", "b", "c"].map((name) => solver.terms.constant(name, U))),
    ]).toHaveLength(5);
  });
});
