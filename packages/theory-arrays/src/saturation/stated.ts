/** Arrays whose axioms the problem states, under any names, with or without extensionality. */
import { matchAxioms, reduceStatedExtensionality, termsOf } from "@satura/kernel";
import type { AxiomMatch, PlainClause, Reduction, ReductionContext, Term } from "@satura/kernel";
import { EXTENSIONALITY, READ_OVER_WRITE } from "./axioms.js";
import { indicesOf } from "./native.js";

function reductionFor(context: ReductionContext, { symbols, clauses }: AxiomMatch): Reduction {
  const extensional = matchAxioms([EXTENSIONALITY], context.axioms, symbols).at(0);
  if (extensional === undefined) return {};
  const { bank } = context;
  const [axiom] = extensional.clauses;
  const { select, store, witness } = extensional.symbols;
  const isWitness = (term: Term): boolean => term.symbol === witness;
  const mentionsWitness = (clause: PlainClause): boolean => [...termsOf([clause])].some(isWitness);
  if (context.clauses.some((clause) => clause !== axiom && mentionsWitness(clause))) return {};
  const elsewhere = bank.freshConstant("elsewhere", select.domain[1]);
  return reduceStatedExtensionality(context, {
    axiom,
    others: clauses,
    reads: [select],
    shields: (symbol, position) =>
      symbol === witness || ((symbol === select || symbol === store) && position !== 1),
    contents: (array, saturated) =>
      [elsewhere, ...indicesOf(saturated, select, store)].map((i) =>
        bank.apply(select, [array, i]),
      ),
  });
}

export function statedArrays(context: ReductionContext): Reduction[] {
  return matchAxioms(READ_OVER_WRITE, context.axioms).map((match) => reductionFor(context, match));
}
