/** IEEE 754's binary formats. A number is its bit pattern, and all NaNs are one pattern. */

/** To nearest with ties to even or away from zero; toward +∞, −∞ or zero. */
export const Mode = { RNE: 0n, RNA: 1n, RTP: 2n, RTN: 3n, RTZ: 4n } as const;
export type ModeName = keyof typeof Mode;
export const MODE_NAMES = Object.keys(Mode) as readonly ModeName[];
export const MODE_WIDTH = 3;

/** ± `significand` · 2 ^ `exponent` */
export interface Dyadic {
  readonly negative: boolean;
  readonly significand: bigint;
  readonly exponent: number;
}

export class Format {
  readonly width: number;
  readonly bias: number;
  /** The exponent of the least positive number. */
  readonly minExponent: number;
  readonly fractionBits: bigint;
  readonly signBit: bigint;
  /** The least normal number, whose pattern is also the hidden bit of a significand. */
  readonly minNormal: bigint;
  readonly one: bigint;
  readonly infinity: bigint;
  readonly nan: bigint;

  /** `precision` counts the hidden bit. */
  constructor(
    readonly exponentBits: number,
    readonly precision: number,
  ) {
    this.width = exponentBits + precision;
    this.bias = 2 ** (exponentBits - 1) - 1;
    this.minExponent = 2 - this.bias - precision;
    this.fractionBits = BigInt(precision - 1);
    this.signBit = 1n << BigInt(this.width - 1);
    this.minNormal = 1n << this.fractionBits;
    this.one = BigInt(this.bias) << this.fractionBits;
    this.infinity = this.signBit - this.minNormal;
    this.nan = this.infinity | (this.minNormal >> 1n);
  }

  magnitude(x: bigint): bigint {
    return x < this.signBit ? x : x - this.signBit;
  }

  signed(negative: boolean, magnitude: bigint): bigint {
    return negative ? magnitude | this.signBit : magnitude;
  }

  /** The number that any pattern stands for. */
  canonical(bits: bigint): bigint {
    return this.magnitude(bits) > this.infinity ? this.nan : bits;
  }

  isNegative(x: bigint): boolean {
    return x >= this.signBit;
  }

  isZero(x: bigint): boolean {
    return x === 0n || x === this.signBit;
  }

  isInfinite(x: bigint): boolean {
    return this.magnitude(x) === this.infinity;
  }

  isFinite(x: bigint): boolean {
    return this.magnitude(x) < this.infinity;
  }

  negate(x: bigint): bigint {
    return x === this.nan ? x : x ^ this.signBit;
  }

  /** Counts the numbers from zero, so that ranks compare as numbers other than NaN do. */
  rank(x: bigint): bigint {
    return x < this.signBit ? x : this.signBit - x;
  }

  atRank(rank: bigint): bigint {
    return rank < 0n ? this.signBit - rank : rank;
  }

  /** An infinity comes out as the power of two that follows the greatest finite number. */
  decode(x: bigint): Dyadic {
    const magnitude = this.magnitude(x);
    const steps = Math.max(Number(magnitude >> this.fractionBits) - 1, 0);
    return {
      negative: this.isNegative(x),
      significand: magnitude - (BigInt(steps) << this.fractionBits),
      exponent: this.minExponent + steps,
    };
  }
}

export const BINARY32: Format = new Format(8, 24);
export const BINARY64: Format = new Format(11, 53);
