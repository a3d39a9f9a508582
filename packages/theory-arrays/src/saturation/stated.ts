/** Arrays whose axioms the problem states, under any names, with or without extensionality. */
import { findAxiom, matchAxioms } from "@satura/kernel";
import type { AxiomMatch, FunctionSymbol, PlainClause, Reduction } from "@satura/kernel";
import type { ReductionContext, Sort, Term } from "@satura/kernel";
import { reduceStatedExtensionality, termsOf } from "@satura/kernel/calculus";
import { EXTENSIONALITY, READ_OVER_WRITE } from "./axioms.js";
import { indicesOf } from "./native.js";

function functionsOf(context: ReductionContext): FunctionSymbol[] {
  const symbols = new Set([...termsOf(context.axioms)].map(({ symbol }) => symbol));
  return [...symbols].filter(({ kind }) => kind === "free");
}

/** Arrays of truth values are found by their sorts, since their axioms fall into cases. */
function booleanArrays(context: ReductionContext): AxiomMatch[] {
  const { bool } = context.bank;
  const functions = functionsOf(context);
  return functions.flatMap((store) => {
    const [sort, index, element] = store.domain;
    if (store.domain.length !== 3 || sort !== store.range || element !== bool || index === bool)
      return [];
    return functions
      .filter((select) => hasSorts(select, [sort, index], bool))
      .flatMap((select) => {
        const symbols = { select, store };
        const found = READ_OVER_WRITE.map((pattern) => findAxiom(context, pattern, symbols));
        return found.every((one) => one !== undefined) ? { symbols, clauses: found.flat() } : [];
      });
  });
}

function hasSorts(symbol: FunctionSymbol, domain: readonly Sort[], range: Sort): boolean {
  return (
    symbol.range === range &&
    symbol.domain.length === domain.length &&
    symbol.domain.every((sort, i) => sort === domain[i])
  );
}

function reductionFor(context: ReductionContext, { symbols, clauses }: AxiomMatch): Reduction {
  const { bank } = context;
  const { select, store } = symbols;
  const [sort, index] = select.domain;
  const extensional = functionsOf(context)
    .filter((witness) => hasSorts(witness, [sort, sort], index) && witness !== select)
    .flatMap((witness) => {
      const axiom = findAxiom(context, EXTENSIONALITY, { select, witness });
      return axiom === undefined ? [] : { axiom, witness };
    })
    .at(0);
  if (extensional === undefined) return {};
  const { axiom, witness } = extensional;
  const isWitness = (term: Term): boolean => term.symbol === witness;
  const mentionsWitness = (clause: PlainClause): boolean => [...termsOf([clause])].some(isWitness);
  if (context.clauses.some((clause) => !axiom.includes(clause) && mentionsWitness(clause)))
    return {};
  const elsewhere = bank.freshConstant("elsewhere", index);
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
  const matches = [...matchAxioms(READ_OVER_WRITE, context.axioms), ...booleanArrays(context)];
  return matches.map((match) => reductionFor(context, match));
}
