/** The lemmas by which a quantifier is opened. */
import { binderOf, instantiate, type Term, type TermBank } from "../terms/index.js";
import { freeInQuantifier } from "../terms/traverse.js";
import { derive, type Step } from "./step.js";

/** New Skolem terms for a quantifier's variables. `parameters` must include its free variables. */
export function skolemTerms(
  bank: TermBank,
  quantifier: Term,
  parameters: readonly Term[] = freeInQuantifier(bank, quantifier),
): Term[] {
  const domain = parameters.map(({ sort }) => sort);
  return binderOf(quantifier).variables.map(({ sort }) =>
    bank.apply(bank.freshSymbol("sk", domain, sort), parameters),
  );
}

/** The body of a quantifier at `terms`, and the step of that rule which relates the two. */
export function openQuantifier(
  bank: TermBank,
  rule: "skolem" | "instance",
  quantifier: Term,
  terms: readonly Term[],
): { body: Term; step: Step } {
  const body = instantiate(bank, quantifier, terms);
  const forwards = (quantifier.symbol.connective === "forall") === (rule === "instance");
  const lemma = forwards ? bank.implies(quantifier, body) : bank.or([quantifier, bank.not(body)]);
  return { body, step: derive(lemma, rule, [], "", [quantifier, ...terms]) };
}
