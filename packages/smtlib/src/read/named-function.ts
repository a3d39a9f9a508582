/** Indices that are more than a word or a number, as Z3 and TIP write them. */
import type { Identifier, Sort } from "@satura/kernel";
import type { Lexer } from "../syntax/lexer.js";
import type { Environment } from "./environment.js";
import { identifier } from "./meaning.js";
import { readIndexed, readSort } from "./sorts.js";

/** `(_ nil Nat)`: a constructor with its datatype's parameters, or with the whole sort. */
function readInstance(lexer: Lexer, environment: Environment, datatype: string): Identifier {
  const name = lexer.name();
  const sorts = lexer.rest(() => readSort(lexer, environment));
  const meaning = environment.sortMeaning(datatype);
  if (sorts.length !== meaning?.arity && sorts.length !== 1)
    lexer.fail(`${datatype} has ${meaning?.arity} parameters, but is given ${sorts.length}`);
  return identifier(name, [], sorts.length === meaning?.arity ? meaning.apply(sorts) : sorts[0]);
}

/** `(f (Sort …) Sort)`, which tells the overloads of `f` apart. */
function readRanked(lexer: Lexer, environment: Environment): [Identifier, Sort[]] {
  const isIndexed = lexer.accept("(") && lexer.acceptWord("_");
  const { name, indices } = isIndexed ? readIndexed(lexer) : identifier(lexer.name("a function"));
  const domain = lexer.list(() => readSort(lexer, environment));
  const range = readSort(lexer, environment);
  lexer.take(")");
  return [identifier(name, indices, range), domain];
}

/** Reads what follows `(_` in a term. An index that could name a function is offered as one. */
export function readIndexedFunction(lexer: Lexer, environment: Environment): Identifier {
  const constructed = environment.meanings(lexer.text).find(({ datatype }) => datatype?.arity);
  if (
    constructed?.datatype?.constructors.some(({ name }) => name === lexer.text) &&
    lexer.text !== "is"
  )
    return readInstance(lexer, environment, constructed.datatype.name);

  const ahead = lexer.fork();
  const id = readIndexed(lexer);
  if (id.indices.length !== 1 || /^[\d#]/.test(id.indices[0])) return id;
  ahead.advance();
  let [target, domain]: [Identifier, readonly Sort[] | undefined] = [
    identifier(id.indices[0]),
    undefined,
  ];
  if (!ahead.accept("(")) {
    const meanings = environment.meanings(target.name);
    domain = meanings.length === 1 ? meanings[0].domain : undefined;
  } else if (ahead.acceptWord("_")) target = readIndexed(ahead);
  else [target, domain] = readRanked(ahead, environment);
  const { macros, vocabulary } = environment;
  const apply: NonNullable<Identifier["named"]>["apply"] = (args) =>
    macros.writtenOut(
      environment.apply(target, domain ? vocabulary.conform(target.name, args, domain) : args),
    );
  return { ...id, indices: [target.name], named: { domain, apply } };
}
