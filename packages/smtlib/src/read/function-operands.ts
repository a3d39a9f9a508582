/** cvc5's ways to hand a function to an operator. Both become lambdas. */
import type { Identifier, Recursion, Term } from "@satura/kernel";
import { identifier } from "./meaning.js";
import type { TermReader } from "./terms.js";

const HIGHER_ORDER = /^(?:set|bag|seq|rel|table)\.(?:map|filter|fold|all|some|partition|aggr)/;

function abstraction({ environment }: TermReader, variables: readonly Term[], body: Term): Term {
  const term = environment.vocabulary.bind(
    "lambda",
    variables,
    environment.macros.writtenOut(body),
  );
  if (term === undefined) throw environment.unknown("symbol", "lambda");
  return term;
}

/** Reads the bare name of a function, if it is the first operand of an operator that takes one. */
export function readFunctionOperand(
  reader: TermReader,
  parent: { readonly id: Identifier; readonly args: readonly Term[] } | undefined,
): Term | undefined {
  if (parent?.args.length !== 0 || !HIGHER_ORDER.test(parent.id.name)) return undefined;
  const { lexer, environment } = reader;
  if (!lexer.atName() || environment.locals.get(lexer.text) !== undefined) return undefined;
  const meanings = environment.meanings(lexer.text);
  const domain = meanings.length === 1 ? meanings[0].domain : undefined;
  if (domain === undefined || domain.length === 0) return undefined;
  lexer.blame = lexer.start;
  const variables = domain.map((sort) => environment.bank.freshVariable(sort));
  return abstraction(reader, variables, environment.apply(identifier(lexer.name()), variables));
}

/** Reads `set.comprehension ((x Sort) …) condition term)`. */
export function* readComprehension(reader: TermReader): Recursion<Term> {
  const { lexer, environment } = reader;
  const { start } = lexer;
  const id = identifier(lexer.name());
  const { names, variables } = reader.sortedVariables();
  if (variables.length === 0) lexer.fail(`${id.name} needs a variable`, start);
  const condition = yield reader.termWith(names, variables);
  const term = yield reader.termWith(names, variables);
  lexer.take(")");
  lexer.blame = start;
  environment.vocabulary.expect(condition, environment.bank.bool, `the condition of ${id.name}`);
  return environment.apply(
    id,
    [condition, term].map((it) => abstraction(reader, variables, it)),
  );
}
