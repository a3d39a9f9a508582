/** Arrays whose axioms the problem states, under any names, with or without extensionality. */
import { Extensionality, matchAxioms, quantifiesOver } from "@satura/kernel";
import type { AxiomMatch, Reduction, ReductionContext } from "@satura/kernel";
import { EXTENSIONALITY, READ_OVER_WRITE } from "./axioms.js";

function reductionFor(context: ReductionContext, { symbols, clauses }: AxiomMatch): Reduction {
  const extensional = matchAxioms([EXTENSIONALITY], context.axioms, symbols).at(0);
  if (extensional === undefined) return {};
  const [axiom] = extensional.clauses;
  const { select, store, witness } = extensional.symbols;
  const sort = store.range;
  const others = context.axioms.filter((clause) => clause !== axiom && !clauses.includes(clause));
  const witnessIsUsed = [...context.terms].some(
    (term) => term.symbol === witness && term.args.some((arg) => arg.variable < 0),
  );
  // Identifying arrays afterwards must disturb nothing else; otherwise the axiom stays.
  if (sort.theory !== "" || select.domain[1] === sort || select.range === sort) return {};
  if (witnessIsUsed || context.parts.has(sort) || quantifiesOver(others, sort)) return {};
  const extensionality = Extensionality.of(context, sort, axiom);
  return {
    shields: (symbol, position) =>
      symbol === witness || ((symbol === select || symbol === store) && position !== 1),
    reduce: (clause) => (clause === axiom ? [] : extensionality.reduce(clause)),
    review: (saturated) => extensionality.review(saturated),
  };
}

export function statedArrays(context: ReductionContext): Reduction[] {
  return matchAxioms(READ_OVER_WRITE, context.axioms).map((match) => reductionFor(context, match));
}
