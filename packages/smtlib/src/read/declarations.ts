/** The commands that add names. Each reads up to its closing parenthesis. */
import { isInputError, unwind, type Sort, type Term } from "@satura/kernel";
import { declareDatatypes } from "./datatypes.js";
import { readSort, readSortTemplate } from "./sorts.js";
import type { TermReader } from "./terms.js";

/** Returns the axioms that the declaration stands for, if any. */
type Declaration = (reader: TermReader) => readonly Term[] | undefined;

interface Heading {
  readonly name: string;
  readonly names: readonly string[];
  readonly variables: readonly Term[];
  readonly range: Sort;
}

/** Reads a name and the rest of its declaration. If that fails, the name cannot be used. */
function naming<T>(reader: TermReader, what: "sort" | "function", rest: (name: string) => T): T {
  const { lexer, environment } = reader;
  const name = lexer.name();
  const { mark } = environment;
  try {
    return rest(name);
  } catch (error) {
    environment.restore(mark);
    if (isInputError(error)) environment.withhold(name, what, error);
    throw error;
  }
}

/** A declaration of one name. `rest` reads it, and returns the action that binds the name. */
function simple(
  what: "sort" | "function",
  rest: (reader: TermReader, name: string) => () => void,
): Declaration {
  return (reader) => {
    const { lexer } = reader;
    const { start } = lexer;
    naming(reader, what, (name) => {
      const bind = rest(reader, name);
      if (!lexer.at(")")) lexer.unexpected(")");
      lexer.blame = start;
      bind();
    });
    return undefined;
  };
}

const declareSort = simple("sort", ({ lexer, environment }, name) => {
  const arity = lexer.at(")") ? 0 : Number(lexer.take("numeral"));
  const instances = new Map<string, Sort>();
  const apply = (args: readonly Sort[]): Sort => {
    const key = args.map((arg) => arg.id).join();
    const sort = instances.get(key) ?? environment.bank.declareSort(name, args);
    instances.set(key, sort);
    return sort;
  };
  return () => environment.bindSort(name, { arity, apply });
});

const defineSort = simple("sort", ({ lexer, environment }, name) => {
  const parameters = lexer.list(() => lexer.name());
  const template = readSortTemplate(lexer, environment, parameters);
  const sample = template(parameters.map(() => environment.bank.bool));
  const apply = parameters.length === 0 ? (): Sort => sample : template;
  return () => environment.bindSort(name, { arity: parameters.length, apply });
});

function declareFunction(hasDomain: boolean): Declaration {
  return simple("function", ({ lexer, environment }, name) => {
    const domain = hasDomain ? lexer.list(() => readSort(lexer, environment)) : [];
    const range = readSort(lexer, environment);
    const { bank, registry } = environment;
    const symbol = bank.declare(name, domain, range);
    while (lexer.at("keyword")) {
      lexer.blame = lexer.start;
      const keyword = lexer.text.slice(1);
      if (!registry.theories.some((theory) => theory.annotate?.(bank, symbol, keyword))) {
        lexer.fail(`no loaded plugin knows the attribute :${keyword}`);
      }
      lexer.advance();
    }
    return () => environment.bindSymbol(name, symbol);
  });
}

function readHeading(reader: TermReader, name: string, hasParameters = true): Heading {
  const parameters = hasParameters ? reader.sortedVariables() : { names: [], variables: [] };
  return { name, ...parameters, range: readSort(reader.lexer, reader.environment) };
}

function readBody(reader: TermReader, { name, names, variables, range }: Heading): Term {
  const { start } = reader.lexer;
  const body = unwind(reader.termWith(names, variables));
  reader.lexer.blame = start;
  return reader.environment.vocabulary.expect(body, range, `the body of ${name}`);
}

function defineFunction(hasParameters: boolean): Declaration {
  return simple("function", (reader, name) => {
    const heading = readHeading(reader, name, hasParameters);
    const body = readBody(reader, heading);
    return () => reader.environment.bindMacro(name, heading.variables, body);
  });
}

/** Declares a recursive function, and returns the reader of its defining axiom. */
function announce(reader: TermReader): () => Term {
  const { bank } = reader.environment;
  return naming(reader, "function", (name) => {
    const heading = readHeading(reader, name);
    const { variables, range } = heading;
    const domain = variables.map((variable) => variable.sort);
    const symbol = bank.declare(name, domain, range);
    reader.environment.bindSymbol(name, symbol);
    const call = bank.apply(symbol, variables);
    return () =>
      bank.quantifier("forall", variables, bank.equal(call, readBody(reader, heading)), [[call]]);
  });
}

const defineMutuallyRecursive: Declaration = (reader) => {
  const { lexer } = reader;
  const definitions = lexer.list(() => {
    lexer.take("(", "(name (parameters) Sort)");
    const definition = announce(reader);
    lexer.take(")");
    return definition;
  });
  lexer.take("(", "a list of bodies");
  const axioms = definitions.map((define) => define());
  lexer.take(")");
  return axioms;
};

/** A function that is declared but not defined must not outlive its failed command. */
function recursive(declare: Declaration): Declaration {
  return (reader) => {
    const { lexer, environment } = reader;
    const { mark } = environment;
    try {
      const axioms = declare(reader);
      if (!lexer.at(")")) lexer.unexpected(")");
      return axioms;
    } catch (error) {
      const names = environment.functionsSince(mark);
      environment.restore(mark);
      if (isInputError(error))
        for (const name of names) environment.withhold(name, "function", error);
      throw error;
    }
  };
}

function datatypes(single: boolean): Declaration {
  return ({ lexer, environment }) => void declareDatatypes(lexer, environment, single);
}

export const DECLARATIONS: ReadonlyMap<string, Declaration> = new Map([
  ["declare-sort", declareSort],
  ["define-sort", defineSort],
  ["declare-fun", declareFunction(true)],
  ["declare-const", declareFunction(false)],
  ["define-fun", defineFunction(true)],
  ["define-const", defineFunction(false)],
  ["define-fun-rec", recursive((reader) => [announce(reader)()])],
  ["define-funs-rec", recursive(defineMutuallyRecursive)],
  ["declare-datatype", datatypes(true)],
  ["declare-datatypes", datatypes(false)],
]);
