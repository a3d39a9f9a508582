/** The sorts, values and core operators. The signature writes every other operator with these. */
import type { Sort, Term, TermBank } from "@satura/kernel";
import { vectorsOf } from "@satura/theory-bitvectors";
import { Format, MODE_WIDTH } from "../ieee/format.js";

export const THEORY = "floats";

export const LONG_MODE_NAMES: readonly string[] = [
  "roundNearestTiesToEven",
  "roundNearestTiesToAway",
  "roundTowardPositive",
  "roundTowardNegative",
  "roundTowardZero",
];

export const CLASSES = [
  ...["fp.isNormal", "fp.isSubnormal", "fp.isZero", "fp.isInfinite", "fp.isNaN"],
  ...["fp.isNegative", "fp.isPositive"],
] as const;

export type Class = (typeof CLASSES)[number];
export type Comparison = "fp.lt" | "fp.leq" | "fp.eq";
/** These take a rounding mode first. */
export type Rounded = "fp.add" | "fp.mul" | "fp.div" | "fp.fma" | "fp.sqrt" | "fp.roundToIntegral";
export type Exact = "fp.abs" | "fp.neg" | "fp.rem";
/** All are written `to_fp`, but for `from_ubv`, which is `to_fp_unsigned`. */
export type Inward = "from_bits" | "from_float" | "from_real" | "from_sbv" | "from_ubv";
/** `fp.bits` is the pattern of a number or the code of a mode. Unlike `fp.to_ieee_bv`, it is total. */
export type Outward = "fp.to_ubv" | "fp.to_sbv" | "fp.to_real" | "fp.bits";
/** Functions that each model chooses: between two zeros, and among the patterns of NaN. */
export type Choice = "fp.min_takes_second" | "fp.max_takes_second" | "fp.nan_bits";
export type Operator = Class | Comparison | Rounded | Exact | Inward | Outward | Choice;

export function isFloatSort(sort: Sort): boolean {
  return sort.theory === THEORY && sort.data !== undefined;
}

export function isModeSort(sort: Sort): boolean {
  return sort.theory === THEORY && sort.data === undefined;
}

export function formatOf({ sort }: Term): Format {
  return sort.data as Format;
}

export function operatorOf({ symbol }: Term): Operator | undefined {
  const isOurs = symbol.theory === THEORY && symbol.kind === "interpreted";
  return isOurs ? (symbol.operator as Operator) : undefined;
}

/** The pattern of a number or the code of a mode; `undefined` for a term that is no such value. */
export function patternOf({ symbol }: Term): bigint | undefined {
  return symbol.kind === "value" && symbol.theory === THEORY ? (symbol.data as bigint) : undefined;
}

export function isChoice(term: Term): boolean {
  return ["fp.min_takes_second", "fp.max_takes_second", "fp.nan_bits"].includes(
    operatorOf(term) ?? "",
  );
}

/** Whether the standard leaves the result open for some arguments. */
export function isPartial(term: Term): boolean {
  return (
    isChoice(term) || ["fp.to_ubv", "fp.to_sbv", "fp.to_real"].includes(operatorOf(term) ?? "")
  );
}

function digits(number: bigint, width: number): string {
  return `#b${BigInt.asUintN(width, number).toString(2).padStart(width, "0")}`;
}

function valueText(format: Format, x: bigint): string {
  const { exponentBits, precision } = format;
  const sign = format.isNegative(x) ? "-" : "+";
  const special = (name: string): string => `(_ ${name} ${exponentBits} ${precision})`;
  if (x === format.nan) return special("NaN");
  if (format.isInfinite(x)) return special(`${sign}oo`);
  if (format.isZero(x)) return special(`${sign}zero`);
  const exponent = digits(x >> format.fractionBits, exponentBits);
  return `(fp ${sign === "-" ? "#b1" : "#b0"} ${exponent} ${digits(x, precision - 1)})`;
}

/** Builds terms as asked, without checks or simplification. */
export class Floats {
  readonly modeSort: Sort;

  constructor(readonly bank: TermBank) {
    this.modeSort = bank.sort({ theory: THEORY, name: "RoundingMode" });
  }

  sort(exponentBits: number, precision: number): Sort {
    const indices = [`${exponentBits}`, `${precision}`];
    const data = new Format(exponentBits, precision);
    return this.bank.sort({ theory: THEORY, name: "FloatingPoint", indices, data });
  }

  /** The number with a pattern, or the mode with a code. */
  value(sort: Sort, pattern: bigint): Term {
    const { bank } = this;
    if (isModeSort(sort))
      return bank.value(THEORY, LONG_MODE_NAMES[Number(pattern)], sort, pattern);
    const format = sort.data as Format;
    const x = format.canonical(pattern);
    return bank.value(THEORY, valueText(format, x), sort, x);
  }

  mode(code: bigint): Term {
    return this.value(this.modeSort, code);
  }

  /** An operation whose result has the format of its last argument. */
  operation(operator: Rounded | Exact, ...args: Term[]): Term {
    return this.apply(operator, args, args[args.length - 1].sort);
  }

  test(operator: Class | Comparison, ...args: Term[]): Term {
    return this.apply(operator, args, this.bank.bool);
  }

  convert(operator: Inward, range: Sort, ...args: Term[]): Term {
    const name = operator === "from_ubv" ? "to_fp_unsigned" : "to_fp";
    return this.apply(operator, args, range, range.indices, name);
  }

  bits(term: Term): Term {
    const width = isModeSort(term.sort) ? MODE_WIDTH : formatOf(term).width;
    return this.apply("fp.bits", [term], vectorsOf(this.bank).sort(width));
  }

  apply(
    operator: Operator,
    args: readonly Term[],
    range: Sort,
    indices: readonly string[] = [],
    name: string = operator,
  ): Term {
    const domain = args.map((arg) => arg.sort);
    const spec = { theory: THEORY, operator, name, indices, domain, range };
    return this.bank.apply(this.bank.operator(spec), args);
  }
}

const makeFloats = (bank: TermBank): Floats => new Floats(bank);

export function floatsOf(bank: TermBank): Floats {
  return bank.memo(makeFloats);
}
