/**
 * TXF's `$let(types, definitions, body)`, whose symbols are expanded as macros. The definitions hold
 * in the body, and not in themselves or each other: Sutcliffe and Kotelnikov, "TFX: The TPTP extended
 * typed first-order form", 2018.
 */
import type { Recursion, Sort, Term } from "@satura/kernel";
import type { ScopedMap } from "@satura/kernel/reader";
import type { Lexer } from "../syntax/lexer.js";
import type { Symbols } from "./symbols.js";
import { readSignature, type Rank } from "./types.js";

export interface Macro {
  readonly parameters: readonly Term[];
  readonly body: Term;
}

/** What a `$let` needs of the reader that it is in. */
export interface LetScope {
  readonly lexer: Lexer;
  readonly symbols: Symbols;
  readonly variables: ScopedMap<Term>;
  readonly macros: ScopedMap<Macro>;
  /** Reads a term that should have `sort`. */
  read(sort: Sort): Recursion<Term>;
}

function readRanks({ lexer, symbols }: LetScope): Map<string, Rank> {
  const one = (): [string, Rank] => {
    const wrapped = lexer.accept("(");
    const name = lexer.take("word", "a name to declare");
    lexer.expect(":");
    const rank = readSignature(lexer, symbols);
    if (wrapped) lexer.expect(")");
    return [name, rank];
  };
  if (!lexer.accept("[")) return new Map([one()]);
  const ranks = new Map(lexer.separated(one));
  lexer.expect("]");
  return ranks;
}

class Definitions {
  readonly macros = new Map<string, Macro>();

  constructor(
    private readonly scope: LetScope,
    private readonly ranks: ReadonlyMap<string, Rank>,
  ) {}

  /** Whether the bracket that comes next opens `[a, b] :=`, and not a list of definitions. */
  atTuple(): boolean {
    const { lexer } = this.scope;
    const { start } = lexer;
    if (!lexer.accept("[")) return false;
    while (lexer.is("word") || lexer.at(",")) lexer.advance();
    const closes = lexer.at("]");
    lexer.rewind(start);
    return closes;
  }

  *read(): Recursion<Term> {
    const { lexer, symbols } = this.scope;
    if (!this.atTuple()) return yield* this.readFunction();
    lexer.expect("[");
    const constants = lexer.separated(() => this.readName());
    lexer.expect("]");
    if (constants.some(({ domain }) => domain.length > 0))
      lexer.fail("a tuple defines only constants");
    const tuple = yield* this.readBody(symbols.tuples.sort(constants.map(({ range }) => range)));
    symbols.tuples.partsOf(tuple).forEach((body, i) => this.define(constants[i].name, [], body));
    return tuple;
  }

  private *readFunction(): Recursion<Term> {
    const { lexer, symbols, variables } = this.scope;
    const { start } = lexer;
    const { name, domain, range } = this.readName();
    const hasParameters = lexer.accept("(");
    const names = hasParameters ? lexer.separated(() => lexer.take("variable", "a variable")) : [];
    if (hasParameters) lexer.expect(")");
    if (names.length !== domain.length || new Set(names).size !== names.length)
      lexer.fail(`${name} must be defined for ${domain.length} different variables`, start);
    const { mark } = variables;
    const parameters = domain.map((sort) => symbols.bank.freshVariable(sort));
    names.forEach((variable, i) => variables.bind(variable, parameters[i]));
    const body = yield* this.readBody(range);
    variables.restore(mark);
    this.define(name, parameters, body);
    return body;
  }

  private readName(): Rank & { name: string } {
    const { lexer } = this.scope;
    const { start } = lexer;
    const name = lexer.take("word", "a name to define");
    return {
      name,
      ...(this.ranks.get(name) ?? lexer.fail(`this $let gives ${name} no type`, start)),
    };
  }

  private *readBody(sort: Sort): Recursion<Term> {
    const { lexer, symbols } = this.scope;
    lexer.expect(":=");
    const { start } = lexer;
    const body = yield this.scope.read(sort);
    lexer.blame = start;
    return symbols.vocabulary.expect(body, sort, "the definition");
  }

  private define(name: string, parameters: readonly Term[], body: Term): void {
    if (this.macros.has(name)) this.scope.lexer.fail(`this $let defines ${name} twice`);
    this.macros.set(name, { parameters, body });
  }
}

/** Reads what follows the word `$let`. */
export function* readLet(scope: LetScope, readBody: () => Recursion<Term>): Recursion<Term> {
  const { lexer, macros } = scope;
  lexer.expect("(");
  const ranks = readRanks(scope);
  lexer.expect(",");
  const definitions = new Definitions(scope, ranks);
  const isList = !definitions.atTuple() && lexer.accept("[");
  do yield definitions.read();
  while (isList && lexer.accept(","));
  if (isList) lexer.expect("]");
  const { mark } = macros;
  for (const name of ranks.keys())
    macros.bind(
      name,
      definitions.macros.get(name) ?? lexer.fail(`this $let does not define ${name}`),
    );
  lexer.expect(",");
  const body = yield readBody();
  macros.restore(mark);
  lexer.expect(")");
  return body;
}
