import { isInputError, type Sort } from "@satura/kernel";
import { INPUT_LIMITS } from "@satura/kernel/reader";
import type { Lexer } from "../syntax/lexer.js";
import type { Symbols } from "./symbols.js";

export interface Rank {
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

export function readAtomicType(lexer: Lexer, symbols: Symbols, depth = 0): Sort {
  lexer.blame = lexer.start;
  if (lexer.at("!>")) lexer.unsupported("a quantifier inside a type is");
  if (depth >= INPUT_LIMITS.sortDepth)
    lexer.fail(`types may nest at most ${INPUT_LIMITS.sortDepth} deep`);
  if (lexer.is("variable"))
    return symbols.polymorphism.variable(lexer.take("variable", "a type"), symbols.sealed);
  if (lexer.accept("[")) {
    const parts = lexer.separated(() => readAtomicType(lexer, symbols, depth + 1));
    lexer.expect("]");
    symbols.usesTypes = true;
    return symbols.tuples.sort(parts);
  }
  if (lexer.is("defined")) return symbols.definedSort(lexer.take("defined", "a type"));
  const name = lexer.take("word", "a type");
  if (!symbols.polymorphism.isConstructor(name)) return symbols.sort(name);
  lexer.expect("(");
  const args = lexer.separated(() => readAtomicType(lexer, symbols, depth + 1));
  lexer.expect(")");
  return symbols.polymorphism.construct(name, args);
}

function atKind(lexer: Lexer): boolean {
  return lexer.is("defined") && lexer.text === "$tType";
}

/** Reads `$tType`, `$tType > $tType` or `($tType * …) > $tType`, and gives the number of arguments. */
function readKind(lexer: Lexer): number | undefined {
  const { start } = lexer;
  let open = openings(lexer);
  if (!atKind(lexer)) return void lexer.rewind(start);
  let count = 0;
  do {
    open += openings(lexer);
    if (!atKind(lexer)) lexer.unsupported("a type that depends on a term is");
    lexer.advance();
    count++;
    while (open > 0 && lexer.accept(")")) open--;
  } while (lexer.accept("*") || lexer.accept(">"));
  if (open > 0) lexer.unexpected('")"');
  return count - 1;
}

/** Reads `[A: $tType, …] : signature`, which follows `!>`. */
function readScheme(lexer: Lexer, symbols: Symbols, name: string): void {
  const { polymorphism } = symbols;
  lexer.expect("[");
  const parameters = lexer.separated(() => {
    const variable = lexer.take("variable", "a type variable");
    lexer.expect(":");
    if (!atKind(lexer)) lexer.unsupported("a type that depends on a term is");
    lexer.advance();
    return polymorphism.bind(variable);
  });
  lexer.expect("]");
  lexer.expect(":");
  const { domain, range } = readSignature(lexer, symbols);
  polymorphism.declareScheme(name, parameters, domain, range);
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
    symbols.polymorphism.forgetVariables();
    const arity = readKind(lexer);
    const isScheme = arity === undefined && lexer.accept("!>");
    symbols.usesTypes ||= isScheme || arity !== undefined;
    if (arity === 0) {
      symbols.declareSort(name);
    } else if (arity !== undefined) {
      symbols.polymorphism.declareConstructor(name, arity);
    } else if (isScheme) {
      readScheme(lexer, symbols, name);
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
