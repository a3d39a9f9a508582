import { Random, type Term } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { BINARY, INDEXED, UNARY } from "./reference.js";
import { Workbench } from "./workbench.js";

const WIDTHS = [1, 2, 3, 4];
const numbers = (width: number): bigint[] =>
  Array.from({ length: 2 ** width }, (_, i) => BigInt(i));

/** The inputs on which some route to the value of `build(x, y)` differs from `meaning`. */
function disagreements(
  width: number,
  build: (bench: Workbench, x: Term, y: Term) => Term,
  meaning: (x: bigint, y: bigint) => bigint | boolean,
): string[] {
  const bench = new Workbench();
  const [x, y] = [bench.constant("x", width), bench.constant("y", width)];
  const routes = (term: Term): Term[] => [term, bench.simplified(term), bench.blasted(term)];
  const value = (number: bigint): Term => bench.v.value(number, width);
  const general = routes(build(bench, x, y));
  const withLeft = numbers(width).map((a) => routes(build(bench, value(a), y)));
  const withRight = numbers(width).map((b) => routes(build(bench, x, value(b))));
  const wrong: string[] = [];
  for (const a of numbers(width)) {
    for (const b of numbers(width)) {
      const model = bench.model(new Map([[x, a]]).set(y, b));
      const result = meaning(a, b);
      const expected =
        typeof result === "boolean"
          ? bench.bank.truth(result)
          : bench.v.value(result, general[0].sort.data as number);
      const terms = [...general, ...withLeft[Number(a)], ...withRight[Number(b)]];
      if (terms.some((term) => model.evaluate(term) !== expected)) wrong.push(`${a}, ${b}`);
    }
  }
  return wrong;
}

describe("evaluation, rewriting and circuits agree with bigint arithmetic up to width 4", () => {
  it.each(Object.entries({ ...UNARY, ...BINARY }))("for %s", (name, meaning) => {
    for (const width of WIDTHS) {
      const build = (bench: Workbench, x: Term, y: Term): Term =>
        bench.apply(name, name in UNARY ? [x] : [x, y]);
      expect(disagreements(width, build, (a, b) => meaning(a, b, width))).toEqual([]);
    }
  });

  it.each(Object.entries(INDEXED))("for %s", (name, meaning) => {
    for (const width of WIDTHS) {
      for (const index of name === "repeat" ? [1, 2, 3] : [0, 1, 5]) {
        const build = (bench: Workbench, x: Term): Term => bench.apply(name, [x], index);
        expect(disagreements(width, build, (a) => meaning(a, BigInt(index), width))).toEqual([]);
      }
    }
  });

  it("for extract", () => {
    for (let high = 0; high < 4; high++) {
      for (let low = 0; low <= high; low++) {
        const build = (bench: Workbench, x: Term): Term => bench.apply("extract", [x], high, low);
        expect(disagreements(4, build, (a) => a >> BigInt(low))).toEqual([]);
      }
    }
  });
});

describe("on random formulas", () => {
  it("rewriting and bit-blasting keep the meaning", () => {
    const random = new Random(7);
    const bench = new Workbench();
    const formulas = Array.from({ length: 1500 }, (_, i) =>
      bench.randomFormula(random, 1 + (i % 3)),
    );
    const routes = formulas.map((term) => [term, bench.simplified(term), bench.blasted(term)]);
    for (let round = 0; round < 10; round++) {
      const model = bench.model(bench.declared.map((term) => [term, BigInt(random.below(4096))]));
      const values = (terms: Term[]): number => new Set(terms.map((t) => model.evaluate(t))).size;
      expect(routes.findIndex((terms) => values(terms) > 1)).toBe(-1);
    }
  });
});

describe("rewriting", () => {
  const bench = new Workbench();
  const [x, y, z] = ["x", "y", "z"].map((name) => bench.constant(name, 64));
  const op = (name: string, ...args: Term[]): Term => bench.apply(name, args);

  it("settles identities of rings without a circuit", () => {
    const expanded = op("bvadd", op("bvmul", z, x), op("bvmul", x, y));
    const identity = bench.bank.equal(op("bvmul", x, op("bvadd", y, z)), expanded);
    expect(bench.simplified(identity).id).toBe(bench.bank.true.id);
  });

  it("solves a linear equation for a constant with an odd coefficient", () => {
    const times = (n: bigint, term: Term): Term => op("bvmul", bench.v.value(n, 64), term);
    const equation = bench.bank.equal(op("bvadd", times(6n, x), times(7n, y)), z);
    const [unknown, solution] =
      bench.theory.solveFor?.(equation, (c) => c !== z, bench.registry) ?? [];
    expect(unknown?.id).toBe(y.id);
    const solved = bench.bank.equal(op("bvadd", times(6n, x), times(7n, solution as Term)), z);
    expect(bench.simplified(solved).id).toBe(bench.bank.true.id);
  });
});

describe("the signature", () => {
  const bench = new Workbench();
  const [byte, nibble] = [bench.constant("x", 8), bench.constant("x", 4)];

  it("explains a misuse", () => {
    expect(() => bench.apply("bvadd", [byte, nibble])).toThrow("one width, but have 8 and 4");
    expect(() => bench.apply("extract", [byte], 8, 0)).toThrow("bits 8 down to 0 from 8 bits");
    expect(() => bench.apply("bvnot", [bench.bank.true])).toThrow("of sort Bool");
    expect(() => bench.apply("bvult", [byte])).toThrow("takes 2 arguments, but has 1");
    expect(() => bench.apply("bv1", [], 0)).toThrow("width of at least 1");
    expect(() => bench.apply("repeat", [byte], 2 ** 30)).toThrow("above the limit of 1048576");
  });
});
