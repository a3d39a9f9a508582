/**
 * The circuits of the arithmetic operations. Each finds enough digits of the exact result, with a
 * sticky bit for the others, and rounds once.
 * Muller and others, "Handbook of floating-point arithmetic", 2018, chapter 7.
 */
import type { Search } from "@satura/kernel";
import { FALSE, TRUE, words, type Wire, type Word } from "@satura/theory-bitvectors";
import { Mode, MODE_WIDTH } from "../ieee/format.js";
import { extend, integer, natural, not, top, zeros, type Logic } from "./logic.js";
import { fromInteger, isMode, normalise, round, roundToInteger } from "./numbers.js";
import type { Float, Outline, Scaled } from "./numbers.js";

export function productOutline(x: Float, y: Float): Outline {
  const { logic } = x;
  const infinite = logic.or(x.infinite, y.infinite);
  const zero = logic.or(x.zero, y.zero);
  const nan = logic.or(x.nan, y.nan, logic.and(infinite, zero));
  return { nan, infinite, zero, sign: logic.xor(x.sign, y.sign) };
}

export function quotientOutline(x: Float, y: Float): Outline {
  const { logic } = x;
  const infinite = logic.or(x.infinite, y.zero);
  const zero = logic.or(x.zero, y.infinite);
  const nan = logic.or(x.nan, y.nan, logic.and(infinite, zero));
  return { nan, infinite, zero, sign: logic.xor(x.sign, y.sign) };
}

export function rootOutline(x: Float): Outline {
  const { logic, infinite, zero, sign } = x;
  return { nan: logic.or(x.nan, logic.and(sign, not(zero))), infinite, zero, sign };
}

export function sumIsNaN(logic: Logic, x: Outline, y: Outline): Wire {
  return logic.or(x.nan, y.nan, logic.and(x.infinite, y.infinite, logic.xor(x.sign, y.sign)));
}

export function remainderIsNaN(x: Float, y: Float): Wire {
  return x.logic.or(not(x.finite), y.nan, y.zero);
}

/** Summands share their width and offset. Only one of the least exponent may lack its top bit. */
type Summand = readonly [Outline, Scaled];

function sum(like: Float, mode: Word, [x, a]: Summand, [y, b]: Summand, yIsLarger: Wire): Word {
  const { logic, format } = like;
  const { gates } = logic;
  const ordered = (swap: Wire): Scaled => ({
    significand: [...zeros(3), ...logic.choose(swap, b.significand, a.significand)],
    exponent: logic.chooseInteger(swap, b.exponent, a.exponent),
    offset: a.offset,
  });
  const [large, small] = [ordered(yIsLarger), ordered(not(yIsLarger))];
  const distance = logic.minus(large.exponent, small.exponent).slice(0, -1);
  const subtracts = logic.xor(x.sign, y.sign);
  const addend = natural(logic.shiftSticky(small.significand, distance));
  const signed = addend.map((wire) => logic.xor(wire, subtracts));
  const significand = words.add(gates, natural(large.significand), signed, subtracts);

  const zero = not(logic.any(significand));
  const cancels = logic.and(zero, subtracts);
  const largeSign = gates.choice(yIsLarger, y.sign, x.sign);
  const finiteSign = gates.choice(cancels, isMode(logic, mode, "RTN"), largeSign);
  const outline = {
    nan: sumIsNaN(logic, x, y),
    infinite: logic.or(x.infinite, y.infinite),
    zero,
    sign: gates.choice(x.infinite, x.sign, gates.choice(y.infinite, y.sign, finiteSign)),
  };
  const exact = { significand, exponent: large.exponent, offset: large.offset + 1 };
  return round(logic, format, mode, outline, normalise(logic, exact));
}

export function add(mode: Word, x: Float, y: Float): Word {
  return sum(x, mode, [x, x.scaled], [y, y.scaled], x.logic.below(x.magnitude, y.magnitude));
}

function* exactProduct(x: Float, y: Float): Search<Scaled> {
  const { logic } = x;
  const [a, b] = [x.normalised, y.normalised];
  const significand = yield* logic.multiply(a.significand, b.significand);
  const exponent = logic.plus(a.exponent, b.exponent);
  return normalise(logic, { significand, exponent, offset: a.offset + b.offset + 1 }, 1);
}

