/** String literals as SMT-LIB 2.6 writes them. */
import { InputError } from "@satura/kernel";
import type { Word } from "@satura/theory-sequences";
import { CHARACTERS } from "../regex/char-set.js";

/** A backslash that starts no valid escape is an ordinary character. */
const CHARACTER = /\\u(?:([\da-fA-F]{4})|\{([\da-fA-F]{1,4}|[0-2][\da-fA-F]{4})\})|""|[^]/gu;

/** `text` has its quotes. A character outside ASCII stands for its code point. */
export function parseLiteral(text: string): Word {
  return Array.from(text.slice(1, -1).matchAll(CHARACTER), (match) => {
    const digits = match.at(1) ?? match.at(2);
    const code = digits === undefined ? (match[0].codePointAt(0) as number) : parseInt(digits, 16);
    if (code < CHARACTERS) return code;
    throw new InputError(
      `U+${code.toString(16).toUpperCase()} is above U+2FFFF, the last character of SMT-LIB`,
    );
  });
}

export function showLiteral(word: Word): string {
  const show = (code: number, i: number): string => {
    const mayEscape = code === 0x5c && (word[i + 1] === 0x75 || i + 1 === word.length);
    if (code < 0x20 || code > 0x7e || mayEscape) return `\\u{${code.toString(16)}}`;
    return code === 0x22 ? '""' : String.fromCharCode(code);
  };
  return `"${word.map(show).join("")}"`;
}
