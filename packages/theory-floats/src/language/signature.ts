/** SMT-LIB's FloatingPoint theory, with Z3's `fp.to_ieee_bv`. */
import { InputError, showSort } from "@satura/kernel";
import type { Identifier, Signature, Sort, Term } from "@satura/kernel";
import { arithmeticOf, isInt, isNumeric, linearize, Q } from "@satura/theory-arithmetic";
import { isVectorSort, vectorsOf, widthOf } from "@satura/theory-bitvectors";
import { MODE_NAMES, type Format } from "../ieee/format.js";
import { CLASSES, floatsOf, formatOf, isFloatSort, isModeSort, LONG_MODE_NAMES } from "./floats.js";
import type { Comparison, Exact, Floats, Rounded } from "./floats.js";
import { MAX_REAL_EXPONENT, powerOfTwo } from "./evaluate.js";

/** Exponents are computed with JavaScript's numbers, and those of products must stay exact. */
const MAX_EXPONENT_BITS = 48;
const MAX_WIDTH = 2 ** 16;

const NAMED_FORMATS: Readonly<Record<string, readonly [number, number]>> = {
  Float16: [5, 11],
  Float32: [8, 24],
  Float64: [11, 53],
  Float128: [15, 113],
};

const KINDS = {
  mode: { text: "a rounding mode", fits: isModeSort },
  float: { text: "a floating-point number", fits: isFloatSort },
  vector: { text: "a bit-vector", fits: isVectorSort },
} as const;

type Kind = keyof typeof KINDS;
type Reader = (f: Floats, id: Identifier, args: readonly Term[]) => Term;

function numerals({ name, indices }: Identifier, count: number): number[] {
  if (indices.length !== count || !indices.every((index) => /^\d+$/.test(index))) {
    const wanted = ["no index", "one numeral as its index", "two numerals as its indices"][count];
    throw new InputError(`${name} takes ${wanted}`);
  }
  return indices.map(Number);
}

function checkedSort(f: Floats, [exponentBits, precision]: readonly number[]): Sort {
  if (exponentBits < 2 || precision < 2) {
    throw new InputError("a floating-point format needs at least 2 bits in each part");
  }
  if (exponentBits > MAX_EXPONENT_BITS || precision > MAX_WIDTH) {
    const limit = `${MAX_EXPONENT_BITS} bits of exponent and ${MAX_WIDTH} of significand`;
    throw new InputError(`a floating-point format may have at most ${limit}`, "unsupported");
  }
  return f.sort(exponentBits, precision);
}

/** The floating-point numbers among `args` must share a format. */
function check({ name }: Identifier, args: readonly Term[], kinds: readonly Kind[]): void {
  if (args.length !== kinds.length) {
    const wanted = `${kinds.length} argument${kinds.length === 1 ? "" : "s"}`;
    throw new InputError(`${name} takes ${wanted}, but has ${args.length}`);
  }
  const first = args[kinds.indexOf("float")];
  kinds.forEach((kind, i) => {
    const { sort } = args[i];
    if (!KINDS[kind].fits(sort)) {
      const wanted = `argument ${i + 1} of ${name} must be ${KINDS[kind].text}`;
      throw new InputError(`${wanted}, but has sort ${showSort(sort)}`);
    }
    if (kind === "float" && sort !== first.sort) {
      const sorts = `${showSort(first.sort)} and ${showSort(sort)}`;
      throw new InputError(`the arguments of ${name} must have one format, but have ${sorts}`);
    }
  });
}

function plain(kinds: readonly Kind[], build: (f: Floats, args: readonly Term[]) => Term): Reader {
  return (f, id, args) => {
    numerals(id, 0);
    check(id, args, kinds);
    return build(f, args);
  };
}

const floats = (count: number): Kind[] => new Array<Kind>(count).fill("float");

const exact = (operator: Exact, count: number): Reader =>
  plain(floats(count), (f, args) => f.operation(operator, ...args));

const rounded = (operator: Rounded, count: number): Reader =>
  plain(["mode", ...floats(count)], (f, args) => f.operation(operator, ...args));

function chain(relation: Comparison, isReversed = false): Reader {
  return (f, id, args) => {
    numerals(id, 0);
    check(id, args, floats(Math.max(args.length, 2)));
    const link = (next: Term, i: number): Term =>
      isReversed ? f.test(relation, next, args[i]) : f.test(relation, args[i], next);
    return f.bank.and(args.slice(1).map(link));
  };
}