export function* multiply(mode: Word, x: Float, y: Float): Search<Word> {
  return round(x.logic, x.format, mode, productOutline(x, y), yield* exactProduct(x, y));
}

export function* fma(mode: Word, x: Float, y: Float, z: Float): Search<Word> {
  const { logic, format } = x;
  const outline = productOutline(x, y);
  const product = yield* exactProduct(x, y);
  const { significand, exponent, offset } = z.normalised;
  const addend = {
    significand: [...zeros(format.precision), ...significand],
    exponent: logic.plus(exponent, integer(offset - product.offset)),
    offset: product.offset,
  };
  const key = (it: Scaled): Word => [...it.significand, ...it.exponent];
  // The exponent of a zero means nothing.
  const isLess = logic.or(outline.zero, logic.less(key(product), key(addend)));
  return sum(x, mode, [outline, product], [z, addend], logic.and(not(z.zero), isLess));
}

export function* divide(mode: Word, x: Float, y: Float): Search<Word> {
  const { logic, format } = x;
  const [a, b] = [x.normalised, y.normalised];
  const dividend = [...zeros(format.precision + 1), ...a.significand];
  const { quotient, remainder } = yield* logic.divide(dividend, b.significand);
  const significand = [logic.any(remainder), ...quotient];
  const exact = { significand, exponent: logic.minus(a.exponent, b.exponent), offset: 0 };
  return round(logic, format, mode, quotientOutline(x, y), normalise(logic, exact, 1));
}

export function* sqrt(mode: Word, x: Float): Search<Word> {
  const { logic, format } = x;
  const { significand, exponent, offset } = x.normalised;
  const [isOdd, ...half] = logic.plus(exponent, integer(offset));
  const leading = logic.choose(isOdd, [FALSE, ...significand], [...significand, FALSE]);
  const { root, remainder } = yield* logic.squareRoot([...zeros(leading.length), ...leading]);
  const exact = { significand: [logic.any(remainder), ...root], exponent: half, offset: 0 };
  return round(logic, format, mode, rootOutline(x), exact);
}

/** Squaring and doubling keeps the circuit's size polynomial in the width of the exponent. */
function* scaleModulo(logic: Logic, word: Word, places: Word, modulus: Word): Search<Word> {
  let power: Word = [TRUE];
  for (const bit of places.toReversed()) {
    const square = power.length === 1 ? power : yield* logic.multiply(power, power);
    power = logic.choose(bit, [FALSE, ...square], [...square, FALSE]);
    if (power.length >= modulus.length) power = (yield* logic.divide(power, modulus)).remainder;
  }
  return (yield* logic.divide(yield* logic.multiply(word, power), modulus)).remainder;
}

export function* remainder(x: Float, y: Float): Search<Word> {
  const { logic, format } = x;
  const [a, b] = [x.normalised, y.normalised];
  // The unit is half the last place of y. Reducing by twice y keeps the parity of the quotient.
  const places = logic.plus(logic.minus(a.exponent, b.exponent), integer(1));
  const placeBits = (2 ** format.exponentBits + format.precision).toString(2).length;
  const divisor = [FALSE, ...b.significand];
  const reduced = yield* scaleModulo(logic, a.significand, extend(places, placeBits), [
    FALSE,
    ...divisor,
  ]);
  const { fits: isOdd, rest } = logic.trySubtract(reduced, divisor);
  const half = extend(b.significand, rest.length);
  const isUp = logic.below([FALSE, ...half], [isOdd, ...rest]);
  const complement = words.subtract(logic.gates, natural(divisor), rest);
  const significand = logic.choose(isUp, complement, rest);
  const outline = {
    nan: remainderIsNaN(x, y),
    infinite: FALSE,
    zero: not(logic.any(significand)),
    sign: logic.xor(x.sign, isUp),
  };
  const exact = normalise(logic, { significand, exponent: b.exponent, offset: b.offset + 1 });
  const result = round(logic, format, words.constantWord(Mode.RTZ, MODE_WIDTH), outline, exact);
  const isKept = logic.and(not(outline.nan), logic.or(x.zero, y.infinite, top(places)));
  return logic.choose(isKept, x.word, result);
}

export function roundToIntegral(mode: Word, x: Float): Word {
  const { logic, format } = x;
  const { fits, value } = roundToInteger(mode, x, format.precision - 1);
  return logic.choose(fits, fromInteger(logic, format, mode, x.sign, value), x.word);
}
