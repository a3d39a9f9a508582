import { allTheories, createSolver, fromSmtlib, runSmtlib, parseTerm, toSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const open = () => createSolver({ theories: allTheories(), defaults: { steps: 5_000_000 } });

describe("text into a solver", () => {
  it("shares sorts, symbols and datatypes with the builder", () => {
    const solver = open();
    const t = solver.terms;
    const U = t.declareSort("U");
    const List = t.declareDatatype("Chain", { end: {}, link: { head: U, tail: "self" } });
    const [u, l] = [t.constant("u", U), t.constant("l", List.sort)];
    fromSmtlib(solver, "(declare-sort U 0) (declare-const u U) (assert (= l (link u end)))");
    expect(solver.check(t.distinct(List.get("link", "head", l), u)).status).toBe("unsat");
    expect(parseTerm(solver, "((_ is end) l)")).toBe(List.is("end", l));
  });

  it("adds nothing from a text with an error, and says where it is", () => {
    const solver = open();
    const text = "(declare-const p Bool) (assert false)\n(assert q)";
    expect(() => fromSmtlib(solver, text)).toThrow("line 2 column 9: unknown symbol q");
    expect(() => fromSmtlib(solver, "(assert false) (pop)")).toThrow("not pop");
    expect(() => parseTerm(solver, "p")).toThrow("unknown symbol p");
    expect(solver.assertions).toEqual([]);
  });
});

describe("text out of a solver", () => {
  it("keeps namesakes apart", async () => {
    const solver = open();
    const t = solver.terms;
    const [A, B] = [t.declareSort("U"), t.declareSort("U")];
    const [a, b] = [t.constant("x", B), t.constant("x", B)];
    solver.assert(
      t.forall([A, A], (u, v) => t.eq(u, v)),
      { name: "x" },
    );
    solver.assert(t.distinct(a, b), t.constant("and", t.Bool));
    expect(await runSmtlib(toSmtlib(solver), { steps: 5_000_000 })).toBe("sat\n");
  });

  it("declares datatypes with their parameters", async () => {
    const solver = open();
    fromSmtlib(
      solver,
      `(declare-datatype L (par (T) ((none) (more (first T) (rest (L T))))))
       (declare-const l (L Int)) (assert (= l (more 1 l)))`,
    );
    expect(await runSmtlib(toSmtlib(solver), { steps: 5_000_000 })).toBe("unsat\n");
  });
});

it("names a missing solver or text", async () => {
  expect(() => fromSmtlib("(assert true)")).toThrow('expected a solver, but got "(assert true)"');
  expect(() => toSmtlib()).toThrow("expected a solver, but got undefined");
  await expect(runSmtlib()).rejects.toThrow("expected the text of a problem, but got undefined");
});
