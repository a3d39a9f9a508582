/**
 * List datatypes by saturation. They differ from the possibly empty lists of Armando, Bonacina,
 * Ranise and Schulz (2009) in being sorted and acyclic, and in leaving `cdr(nil)` open. Projection
 * and the difference between constructors are axioms. A term is split into its constructors only
 * if the problem looks inside it, and a cycle is excluded only once a term model has it.
 * Nothing here depends on the number of constructors or fields, so trees and options work alike.
 */
import { derive, showSort } from "@satura/kernel";
import type {
  FunctionSymbol,
  PlainClause,
  Reduction,
  ReductionContext,
  Sort,
  Term,
  TermBank,
} from "@satura/kernel";
import { appliesToVariables, quantifiesOver } from "@satura/kernel/calculus";
import {
  asConstructor,
  constructorsOf,
  datatypeRole,
  isDatatypeSort,
  isRecursive,
} from "@satura/theory-datatypes";
import { Constructions } from "./constructions.js";

export const LISTS = "lists";

function axiomsOf(bank: TermBank, sort: Sort, used: ReadonlySet<unknown>): Term[] {
  const constructors = constructorsOf(sort);
  const generic = constructors.map(({ symbol }) =>
    bank.apply(
      symbol,
      symbol.domain.map((field) => bank.freshVariable(field)),
    ),
  );
  return constructors.flatMap(({ selectors }, i) => {
    const term = generic[i];
    const facts = [
      ...selectors.map((field, j) => bank.equal(bank.apply(field, [term]), term.args[j])),
      ...constructors
        .filter(({ tester }) => used.has(tester))
        .map(({ tester, index }) => {
          const test = bank.apply(tester, [term]);
          return index === i ? test : bank.not(test);
        }),
    ];
    const differences = generic
      .slice(0, i)
      .filter((other) => other.args.length + term.args.length > 0)
      .map((other) => bank.forall([...term.args, ...other.args], bank.distinct([term, other])));
    return [...facts.map((fact) => bank.forall(term.args, fact)), ...differences];
  });
}

function cases(bank: TermBank, term: Term): Term {
  const rebuilt = constructorsOf(term.sort).map(({ symbol, selectors }) =>
    bank.apply(
      symbol,
      selectors.map((field) => bank.apply(field, [term])),
    ),
  );
  return bank.or(rebuilt.map((construction) => bank.equal(term, construction)));
}

/** Whether a value can hold itself by way of a sort outside `sorts`, such as an array. */
function recursesOutside(sorts: ReadonlySet<Sort>, sort: Sort): boolean {
  const parts = (of: Sort): readonly Sort[] =>
    isDatatypeSort(of) ? constructorsOf(of).flatMap(({ symbol }) => symbol.domain) : of.args;
  const below = new Set(parts(sort).filter((part) => !sorts.has(part)));
  for (const part of below) for (const deeper of parts(part)) below.add(deeper);
  return below.has(sort);
}

export function nativeLists(context: ReductionContext): Reduction[] {
  const { bank, ledger } = context;
  const sorts = new Set(
    [...context.sorts]
      .filter(isDatatypeSort)
      .filter((s) => constructorsOf(s).length > 1 || isRecursive(s)),
  );
  if (sorts.size === 0) return [];
  const valid = (formula: Term, rule: string): PlainClause[] =>
    context.clausify(derive(formula, rule, [], LISTS));
  const used = new Set([...context.terms].map((term) => term.symbol));
  const axioms = [...sorts]
    .flatMap((sort) => axiomsOf(bank, sort, used))
    .flatMap((formula) => valid(formula, "constructor-axiom"));
  const alreadySplit = new Set<Term>();
  const split = (term: Term): PlainClause[] => {
    if (asConstructor(term.symbol) !== undefined || alreadySplit.has(term)) return [];
    alreadySplit.add(term);
    return valid(cases(bank, term), "cases");
  };
  const inspects = ({ symbol }: Term): boolean =>
    datatypeRole(symbol) !== undefined && !asConstructor(symbol) && sorts.has(symbol.domain[0]);
  let constructions: Constructions;

  const interprets = (symbol: FunctionSymbol): boolean =>
    sorts.has(datatypeRole(symbol)?.owner.symbol.range ?? bank.bool);

  const reduction: Reduction = {
    interprets,
    interpretsSort: (sort) => sorts.has(sort),
    expand: (term) => [
      ...(inspects(term) ? split(term.args[0]) : []),
      // Only a recursive sort is sure to have room for a term that nothing describes.
      ...(sorts.has(term.sort) && !isRecursive(term.sort) ? split(term) : []),
    ],
    axioms: () => axioms,
    review(saturated) {
      for (const sort of sorts) {
        // Axioms that never look inside an infinite sort need only that it is infinite.
        const { axioms: given } = saturated.problem;
        const isOpaque = isRecursive(sort) && !appliesToVariables(given, interprets);
        if (quantifiesOver(given, sort) && !isOpaque) {
          ledger.record(
            `lists: a quantified term has the datatype ${showSort(sort)}, where a contradiction ` +
              `may need induction; instantiate the quantifier, or use a declared sort`,
          );
        } else if (recursesOutside(sorts, sort)) {
          ledger.record(`lists: cycles of ${showSort(sort)} through arrays need the cdcl engine`);
        }
      }
      constructions = new Constructions(saturated, sorts);
      return constructions.cycles(bank).flatMap((cycle) => valid(cycle, "acyclicity"));
    },
    values: (elements, valuation) =>
      recursesOutside(sorts, elements[0].sort)
        ? undefined
        : constructions.values(elements, valuation),
  };
  return [reduction];
}
