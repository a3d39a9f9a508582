/** Ways to restate and inspect formulas that several of the guesses need. */
import {
  atomOf,
  conjunctsOf,
  freeSymbolsOf,
  isUniversal,
  lawsOf,
  type Law,
} from "@satura/calculus-induction";
import { binderOf, instantiate, isQuantifier, isTerm, substitute, transform } from "@satura/kernel";
import type { FunctionSymbol, Term, TermBank } from "@satura/kernel";
import { residue } from "./residue.js";

export function lawsIn(bank: TermBank, formulas: readonly Term[]): Law[] {
  return conjunctsOf(bank, formulas.map(residue)).flatMap((step) => lawsOf(bank, step));
}

/** With variables of its own, a term cannot capture those of the terms that are put into it. */
export function withOwnBinders(bank: TermBank, root: Term): Term {
  if (!root.quantified) return root;
  return transform(bank, root, (term) => {
    if (!isQuantifier(term)) return term;
    const renaming = new Map(binderOf(term).variables.map((v) => [v, bank.freshVariable(v.sort)]));
    return bank.apply(
      term.symbol,
      term.args.map((arg) => substitute(bank, arg, renaming)),
    );
  });
}

/** A universal formula with its leading quantifiers as one, over variables that no inner one binds. */
export function prenex(bank: TermBank, formula: Term): Term | undefined {
  const variables: Term[] = [];
  let body = formula;
  while (isUniversal(body)) {
    const quantifier = atomOf(body);
    const fresh = binderOf(quantifier).variables.map(({ sort }) => bank.freshVariable(sort));
    const inner = instantiate(bank, quantifier, fresh);
    variables.push(...fresh);
    body = body === quantifier ? inner : bank.negate(inner);
  }
  return variables.length === 0 ? undefined : bank.forall(variables, body);
}

/**
 * Whether an operator keeps a term with free functions in its data, or such an operator, as a lambda
 * does its body. Neither a definition nor a representation would reach those.
 */
export function hidesFunctions(symbol: FunctionSymbol): boolean {
  const fieldsOf = (holder: unknown): unknown[] =>
    typeof holder === "object" && holder !== null ? Object.values(holder) : [];
  const fields = symbol.kind === "interpreted" ? fieldsOf(symbol.data) : [];
  const terms = [
    ...fields,
    ...fields.flatMap((field) => (isTerm(field) ? [] : fieldsOf(field))),
  ].filter(isTerm);
  return freeSymbolsOf(terms).size > 0;
}
