import { createOrdering } from "@satura/kernel";
import { EQUAL, GREATER, INCOMPARABLE, LESS, multisetLiteralOrder } from "@satura/kernel/calculus";
import type { Ordering, PlainLiteral, Term } from "@satura/kernel";
import type { OrderingConstraints } from "@satura/kernel/calculus";
import { describe, expect, it } from "vitest";
import { World } from "./random-terms.js";

const world = new World();
const { symbols } = world;
const [a, b, h, , f, g, t] = symbols;

function orderingOf(constraint: Omit<OrderingConstraints, "source">): Ordering {
  return createOrdering(world, { symbols }, [{ source: "test", ...constraint }])
    .ordering as Ordering;
}

const WEIGHTS = new Map([
  [b, 2],
  [f, 3],
]);
const weightOf = (term: Term): number =>
  term.args.reduce((sum, arg) => sum + weightOf(arg), WEIGHTS.get(term.symbol) ?? 1);

function lexically(s: Term, u: Term, greater: (s: Term, t: Term) => boolean): boolean {
  if (s.symbol !== u.symbol) return s.symbol.id > u.symbol.id;
  const index = s.args.findIndex((arg, i) => arg !== u.args[i]);
  return index >= 0 && greater(s.args[index], u.args[index]);
}

function naiveKbo(s: Term, u: Term): boolean {
  if (s.variable >= 0) return false;
  if ([0, 1, 2].some((i) => world.occurrences(world.x(i), s) < world.occurrences(world.x(i), u)))
    return false;
  return (
    u.variable >= 0 ||
    (weightOf(s) === weightOf(u) ? lexically(s, u, naiveKbo) : weightOf(s) > weightOf(u))
  );
}

function naiveLpo(s: Term, u: Term): boolean {
  if (s.args.some((arg) => arg === u || naiveLpo(arg, u))) return true;
  return (
    s.variable < 0 &&
    u.variable < 0 &&
    lexically(s, u, naiveLpo) &&
    u.args.every((arg) => naiveLpo(s, arg))
  );
}

function verdict<T>(greater: (s: T, t: T) => boolean, s: T, u: T): number {
  if (greater(s, u)) return GREATER;
  return greater(u, s) ? LESS : INCOMPARABLE;
}

it.each([
  ["KBO", orderingOf({ weights: WEIGHTS }), naiveKbo],
  ["LPO", orderingOf({ kind: "lpo" }), naiveLpo],
])("%s agrees with its definition", (_, ordering, naive) => {
  for (let i = 0; i < 4000; i++) {
    const [s, u] = [world.term(3), world.term(3)];
    expect(ordering.compare(s, u)).toBe(s === u ? EQUAL : verdict(naive, s, u));
    expect(ordering.greater(s, u)).toBe(naive(s, u));
  }
});

describe.each([
  ["KBO with a weightless symbol", orderingOf({ weights: new Map([[h, 0]]) })],
  [
    "LPO with statuses",
    orderingOf({
      kind: "lpo",
      statuses: new Map([
        [f, "right-to-left"],
        [t, "multiset"],
      ]),
    }),
  ],
])("%s", (_, ordering) => {
  const ground = (): Term[] => [0, 1, 2].map(() => world.term(2, 0));
  const under = (values: Term[], term: Term): Term =>
    world.instance(term, (x) => values[x.variable]);

  it("is a simplification ordering, total on ground terms", () => {
    for (let i = 0; i < 2000; i++) {
      const [s, u, v] = [world.term(2), world.term(2), world.term(2)];
      const values = ground();
      expect(ordering.compare(under(values, s), under(values, u))).not.toBe(INCOMPARABLE);
      expect(ordering.greater(world.app("h", s), s)).toBe(true);
      if (!ordering.greater(s, u)) continue;
      expect(ordering.greater(u, s)).toBe(false);
      expect(ordering.greater(under(values, s), under(values, u))).toBe(true);
      expect(ordering.greater(world.app("t", v, s, v), world.app("t", v, u, v))).toBe(true);
      if (ordering.greater(u, v)) expect(ordering.greater(s, v)).toBe(true);
    }
  });

  it("orders terms by index only if every ascending instance agrees", () => {
    for (let i = 0; i < 2000; i++) {
      const [s, u] = [world.term(2), world.term(2)];
      const values = ground().sort((p, q) => ordering.compare(p, q));
      if (new Set(values).size < 3 || ordering.greaterByIndex?.(s, u) !== true) continue;
      expect(ordering.greater(under(values, s), under(values, u))).toBe(true);
    }
    expect(
      ordering.greaterByIndex?.(
        world.app("g", world.x(1), world.x(0)),
        world.app("g", world.x(0), world.x(1)),
      ),
    ).toBe(true);
  });

  it("compares terms nested 100,000 deep", () => {
    const [s, u] = [world.app("k", world.x(0)), world.x(0)].map((base) =>
      world.tower(100_000, base),
    );
    expect(ordering.compare(s, u)).toBe(GREATER);
  });
});

it("orders literals as multisets of terms", () => {
  const order = multisetLiteralOrder(orderingOf({ weights: WEIGHTS }), world.bank.true);
  const multiset = ({ positive, left, right }: PlainLiteral): Term[] =>
    positive ? [left, right] : [left, left, right, right];
  const minus = (xs: Term[], ys: Term[]): Term[] =>
    ys.reduce((rest, y) => (rest.includes(y) ? rest.toSpliced(rest.indexOf(y), 1) : rest), xs);
  const greater = (xs: Term[], ys: Term[]): boolean =>
    minus(xs, ys).length > 0 &&
    minus(ys, xs).every((y) => minus(xs, ys).some((x) => naiveKbo(x, y)));
  for (let i = 0; i < 5000; i++) {
    const [p, q] = world.clause(2, 1);
    if (p.left === p.right || q.left === q.right) continue;
    const [xs, ys] = [multiset(p), multiset(q)];
    const same = xs.length === ys.length && minus(xs, ys).length === 0;
    expect(order(p, q)).toBe(same ? EQUAL : verdict(greater, xs, ys));
  }
});

describe("merging constraints", () => {
  const clashOf = (...constraints: Omit<OrderingConstraints, "source">[]): string | undefined =>
    createOrdering(
      world,
      { symbols },
      constraints.map((c, i) => ({ source: ["one", "two"][i], ...c })),
    ).clash;

  it("follows the chains and keeps the least symbols least", () => {
    const ordering = orderingOf({ kind: "lpo", chains: [[[a], [g, b]]], least: [h] });
    expect(ordering.greater(world.app("a"), world.app("g", world.app("b"), world.app("b")))).toBe(
      true,
    );
    expect(ordering.greater(world.app("a"), world.app("h", world.app("b")))).toBe(true);
  });

  it("names the plugins that clash", () => {
    expect(clashOf({ kind: "kbo" }, { kind: "lpo" })).toBe("one needs KBO, but two needs LPO");
    expect(clashOf({ chains: [[[f], [g]]] }, { chains: [[[g], [f]]] })).toBe(
      "one and two need the precedence f > g > f",
    );
    expect(clashOf({ weights: new Map([[f, 2]]) }, { weights: WEIGHTS })).toBe(
      "one and two disagree on the weight of f",
    );
    expect(clashOf({ weights: new Map([[f, 0]]) })).toMatch(/only one symbol, a unary one/);
    expect(clashOf({ weights: new Map([[h, 0]]) }, { chains: [[[f], [h]]] })).toMatch(
      /need the precedence/,
    );
  });
});
