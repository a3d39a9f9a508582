/** Reads `match` as a chain of `ite` over testers, with selectors for the pattern's variables. */
import { showSort } from "@satura/kernel";
import type { Recursion, Term } from "@satura/kernel";
import type { Environment } from "./environment.js";
import { identifier, type Datatype } from "./meaning.js";
import type { TermReader } from "./terms.js";

interface Pattern {
  /** `undefined` for a pattern that matches everything. */
  readonly constructor: string | undefined;
  readonly names: readonly string[];
  readonly values: readonly Term[];
}

function datatypeOf(subject: Term, environment: Environment): Datatype | undefined {
  return subject.sort.theory === ""
    ? undefined
    : environment.sortMeaning(subject.sort.name)?.datatype;
}

function readPattern(reader: TermReader, subject: Term, datatype: Datatype): Pattern {
  const { lexer } = reader;
  const { start } = lexer;
  const applied = lexer.accept("(");
  const name = lexer.name("a pattern");
  const names = applied ? lexer.rest(() => lexer.name("a variable")) : [];
  const fields = datatype.constructors.find((candidate) => candidate.name === name)?.fields;
  if (fields === undefined) {
    if (applied) lexer.fail(`${name} is not a constructor of ${datatype.name}`, start);
    return { constructor: undefined, names: [name], values: [subject] };
  }
  if (fields.length !== names.length) {
    lexer.fail(`${name} has ${fields.length} fields, but the pattern has ${names.length}`, start);
  }
  const values = fields.map((field) => datatype.apply(identifier(field.name), [subject]));
  return { constructor: name, names, values };
}

export function* readMatch(reader: TermReader): Recursion<Term> {
  const { lexer, environment } = reader;
  const { start } = lexer;
  lexer.advance();
  const subject = yield reader.term();
  const datatype =
    datatypeOf(subject, environment) ??
    lexer.fail(`match needs a datatype, but the term has sort ${showSort(subject.sort)}`, start);

  const constructors: (string | undefined)[] = [];
  const bodies: Term[] = [];
  // Before version 2.6, Z3 had `(match t (case pattern term) …)`.
  const ahead = lexer.fork();
  const isOlder = ahead.accept("(") && ahead.acceptWord("case");
  if (!isOlder) lexer.take("(", "a list of cases");
  while (!lexer.accept(")")) {
    lexer.take("(", "(pattern term)");
    if (isOlder && !lexer.acceptWord("case")) lexer.unexpected("case");
    const { constructor, names, values } = readPattern(reader, subject, datatype);
    constructors.push(constructor);
    bodies.push(yield reader.termWith(names, values));
    lexer.take(")");
  }
  if (!isOlder) lexer.take(")");

  const catchAll = constructors.indexOf(undefined);
  const missing = datatype.constructors.find(({ name }) => !constructors.includes(name));
  if (catchAll < 0 && missing) lexer.fail(`this match has no case for ${missing.name}`, start);
  lexer.blame = start;
  const cases = environment.vocabulary.alike("match", bodies);
  const reachable = catchAll < 0 ? cases : cases.slice(0, catchAll + 1);
  return reachable.reduceRight((otherwise, body, i) => {
    const tester = identifier("is", [constructors[i] as string]);
    return environment.bank.ite(datatype.apply(tester, [subject]), body, otherwise);
  });
}
