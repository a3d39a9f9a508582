/** The commands that add names. Each reads up to its closing parenthesis. */
import { isInputError, unwind, type Sort, type Term } from "@satura/kernel";
import { declareDatatypes } from "./datatypes.js";
import { identifier } from "./meaning.js";
import { declaredScheme, definedScheme, parametersOf } from "./polymorphic.js";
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

const STEPS_PER_SORT = 50;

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

/** Makes each instance of a sort once. */
function once(make: (args: readonly Sort[]) => Sort): (args: readonly Sort[]) => Sort {
  const instances = new Map<string, Sort>();
  return (args) => {
    const key = args.map((arg) => arg.id).join();
    const sort = instances.get(key) ?? make(args);
    instances.set(key, sort);
    return sort;
  };
}

const declareSort = simple("sort", ({ lexer, environment }, name) => {
  const arity = lexer.at(")") ? 0 : Number(lexer.take("numeral"));
  const { at: apply } = environment.schemes.declareSort(name);
  return () => environment.bindSort(name, { arity, apply });
});

const declareSortParameter = simple("sort", ({ environment }, name) => {
  const sort = environment.schemes.declareParameter(name);
  return () => environment.bindSort(name, { arity: 0, apply: () => sort });
});

const defineSort = simple("sort", ({ lexer, environment }, name) => {
  const parameters = lexer.list(() => lexer.name());
  const template = readSortTemplate(lexer, environment, parameters);
  const apply = once((args) => {
    environment.budget.spend(STEPS_PER_SORT);
    return template.apply(args);
  });
  // Templates are lazy; trying this one here puts a misspelt sort's error on this command.
  apply(parameters.map(() => environment.bank.bool));
  // With parameters, the definition is itself a level, since each use goes through it.
  const depth = template.depth + Math.min(parameters.length, 1);
  return () => environment.bindSort(name, { arity: parameters.length, depth, apply });
});

function declareFunction(hasDomain: boolean): Declaration {
  return simple("function", ({ lexer, environment }, name) => {
    const domain = hasDomain ? lexer.list(() => readSort(lexer, environment)) : [];
    const range = readSort(lexer, environment);
    if (parametersOf(environment, domain, range).length > 0)
      return () => environment.bind(name, declaredScheme(environment, name, domain, range));
    const { bank, registry } = environment;
    const symbol = environment.declare(name, domain, range);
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
    const { environment } = reader;
    const { variables, range } = heading;
    if (
      parametersOf(
        environment,
        variables.map(({ sort }) => sort),
        range,
      ).length > 0
    ) {
      const body = readBody(reader, heading);
      return () => environment.bind(name, definedScheme(environment, name, variables, body));
    }
    const macro = reader.environment.macros.define(heading.variables, () =>
      readBody(reader, heading),
    );
    return () => reader.environment.bindMacro(name, macro);
  });
}

/** Declares a recursive function, and returns the reader of its defining axiom. */
function announce(reader: TermReader): () => Term {
  const { bank } = reader.environment;
  return naming(reader, "function", (name) => {
    const heading = readHeading(reader, name);
    const { variables, range } = heading;
    const domain = variables.map((variable) => variable.sort);
    const { environment } = reader;
    if (parametersOf(environment, domain, range).length > 0)
      environment.bind(name, declaredScheme(environment, name, domain, range));
    else environment.bindSymbol(name, bank.declare(name, domain, range));
    const call = environment.meanings(name)[0].apply(identifier(name, [], range), variables);
    return () =>
      environment.schemes.close(
        bank.quantifier("forall", variables, bank.equal(call, readBody(reader, heading)), [[call]]),
      );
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

function withBody(define: Declaration): Declaration {
  return (reader) => reader.readDeclaration(() => define(reader));
}

export const DECLARATIONS: ReadonlyMap<string, Declaration> = new Map([
  ["declare-sort", declareSort],
  ["declare-sort-parameter", declareSortParameter],
  ["declare-type-var", declareSortParameter],
  ["define-sort", defineSort],
  ["declare-fun", declareFunction(true)],
  ["declare-const", declareFunction(false)],
  ["define-fun", withBody(defineFunction(true))],
  ["define-const", withBody(defineFunction(false))],
  ["define-fun-rec", withBody(recursive((reader) => [announce(reader)()]))],
  ["define-funs-rec", withBody(recursive(defineMutuallyRecursive))],
  ["declare-datatype", datatypes(true)],
  ["declare-datatypes", datatypes(false)],
]);
