/** The inductions that the recursive calls in a claim suggest, with universal hypotheses. */
import { binderOf, freeVariables, substitute, subterms } from "@satura/kernel";
import type { Term, TermBank } from "@satura/kernel";
import { arithmeticOf, isInt } from "@satura/theory-arithmetic";
import { constructorsOf } from "@satura/theory-datatypes";
import type { Library } from "../rewriting/library.js";
import type { Scheme } from "./proofs.js";

const MAX_SCHEMES = 4;

function measuresIn(bank: TermBank, claim: Term, { definitions, recursive }: Library): Term[] {
  const { variables, body } = binderOf(claim);
  const isOwn = (term: Term): boolean => {
    const free = freeVariables(term);
    return free.length > 0 && free.every((variable) => variables.includes(variable));
  };
  const suggested = [...subterms([body])].flatMap(({ symbol, args }) => {
    const definition = definitions.get(symbol);
    if (definition?.measure === undefined || !recursive.has(symbol)) return [];
    const binding = new Map(definition.parameters.map((parameter, i) => [parameter, args[i]]));
    return substitute(bank, definition.measure, binding);
  });
  const usable = suggested.filter((measure) =>
    isInt(measure.sort) ? isOwn(measure) && !measure.quantified : variables.includes(measure),
  );
  const structural = variables.filter(({ sort }) =>
    constructorsOf(sort).some(({ symbol }) => symbol.domain.includes(sort)),
  );
  const integers = variables.filter(({ sort }) => isInt(sort));
  return [...new Set([...usable, ...structural, ...(usable.length > 0 ? [] : integers)])];
}

export function schemesFor(bank: TermBank, claim: Term, library: Library): Scheme[] {
  const { variables } = binderOf(claim);
  const anyBut = (measure: Term, smaller: Term): Term[] =>
    variables.map((each) => (each === measure ? smaller : bank.freshVariable(each.sort)));
  return measuresIn(bank, claim, library)
    .slice(0, MAX_SCHEMES)
    .map((measure): Scheme => {
      const measures = [measure, measure] as const;
      if (isInt(measure.sort)) {
        const numbers = arithmeticOf(bank);
        const any = variables.map(({ sort }) => bank.freshVariable(sort));
        // No trigger need lead to the predecessor, so it gets a hypothesis of its own.
        const previous = variables.map((each) =>
          each === measure ? numbers.apply("-", [each, numbers.numeral(1)]) : each,
        );
        return { measures, tuples: variables.includes(measure) ? [any, previous] : [any] };
      }
      const parts = constructorsOf(measure.sort)
        .flatMap(({ selectors }) => selectors.filter(({ range }) => range === measure.sort))
        .map((selector) => bank.apply(selector, [measure]));
      return { measures, tuples: parts.map((part) => anyBut(measure, part)) };
    });
}
