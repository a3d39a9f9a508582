import { INPUT_LIMITS, isInputError, type Sort } from "@satura/kernel";
import type { Lexer } from "../syntax/lexer.js";
import type { Symbols } from "./symbols.js";

export interface Rank {
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

export function readAtomicType(lexer: Lexer, symbols: Symbols, depth = 0): Sort {
  lexer.blame = lexer.start;
  if (lexer.at("!>") || lexer.is("variable")) lexer.unsupported("polymorphism is");
  if (lexer.accept("[")) {
    if (depth >= INPUT_LIMITS.sortDepth)
      lexer.fail(`types may nest at most ${INPUT_LIMITS.sortDepth} deep`);
    const parts = lexer.separated(() => readAtomicType(lexer, symbols, depth + 1));
    lexer.expect("]");
    symbols.usesTypes = true;
    return symbols.tuples.sort(parts);
  }
  if (lexer.is("defined")) return symbols.definedSort(lexer.take("defined", "a type"));
  return symbols.sort(lexer.take("word", "a type"));
}

function openings(lexer: Lexer): number {
  let count = 0;
  while (lexer.accept("(")) count++;
  return count;
}

/** Reads `sort`, `sort > sort` or `(sort * …) > sort`, with any parentheses that group them. */
export function readSignature(lexer: Lexer, symbols: Symbols): Rank {
  const { start } = lexer;
  const sorts: Sort[] = [];
  let open = 0;
  const atom = (): Sort => {
    open += openings(lexer);
    const sort = readAtomicType(lexer, symbols);
    while (open > 0 && lexer.accept(")")) open--;
    return sort;
  };
  do sorts.push(atom());
  while (lexer.accept("*"));
  if (sorts.length > 1 && !lexer.at(">")) lexer.unexpected('">"');
  const range = lexer.accept(">") ? atom() : (sorts.pop() as Sort);
  if (lexer.at(">")) lexer.unsupported("higher-order types are");
  if (open > 0) lexer.unexpected('")"');
  lexer.blame = start;
  return { domain: sorts, range };
}

/** Reads the formula of a statement whose role is `type`. */
export function readDeclaration(lexer: Lexer, symbols: Symbols): void {
  const open = openings(lexer);
  if (lexer.is("defined")) lexer.unsupported("declaring a defined symbol is");
  const name = lexer.take("word", "a name to declare");
  try {
    if (lexer.at("<")) lexer.unsupported("subtypes are");
    lexer.expect(":");
    if (lexer.is("defined") && lexer.text === "$tType") {
      lexer.advance();
      if (lexer.at(">")) lexer.unsupported("polymorphism is");
      symbols.declareSort(name);
    } else {
      const { domain, range } = readSignature(lexer, symbols);
      symbols.declare(name, domain, range);
    }
  } catch (error) {
    if (isInputError(error)) symbols.withhold(name, error);
    throw error;
  }
  for (let i = 0; i < open; i++) lexer.expect(")");
}