function constant(pattern: (format: Format) => bigint): Reader {
  return (f, id, args) => {
    check(id, args, []);
    const sort = checkedSort(f, numerals(id, 2));
    return f.value(sort, pattern(sort.data as Format));
  };
}

function toVector(operator: "fp.to_ubv" | "fp.to_sbv"): Reader {
  return (f, id, args) => {
    check(id, args, ["mode", "float"]);
    const [width] = numerals(id, 1);
    if (width < 1 || width > MAX_WIDTH) {
      throw new InputError(`${id.name} takes a width from 1 to ${MAX_WIDTH}`);
    }
    return f.apply(operator, args, vectorsOf(f.bank).sort(width), [`${width}`]);
  };
}

/** Between zeros of both signs, the model chooses. */
function extremum(choice: "fp.min_takes_second" | "fp.max_takes_second"): Reader {
  return plain(["float", "float"], (f, [x, y]) => {
    const { bank } = f;
    const areZeros = [x, y].map((it) => f.test("fp.isZero", it));
    const takesSecond = bank.or([
      f.test("fp.isNaN", x),
      choice === "fp.min_takes_second" ? f.test("fp.lt", y, x) : f.test("fp.lt", x, y),
      bank.and([...areZeros, f.apply(choice, [x, y], bank.bool)]),
    ]);
    return bank.ite(takesSecond, y, x);
  });
}

const nanBits = (f: Floats, x: Term): Term => f.apply("fp.nan_bits", [x], f.bits(x).sort);

/** NaN has any one of its patterns. */
const readPattern = plain(["float"], (f, [x]) => {
  const chosen = nanBits(f, f.value(x.sort, formatOf(x).nan));
  const areNaNs = [x, f.convert("from_bits", x.sort, chosen)].map((it) => f.test("fp.isNaN", it));
  return f.bank.ite(f.bank.and(areNaNs), chosen, f.bits(x));
});

const readTriple = plain(["vector", "vector", "vector"], (f, args) => {
  const [signBits, exponentBits, fractionBits] = args.map(widthOf);
  if (signBits !== 1) throw new InputError(`the sign in fp must be 1 bit, but has ${signBits}`);
  const sort = checkedSort(f, [exponentBits, fractionBits + 1]);
  if (args.some(({ symbol }) => symbol.kind !== "value")) {
    return f.convert("from_bits", sort, vectorsOf(f.bank).concat(args));
  }
  const join = (high: bigint, low: Term): bigint =>
    (high << BigInt(widthOf(low))) | (low.symbol.data as bigint);
  return f.value(sort, args.reduce(join, 0n));
});

/** Z3's `significand · 2 ^ exponent`. Of an integer and a real, the integer is the exponent. */
function scaled(f: Floats, operands: readonly Term[]): Term {
  const [significand, power] = isInt(operands[1].sort) ? operands : operands.toReversed();
  const exponent = linearize(power);
  if (!isInt(power.sort) || !exponent.isConstant)
    throw new InputError("the exponent in to_fp must be an integer numeral");
  const arithmetic = arithmeticOf(f.bank);
  const { real } = arithmetic;
  if (Q.compare(Q.abs(exponent.constant), MAX_REAL_EXPONENT) > 0)
    throw new InputError(
      `the exponent in to_fp may be at most ${MAX_REAL_EXPONENT}`,
      "unsupported",
    );
  const factor = arithmetic.numeral(powerOfTwo(Number(exponent.constant)), real);
  return arithmetic.apply("*", [factor, arithmetic.widen(significand, real)]);
}

const readConversion: Reader = (f, id, args) => {
  if (args.length === 3 && args.every(({ sort }) => isVectorSort(sort))) {
    const number = readTriple(f, { ...id, indices: [] }, args);
    if (number.sort === checkedSort(f, numerals(id, 2))) return number;
    throw new InputError(`the fields in to_fp are those of ${showSort(number.sort)}`);
  }
  if (args.length === 3 && args.slice(1).every(({ sort }) => isNumeric(sort)))
    return readConversion(f, id, [args[0], scaled(f, args.slice(1))]);
  const sort = checkedSort(f, numerals(id, 2));
  const { width } = sort.data as Format;
  if (args.length === 1) {
    if (args[0].sort === vectorsOf(f.bank).sort(width))
      return f.convert("from_bits", sort, ...args);
    const found = showSort(args[0].sort);
    throw new InputError(`to_fp without a rounding mode takes ${width} bits, but has a ${found}`);
  }
  if (args.length === 2 && isNumeric(args[1].sort)) {
    check(id, args.slice(0, 1), ["mode"]);
    const arithmetic = arithmeticOf(f.bank);
    return f.convert("from_real", sort, args[0], arithmetic.widen(args[1], arithmetic.real));
  }
  const isVector = args.length === 2 && isVectorSort(args[1].sort);
  check(id, args, ["mode", isVector ? "vector" : "float"]);
  return f.convert(isVector ? "from_sbv" : "from_float", sort, ...args);
};

