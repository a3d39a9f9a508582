import { InputError, type Identifier, type Sort } from "@satura/kernel";
import { INPUT_LIMITS } from "@satura/kernel/reader";
import type { Lexer } from "../syntax/lexer.js";
import type { Environment } from "./environment.js";
import { identifier } from "./meaning.js";
import { predeclared } from "./prelude.js";

/** A sort that may mention the parameters of a `define-sort` or of a datatype. */
export interface SortTemplate {
  /** A bound on its nesting, with the sorts that it names written out. */
  readonly depth: number;
  readonly apply: (parameters: readonly Sort[]) => Sort;
}

const TOO_DEEP = `sorts may nest at most ${INPUT_LIMITS.sortDepth} deep`;

/** Their indices are divisors, bounds and weights, where those of the others are sizes. */
const INDEXED_BY_VALUES = new Set(["divisible", "at-most", "at-least", "pble", "pbge", "pbeq"]);

/** Reads what follows `(_`, up to the closing parenthesis. */
export function readIndexed(lexer: Lexer): Identifier {
  const name = lexer.name();
  const indices = lexer.rest(() => {
    if (lexer.atName()) return lexer.name();
    if (!lexer.at("numeral")) return lexer.skip();
    if (!INDEXED_BY_VALUES.has(name) && Number(lexer.text) > INPUT_LIMITS.index) {
      lexer.fail(`a width or an index may be at most ${INPUT_LIMITS.index}`);
    }
    return lexer.take("numeral").replace(/^0+(?=\d)/, "");
  });
  if (indices.length === 0) lexer.fail(`(_ ${name}) needs an index`, lexer.consumed - 1);
  return identifier(name, indices);
}

export function readSort(lexer: Lexer, environment: Environment): Sort {
  return readSortTemplate(lexer, environment, []).apply([]);
}

/** Names are looked up now, so that a later declaration cannot change the template. */
export function readSortTemplate(
  lexer: Lexer,
  environment: Environment,
  parameters: readonly string[],
  above = 0,
): SortTemplate {
  const { start } = lexer;
  if (above > INPUT_LIMITS.sortDepth) lexer.fail(TOO_DEEP);
  const applied = lexer.accept("(");
  const indexed = applied && lexer.acceptWord("_");
  const id = indexed ? readIndexed(lexer) : identifier(lexer.name("a sort"));
  const args =
    applied && !indexed
      ? lexer.rest(() => readSortTemplate(lexer, environment, parameters, above + 1))
      : [];
  lexer.blame = start;

  const position = applied ? -1 : parameters.indexOf(id.name);
  if (position >= 0) return { depth: 0, apply: (actual) => actual[position] };
  const meaning = indexed
    ? undefined
    : (environment.sortMeaning(id.name) ?? predeclared(id.name, environment));
  const below = args.reduce((deepest, arg) => Math.max(deepest, arg.depth), 0);
  const depth = below + (meaning?.depth ?? Math.min(args.length, 1));
  if (depth > INPUT_LIMITS.sortDepth) lexer.fail(TOO_DEEP, start);
  const argsAt = (actual: readonly Sort[]): Sort[] => args.map((arg) => arg.apply(actual));
  if (meaning !== undefined) {
    // The older `declare-datatypes` leaves out the parameters in a recursive occurrence.
    if (!applied && meaning.implicitArguments?.() === true)
      return { depth, apply: (actual) => meaning.apply(actual) };
    if (meaning.arity >= 0 && meaning.arity !== args.length) {
      const counts = `${meaning.arity} parameters, but is given ${args.length}`;
      throw new InputError(`the sort ${id.name} takes ${counts}`);
    }
    const apply = (actual: readonly Sort[]): Sort => {
      const sort = meaning.apply(argsAt(actual));
      if (parameters.length === 0) environment.noteInstance(sort);
      return sort;
    };
    return { depth, apply };
  }
  if (!applied && id.name === "Bool") return { depth, apply: () => environment.bank.bool };
  const apply = (actual: readonly Sort[]): Sort => {
    // A function is the array of its results.
    const own = id.name === "->" ? { ...id, name: "Array" } : id;
    const sort = environment.vocabulary.sort(own, argsAt(actual));
    if (sort === undefined) throw environment.unknown("sort", id.name);
    return sort;
  };
  return { depth, apply };
}
