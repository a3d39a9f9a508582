import { inspect } from "node:util";
import fc from "fast-check";
import { allTheories, arithmetic, createSolver } from "satura";
import { describe, expect, it } from "vitest";

function open(theories = allTheories()) {
  const solver = createSolver({ theories, defaults: { steps: 5_000_000 } });
  const t = solver.terms;
  const [p, q] = ["p", "q"].map((name) => t.constant(name, t.Bool));
  const [x, y] = ["x", "y"].map((name) => t.constant(name, t.Int));
  return { solver, t, p, q, x, y };
}

describe("a call of the library", () => {
  it("uses every argument", () => {
    const { solver, t, p, q, x, y } = open();
    const status = (...assumptions) => solver.check(...assumptions).status;
    expect([status(p, t.not(p)), status([p, t.not(p)]), status(p)]).toEqual([
      "unsat",
      "unsat",
      "sat",
    ]);
    expect(status(t.eq(x, y, t.add(x, 1)))).toBe("unsat");
    expect(status(t.implies(p, q, false), p, q)).toBe("unsat");
    expect(status(t.implies(p, q, false), p, t.not(q))).toBe("sat");
    expect(status(t.xor(p, q, true), t.iff(p, t.not(q)))).toBe("unsat");
    solver.push(2);
    solver.assert(p, t.not(p));
    expect(status()).toBe("unsat");
    expect(() => solver.pop(3)).toThrow("cannot pop 3 of 2 scopes");
    solver.pop(2);
    expect(status()).toBe("sat");
  });

  it("refuses what it cannot use", () => {
    const { solver, t, p, q, x } = open();
    const byte = t.constant("b", t.bitVector(8));
    expect(() => solver.check({ timeout: 5 })).toThrow("unknown option timeout");
    expect(() => solver.check({ seconds: "5" })).toThrow("seconds to be of type number");
    expect(() => solver.assert(p, "name")).toThrow("expected options");
    expect(() => createSolver({ theories: [arithmetic] })).toThrow("such as arithmetic()");
    expect(() => createSolver([arithmetic()])).toThrow("expected options");
    expect(() => t.not(p, q)).toThrow("not takes 1 argument, but is given 2");
    expect(() => t.and([p, q])).toThrow("spread it");
    expect(() => t.bvult(byte, 256)).toThrow("256 is not a value of sort (_ BitVec 8)");
    expect(() => t.bvslt(byte, 200)).toThrow("does not fit 8 signed bits");
    expect(() => t.bvugt(byte, -1)).toThrow("does not fit 8 unsigned bits");
    expect(() => t.lt(x, 2 ** 64)).toThrow("write it as a bigint");
    expect(() => t.declareDatatype("D", { c: { kind: t.Int } })).toThrow("a field named kind");
  });

  it("names a mistake in the arguments of any constructor", () => {
    const { t, p, x } = open();
    const byte = t.bitVector(8);
    const odd = [undefined, null, 1, 0.5, "s", true, {}, [], [1], () => 1, p, x, t.Int, byte];
    const pool = [...odd, [t.Int], t.constant("b", byte), t.constant("a", t.arrayOf(t.Int, t.Int))];
    const tuples = fc.sample(fc.array(fc.constantFrom(...pool), { maxLength: 4 }), {
      seed: 1,
      numRuns: 150,
    });
    const crashes = new Set();
    for (const [name, build] of Object.entries(t)) {
      if (typeof build !== "function") continue;
      for (const args of [[], ...pool.map((arg) => [arg]), ...tuples]) {
        try {
          build(...args);
        } catch (error) {
          if (error.name !== "InputError") crashes.add(`${name}: ${error.message}`);
        }
      }
    }
    expect([...crashes]).toEqual([]);
  });

  it("leaves a running check its limits", async () => {
    const { solver, t, p } = open();
    const holes = Array.from({ length: 14 }, (_, i) => t.constant(`h${i}`, t.bitVector(16)));
    solver.assert(t.distinct(...holes.map((hole) => t.bvurem(t.bvmul(hole, hole), 13))));
    const first = solver.checkAsync({ steps: 3_000_000 });
    await expect(solver.checkAsync()).rejects.toThrow("a check is still running");
    expect(() => solver.assert(p)).toThrow("a check is still running");
    expect((await first).limit).toBe("steps");
    expect(solver.check(false).status).toBe("unsat");
  });

  it("answers as a fresh solver would, after any sequence of calls", () => {
    const bound = fc.tuple(fc.constantFrom("le", "ge", "distinct"), fc.nat(1), fc.nat(3));
    const names = ["assert", "check", "push", "pop", "next", "abandon"];
    const call = fc.tuple(fc.constantFrom(...names), fc.array(bound, { maxLength: 2 }));
    const formulas = ({ t, x, y }, bounds) => bounds.map(([op, i, n]) => t[op]([x, y][i], n));
    const afresh = (bounds) => {
      const other = open([arithmetic()]);
      return other.solver.check({ assumptions: formulas(other, bounds) }).status;
    };
    const property = fc.property(fc.array(call, { maxLength: 20, size: "max" }), (calls) => {
      const state = open([arithmetic()]);
      const { solver, x } = state;
      const scopes = [[]];
      let models = solver.models([x]);
      for (const [name, bounds] of calls) {
        const count = Math.min(bounds.length, name === "pop" ? scopes.length - 1 : 2);
        if (name === "assert") solver.assert(true, ...formulas(state, bounds));
        if (name === "assert") scopes.at(-1).push(...bounds);
        if (name === "push" || name === "pop") solver[name](count);
        if (name === "push") scopes.push(...bounds.map(() => []));
        if (name === "pop") scopes.length -= count;
        if (name === "next") models.next();
        if (name === "abandon") models = solver.models([x]);
        if (name !== "check") continue;
        const { status } = solver.check(...formulas(state, bounds));
        expect(status).toBe(afresh([...scopes.flat(), ...bounds]));
      }
    });
    fc.assert(property, { seed: 17, numRuns: 120 });
  });
});

