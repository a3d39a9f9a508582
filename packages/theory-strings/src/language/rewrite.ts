/** Rewriting of strings. A comparison with a literal becomes a membership, which automata decide. */
import type { Term } from "@satura/kernel";
import { fromPieces, occurrences, piecesOf, rewrite, type Word } from "@satura/theory-sequences";
import * as C from "../regex/char-set.js";
import type { Regex, Regexes } from "../regex/regex.js";
import { evaluateString, NINE, ZERO } from "./evaluate.js";
import { languagesOf } from "./languages.js";
import type { Strings } from "./terms.js";

/** The strings that come before `bound`, or with `inclusive` not after it. */
function before(regexes: Regexes, bound: Word, inclusive: boolean): Regex {
  return bound.reduceRight(
    (rest, letter) =>
      regexes.union([
        regexes.epsilon,
        regexes.concat(regexes.set(C.range(0, letter - 1)), regexes.all),
        regexes.concat(regexes.word([letter]), rest),
      ]),
    inclusive ? regexes.epsilon : regexes.none,
  );
}

/** Membership in an expression that is not written out, by its Boolean structure. */
function expandMembership(strings: Strings, word: Term, language: Term): Term | undefined {
  const { bank } = strings;
  const { args } = language;
  const each = (parts: readonly Term[]): Term[] => parts.map((part) => strings.member(word, part));
  if (language.symbol.connective === "ite") {
    const [then, otherwise] = each(args.slice(1));
    return bank.ite(args[0], then, otherwise);
  }
  switch (strings.operatorOf(language)) {
    case "str.to_re":
      return bank.equal(word, args[0]);
    case "re.union":
      return bank.or(each(args));
    case "re.inter":
      return bank.and(each(args));
    case "re.diff":
      return bank.and(each(args).map((member, i) => (i === 0 ? member : bank.not(member))));
    case "re.comp":
      return bank.not(each(args)[0]);
    case "re.range": {
      const [code, first, last] = [word, ...args].map((part) => strings.make("str.to_code", part));
      return bank.and([strings.le(0, first), strings.le(first, code), strings.le(code, last)]);
    }
    default:
      return undefined;
  }
}

/** What an abbreviation stands for. */
export function expandString(strings: Strings, term: Term): Term | undefined {
  const { bank } = strings;
  const [x, y, start] = term.args;
  switch (strings.operatorOf(term)) {
    case "str.<=":
      return bank.not(strings.make("str.<", y, x));
    case "str.is_digit":
      return strings.member(
        x,
        strings.make("re.range", strings.literal([ZERO]), strings.literal([NINE])),
      );
    case "str.to_code":
      return bank.ite(strings.le(strings.length(x), 1), strings.code(x, 0), strings.int(-1));
    case "str.indexof_re": {
      const offset = strings.make("str.match_start", strings.drop(x, start), y);
      const isFound = [
        strings.le(0, start),
        strings.le(start, strings.length(x)),
        strings.le(0, offset),
      ];
      return bank.ite(bank.and(isFound), strings.int(strings.plus(start, offset)), strings.int(-1));
    }
    case "str.in_re":
      return languagesOf(bank).constant(y) === undefined
        ? expandMembership(strings, x, y)
        : undefined;
    default:
      return undefined;
  }
}

/** The one word of a regex that spells it letter by letter, up to the part `end`. */
function spelling(regex: Regex, end: Regex): Word | undefined {
  const letters: number[] = [];
  const isLetter = ({ set }: Regex): boolean => set.length === 2 && set[1] === set[0] + 1;
  let rest = regex;
  for (; rest.kind === "concat" && isLetter(rest.parts[0]); rest = rest.parts[1])
    letters.push(rest.parts[0].set[0]);
  if (isLetter(rest) && end.kind === "epsilon") return [...letters, rest.set[0]];
  return rest === end ? letters : undefined;
}

