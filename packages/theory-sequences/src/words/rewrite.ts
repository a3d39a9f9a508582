/**
 * Rewriting of words. A concatenation's normal form is a flat list of letters and other terms, on
 * which equations lose their common ends and containment may be plain to see.
 * Liang, Reynolds, Tinelli, Barrett and Deters, "A DPLL(T) theory solver for a theory of strings
 * and regular expressions", 2014.
 */
import type { Sort, Term } from "@satura/kernel";
import { indexOf } from "./letters.js";
import type { Words } from "./words.js";

/** A letter, or a word that is not written out. */
export type Piece = number | Term;

/** Shared concatenations can be exponentially long when flat, so larger ones stay nested. */
const MAX_FLAT_PARTS = 2000;

/** The pieces of a word whose arguments are in normal form. */
export function piecesOf(words: Words, term: Term): Piece[] {
  const partsOf = (word: Term): readonly Term[] =>
    words.operatorOf(word) === "concat" ? word.args : [word];
  const parts = partsOf(term);
  const flat = parts.flatMap((part) => (part.args.length > MAX_FLAT_PARTS ? part : partsOf(part)));
  return flat.flatMap((part): Piece | readonly Piece[] => words.lettersOf(part) ?? part);
}

export function fromPieces(words: Words, pieces: readonly Piece[], sort: Sort): Term {
  const parts: Term[] = [];
  for (let start = 0, end = 0; start < pieces.length; start = end) {
    while (typeof pieces[end] === "number") end++;
    if (end === start) {
      parts.push(pieces[end++] as Term);
      continue;
    }
    const literal = words.literal(pieces.slice(start, end) as number[], sort);
    if (words.operatorOf(literal) !== "concat") parts.push(literal);
    else for (const unit of literal.args) parts.push(unit);
  }
  return words.concat(parts, sort);
}

function elementOf(words: Words, piece: Piece | undefined): Term | undefined {
  if (typeof piece === "number") return words.elementOf(piece);
  return piece !== undefined && words.operatorOf(piece) === "unit" ? piece.args[0] : undefined;
}

function rewriteEquation(words: Words, equation: Term): Term {
  const { bank } = words;
  const { sort } = equation.args[0];
  const [left, right] = equation.args.map((side) => piecesOf(words, side));
  const lengths = words.same(words.length(equation.args[0]), words.length(equation.args[1]));
  if (lengths.includes(bank.false)) return bank.false;
  const conjuncts: Term[] = [];
  let isShorter = false;
  for (let end = 0; end < 2; end++, left.reverse(), right.reverse()) {
    while (left.length > 0 && right.length > 0) {
      const [a, b] = [left[left.length - 1], right[right.length - 1]];
      if (a !== b) {
        if (typeof a === "number" && typeof b === "number") return bank.false;
        const [first, second] = [elementOf(words, a), elementOf(words, b)];
        if (first === undefined || second === undefined) break;
        conjuncts.push(bank.equal(first, second));
      }
      left.pop();
      right.pop();
      isShorter = true;
    }
  }
  const rest = [left, right].map((pieces) => fromPieces(words, pieces, sort));
  if (left.length > 0 && right.length > 0) {
    return isShorter ? bank.and([...conjuncts, bank.equal(rest[0], rest[1])]) : equation;
  }
  const empty = words.literal([], sort);
  const remains = [...left, ...right].map((piece) =>
    typeof piece === "number" ? bank.false : bank.equal(piece, empty),
  );
  return bank.and([...conjuncts, ...remains]);
}

/** What an abbreviation stands for. */
export function expand(words: Words, term: Term): Term | undefined {
  const [first, second] = term.args;
  switch (words.operatorOf(term)) {
    case "at":
      return words.apply("extract", first, second, 1);
    case "prefix":
      return words.bank.equal(words.take(second, words.length(first)), first);
    case "suffix": {
      const start = words.minus(words.length(second), words.length(first));
      return words.bank.equal(words.apply("extract", second, start, words.length(first)), first);
    }
    default:
      return undefined;
  }
}

/** A simpler term of the same meaning, or `term` itself. */
export function rewrite(words: Words, term: Term): Term {
  const { bank } = words;
  if (term.symbol.connective === "=") return rewriteEquation(words, term);
  const [x, y, z] = term.args;
  const holds = (formula: Term): boolean => formula === bank.true;
  const isEmpty = (word: Term): boolean => holds(words.le(words.length(word), 0));
  switch (words.operatorOf(term)) {
    case "concat":
      return fromPieces(words, piecesOf(words, term), term.sort);
    case "length":
      return words.int(words.length(x));
    case "extract": {
      const length = words.length(x);
      const isVoid = [words.lt(y, 0), words.le(z, 0), words.le(length, y)].some(holds);
      if (isVoid) return words.literal([], term.sort);
      return [...words.same(y, 0), words.le(length, z)].every(holds) ? x : term;
    }
    case "update":
      return isEmpty(z) || [words.lt(y, 0), words.le(words.length(x), y)].some(holds) ? x : term;
    case "reverse":
      return words.operatorOf(x) === "reverse" ? x.args[0] : term;
    case "contains":
      if (indexOf(piecesOf(words, x), piecesOf(words, y)) >= 0) return bank.true;
      return holds(words.le(words.length(x), words.length(y))) ? bank.equal(x, y) : term;
    case "replace":
      if (x === y) return z;
      return y === z ? x : isEmpty(y) ? words.concat([z, x]) : term;
    case "replaceAll":
      return y === z || isEmpty(y) || isEmpty(x) ? x : term;
    default:
      return expand(words, term) ?? term;
  }
}
