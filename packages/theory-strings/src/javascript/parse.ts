/** The structure of a `RegExp`. The engine has accepted it, so its syntax is known to be right. */
import { InputError } from "@satura/kernel";
import type { CharSet } from "../regex/char-set.js";
import type { Atoms } from "./characters.js";

export type Pattern =
  | { readonly kind: "set"; readonly set: CharSet }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | { readonly kind: "repeat"; readonly body: Pattern; readonly from: number; readonly to: number }
  | { readonly kind: "lookahead"; readonly body: Pattern; readonly isNegated: boolean }
  | { readonly kind: "anchor"; readonly anchor: string };

/** The translation recurses on groups. */
const MAX_NESTING = 200;

const UNTRANSLATABLE: readonly (readonly [RegExp, string])[] = [
  [/\\[1-9]|\\k</y, "a back-reference"],
  [/\(\?<[=!]/y, "a lookbehind"],
  [/\(\?[a-z-]/y, "a group with its own flags"],
  [/\\c(?![a-zA-Z])/y, "\\c without a letter"],
];
const OPENING = /\((?:\?(?:[:=!]|<[^>]*>))?/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,\d*)?\})\??/y;
const ANCHOR = /[$^]|\\[bB]/y;
const CLASS = /\[(?:\\[^]|[^\]\\])*\]/y;
const UNIT_ATOM = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|0[0-7]{0,2}|[^])|[^]/y;
const POINT_ATOM =
  /\\(?:u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|[upP]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[^])|[^]/uy;

export function refuse(regExp: RegExp, reason: string): InputError {
  return new InputError(
    `${String(regExp).slice(0, 60)} cannot be translated exactly: ${reason}`,
    "unsupported",
  );
}

function countsOf([, sign, from, to]: readonly (string | undefined)[]): {
  from: number;
  to: number;
} {
  if (sign !== undefined) return { from: sign === "+" ? 1 : 0, to: sign === "?" ? 1 : Infinity };
  return { from: Number(from), to: to === "," ? Infinity : Number(to?.slice(1) ?? from) };
}

/** The result is a choice of sequences. */
export function parse(regExp: RegExp, atoms: Atoms): Pattern {
  const { source, flags } = regExp;
  if (flags.includes("v")) throw refuse(regExp, "it has the v flag; use u");
  let position = 0;
  const take = (token: RegExp): RegExpExecArray | null => {
    const scanner = new RegExp(token);
    scanner.lastIndex = position;
    const match = scanner.exec(source);
    position += match?.[0].length ?? 0;
    return match;
  };
  const item = (depth: number): Pattern => {
    const obstacle = UNTRANSLATABLE.find(([token]) => take(token));
    if (obstacle !== undefined) throw refuse(regExp, `it has ${obstacle[1]}`);
    const opening = take(OPENING)?.[0];
    if (opening !== undefined) {
      const body = choice(depth + 1);
      position++;
      return /^\(\?[=!]/.test(opening)
        ? { kind: "lookahead", body, isNegated: opening === "(?!" }
        : body;
    }
    const anchor = take(ANCHOR)?.[0];
    if (anchor !== undefined) return { kind: "anchor", anchor };
    const [atom] =
      take(CLASS) ?? (take(regExp.unicode ? POINT_ATOM : UNIT_ATOM) as RegExpExecArray);
    return { kind: "set", set: atoms.charactersOf(atom, flags.replace(/[^isu]/g, "")) };
  };
  const choice = (depth: number): Pattern => {
    if (depth > MAX_NESTING) throw refuse(regExp, `its groups nest more than ${MAX_NESTING} deep`);
    const options: Pattern[][] = [[]];
    while (position < source.length && source[position] !== ")") {
      if (take(/\|/y)) {
        options.push([]);
        continue;
      }
      const body = item(depth);
      const quantifier = take(QUANTIFIER);
      const counts = quantifier && countsOf(quantifier);
      if (
        counts &&
        ![counts.from, counts.to === Infinity ? 0 : counts.to].every(Number.isSafeInteger)
      ) {
        throw refuse(regExp, `a count is above ${Number.MAX_SAFE_INTEGER}`);
      }
      options[options.length - 1].push(counts ? { kind: "repeat", body, ...counts } : body);
    }
    return { kind: "choice", parts: options.map((parts) => ({ kind: "sequence", parts })) };
  };
  return choice(0);
}
