/** A JavaScript string is its UTF-16 units, each one character of SMT-LIB. */
import * as C from "../regex/char-set.js";
import type { CharSet } from "../regex/char-set.js";
import type { Regex, Regexes } from "../regex/regex.js";
import { ASTRAL, UNITS } from "./characters.js";

/** SMT-LIB has characters above U+FFFF too. A `RegExp` takes each of them for U+FFFF. */
const BEYOND_UNITS = C.range(0x10000, C.CHARACTERS - 1);

/** One unit or a surrogate pair, for each member of a set of code points. */
export function encode(regexes: Regexes, set: CharSet): Regex {
  const units = C.intersect(set, UNITS);
  const highsByLows = new Map<string, { highs: CharSet; lows: CharSet }>();
  const astral = C.intersect(set, ASTRAL);
  for (let block = 0; block < (astral.length > 0 ? 0x400 : 0); block++) {
    const base = 0x10000 + 0x400 * block;
    const lows = C.intersect(astral, [base, base + 0x400]).map((point) => point - base + 0xdc00);
    const highs = C.union(highsByLows.get(lows.join())?.highs ?? [], C.range(0xd800 + block));
    highsByLows.set(lows.join(), { highs, lows });
  }
  return regexes.union([
    regexes.set(C.has(units, 0xffff) ? C.union(units, BEYOND_UNITS) : units),
    ...Array.from(highsByLows.values(), ({ highs, lows }) =>
      regexes.concat(regexes.set(highs), regexes.set(lows)),
    ),
  ]);
}
