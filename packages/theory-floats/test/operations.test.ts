import { Random } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { Q } from "@satura/theory-arithmetic";
import { describe, expect, it } from "vitest";
import { bitsOfDouble, doubleOfBits } from "../src/ieee/doubles.js";
import { BINARY32, BINARY64, Format, Mode } from "../src/ieee/format.js";
import * as ieee from "../src/ieee/operations.js";
import { realOf } from "../src/language/evaluate.js";
import { nativeOperation } from "../src/search/native.js";
import { apply, edgePattern, f, unknown } from "./workbench.js";

const { RNE, RNA, RTP, RTN, RTZ } = Mode;

describe("the operations agree with JavaScript's on edge values", () => {
  it.each([
    ["doubles", BINARY64, (x) => x],
    ["Math.fround", BINARY32, Math.fround],
  ])("%s", (_, format, fit) => {
    const random = new Random(1);
    const number = (x) => doubleOfBits(ieee.convert(BINARY64, RNE, format, x));
    const sort = f.sort(format.exponentBits, format.precision);
    const native = nativeOperation(apply("fp.div", [f.mode(RNE), unknown(sort), unknown(sort)]));
    const wrong = [];
    for (let i = 0; i < 4000; i++) {
      const [x, y] = [0, 1].map(() => edgePattern(format, random));
      const [a, b] = [x, y].map(number);
      const double = edgePattern(BINARY64, random);
      const results = [
        [ieee.add(format, RNE, x, y), a + b],
        [ieee.multiply(format, RNE, x, y), a * b],
        [ieee.divide(format, RNE, x, y), a / b],
        [native([RNE, x, y]), a / b],
        [ieee.sqrt(format, RNE, x), Math.sqrt(a)],
        [ieee.roundToIntegral(format, RTN, x), Math.floor(a)],
        [ieee.roundToIntegral(format, RTP, x), Math.ceil(a)],
        [ieee.roundToIntegral(format, RTZ, x), Math.trunc(a)],
        [ieee.convert(format, RNE, BINARY64, double), doubleOfBits(double)],
      ];
      const failed = results.findIndex(([ours, theirs]) => !Object.is(number(ours), fit(theirs)));
      if (failed >= 0) wrong.push([failed, a, b]);
    }
    expect(wrong).toEqual([]);
  });

  it("has one NaN, and rounds a decimal as JavaScript reads it", () => {
    expect(bitsOfDouble(doubleOfBits(0xfff0000000000001n))).toBe(BINARY64.nan);
    expect(doubleOfBits(ieee.fromFraction(BINARY64, RNE, 1005n, 1000n))).toBe(1.005);
    expect(doubleOfBits(ieee.fromFraction(BINARY64, RNE, -1n, 10n ** 400n))).toBe(-0);
  });
});

describe("every mode rounds the exact result, on a tiny format", () => {
  const format = new Format(3, 3);
  const ranks = Array.from({ length: 57 }, (_, i) => BigInt(i - 28));
  const finite = ranks.slice(1, -1).map((rank) => format.atRank(rank));
  const real = (x) => realOf(format, x);
  const reals = ranks.map((rank) => real(format.atRank(rank)));

  /** The rank of the result, by looking through all the numbers. */
  function naive(mode, exact) {
    const above = reals.findIndex((it) => Q.compare(it, exact) >= 0);
    const [low, high] = above < 0 ? [55, 56] : [Math.max(above - 1, 0), Math.max(above, 1)];
    if (high < 56 && Q.equals(reals[high], exact)) return ranks[high];
    const side = Q.compare(Q.mul(exact, 2), Q.add(reals[low], reals[high]));
    const isPositive = Q.sign(exact) > 0;
    const tie = mode === RNA ? isPositive : ranks[high] % 2n === 0n;
    const isUp =
      mode <= RNA ? (side === 0 ? tie : side > 0) : mode === RTZ ? !isPositive : mode === RTP;
    return ranks[isUp ? high : low];
  }

  it.each([
    ["add", ieee.add, Q.add],
    ["multiply", ieee.multiply, Q.mul],
    ["divide", ieee.divide, Q.div],
    ["fma", (...args) => ieee.fma(...args, 5n), (x, y) => Q.add(Q.mul(x, y), real(5n))],
  ])("%s", (_, ours, exact) => {
    const rows = [...tuples([Object.values(Mode), finite, finite.filter((y) => y !== 0n)])];
    const isWrong = ([mode, x, y]) =>
      format.rank(ours(format, mode, x, y)) !== naive(mode, exact(real(x), real(y)));
    expect(rows.filter(isWrong)).toEqual([]);
  });

  it("the remainder is exact, and is taken to the nearest multiple", () => {
    const isWrong = ([x, y]) => {
      const above = Q.add(Q.div(real(x), real(y)), Q.of(1, 2));
      const floor = Number(Q.floor(above));
      const nearest = Q.isInteger(above) ? floor - Math.abs(floor % 2) : floor;
      return !Q.equals(real(ieee.remainder(format, x, y)), Q.sub(real(x), Q.mul(nearest, real(y))));
    };
    expect([...tuples([finite, finite.filter((y) => y !== 0n)])].filter(isWrong)).toEqual([]);
  });
});

it("adds and divides numbers whose exponents are far too large to write out", () => {
  const format = new Format(48, 5);
  const greatest = format.infinity - 1n;
  expect(ieee.add(format, RTZ, greatest, format.negate(1n))).toBe(greatest - 1n);
  expect(ieee.remainder(format, greatest, 1n)).toBe(0n);
  expect(ieee.divide(format, RTP, 1n, greatest)).toBe(1n);
});
