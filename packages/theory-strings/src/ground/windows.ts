/**
 * Why the pinned letters of a row fit no word of its language, in terms that fit many layouts: as
 * few of the letters as will do, with the distances between them left open where that changes
 * nothing. That a row must not hold "ab" is then learnt once, for every place and every length.
 */
import type { Term } from "@satura/kernel";
import { Argument, FREE, type Amount, type Layout } from "@satura/theory-sequences";
import type { Strings } from "../language/terms.js";
import * as C from "../regex/char-set.js";
import type { CharSet } from "../regex/char-set.js";
import type { Regex } from "../regex/regex.js";
import { mintermsOf } from "./joint-search.js";
import type { Membership } from "./memberships.js";
import type { Context } from "./context.js";

const EFFORT = 30_000;
/** A window with more letters than this is not thinned out or widened. */
const MAX_REFINED = 24;

/** The widths `base + k · stride`. */
interface Gap {
  readonly base: number;
  readonly stride: number;
}

/** Narrower gaps are few, so they may as well be refuted one by one. */
const WIDE = 6;

/** Sets of widths that hold this one, the largest first. */
function widenings(width: number): Gap[] {
  const periodic = [2, 3, 4, 5, 6].map((stride) => ({ base: width % stride, stride }));
  const others = [{ base: WIDE, stride: 1 }, ...periodic, { base: width, stride: 1 }];
  return [{ base: 0, stride: 1 }, ...(width < WIDE ? [] : others)];
}

/** The least number up to `limit` that passes a monotone test, which `limit` does. */
function least(limit: number, passes: (count: number) => boolean): number {
  let [low, high] = [0, limit];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}

/** That a code is outside a set. */
export function outside(strings: Strings, code: Term, set: CharSet): Term[] {
  const { bank } = strings;
  return Array.from(C.rangesOf(C.subtract([-1, C.CHARACTERS], set)), ([first, last]) => {
    const bounds = [
      first < 0 ? bank.true : strings.le(first, code),
      last + 1 === C.CHARACTERS ? bank.true : strings.le(code, last),
    ];
    return bank.and(bounds.filter((bound) => bound !== bank.true));
  });
}

export class Windows {
  constructor(private readonly context: Context) {}

  refute(layout: Layout, { word, regex, reasons }: Membership, letters: readonly number[]): void {
    const { strings, languages, explorer } = this.context;
    const { regexes } = explorer;
    const positions = this.essential(regex, letters);
    const argument = new Argument(layout);
    const traces = positions.map(
      (position) => argument.trace(word, position) as NonNullable<ReturnType<Argument["trace"]>>,
    );
    const sets = positions.map((position) => C.range(letters[position]));
    const gaps = [...positions, letters.length].map((end, i): Gap => ({
      base: end - (positions[i - 1] ?? -1) - 1,
      stride: 0,
    }));
    const skip = (count: number): Regex => regexes.loop(regexes.any, count, count);
    const pattern = (): Regex[] =>
      gaps.flatMap(({ base, stride }, i) => [
        skip(base),
        regexes.loop(skip(stride), 0, Infinity),
        ...(i < sets.length ? [regexes.set(sets[i])] : []),
      ]);
    const isExcluded = (): boolean =>
      explorer.shortest(regexes.inter([regex, regexes.sequence(pattern())]), EFFORT) === Infinity;
    const inner = positions.length > MAX_REFINED ? [] : [...gaps.keys()].slice(1, -1);
    for (const i of positions.length === 0 ? [] : [positions.length, 0, ...inner]) {
      const exact = gaps[i];
      gaps[i] = widenings(exact.base).find((gap) => ((gaps[i] = gap), isExcluded())) ?? exact;
    }
    const escapes = traces.flatMap(({ pin }, i) => {
      if (pin.element === undefined) return [];
      const parts = mintermsOf([regex]);
      sets[i] = parts.find((part) => C.has(part, pin.letter)) as CharSet;
      for (const part of positions.length > MAX_REFINED ? [] : parts) {
        const narrow = sets[i];
        sets[i] = part;
        sets[i] = isExcluded() ? C.union(narrow, part) : narrow;
      }
      return outside(strings, pin.element.term, sets[i]);
    });
    const marks: Amount[] = [-1, ...traces.map(({ position }) => position), strings.length(word)];
    gaps.forEach(({ base, stride }, i) => {
      const width = strings.minus(marks[i + 1], strings.plus(marks[i], 1));
      if (stride === 0) argument.equate(width, base);
      else if (stride > 1) argument.equate(strings.residue(width, stride), base);
      const isOuter = i === 0 || i === positions.length;
      if (base > 0 || !isOuter) argument.atMost(base, width);
    });
    argument.assume(reasons);
    const widths = gaps.map(({ base, stride }) => [strings.int(base), strings.int(stride)]);
    const pieces = sets.flatMap((set, i) => [
      traces[i].pin.element?.term ?? strings.bank.false,
      languages.termOf(regexes.set(set)),
      ...widths[i + 1],
    ]);
    argument.conclude(this.context.lemmas, "window", escapes, [word, ...widths[0], ...pieces]);
  }

  /** Some pinned positions that rule out every word of this length, close together and few. */
  private essential(regex: Regex, letters: readonly number[]): readonly number[] {
    const fails = (kept: readonly number[]): boolean => {
      const partial = letters.map(() => FREE);
      for (const position of kept) partial[position] = letters[position];
      return this.context.explorer.complete(regex, partial) === undefined;
    };
    const pinned = [...letters.keys()].filter((position) => letters[position] !== FREE);
    const prefix = pinned.slice(
      0,
      least(pinned.length, (count) => fails(pinned.slice(0, count))),
    );
    let window = prefix.slice(
      prefix.length - least(prefix.length, (count) => fails(prefix.slice(prefix.length - count))),
    );
    for (const position of window.length > MAX_REFINED ? [] : window.slice(1, -1)) {
      const rest = window.filter((other) => other !== position);
      if (fails(rest)) window = rest;
    }
    return window;
  }
}
