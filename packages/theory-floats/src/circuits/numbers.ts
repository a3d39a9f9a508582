/**
 * Floating-point numbers on wires: their classes, their order, and rounding. A number stays in its
 * packed pattern between operations, since comparisons and equations are cheapest there.
 * Brain, Schanda and Sun, "Building better bit-blasting for floating-point problems", 2019.
 */
import { FALSE, words, type Wire, type Word } from "@satura/theory-bitvectors";
import { Mode, MODE_WIDTH, type Format, type ModeName } from "../ieee/format.js";
import { extend, integer, natural, not, top, zeros, type Logic } from "./logic.js";

/** A magnitude. The top place of `significand` has the weight 2 ^ (`exponent` + `offset`). */
export interface Scaled {
  readonly significand: Word;
  /** In two's complement. */
  readonly exponent: Word;
  readonly offset: number;
}

/** What decides a result without its digits. Each case gives way to those before it. */
export interface Outline {
  readonly nan: Wire;
  readonly infinite: Wire;
  readonly zero: Wire;
  readonly sign: Wire;
}

export class Float implements Outline {
  readonly nan: Wire;
  readonly infinite: Wire;
  readonly zero: Wire;
  readonly sign: Wire;
  readonly finite: Wire;
  readonly normal: Wire;
  /** Zero or subnormal. */
  readonly tiny: Wire;
  /** All but the sign. Magnitudes compare as unsigned words. */
  readonly magnitude: Word;
  /** The biased exponent. */
  readonly field: Word;

  constructor(
    readonly logic: Logic,
    readonly format: Format,
    readonly word: Word,
  ) {
    this.sign = top(word);
    this.magnitude = word.slice(0, -1);
    this.field = this.magnitude.slice(format.precision - 1);
    const hasFraction = logic.any(word.slice(0, format.precision - 1));
    this.finite = not(logic.all(this.field));
    this.tiny = not(logic.any(this.field));
    this.normal = logic.and(this.finite, not(this.tiny));
    this.nan = logic.and(not(this.finite), hasFraction);
    this.infinite = logic.and(not(this.finite), not(hasFraction));
    this.zero = logic.and(this.tiny, not(hasFraction));
  }

  get scaled(): Scaled {
    const { logic, format, field, tiny } = this;
    return {
      significand: [...this.word.slice(0, format.precision - 1), not(tiny)],
      exponent: natural(field.with(0, logic.or(field[0], tiny))),
      offset: -format.bias,
    };
  }

  get normalised(): Scaled {
    return normalise(this.logic, this.scaled);
  }

  /** Another number of this format. */
  constant(pattern: bigint): Float {
    return new Float(this.logic, this.format, words.constantWord(pattern, this.format.width));
  }

  negated(): Float {
    const sign = this.logic.and(not(this.sign), not(this.nan));
    return new Float(this.logic, this.format, [...this.magnitude, sign]);
  }

  absolute(): Float {
    return new Float(this.logic, this.format, [...this.magnitude, FALSE]);
  }

  lessThan(other: Float): Wire {
    const { logic } = this;
    const { gates } = logic;
    const ifNegative = logic.or(not(other.sign), logic.below(other.magnitude, this.magnitude));
    const ifPositive = logic.and(not(other.sign), logic.below(this.magnitude, other.magnitude));
    const areZeros = logic.and(this.zero, other.zero);
    const isLess = gates.choice(this.sign, ifNegative, ifPositive);
    return logic.and(this.isOrderedWith(other), not(areZeros), isLess);
  }

  atMost(other: Float): Wire {
    return this.logic.and(this.isOrderedWith(other), not(other.lessThan(this)));
  }

  equals(other: Float): Wire {
    const { logic } = this;
    const isSame = logic.or(logic.equal(this.word, other.word), logic.and(this.zero, other.zero));
    return logic.and(this.isOrderedWith(other), isSame);
  }

  private isOrderedWith(other: Float): Wire {
    return this.logic.and(not(this.nan), not(other.nan));
  }
}

