/**
 * The characters that one atom of a `RegExp` matches. The engine itself is asked, so classes,
 * properties and case folding mean exactly what they do in the running JavaScript.
 */
import * as C from "../regex/char-set.js";
import type { CharSet } from "../regex/char-set.js";

export const HIGH_SURROGATES = C.range(0xd800, 0xdbff);
export const LOW_SURROGATES = C.range(0xdc00, 0xdfff);
export const UNITS = C.range(0, 0xffff);
export const ASTRAL = C.range(0x10000, 0x10ffff);

const CHUNK = 4096;

function textOf([first, end]: CharSet): string {
  let text = "";
  for (let start = first; start < end; start += CHUNK) {
    text += String.fromCodePoint(
      ...Array.from({ length: Math.min(CHUNK, end - start) }, (_, i) => start + i),
    );
  }
  return text;
}

export class Atoms {
  private readonly sets = new Map<string, CharSet>();
  private readonly texts = new Map<number, string>();

  /** `flags` are those among `i`, `s` and `u`. With `u` the set is one of code points. */
  charactersOf(atom: string, flags: string): CharSet {
    if (!flags.includes("i") && /^[^.[\\]$/u.test(atom))
      return C.range(atom.codePointAt(0) as number);
    const key = `${flags}/${atom}`;
    let set = this.sets.get(key);
    if (set !== undefined) return set;
    set = [];
    const runs = new RegExp(`(?:${atom}){1,${CHUNK}}`, `${flags}g`);
    // The surrogates are kept apart, or two of them would make a pair.
    const blocks = [
      C.range(0, 0xdbff),
      C.range(0xdc00, 0xffff),
      ...(flags.includes("u") ? [ASTRAL] : []),
    ];
    for (const block of blocks) {
      const [first] = block;
      const width = block === ASTRAL ? 2 : 1;
      if (!this.texts.has(first)) this.texts.set(first, textOf(block));
      for (const { index, 0: run } of (this.texts.get(first) as string).matchAll(runs)) {
        set = C.union(set, [first + index / width, first + (index + run.length) / width]);
      }
    }
    this.sets.set(key, set);
    return set;
  }
}
