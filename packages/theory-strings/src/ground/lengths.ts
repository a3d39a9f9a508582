/** What a regular language says about the lengths of its words, as lemmas for arithmetic. */
import type { Term } from "@satura/kernel";
import type { Lengths } from "../regex/search.js";
import { conjoin, minimise, type Membership } from "./memberships.js";
import type { Context } from "./context.js";

/** The effort for each attempt to do without one of the memberships behind a lemma. */
const MINIMISING_EFFORT = 20_000;
const MAX_MINIMISED = 40;
/** From this length on, bounds and periods are cheaper than a search for a word. */
export const LONG = 1000;
const LASSO_EFFORT = 300_000;

function gcd(a: number, b: number): number {
  while (b !== 0) [a, b] = [b, a % b];
  return a;
}

export class LengthLemmas {
  constructor(private readonly context: Context) {}

  /** Refutes memberships of one word that have nothing in common, or nothing as short or as long. */
  bound(
    parts: readonly Membership[],
    length: bigint,
    effort: number,
    certificate: readonly Term[],
  ): boolean {
    const { strings, explorer } = this.context;
    const [{ word }] = parts;
    const { regex } = conjoin(this.context, word, parts);
    const isPlainlyLonger = regex.min > Math.max(Number(length), LONG) && regex.min <= regex.max;
    const least = (isPlainlyLonger ? undefined : explorer.shortest(regex, effort)) ?? regex.min;
    const isShort = length < least;
    if (!isShort && length <= regex.max) return false;
    const suffices = (rest: readonly Membership[]): boolean => {
      const weaker = conjoin(this.context, word, rest).regex;
      return isShort
        ? (explorer.shortest(weaker, MINIMISING_EFFORT) ?? weaker.min) >= least
        : weaker.max <= regex.max;
    };
    const { reasons } = conjoin(
      this.context,
      word,
      parts.length > MAX_MINIMISED ? parts : minimise(parts, suffices),
    );
    const size = strings.length(word);
    const limit =
      least === Infinity ? [] : [isShort ? strings.le(least, size) : strings.le(size, regex.max)];
    this.context.lemmas.add("regular-length", reasons, limit, [word, ...certificate]);
    return true;
  }

  /** Refutes a length that lies between those of a language. */
  excludeGap(
    { word, regex, reasons }: Membership,
    length: bigint,
    certificate: readonly Term[],
  ): boolean {
    const conclusions = this.aroundGap(
      word,
      this.context.explorer.lengths(regex, LASSO_EFFORT),
      length,
    );
    for (const options of conclusions)
      this.context.lemmas.add("regular-length", reasons, options, [word, ...certificate]);
    return conclusions.length > 0;
  }

  /** Clauses that `length` breaks, and no length of the language does. */
  private aroundGap(word: Term, { flags, loopStart }: Lengths, length: bigint): Term[][] {
    const { strings: s } = this.context;
    const size = s.length(word);
    const residue = (modulus: number): Term => s.residue(size, modulus);
    const feasible = [...flags.keys()].filter((each) => flags[each]);
    const repeats = loopStart !== undefined && flags.includes(true, loopStart);
    if (repeats) {
      const period = flags.length - loopStart;
      const stride = feasible.reduce((divisor, each) => gcd(divisor, each - feasible[0]), period);
      const rest = feasible[0] % stride;
      if (length % BigInt(stride) !== BigInt(rest))
        return s.same(residue(stride), rest).map((bound) => [bound]);
      if (length >= loopStart) {
        if (flags[loopStart + Number((length - BigInt(loopStart)) % BigInt(period))]) return [];
        const phase = length % BigInt(period);
        return [
          [s.lt(size, loopStart), s.lt(residue(period), phase), s.lt(phase, residue(period))],
        ];
      }
    }
    if (flags[Number(length)] || (loopStart === undefined && length >= flags.length)) return [];
    const below = feasible.findLast((each) => each < length);
    const above =
      feasible.find((each) => each > length) ??
      (loopStart === undefined ? flags.length : undefined);
    return [[s.le(size, below ?? -1), above === undefined ? s.bank.false : s.le(above, size)]];
  }
}
