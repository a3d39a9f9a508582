/**
 * The axiom of well-founded induction, in the form of a least counterexample: if `∀x.φ` is false,
 * then φ is false at some `x` and true at whatever is smaller.
 */
import { binderOf, derive, freeVariables, substitute } from "@satura/kernel";
import type { Step, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, isInt } from "@satura/theory-arithmetic";
import { testsForPart } from "../definitions/termination.js";

export const INDUCTION = "induction";

/** Compared in this order. Each is a variable of a datatype, or an integer term. */
export type Measures = readonly [Term, Term];

/** Says that the measures are smaller under `binding`. */
function descent(bank: TermBank, measures: Measures, binding: ReadonlyMap<Term, Term>): Term {
  const image = (term: Term): Term => substitute(bank, term, binding);
  const measure = image(measures[0]) === measures[0] ? measures[1] : measures[0];
  if (!isInt(measure.sort)) return bank.and(testsForPart(bank, image(measure), measure) as Term[]);
  const numbers = arithmeticOf(bank);
  return bank.and([numbers.le(numbers.numeral(0), measure), numbers.lt(image(measure), measure)]);
}

/**
 * Each tuple has a term for each variable of `claim`, and gives one hypothesis. Its other variables
 * are universal there. A tuple must keep the first measure and lower the second, or lower the first.
 */
export function inductionAxiom(
  bank: TermBank,
  claim: Term,
  measures: Measures,
  tuples: readonly (readonly Term[])[],
): Step {
  const { variables, body } = binderOf(claim);
  const hypotheses = tuples.map((tuple) => {
    const binding = new Map(variables.map((variable, i) => [variable, tuple[i]]));
    const others = new Set(tuple.flatMap((term) => freeVariables(term)));
    return bank.forall(
      [...others].filter((variable) => !binding.has(variable)),
      bank.implies(descent(bank, measures, binding), substitute(bank, body, binding)),
    );
  });
  const least = bank.exists(variables, bank.and([bank.not(body), ...hypotheses]));
  const certificate = [...measures, ...tuples.flat()];
  return derive(bank.or([claim, least]), INDUCTION, [], INDUCTION, certificate);
}
