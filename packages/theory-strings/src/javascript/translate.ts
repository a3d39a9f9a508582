/**
 * The strings that a `RegExp` finds a match in. Most patterns keep their structure, and with it
 * their counts: each part is translated with the language of what follows it, which is all that a
 * lookahead or `$` needs to know. The others go through an automaton.
 */
import * as C from "../regex/char-set.js";
import type { Regex, Regexes } from "../regex/regex.js";
import { Automaton } from "./automaton.js";
import { HIGH_SURROGATES, LOW_SURROGATES, type Atoms } from "./characters.js";
import { parse, type Pattern } from "./parse.js";
import { encode } from "./units.js";

const SURROGATES = C.union(HIGH_SURROGATES, LOW_SURROGATES);

function isPlain(pattern: Pattern): boolean {
  if ("parts" in pattern) return pattern.parts.every(isPlain);
  return pattern.kind === "repeat" ? isPlain(pattern.body) : pattern.kind === "set";
}

function structural(
  regexes: Regexes,
  { unicode, multiline, sticky }: RegExp,
  whole: Pattern,
): Regex | undefined {
  const all = (parts: readonly (Regex | undefined)[]): Regex | undefined =>
    parts.every((part) => part !== undefined) ? regexes.union(parts) : undefined;

  const then = (pattern: Pattern, rest: Regex | undefined): Regex | undefined => {
    if (rest === undefined) return undefined;
    switch (pattern.kind) {
      case "set":
        // Whether a surrogate stands alone depends on its neighbours.
        if (unicode && C.intersect(pattern.set, SURROGATES).length > 0) return undefined;
        return regexes.concat(encode(regexes, pattern.set), rest);
      case "sequence":
        return pattern.parts.reduceRight<Regex | undefined>(
          (after, part) => then(part, after),
          rest,
        );
      case "choice": {
        const shared = isPlain(pattern) ? rest : regexes.epsilon;
        const options = all(
          pattern.parts.map((part) => then(part, shared === rest ? regexes.epsilon : rest)),
        );
        return options && regexes.concat(options, shared);
      }
      case "repeat": {
        const { body, from, to } = pattern;
        if (!isPlain(body))
          return from === 0 && to === 1 ? all([rest, then(body, rest)]) : undefined;
        const once = then(body, regexes.epsilon);
        return once && regexes.concat(regexes.loop(once, from, to), rest);
      }
      case "lookahead": {
        const ahead = then(pattern.body, regexes.all);
        return (
          ahead && regexes.inter([rest, pattern.isNegated ? regexes.complement(ahead) : ahead])
        );
      }
      case "anchor":
        return pattern.anchor === "$" && !multiline
          ? regexes.inter([rest, regexes.epsilon])
          : undefined;
    }
  };

  const anywhere = (option: Pattern): Regex | undefined => {
    const [first, ...parts] = "parts" in option ? option.parts : [];
    const isAnchored =
      !multiline &&
      (first as Pattern | undefined)?.kind === "anchor" &&
      "anchor" in first &&
      first.anchor === "^";
    const match = then(isAnchored ? { kind: "sequence", parts } : option, regexes.all);
    if (isAnchored || sticky) return match;
    // With `u`, no match starts between the halves of a pair. Only one that reads nothing could.
    const mayStartInPair =
      unicode && !isPlain(option) && (first as Pattern | undefined)?.kind !== "set";
    return match && !mayStartInPair ? regexes.concat(regexes.all, match) : undefined;
  };
  return all(("parts" in whole ? whole.parts : [whole]).map(anywhere));
}

export function translate(regexes: Regexes, atoms: Atoms, regExp: RegExp): Regex {
  const pattern = parse(regExp, atoms);
  return (
    structural(regexes, regExp, pattern) ??
    new Automaton(regExp, atoms.charactersOf("\\w", regExp.flags.replace(/[^iu]/g, ""))).language(
      regexes,
      pattern,
    )
  );
}