/** Sets the top bit of a magnitude that is not zero. */
export function normalise(logic: Logic, x: Scaled, limit = x.significand.length - 1): Scaled {
  const { word, places } = logic.normalise(x.significand, limit);
  return {
    significand: word,
    exponent: logic.minus(x.exponent, natural(places)),
    offset: x.offset,
  };
}

export function isMode(logic: Logic, mode: Word, name: ModeName): Wire {
  return logic.equal(mode, words.constantWord(Mode[name], MODE_WIDTH));
}

function roundsOutward(logic: Logic, mode: Word, sign: Wire): Wire {
  return logic.gates.choice(sign, isMode(logic, mode, "RTN"), isMode(logic, mode, "RTP"));
}

/** Whether to add one to a word from its third bit up. Below that are the guard and sticky bits. */
function roundsUp(logic: Logic, mode: Word, sign: Wire, [sticky, guard, odd]: Word): Wire {
  return logic.or(
    logic.and(isMode(logic, mode, "RNE"), guard, logic.or(sticky, odd)),
    logic.and(isMode(logic, mode, "RNA"), guard),
    logic.and(roundsOutward(logic, mode, sign), logic.or(guard, sticky)),
  );
}

/** The top `width` bits of a word, above a guard bit and a sticky bit. */
function withGuard(logic: Logic, word: Word, width: number): Word {
  const padded = [...zeros(width + 2 - word.length), ...word];
  return [logic.any(padded.slice(0, -width - 1)), ...padded.slice(-width - 1)];
}

/** The number with an outline and, unless that decides it, a normalised magnitude. */
export function round(logic: Logic, format: Format, mode: Word, outline: Outline, x: Scaled): Word {
  const { exponentBits, precision, bias } = format;
  const { sign } = outline;
  const biased = logic.plus(x.exponent, integer(x.offset + bias));
  const isNormal = logic.less(integer(0), biased);
  const deficit = logic.minus(integer(1), biased).map((wire) => logic.and(wire, not(isNormal)));
  const digits = logic.shiftSticky(withGuard(logic, x.significand, precision), deficit);
  const field = extend(biased, exponentBits).map((wire) => logic.and(wire, isNormal));
  // A carry out of the fraction goes into the exponent, and from the greatest one to infinity.
  const truncated = [...digits.slice(2, -1), ...field];
  const rounded = logic.increment(truncated, roundsUp(logic, mode, sign, digits));

  const constant = (pattern: bigint): Word => words.constantWord(pattern, format.width - 1);
  const [infinity, greatest] = [constant(format.infinity), constant(format.infinity - 1n)];
  const isNearest = logic.or(isMode(logic, mode, "RNE"), isMode(logic, mode, "RNA"));
  const overflows = logic.or(isNearest, roundsOutward(logic, mode, sign));
  const cases: [Wire, Word][] = [
    [outline.nan, constant(format.nan)],
    [outline.infinite, infinity],
    [outline.zero, constant(0n)],
    [logic.less(integer(2 * bias), biased), logic.choose(overflows, infinity, greatest)],
  ];
  const magnitude = cases.reduceRight((rest, [when, it]) => logic.choose(when, it, rest), rounded);
  return [...magnitude, logic.and(sign, not(outline.nan))];
}

/** The magnitude of a finite `x` rounded to an integer of `width` + 1 bits, if below 2 ^ `width`. */
export function roundToInteger(mode: Word, x: Float, width: number): { fits: Wire; value: Word } {
  const { logic } = x;
  const { significand, exponent, offset } = x.scaled;
  const places = logic.minus(integer(width - 1 - offset), exponent);
  const digits = logic.shiftSticky(withGuard(logic, significand, width), places.slice(0, -1));
  return {
    fits: logic.and(x.finite, not(top(places))),
    value: logic.increment(natural(digits.slice(2)), roundsUp(logic, mode, x.sign, digits)),
  };
}

export function fromInteger(
  logic: Logic,
  format: Format,
  mode: Word,
  sign: Wire,
  magnitude: Word,
): Word {
  const outline = { nan: FALSE, infinite: FALSE, zero: not(logic.any(magnitude)), sign };
  const scaled = { significand: magnitude, exponent: integer(0), offset: magnitude.length - 1 };
  return round(logic, format, mode, outline, normalise(logic, scaled));
}
