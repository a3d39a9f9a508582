import type { Arguments } from "@satura/kernel/query";
import { readSort } from "./sorts.js";
import type { TermReader } from "./terms.js";

/** The rest of a command, for code that knows no reader. */
export function argumentsOf(reader: TermReader): Arguments {
  const { lexer, environment } = reader;
  return {
    get atEnd() {
      return lexer.at(")") || lexer.at("end");
    },
    term: () => reader.read(),
    formula: () => reader.readFormula("the argument"),
    sort: () => readSort(lexer, environment),
    name: () => lexer.name(),
    symbol() {
      const meanings = lexer.atName() ? environment.meanings(lexer.text) : [];
      const symbol = meanings.length === 1 ? meanings[0].symbol : undefined;
      if (symbol !== undefined) lexer.advance();
      return symbol;
    },
    keyword: () => (lexer.at("keyword") ? lexer.take("keyword") : undefined),
    list: (item) => lexer.list(item),
    text: () => lexer.skip(),
    quoted(read) {
      const { start } = lexer;
      return [read(), lexer.since(start)];
    },
  };
}
