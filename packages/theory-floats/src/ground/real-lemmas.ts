/** Valid formulas on `fp.to_real` and on `to_fp` of a real, all in linear arithmetic. */
import type { Sort, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, Q, type Arithmetic, type Rational } from "@satura/theory-arithmetic";
import { vectorsOf } from "@satura/theory-bitvectors";
import { Mode, type Format, type ModeName } from "../ieee/format.js";
import { powerOfTwo, realOf, roundReal } from "../language/evaluate.js";
import { floatsOf, formatOf, operatorOf, type Floats } from "../language/floats.js";

export const isExact = (conversion: Term): boolean => operatorOf(conversion) === "fp.to_real";
export const floatOf = (it: Term): Term => (isExact(it) ? it.args[0] : it);
export const realIn = (it: Term): Term => (isExact(it) ? it : it.args[1]);

export class RealLemmas {
  private readonly f: Floats;
  private readonly arithmetic: Arithmetic;

  constructor(private readonly bank: TermBank) {
    this.f = floatsOf(bank);
    this.arithmetic = arithmeticOf(bank);
  }

  /** A rounded real is a number of the same sign. */
  sign(rounded: Term): Term {
    const { bank, f } = this;
    const isNegative = this.arithmetic.lt(realIn(rounded), this.number(0));
    return bank.and([
      bank.not(f.test("fp.isNaN", rounded)),
      bank.equal(f.test("fp.isNegative", rounded), isNegative),
    ]);
  }

  /** Where the reals of the numbers up to `rank` end, and those of the later ones begin. */
  exactCut(conversion: Term, rank: bigint): Term {
    const { bank, arithmetic } = this;
    const x = floatOf(conversion);
    const [below, above] = [rank, rank + 1n].map((it) => this.number(realAt(x.sort, it)));
    const sides = [arithmetic.le(conversion, below), arithmetic.le(above, conversion)];
    return bank.implies(this.isFinite(x), bank.ite(this.atMost(x, rank), sides[0], sides[1]));
  }

  /** Which reals round to the numbers up to `rank`, in one mode. */
  roundedCut(rounded: Term, mode: bigint, rank: bigint): Term {
    const { bank, f, arithmetic } = this;
    const format = formatOf(rounded);
    const [below, above] = [rank, rank + 1n].map((it) => realAt(rounded.sort, it));
    const goesUp = mode === Mode.RTP || (mode === Mode.RTZ && rank < 0n);
    const point = mode <= Mode.RNA ? Q.div(Q.add(below, above), 2) : goesUp ? below : above;
    const includesPoint = format.rank(roundReal(format, mode, point)) <= rank;
    const sides = [realIn(rounded), this.number(point)] as const;
    let isLow = includesPoint ? arithmetic.le(...sides) : arithmetic.lt(...sides);
    // Rounding toward a finite number never reaches the infinity beyond it.
    if (mode > Mode.RNA && (goesUp ? rank === -format.infinity : rank + 1n === format.infinity)) {
      isLow = bank.truth(!goesUp);
    }
    const hasMode = bank.equal(rounded.args[0], f.mode(mode));
    return bank.implies(hasMode, bank.equal(this.atMost(rounded, rank), isLow));
  }

  /** Of two conversions of one format: the first real is at most the second, then so is its number. */
  order(low: Term, high: Term): Term {
    const { bank, f } = this;
    const premises = [low, high].filter(isExact).map((it) => this.isFinite(floatOf(it)));
    if (premises.length === 0) premises.push(bank.equal(low.args[0], high.args[0]));
    const ofReals = this.arithmetic.le(realIn(low), realIn(high));
    const ofFloats = f.test("fp.leq", floatOf(low), floatOf(high));
    const law =
      isExact(low) && isExact(high)
        ? bank.equal(ofReals, ofFloats)
        : bank.implies(ofReals, ofFloats);
    return bank.implies(bank.and(premises), law);
  }

