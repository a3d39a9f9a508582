/** Reading the operators that strings and sequences share. */
import { applyChecked, InputError, showSort, type Term } from "@satura/kernel";
import type { WordOperator, Words } from "./words.js";

/** The operators by what follows `str.` or `seq.` in their names. The first of each is printed. */
const SPELLINGS: Readonly<Record<WordOperator, readonly string[]>> = {
  concat: ["++"],
  length: ["len"],
  extract: ["extract", "substr"],
  at: ["at"],
  nth: ["nth"],
  update: ["update"],
  reverse: ["rev"],
  contains: ["contains"],
  prefix: ["prefixof"],
  suffix: ["suffixof"],
  indexOf: ["indexof"],
  lastIndexOf: ["last_indexof"],
  replace: ["replace"],
  replaceAll: ["replace_all", "replaceall"],
  probe: ["probe"],
  occurrence: ["occurrence"],
  mismatch: ["mismatch"],
  count: ["count"],
};

export function wordNames(prefix: string): Record<WordOperator, string> {
  const names = Object.entries(SPELLINGS).map(([operator, [name]]) => [operator, prefix + name]);
  return Object.fromEntries(names) as Record<WordOperator, string>;
}

/** Z3 and cvc5 take either prefix for either sort. */
export function wordOperatorNamed(name: string): WordOperator | undefined {
  if (!name.startsWith("str.") && !name.startsWith("seq.")) return undefined;
  const operators = Object.keys(SPELLINGS) as WordOperator[];
  return operators.find((operator) => SPELLINGS[operator].includes(name.slice(4)));
}

/** Applies an operator to arguments from the input, of which the first is a word. */
export function applyWordOperator(
  words: Words,
  operator: WordOperator,
  args: readonly Term[],
): Term {
  const { sort } = args[0];
  const symbol = words.symbol(operator, sort);
  if (operator !== "concat") {
    const fromStart = operator === "indexOf" && args.length === 2;
    return applyChecked(words.bank, symbol, fromStart ? [...args, words.int(0)] : args);
  }
  const stranger = args.find((arg) => arg.sort !== sort);
  if (stranger === undefined) return words.concat(args);
  throw new InputError(
    `${symbol.name} cannot join ${showSort(sort)} and ${showSort(stranger.sort)}`,
  );
}
