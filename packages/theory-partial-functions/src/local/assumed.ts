/**
 * Axioms that the user declares local: only the instances whose extension terms all occur in the
 * problem are kept. That these suffice is a theorem about the axioms, which is taken on trust.
 * Ganzinger, Sofronie-Stokkermans and Waldmann, "Modular proof systems for partial functions with
 * Evans equality", 2006, Definitions 58 and 59, and Theorem 61.
 */
import { freeVariables, InputError, isGround, isVariable } from "@satura/kernel";
import { showTerm, subterms } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, Step, Term, TermBank } from "@satura/kernel";
import { instanceOf, tuples } from "@satura/kernel/calculus";
import type { LocalExtension } from "./extension.js";

/** The applications of `symbols` that have a variable in them. */
export function extensionTerms(
  { step }: Pick<PlainClause, "step">,
  symbols: ReadonlySet<FunctionSymbol>,
): Term[] {
  return [...subterms([step.formula])].filter(
    (term) => symbols.has(term.symbol) && !isGround(term),
  );
}

/** Matching the extension terms must bind every variable. */
function checkForm(clause: PlainClause, patterns: readonly Term[]): void {
  const places = patterns.flatMap(({ args }) => args);
  const bound = new Set(places.filter(isVariable));
  if (
    places.every((arg) => isVariable(arg) || isGround(arg)) &&
    bound.size === freeVariables(clause.step.formula).length
  ) {
    return;
  }
  throw new InputError(
    `partial-functions: ${showTerm(clause.step.formula, 120)} does not have the form of a local axiom; ` +
      `make each variable an argument of a local function, and each such argument a variable`,
    "unsupported",
  );
}

export function assumedLocal(
  bank: TermBank,
  clauses: readonly PlainClause[],
  symbols: ReadonlySet<FunctionSymbol>,
): LocalExtension {
  return {
    clauses,
    symbols,
    instantiate(terms) {
      const patterns = clauses.map((clause) => extensionTerms(clause, symbols));
      const matches = patterns.map((list) =>
        list.map(({ symbol }) => terms.filter((term) => term.symbol === symbol)),
      );
      function* steps(): Iterable<Step> {
        for (const [i, clause] of clauses.entries()) {
          checkForm(clause, patterns[i]);
          const places = patterns[i].flatMap(({ args }) => args);
          for (const chosen of tuples(matches[i])) {
            const values = chosen.flatMap(({ args }) => args);
            const bindings = new Map(
              places.flatMap((x, j) => (isVariable(x) ? [[x, values[j]] as const] : [])),
            );
            yield instanceOf(bank, clause, bindings);
          }
        }
      }
      const count = matches.reduce(
        (sum, lists) => sum + lists.reduce((n, list) => n * list.length, 1),
        0,
      );
      return { count, steps: steps(), extend: () => false };
    },
  };
}
