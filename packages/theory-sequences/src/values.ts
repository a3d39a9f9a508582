import type { SemanticHooks, Term } from "@satura/kernel";
import { sequencesOf, type Sequences } from "./terms.js";
import { isTraversal, unfold } from "./traversals.js";
import { evaluate, integerOf, type Operands } from "./words/evaluate.js";
import { rewrite } from "./words/rewrite.js";

function operandsOf(words: Sequences): Operands {
  return {
    word: (value) => words.elementsOf(value).map((element) => words.letterOf(element)),
    integer: (value) => integerOf(value) as bigint,
  };
}

export const semantics: SemanticHooks = {
  /** Finite sequences are as many as their elements, and at least countably many. */
  size({ args: [element] }, parts) {
    const size = parts.size(element);
    return typeof size === "bigint" || size === "huge" ? "countable" : size;
  },

  indexSorts: () => [],

  /** The digits of `position` in bijective numeration, by a base that the elements can fill. */
  valueAt(sort, position, values) {
    const words = sequencesOf(values.bank);
    const [element] = sort.args;
    const base = Math.min(values.cardinality(element), 2 ** 16);
    const letters: number[] = [];
    for (let rest = position; rest > 0; rest = Math.floor((rest - 1) / base)) {
      letters.push(words.letterOf(values.valueAt(element, (rest - 1) % base)));
    }
    return words.literal(letters, sort);
  },

  evaluate(term, args, values) {
    const words = sequencesOf(values.bank);
    const { operator } = term.symbol;
    if (isTraversal(term)) return undefined;
    if (operator === "unit") return words.unit(args[0]);
    const value = evaluate(words, term, args, operandsOf(words));
    return value ?? (operator === "probe" ? values.valueAt(term.sort, 0) : undefined);
  },

  unfold(term, args, bank) {
    const words = sequencesOf(bank);
    return isTraversal(term) ? unfold(words, term, args, words.elementsOf(args[0])) : undefined;
  },

  leavesOpen: ({ symbol }) => symbol.operator === "nth",
};

export function simplify(words: Sequences, term: Term): Term {
  const { operator } = term.symbol;
  const isLiteral = (arg: Term): boolean =>
    arg.symbol.kind === "value" || words.lettersOf(arg) !== undefined;
  if (operator === "unit" || isTraversal(term)) return term;
  if (operator !== "" && term.args.every(isLiteral)) {
    return evaluate(words, term, term.args, operandsOf(words)) ?? term;
  }
  return rewrite(words, term);
}