describe("the builder", () => {
  it("takes literals in any place", () => {
    const { solver, t, p, x } = open();
    solver.assert(t.eq(3, t.add(x, t.ite(p, 1, 0))), t.distinct(x, 3));
    const { model } = solver.check();
    expect([model.get(x), model.get(t.ite(p, 0.5, 1))]).toEqual([
      2n,
      { numerator: 1n, denominator: 2n },
    ]);
  });

  it("finds an array's entry by the content of its index", () => {
    const { solver, t } = open();
    const C = t.declareDatatype("C", { a: {}, b: { n: t.Int } });
    const m = t.constant("m", t.arrayOf(C.sort, t.Int));
    const keys = [C.make("a", {}), C.make("b", { n: 1 }), C.make("b", { n: 2 })];
    solver.assert(keys.map((key, i) => t.eq(t.select(m, key), i + 1)));
    const { entries, otherwise } = solver.check().model.get(m);
    const indices = [{ kind: "a" }, { kind: "b", n: 1n }, { n: 2n, kind: "b" }];
    expect(indices.map((index) => entries.get(index) ?? otherwise)).toEqual([1n, 2n, 3n]);
  });

  it("keeps a recursive definition in every scope", () => {
    const { solver, t } = open();
    const sum = t.declareFunction("sum", [t.Int], t.Int);
    solver.push();
    t.define(sum, (n) => t.ite(t.le(n, 0), 0, t.add(n, sum(t.sub(n, 1)))));
    solver.pop();
    expect(solver.check(t.distinct(sum(3), 6)).status).toBe("unsat");
    expect(() => t.define(sum, () => 0)).toThrow("sum is already defined");
  });

  it("gives a quantifier its patterns", () => {
    const { t } = open();
    const f = t.declareFunction("f", [t.Int], t.Int);
    const body = (n) => t.gt(f(n), n);
    expect(String(t.forall([t.Int], body, (n) => [f(n)]))).toContain("(pattern (f X");
    expect(() => t.forall([t.Int], body, () => [f(1)])).toThrow("mention every variable");
  });

  it("names assumptions in a core", () => {
    const { solver, t, p, x } = open();
    const assumptions = { small: t.lt(x, 1), other: p, large: t.gt(x, 1) };
    const result = solver.check({ assumptions, core: true });
    expect(JSON.parse(JSON.stringify(result)).core.sort()).toEqual(["large", "small"]);
  });

  it("gives values as terms and as functions, and prints them", () => {
    const solver = createSolver({ theories: [arithmetic()] });
    const t = solver.terms;
    const [x, f] = [t.constant("x", t.Int), t.declareFunction("f", [t.Int], t.Int)];
    solver.assert(t.eq(x, 2), t.eq(f(x), 5));
    const result = solver.check();
    expect(result.model.get(f)(2)).toBe(5n);
    expect(solver.check(t.distinct(x, result.model.term(x))).status).toBe("unsat");
    expect(inspect([t.Int, f(x), f])).toBe("[ Int, (f x), f ]");
    expect(inspect(result)).toMatch(/^sat \{ x = 2, f\(/);
    expect(JSON.parse(JSON.stringify(result))).toMatchObject({ status: "sat", model: { x: "2" } });
  });
});
