/** What a set of comparisons says about each polynomial, without combining different ones. */
import { Q, Z, type Rational } from "@satura/numbers";
import { keyOf, scaled, valueOf, type Polynomial, type Reader } from "./polynomials.js";

/** A set of signs, as bits. */
export const NEGATIVE = 1;
export const ZERO = 2;
export const POSITIVE = 4;
export const ANY = 7;

/** The sign of `polynomial` is one of `signs`. */
export interface Fact {
  readonly polynomial: Polynomial;
  readonly signs: number;
}

export interface Limit {
  readonly value: Rational;
  readonly strict: boolean;
}

function mirrored(signs: number): number {
  return (signs & ZERO) | ((signs & NEGATIVE) << 2) | ((signs & POSITIVE) >> 2);
}

/** `p = factor · (core − root)`, where `core` has coprime whole coefficients and no constant. */
function decompose(p: Polynomial): { core: Polynomial; factor: Rational; root: Rational } {
  const parts = [...p].filter(([m]) => m !== "").sort(([a], [b]) => (a < b ? -1 : 1));
  const top = parts.map(([, c]) => Q.numerator(c)).reduce(Z.gcd, 0);
  const bottom = parts.map(([, c]) => Q.denominator(c)).reduce(Z.lcm, 1);
  const factor = parts.length === 0 ? 1 : Q.mul(Q.div(top, bottom), Q.sign(parts[0][1]));
  return {
    core: scaled(new Map(parts), Q.div(1, factor)),
    factor,
    root: Q.div(Q.neg(p.get("") ?? 0), factor),
  };
}

/** The values that one core may take. Index 0 limits it from above, and index 1 its negative. */
class Range {
  readonly limits: (Limit | undefined)[] = [undefined, undefined];
  private readonly holes: Rational[] = [];

  constructor(private readonly whole: boolean) {}

  restrict(root: Rational, signs: number): void {
    const strict = (signs & ZERO) === 0;
    if (strict) this.holes.push(root);
    if ((signs & POSITIVE) === 0) this.tighten(0, root, strict);
    if ((signs & NEGATIVE) === 0) this.tighten(1, Q.neg(root), strict);
  }

  get isEmpty(): boolean {
    const [upper, lower] = this.limits;
    if (upper === undefined || lower === undefined) return false;
    const width = Q.sign(Q.add(upper.value, lower.value));
    if (width !== 0) return width < 0;
    return upper.strict || lower.strict || this.holes.some((hole) => Q.equals(hole, upper.value));
  }

  private tighten(side: number, value: Rational, strict: boolean): void {
    const limit = this.whole
      ? { value: strict ? Q.sub(Q.ceil(value), 1) : Q.floor(value), strict: false }
      : { value, strict };
    const old = this.limits[side];
    const order = old === undefined ? -1 : Q.compare(limit.value, old.value);
    if (order < 0 || (order === 0 && limit.strict)) this.limits[side] = limit;
  }
}

export class Facts {
  private readonly byCore = new Map<string, Fact[]>();
  private readonly parts = new Map<Polynomial, ReturnType<typeof decompose>>();

  constructor(
    private readonly reader: Reader,
    readonly all: readonly Fact[],
  ) {
    for (const fact of all) {
      const key = keyOf(this.decompose(fact.polynomial).core);
      this.byCore.set(key, [...(this.byCore.get(key) ?? []), fact]);
    }
  }

  with(fact: Fact): Facts {
    return new Facts(this.reader, [...this.all, fact]);
  }

  get areContradictory(): boolean {
    return [...this.byCore.values()].some(([{ polynomial }]) => this.signsOf(polynomial) === 0);
  }

  /** The signs that `p` may have. */
  signsOf(polynomial: Polynomial): number {
    const possible = (signs: number): number =>
      this.rangeOf(polynomial, [{ polynomial, signs }]).isEmpty ? 0 : signs;
    return possible(NEGATIVE) | possible(ZERO) | possible(POSITIVE);
  }

  /** The least known upper limit of `p`. */
  limitOf(p: Polynomial): Limit | undefined {
    const { factor, root } = this.decompose(p);
    const limit = this.rangeOf(p, []).limits[Q.sign(factor) > 0 ? 0 : 1];
    return (
      limit && {
        value: Q.sub(Q.mul(Q.abs(factor), limit.value), Q.mul(factor, root)),
        strict: limit.strict,
      }
    );
  }

  private decompose(p: Polynomial): ReturnType<typeof decompose> {
    const parts = this.parts.get(p) ?? decompose(p);
    this.parts.set(p, parts);
    return parts;
  }

  private rangeOf(p: Polynomial, extra: readonly Fact[]): Range {
    const { core } = this.decompose(p);
    const range = new Range(this.reader.isWhole(core));
    if (valueOf(core) !== undefined) range.restrict(0, ZERO);
    for (const { polynomial, signs } of [...(this.byCore.get(keyOf(core)) ?? []), ...extra]) {
      const { factor, root } = this.decompose(polynomial);
      range.restrict(root, Q.sign(factor) > 0 ? signs : mirrored(signs));
    }
    return range;
  }
}
