/**
 * Conversions between numbers and reals. One that a model gets wrong is put in order with the
 * others, then cut at the values where it is wrong, and at last defined bit by bit.
 */
import type { FinalCheck, GroundHost, Term } from "@satura/kernel";
import { Q, type Rational } from "@satura/theory-arithmetic";
import { Mode } from "../ieee/format.js";
import { rationalFor, realOf, roundReal } from "../language/evaluate.js";
import { floatsOf, formatOf } from "../language/floats.js";
import { floatOf, isExact, realIn, RealLemmas } from "./real-lemmas.js";

const MAX_CUTS = 40;

/** A conversion, with its values in the current assignment. */
interface Reading {
  readonly conversion: Term;
  /** An irrational one is replaced by a neighbour. */
  readonly real: Rational;
  readonly pattern: bigint;
  /** `undefined` for `fp.to_real`. */
  readonly mode: bigint | undefined;
}

function isRight({ conversion, real, pattern, mode }: Reading): boolean {
  const format = formatOf(floatOf(conversion));
  if (mode !== undefined) return roundReal(format, mode, real) === pattern;
  return Q.equals(realOf(format, pattern), real);
}

/** Whether the values break `RealLemmas.order`. */
function isOutOfOrder(low: Reading, high: Reading): boolean {
  const x = floatOf(low.conversion);
  if (x.sort !== floatOf(high.conversion).sort) return false;
  const ofReals = Q.compare(low.real, high.real) <= 0;
  const ofFloats = formatOf(x).rank(low.pattern) <= formatOf(x).rank(high.pattern);
  if (low.mode === undefined && high.mode === undefined) return ofReals !== ofFloats;
  return ofReals && !ofFloats && (low.mode ?? high.mode) === (high.mode ?? low.mode);
}

export class RealConversions {
  /** Each with the number of times that it was cut. */
  private readonly cuts = new Map<Term, number>();
  private readonly lemmas: RealLemmas;

  constructor(
    private readonly host: GroundHost,
    private readonly read: (term: Term) => bigint,
  ) {
    this.lemmas = new RealLemmas(host.bank);
  }

  add(conversion: Term): void {
    this.cuts.set(conversion, 0);
    if (!isExact(conversion)) this.state([this.lemmas.sign(conversion)]);
  }

  check(): FinalCheck {
    const readings: Reading[] = [];
    for (const conversion of this.cuts.keys()) {
      const x = floatOf(conversion);
      const pattern = this.read(x);
      const mode = isExact(conversion) ? undefined : this.read(x.args[0]);
      if (mode === undefined && !formatOf(x).isFinite(pattern)) continue;
      const real = rationalFor(this.host.bank, formatOf(x), this.host.valueOf(realIn(conversion)));
      if (real === undefined) return { incomplete: "an irrational number is too hard to round" };
      readings.push({ conversion, real, pattern, mode });
    }
    const wrong = readings.filter((reading) => !isRight(reading));
    if (wrong.length === 0) return "consistent";
    const progress = wrong.map((it) => this.order(it, readings) || this.refine(it));
    return progress.includes(true) ? "progress" : { incomplete: "a conversion of a real is wrong" };
  }

  private order(reading: Reading, all: readonly Reading[]): boolean {
    this.host.budget.spend(10 * all.length);
    const pairs = all.flatMap((other) => [
      [reading, other],
      [other, reading],
    ]);
    const pair = pairs.find(([low, high]) => isOutOfOrder(low, high));
    return (
      pair !== undefined && this.state([this.lemmas.order(pair[0].conversion, pair[1].conversion)])
    );
  }

  private refine({ conversion, real, pattern, mode }: Reading): boolean {
    const { host, lemmas, cuts } = this;
    const count = cuts.get(conversion) as number;
    cuts.set(conversion, count + 1);
    if (count >= MAX_CUTS) return this.state(lemmas.definition(conversion));
    const x = floatOf(conversion);
    const format = formatOf(x);
    const target = format.rank(roundReal(format, mode ?? Mode.RTZ, real));
    const ranks = [target, format.rank(pattern)]
      .flatMap((rank) => [rank - 1n, rank])
      .filter((rank) => -format.infinity <= rank && rank < format.infinity);
    // The number is to try next the value that suits the real.
    const f = floatsOf(host.bank);
    const suitable = f.value(x.sort, format.atRank(target));
    host.prefer(host.literal(host.bank.equal(x, suitable)));
    return this.state(
      ranks.map((rank) =>
        mode === undefined
          ? lemmas.exactCut(conversion, rank)
          : lemmas.roundedCut(conversion, mode, rank),
      ),
    );
  }

  private state(formulas: readonly Term[]): boolean {
    return formulas.map((it) => this.host.lemma(it, { rule: "conversion" })).includes(true);
  }
}
