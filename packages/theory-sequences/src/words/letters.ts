/** The operations on concrete words. A letter is a number: a code point, or an element's id. */
import { LimitReached } from "@satura/kernel";

export type Word = readonly number[];

/** No value is longer, and no candidate model has more letters in all. */
export const MAX_LENGTH = 2 ** 22;

export function checkLength(length: number): void {
  if (length <= MAX_LENGTH) return;
  throw new LimitReached(
    "memout",
    `strings or sequences grew past the limit of ${MAX_LENGTH} elements`,
  );
}

export function join(parts: readonly Word[]): Word {
  checkLength(parts.reduce((sum, part) => sum + part.length, 0));
  const whole: number[] = [];
  for (const part of parts) for (const letter of part) whole.push(letter);
  return whole;
}

export function extract(word: Word, start: number, length: number): Word {
  return start < 0 || length <= 0 ? [] : word.slice(start, start + length);
}

export function update(word: Word, start: number, patch: Word): Word {
  return start < 0 ? word : word.map((letter, i) => patch[i - start] ?? letter);
}

export function commonPrefix(left: Word, right: Word): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

export function areEqual(left: Word, right: Word): boolean {
  return left.length === right.length && commonPrefix(left, right) === left.length;
}

/**
 * The places from `start` on where `pattern` occurs, overlaps included.
 * Knuth, Morris and Pratt, "Fast pattern matching in strings", 1977.
 */
export function* occurrences<T>(
  text: readonly T[],
  pattern: readonly T[],
  start = 0,
): Generator<number, undefined> {
  const borders = new Int32Array(pattern.length + 1).fill(-1);
  const extend = (matched: number, letter: T): number => {
    while (matched >= 0 && pattern[matched] !== letter) matched = borders[matched];
    return matched + 1;
  };
  pattern.forEach((letter, i) => (borders[i + 1] = extend(borders[i], letter)));
  for (let end = start, matched = 0; end <= text.length; matched = extend(matched, text[end++])) {
    if (matched === pattern.length) yield end - matched;
  }
}

export function indexOf<T>(text: readonly T[], pattern: readonly T[], start = 0): number {
  return start < 0 ? -1 : (occurrences(text, pattern, start).next().value ?? -1);
}

export function lastIndexOf(text: Word, pattern: Word): number {
  return [...occurrences(text, pattern)].at(-1) ?? -1;
}

/** Puts `replacement` for each span `[start, end)`. The spans are in order and do not overlap. */
export function splice(
  text: Word,
  spans: Iterable<readonly [number, number]>,
  replacement: Word,
): Word {
  const parts: Word[] = [];
  let done = 0;
  for (const [start, end] of spans) {
    parts.push(text.slice(done, start), replacement);
    done = end;
  }
  return join([...parts, text.slice(done)]);
}

export function replace(text: Word, pattern: Word, replacement: Word): Word {
  const start = indexOf(text, pattern);
  return start < 0 ? text : splice(text, [[start, start + pattern.length]], replacement);
}

export function replaceAll(text: Word, pattern: Word, replacement: Word): Word {
  if (pattern.length === 0) return text;
  const spans: [number, number][] = [];
  for (const start of occurrences(text, pattern)) {
    if (start >= (spans.at(-1)?.[1] ?? 0)) spans.push([start, start + pattern.length]);
  }
  return splice(text, spans, replacement);
}
