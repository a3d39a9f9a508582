/**
 * Carries the bounds that the assigned comparisons give up through the operations.
 * Brain, D'Silva, Griggio, Haller and Kroening, "Deciding floating-point logic with abstract
 * conflict driven clause learning", 2014.
 */
import type { GroundHost, Term } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { Mode } from "../ieee/format.js";
import { contains, everything, hull, intersection, magnitudes } from "../ieee/intervals.js";
import type { Interval } from "../ieee/intervals.js";
import { compute } from "../language/evaluate.js";
import { floatsOf, formatOf, isFloatSort, operatorOf, patternOf } from "../language/floats.js";

const MONOTONIC: readonly unknown[] = [
  "fp.add",
  "fp.mul",
  "fp.div",
  "fp.fma",
  "fp.sqrt",
  "fp.roundToIntegral",
  "from_float",
];

/** Holds the results other than NaN of `term`, where its numbers lie within `operands`. */
export function image(term: Term, operands: readonly Interval[]): Interval {
  const operator = operatorOf(term);
  const [x, y] = operands;
  if (operator === "fp.neg") return [-x[1], -x[0]];
  if (operator === "fp.abs") return magnitudes(x);
  const format = formatOf(term);
  const hasPole = operator === "fp.div" && contains(y, 0n);
  if (hasPole || !MONOTONIC.includes(operator)) return everything(format);
  const mode = patternOf(term.args[0]);
  const ends = operands.map((it) => it.map((rank) => formatOf(term.args[1]).atRank(rank)));
  const corners = [...tuples([mode === undefined ? [Mode.RTN, Mode.RTP] : [mode], ...ends])];
  return hull(
    format,
    corners.map((args) => compute(term, args) as bigint),
  );
}

export class Bounds {
  /** Each after its arguments. */
  private readonly numbers: Term[] = [];
  private readonly comparisons: Term[] = [];

  constructor(private readonly host: GroundHost) {}

  add(term: Term): void {
    const operator = operatorOf(term);
    if (isFloatSort(term.sort)) this.numbers.push(term);
    else if (operator === "fp.lt" || operator === "fp.leq") this.comparisons.push(term);
  }

  /** The bounds of the `deferred` operations, if the value of one is outside its own. */
  lemmas(deferred: ReadonlySet<Term>, read: (term: Term) => bigint): Term[] {
    const { bank, budget } = this.host;
    const intervals = this.stated();
    const of = (term: Term): Interval => intervals.get(term) ?? everything(formatOf(term));
    const found: [Term, Interval][] = [];
    budget.spend(60 * this.numbers.length);
    for (const term of this.numbers) {
      const format = formatOf(term);
      const pattern = patternOf(term);
      if (pattern !== undefined) intervals.set(term, hull(format, [pattern]));
      if (operatorOf(term) === undefined) continue;
      const interval = image(term, numbersOf(term).map(of));
      if (deferred.has(term)) found.push([term, interval]);
      const both = intersection(of(term), interval);
      intervals.set(term, both[0] <= both[1] ? both : interval);
    }
    const isBroken = ([term, interval]: [Term, Interval]): boolean =>
      read(term) !== formatOf(term).nan && !contains(interval, formatOf(term).rank(read(term)));
    if (!found.some(isBroken)) return [];
    return found.flatMap(([term, interval]) => {
      const escapes = numbersOf(term).flatMap((arg) => this.outside(arg, of(arg)));
      return this.outside(term, interval).map((beyond) => bank.or([...escapes, bank.not(beyond)]));
    });
  }

  /** The intervals that comparisons with values give, as they are assigned. */
  private stated(): Map<Term, Interval> {
    const { host } = this;
    const intervals = new Map<Term, Interval>();
    host.budget.spend(3 * this.comparisons.length);
    for (const atom of this.comparisons) {
      const holds = host.value(host.literal(atom)) > 0;
      const [low, high] = holds ? atom.args : atom.args.toReversed();
      const gap = holds === (operatorOf(atom) === "fp.lt") ? 1n : 0n;
      const format = formatOf(low);
      const limit = patternOf(high) ?? patternOf(low);
      if (limit === undefined || limit === format.nan) continue;
      const [least, most] = everything(format);
      const isUpper = patternOf(high) !== undefined;
      const term = isUpper ? low : high;
      const rank = format.rank(limit);
      const bound: Interval = isUpper ? [least, rank - gap] : [rank + gap, most];
      const both = intersection(intervals.get(term) ?? [least, most], bound);
      if (both[0] <= both[1]) intervals.set(term, both);
    }
    return intervals;
  }

  /** The ways for a number to be outside an interval. */
  private outside(term: Term, [low, high]: Interval): Term[] {
    const f = floatsOf(this.host.bank);
    const format = formatOf(term);
    const end = (rank: bigint): Term => f.value(term.sort, format.atRank(rank));
    return [
      ...(low > -format.infinity ? [f.test("fp.lt", term, end(low))] : []),
      ...(high < format.infinity ? [f.test("fp.lt", end(high), term)] : []),
    ];
  }
}

function numbersOf({ args }: Term): Term[] {
  return args.filter((arg) => isFloatSort(arg.sort));
}