function rewriteMembership(strings: Strings, term: Term, regex: Regex): Term {
  const { bank } = strings;
  const languages = languagesOf(bank);
  const { regexes } = languages;
  const [word] = term.args;
  if (regex === regexes.none || regex === regexes.all) return bank.truth(regex === regexes.all);
  const only = spelling(regex, regexes.epsilon);
  if (only !== undefined) return bank.equal(word, strings.literal(only));
  const factor =
    regex.kind === "concat" &&
    regex.parts[0] === regexes.all &&
    spelling(regex.parts[1], regexes.all);
  if (factor) return strings.apply("contains", word, strings.literal(factor));
  const pieces = piecesOf(strings, word);
  const known = pieces.findIndex((piece) => typeof piece !== "number");
  if (known <= 0) return term;
  const rest = regexes.after(regex, pieces.slice(0, known) as Word);
  return strings.member(
    fromPieces(strings, pieces.slice(known), word.sort),
    languages.termOf(rest),
  );
}

/** `u·x = x·v` holds exactly if `u = p·q`, `v = q·p` and `x` is in `u*·p` (Lyndon and Schützenberger). */
function solveLoop(strings: Strings, left: Term, right: Term): Term | undefined {
  const isPair = (side: Term): boolean =>
    strings.operatorOf(side) === "concat" && side.args.length === 2;
  if (!isPair(left) || !isPair(right) || left.args[1] !== right.args[0]) return undefined;
  const [u, v] = [left.args[0], right.args[1]].map((side) => strings.lettersOf(side));
  if (!u?.length || u.length !== v?.length) return undefined;
  const languages = languagesOf(strings.bank);
  const { regexes } = languages;
  const [first, second = Infinity] = occurrences([...u, ...u], v);
  if (!(first < u.length)) return strings.bank.false;
  const root = regexes.word(u.slice(0, Math.min(second - first, u.length)));
  const solutions = regexes.concat(
    regexes.loop(root, 0, Infinity),
    regexes.word(u.slice(0, first)),
  );
  return strings.member(left.args[1], languages.termOf(solutions));
}

/** A simpler term of the same meaning, or `term` itself. */
export function rewriteString(strings: Strings, term: Term): Term {
  const { bank } = strings;
  const languages = languagesOf(bank);
  const { regexes } = languages;
  if (term.sort === strings.regLan) return term;
  const [x, y] = term.args;
  const isConstant = (arg: Term): boolean =>
    arg.sort === strings.regLan
      ? languages.constant(arg) !== undefined
      : arg.symbol.kind === "value";
  if (term.symbol.connective === "=") {
    if (x.sort === strings.string)
      return solveLoop(strings, x, y) ?? solveLoop(strings, y, x) ?? rewrite(strings, term);
    const [left, right] = term.args.map((side) => languages.constant(side));
    const verdict = left && right && languages.areEquivalent(left, right);
    return verdict === undefined ? term : bank.truth(verdict);
  }
  if (term.args.every(isConstant)) return evaluateString(strings, term, term.args);
  const [first, second] = [x, y].map((arg: Term | undefined) => arg && strings.lettersOf(arg));
  const member = (word: Term, regex: Regex): Term => strings.member(word, languages.termOf(regex));
  switch (strings.operatorOf(term)) {
    case "str.in_re": {
      const regex = languages.constant(y);
      if (regex !== undefined) return rewriteMembership(strings, term, regex);
      break;
    }
    case "str.<":
      if (x === y) return bank.false;
      if (second) return member(x, before(regexes, second, false));
      return first ? bank.not(member(y, before(regexes, first, true))) : term;
    case "prefix":
      if (first) return member(y, regexes.concat(regexes.word(first), regexes.all));
      break;
    case "suffix":
      if (first) return member(y, regexes.concat(regexes.all, regexes.word(first)));
      break;
    case "str.to_code":
      if (strings.operatorOf(x) === "extract" && x.args[2] === strings.int(1))
        return strings.code(x.args[0], x.args[1]);
      break;
  }
  return expandString(strings, term) ?? rewrite(strings, term);
}
