/** The meaning of the operators that strings and sequences share. */
import type { Term } from "@satura/kernel";
import { numberOf, Q } from "@satura/numbers";
import * as W from "./letters.js";
import type { Word } from "./letters.js";
import type { Words } from "./words.js";

/** The values of an application's arguments. */
export interface Operands {
  word(term: Term): Word;
  integer(term: Term): bigint;
}

export type Result = Word | bigint | boolean;

export function integerOf(numeral: Term): bigint | undefined {
  const value = numberOf(numeral);
  return value === undefined ? undefined : BigInt(Q.numerator(value));
}

/** Applies an operator that takes and gives no element. A rounded index is still out of range. */
export function compute(
  operator: string,
  args: readonly Term[],
  operands: Operands,
): Result | undefined {
  const word = (i: number): Word => operands.word(args[i]);
  const index = (i: number): number => Number(operands.integer(args[i]));
  switch (operator) {
    case "concat":
      return W.join(args.map((arg) => operands.word(arg)));
    case "length":
      return BigInt(word(0).length);
    case "extract":
      return W.extract(word(0), index(1), index(2));
    case "at":
      return W.extract(word(0), index(1), 1);
    case "update":
      return W.update(word(0), index(1), word(2));
    case "reverse":
      return word(0).toReversed();
    case "contains":
      return W.indexOf(word(0), word(1)) >= 0;
    case "prefix":
      return W.commonPrefix(word(0), word(1)) === word(0).length;
    case "suffix":
      return W.commonPrefix(word(0).toReversed(), word(1).toReversed()) === word(0).length;
    case "indexOf":
      return BigInt(W.indexOf(word(0), word(1), index(2)));
    case "occurrence":
      return BigInt(W.indexOf(word(0), word(1)));
    case "lastIndexOf":
      return BigInt(W.lastIndexOf(word(0), word(1)));
    case "replace":
      return W.replace(word(0), word(1), word(2));
    case "replaceAll":
      return W.replaceAll(word(0), word(1), word(2));
    case "mismatch":
      return BigInt(W.commonPrefix(word(0), word(1)));
    default:
      return undefined;
  }
}

export function resultTerm(words: Words, result: Result, like: Term): Term {
  if (typeof result === "boolean") return words.bank.truth(result);
  return typeof result === "bigint" ? words.int(result) : words.literal(result, like.sort);
}

/** Applies the head of `term` to values. `undefined` for a read out of range. */
export function evaluate(
  words: Words,
  term: Term,
  args: readonly Term[],
  operands: Operands,
): Term | undefined {
  const { operator } = term.symbol;
  if (operator === "nth" || operator === "probe") {
    const letter = operands.word(args[0])[Number(operands.integer(args[1]))] as number | undefined;
    return letter === undefined ? undefined : words.elementOf(letter);
  }
  if (operator === "count") {
    const letter = words.letterOf(args[1]);
    return words.int(operands.word(args[0]).filter((each) => each === letter).length);
  }
  const result = compute(operator, args, operands);
  return result === undefined ? undefined : resultTerm(words, result, term);
}
