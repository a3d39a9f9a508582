/** SMT-LIB text into a solver that a program also builds terms for. */
import { assertion, expected, InputError, TermContext } from "@satura/kernel";
import type { Expression, Prover, SortOf, SortType, Term } from "@satura/kernel";
import type { Arguments } from "@satura/kernel/query";
import { argumentsOf } from "../read/arguments.js";
import { DECLARATIONS } from "../read/declarations.js";
import { TermReader } from "../read/terms.js";
import { eachCommand, located } from "../syntax/each-command.js";
import { registryOf, sharedNames } from "./shared-names.js";

/** The commands that say nothing about the problem. */
const SKIPPED = /^(?:set-(?:logic|info|option)|get-.*|check-sat|echo|eval|exit)$/;

function expectText(text: string): string {
  if (typeof text === "string") return text;
  throw expected("SMT-LIB text", text);
}

/**
 * Adds the declarations and assertions of `text` to `prover`: all of them, or at an error none.
 * `others` reads the arguments of further commands.
 */
export function fromSmtlib(
  prover: Pick<Prover, "registry" | "assert">,
  text: string,
  others: ReadonlyMap<string, (args: Arguments) => void> = new Map(),
): void {
  const names = sharedNames(registryOf(prover));
  const found: { formula: Term; name?: string }[] = [];
  const axioms: Term[] = [];
  names.reading(() =>
    eachCommand("the text", expectText(text), (command, lexer) => {
      const reader = new TermReader(lexer, names);
      const declare = DECLARATIONS.get(command);
      const isKnownSort = command === "declare-sort" && names.sortMeaning(lexer.text) !== undefined;
      if (isKnownSort || SKIPPED.test(command)) while (!lexer.at(")")) lexer.skip();
      else if (declare !== undefined) {
        for (const formula of declare(reader) ?? []) axioms.push(formula);
      } else if (command === "assert") {
        const formula = reader.readFormula("an assertion");
        found.push({
          formula,
          name: reader.label?.term === formula ? reader.label.name : undefined,
        });
      } else if (others.has(command)) others.get(command)?.(argumentsOf(reader));
      else throw new InputError(`only declarations and assertions can be added, not ${command}`);
      lexer.take(")");
    }),
  );
  for (const { formula, name } of found) prover.assert(formula, { name });
  // The names outlast every scope, and so must their meanings.
  const { definitions } = new TermContext(prover.registry);
  for (const axiom of axioms) definitions.set(axiom, assertion(axiom));
}

/** One term, over the names of the builder and of earlier texts. With `sort` it must have that. */
export function parseTerm<S extends SortType = SortType>(
  prover: Pick<Prover, "registry">,
  text: string,
  sort?: SortOf<S>,
): Expression<S> {
  const names = sharedNames(registryOf(prover));
  if (sort !== undefined) new TermContext(prover.registry).own(sort);
  return names.reading(() =>
    located("the term", expectText(text), (lexer) => {
      const term = new TermReader(lexer, names).read();
      if (!lexer.at("end")) lexer.unexpected("the end");
      return (sort ? names.vocabulary.expect(term, sort, "the term") : term) as Expression<S>;
    }),
  );
}