const modes = (names: readonly string[]): [string, Reader][] =>
  names.map((name, code) => [name, plain([], (f) => f.mode(BigInt(code)))]);

const READERS: ReadonlyMap<string, Reader> = new Map([
  ...modes(MODE_NAMES),
  ...modes(LONG_MODE_NAMES),
  ...CLASSES.map((name) => [name, plain(["float"], (f, [x]) => f.test(name, x))] as const),
  ...Object.entries<Reader>({
    fp: readTriple,
    NaN: constant(({ nan }) => nan),
    "+oo": constant(({ infinity }) => infinity),
    "-oo": constant(({ infinity, signBit }) => infinity | signBit),
    "+zero": constant(() => 0n),
    "-zero": constant(({ signBit }) => signBit),
    "fp.abs": exact("fp.abs", 1),
    "fp.neg": exact("fp.neg", 1),
    "fp.rem": exact("fp.rem", 2),
    "fp.min": extremum("fp.min_takes_second"),
    "fp.max": extremum("fp.max_takes_second"),
    "fp.add": rounded("fp.add", 2),
    "fp.sub": plain(["mode", "float", "float"], (f, [mode, x, y]) =>
      f.operation("fp.add", mode, x, f.operation("fp.neg", y)),
    ),
    "fp.mul": rounded("fp.mul", 2),
    "fp.div": rounded("fp.div", 2),
    "fp.fma": rounded("fp.fma", 3),
    "fp.sqrt": rounded("fp.sqrt", 1),
    "fp.roundToIntegral": rounded("fp.roundToIntegral", 1),
    "fp.eq": chain("fp.eq"),
    "fp.lt": chain("fp.lt"),
    "fp.leq": chain("fp.leq"),
    "fp.gt": chain("fp.lt", true),
    "fp.geq": chain("fp.leq", true),
    to_fp: readConversion,
    to_fp_unsigned(f, id, args) {
      check(id, args, ["mode", "vector"]);
      return f.convert("from_ubv", checkedSort(f, numerals(id, 2)), ...args);
    },
    "fp.to_ubv": toVector("fp.to_ubv"),
    "fp.to_sbv": toVector("fp.to_sbv"),
    "fp.to_real": plain(["float"], (f, args) =>
      f.apply("fp.to_real", args, arithmeticOf(f.bank).real),
    ),
    "fp.to_ieee_bv": readPattern,
    "fp.nan_bits": plain(["float"], (f, [x]) => nanBits(f, x)),
    ...Object.fromEntries(
      (["fp.min_takes_second", "fp.max_takes_second"] as const).map((choice) => [
        choice,
        plain(["float", "float"], (f, args) => f.apply(choice, args, f.bank.bool)),
      ]),
    ),
    "fp.bits"(f, id, args) {
      check(id, args, [args.length === 1 && isModeSort(args[0].sort) ? "mode" : "float"]);
      return f.bits(args[0]);
    },
  }),
]);

const SORT_NAMES = ["FloatingPoint", "RoundingMode", ...Object.keys(NAMED_FORMATS)];

export const signature: Signature = {
  names: [...SORT_NAMES, ...READERS.keys()],

  sort(bank, id, args) {
    const { name } = id;
    if (!SORT_NAMES.includes(name)) return undefined;
    if (args.length > 0) throw new InputError(`${name} takes no sort arguments`);
    const f = floatsOf(bank);
    if (name === "FloatingPoint") return checkedSort(f, numerals(id, 2));
    numerals(id, 0);
    return name === "RoundingMode" ? f.modeSort : f.sort(...NAMED_FORMATS[name]);
  },

  term: (bank, id, args) => READERS.get(id.name)?.(floatsOf(bank), id, args),

  print: ({ symbol }) => (symbol.kind === "value" ? symbol.name : undefined),
};
