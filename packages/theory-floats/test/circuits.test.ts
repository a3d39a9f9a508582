import { Random } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { describe, expect, it } from "vitest";
import { circuit, toVector } from "../src/circuits/operators.js";
import { isCostly, properties } from "../src/circuits/properties.js";
import { image } from "../src/ground/bounds.js";
import { contains, hull } from "../src/ieee/intervals.js";
import { compute } from "../src/language/evaluate.js";
import { CLASSES, formatOf, isFloatSort, isPartial } from "../src/language/floats.js";
import { allPatterns, apply, edgePattern, f, simulate, unknown, v, widthOf } from "./workbench.js";

function applications(exponentBits, precision) {
  const mode = unknown(f.modeSort);
  const [x, y, z] = [0, 1, 2].map(() => unknown(f.sort(exponentBits, precision)));
  const format = [exponentBits, precision];
  return [
    ...["fp.abs", "fp.neg", ...CLASSES].map((name) => apply(name, [x])),
    ...["fp.lt", "fp.leq", "fp.eq", "fp.rem"].map((name) => apply(name, [x, y])),
    ...["fp.add", "fp.mul", "fp.div"].map((name) => apply(name, [mode, x, y])),
    ...["fp.sqrt", "fp.roundToIntegral"].map((name) => apply(name, [mode, x])),
    apply("fp.fma", [mode, x, y, z]),
    ...[
      [2, 2],
      [2, 7],
      [5, 2],
      [8, 24],
    ].map((other) => apply("to_fp", [mode, x], ...other)),
    ...[1, 3, 7].flatMap((width) => [
      apply("fp.to_ubv", [mode, x], width),
      apply("fp.to_sbv", [mode, x], width),
      apply("to_fp", [mode, unknown(v.sort(width))], ...format),
      apply("to_fp_unsigned", [mode, unknown(v.sort(width))], ...format),
    ]),
  ];
}

function expectAgreement(term, rows) {
  const isOpen = 1n << BigInt(isPartial(term) ? widthOf(term) : 0);
  const outputs = simulate(term.args, rows, (logic, args) => {
    if (!isPartial(term)) return circuit(logic, term, args);
    const { defined, value } = toVector(logic, term, args);
    return [...value.map((wire) => logic.and(wire, defined)), defined ^ 1];
  });
  const results = rows.map((row) => compute(term, row) ?? isOpen);
  const name = `${term.symbol.operator} ${term.symbol.indices}`;
  expect(rows.filter((_, i) => outputs[i] !== results[i]).slice(0, 3), name).toEqual([]);
  if (!isCostly(term)) return;
  const hold = simulate(
    [...term.args, term],
    rows.map((row, i) => [...row, results[i]]),
    (logic, words) => [logic.all(properties(logic, term, words.slice(0, -1), words.at(-1)))],
  );
  expect(rows.filter((_, i) => hold[i] !== 1n).slice(0, 3), `properties of ${name}`).toEqual([]);
}

function randomRow(term, random) {
  return term.args.map((arg) =>
    isFloatSort(arg.sort) ? edgePattern(formatOf(arg), random) : random.pick(allPatterns(arg)),
  );
}

describe("circuits and their properties agree with the evaluator", () => {
  it.each([
    [2, 2],
    [2, 3],
    [3, 3],
  ])(
    "on all of the format %i %i",
    (exponentBits, precision) => {
      for (const term of applications(exponentBits, precision)) {
        if (term.args.length === 4 && exponentBits + precision > 4) continue;
        expectAgreement(term, [...tuples(term.args.map(allPatterns))]);
      }
    },
    60_000,
  );

  it.each([
    [2, 9],
    [3, 8],
    [7, 2],
    [5, 11],
    [8, 24],
    [11, 53],
  ])(
    "on edge values of the format %i %i",
    (exponentBits, precision) => {
      const random = new Random(precision);
      for (const term of applications(exponentBits, precision)) {
        expectAgreement(
          term,
          Array.from({ length: 256 }, () => randomRow(term, random)),
        );
      }
    },
    60_000,
  );
});

it("the image of intervals holds every result on them", () => {
  const random = new Random(2);
  for (const term of applications(3, 3)) {
    if (!isFloatSort(term.sort) || !isFloatSort(term.args.at(-1).sort)) continue;
    for (let i = 0; i < 400; i++) {
      const [row, other] = [0, 1].map(() => randomRow(term, random));
      const intervals = term.args.flatMap((arg, j) =>
        isFloatSort(arg.sort)
          ? [hull(formatOf(arg), [row[j], other[j], edgePattern(formatOf(arg), random)])]
          : [],
      );
      const [format, result] = [formatOf(term), compute(term, row)];
      expect(result === format.nan || contains(image(term, intervals), format.rank(result))).toBe(
        true,
      );
    }
  }
});