  /** Formulas that fix a conversion by the bits of its number. */
  definition(conversion: Term): Term[] {
    const { bank, f, arithmetic } = this;
    const x = floatOf(conversion);
    const { magnitude, unit, bounds } = this.digits(x);
    const isNegative = f.test("fp.isNegative", x);
    const real = realIn(conversion);
    const size = bank.ite(isNegative, arithmetic.apply("-", [real]), real);
    if (isExact(conversion))
      return [...bounds, bank.implies(this.isFinite(x), bank.equal(size, magnitude))];

    const format = formatOf(x);
    const is = (mode: ModeName): Term => bank.equal(x.args[0], f.mode(Mode[mode]));
    const isNearest = bank.or([is("RNE"), is("RNA")]);
    const isOutward = bank.ite(isNegative, is("RTN"), is("RTP"));
    const isInward = bank.not(bank.or([isNearest, isOutward]));
    const isInfinite = f.test("fp.isInfinite", x);
    const absolute = f.operation("fp.abs", x);
    const isGreatest = bank.equal(absolute, f.value(x.sort, format.infinity - 1n));
    // Below a power of two the numbers are twice as dense, unless they are subnormal.
    const fraction = Array.from({ length: format.precision - 1 }, (_, i) => this.bit(x, i));
    const isDense = bank.or([bank.or(fraction), this.atMost(absolute, format.minNormal)]);
    const gapBelow = bank.ite(isDense, unit, this.times(Q.of(1, 2), unit));
    const less = (share: Rational): Term =>
      arithmetic.apply("-", [magnitude, this.times(share, gapBelow)]);
    const more = (share: Rational): Term =>
      arithmetic.apply("+", [magnitude, this.times(share, unit)]);
    const [lowTie, highTie] = [less(Q.of(1, 2)), more(Q.of(1, 2))];
    const isOdd = fraction[0];
    const rules: [when: Term[], then: Term][] = [
      [[isInward], bank.and([bank.not(isInfinite), arithmetic.le(magnitude, size)])],
      [[isInward, bank.not(isGreatest)], arithmetic.lt(size, more(1))],
      [[isOutward], arithmetic.lt(less(1), size)],
      [[isOutward, bank.not(isInfinite)], arithmetic.le(size, magnitude)],
      [[isNearest], arithmetic.le(lowTie, size)],
      [[is("RNE"), isOdd], arithmetic.lt(lowTie, size)],
      [[isNearest, bank.not(isInfinite)], arithmetic.le(size, highTie)],
      [
        [isNearest, bank.not(isInfinite), bank.or([is("RNA"), isOdd])],
        arithmetic.lt(size, highTie),
      ],
    ];
    return [...bounds, ...rules.map(([when, then]) => bank.implies(bank.and(when), then))];
  }

  /** The magnitude and the last place as reals. Each bit of the exponent scales by a constant. */
  private digits(x: Term): { magnitude: Term; unit: Term; bounds: Term[] } {
    const { bank, arithmetic } = this;
    const { exponentBits, precision, minExponent } = formatOf(x);
    const field = Array.from({ length: exponentBits }, (_, i) => this.bit(x, precision - 1 + i));
    const isNormal = bank.or(field);
    const zero = this.number(0);
    const amounts = Array.from({ length: precision }, (_, i) => this.number(powerOfTwo(i)));
    const weights = amounts.map((it, i) =>
      bank.ite(i < precision - 1 ? this.bit(x, i) : isNormal, it, zero),
    );
    const doublings = field.with(0, bank.or([field[0], bank.not(isNormal)]));
    const scaled = (base: Term): Term =>
      doublings.reduce(
        (it, bit, i) => bank.ite(bit, this.times(powerOfTwo(2 ** i), it), it),
        this.times(powerOfTwo(minExponent - 1), base),
      );
    return {
      magnitude: scaled(arithmetic.apply("+", weights)),
      unit: scaled(this.number(1)),
      bounds: weights.flatMap((it, i) => [arithmetic.le(zero, it), arithmetic.le(it, amounts[i])]),
    };
  }

  private bit(x: Term, position: number): Term {
    return vectorsOf(this.bank).isSet(this.f.bits(x), position);
  }

  private atMost(x: Term, rank: bigint): Term {
    return this.f.test("fp.leq", x, this.f.value(x.sort, formatOf(x).atRank(rank)));
  }

  private isFinite(x: Term): Term {
    const { bank, f } = this;
    return bank.not(bank.or([f.test("fp.isNaN", x), f.test("fp.isInfinite", x)]));
  }

  private number(value: Rational): Term {
    return this.arithmetic.numeral(value, this.arithmetic.real);
  }

  private times(factor: Rational, term: Term): Term {
    return this.arithmetic.apply("*", [this.number(factor), term]);
  }
}

function realAt(sort: Sort, rank: bigint): Rational {
  const format = sort.data as Format;
  return realOf(format, format.atRank(rank));
}
