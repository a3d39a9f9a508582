export { defineTheory, type TheoryDefinition } from "./define-theory.js";
export { Printer } from "./print/printer.js";
export { Environment } from "./read/environment.js";
export { readSort } from "./read/sorts.js";
export { TermReader } from "./read/terms.js";
export { Script } from "./script/script.js";
export type { ScriptDriver } from "./script/state.js";
export { Lexer } from "./syntax/lexer.js";
export { quoteSymbol } from "./syntax/quoting.js";
