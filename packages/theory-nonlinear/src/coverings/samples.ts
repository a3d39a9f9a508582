/** Which value to try next. Short rationals keep the arithmetic cheap, and the model readable. */
import { Q, type Rational } from "@satura/numbers";
import type { Effort } from "../algebra/effort.js";
import { compare, isIrrational, type Real } from "../reals/algebraic.js";
import { integerBetween, simplestBetween } from "../reals/simplest.js";
import type { Factor } from "./factors.js";
import { contains, isSection, type Span } from "./intervals.js";

export interface Unknown {
  readonly isInteger: boolean;
  /** A value to try first. */
  readonly hint?: Rational;
  /** Makes the hint stand for any value within this distance, and else for the nearest ones. */
  readonly precision?: Rational;
}

export interface Sample {
  readonly value: Real;
  /** For a value with no room around it: the factor of which it is a root. */
  readonly factor?: Factor;
}

function compareSamples(a: Sample, b: Sample): number {
  const [x, y] = [a.value, b.value];
  const degree = (value: Real): number => (isIrrational(value) ? value.polynomial.length : 0);
  if (isIrrational(x) || isIrrational(y)) return degree(x) - degree(y);
  return (
    Q.compare(Q.denominator(x), Q.denominator(y)) ||
    Q.compare(Q.abs(x), Q.abs(y)) ||
    Q.compare(y, x)
  );
}

/** The sample in the gaps that is nearest to a hint, give or take its precision. */
function sampleNear(
  effort: Effort,
  gaps: readonly Span[],
  hint: Rational,
  precision: Rational,
): Sample {
  for (let radius = precision; ; radius = Q.mul(radius, 4)) {
    const [from, to] = [Q.sub(hint, radius), Q.add(hint, radius)];
    const near = gaps.flatMap((gap): Sample[] => {
      const low = gap.low && compare(effort, from, gap.low.value) < 0 ? gap.low.value : from;
      const high = gap.high && compare(effort, gap.high.value, to) < 0 ? gap.high.value : to;
      if (gap.low && isSection(gap)) return low === high ? [gap.low] : [];
      return compare(effort, low, high) < 0 ? [{ value: simplestBetween(effort, low, high) }] : [];
    });
    if (near.length > 0) return near.sort(compareSamples)[0];
  }
}

/** The simplest value in the gaps; `undefined` if an integer is needed and they have none. */
export function chooseSample(
  effort: Effort,
  gaps: readonly Span[],
  { isInteger, hint, precision }: Unknown,
): Sample | undefined {
  if (hint !== undefined && precision !== undefined && !isInteger)
    return sampleNear(effort, gaps, hint, precision);
  if (hint !== undefined && gaps.some((gap) => contains(effort, gap, hint))) return { value: hint };
  const between = isInteger ? integerBetween : simplestBetween;
  const inside = gaps.flatMap((gap): Sample[] => {
    const value = isSection(gap) ? undefined : between(effort, gap.low?.value, gap.high?.value);
    return value === undefined ? [] : [{ value }];
  });
  // A failure inside a gap rules out an interval, but one at its end rules out only that point.
  if (inside.length > 0 && !isInteger) return inside.sort(compareSamples)[0];
  const isAllowed = (value: Real): boolean =>
    !isInteger || (!isIrrational(value) && Q.isInteger(value));
  const ends = gaps.flatMap(({ low, high }) =>
    low && low === high && isAllowed(low.value) ? [low] : [],
  );
  return [...inside, ...ends.reverse()].sort(compareSamples).at(0);
}
