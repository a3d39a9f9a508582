/**
 * Axioms over small finite sorts, such as enumerations. Saturation takes every sort to have room
 * for more elements, so the bound is spelt out in clauses that are not variable-active: variables
 * give way to their values, and a function into the sort is said to return one of them.
 */
import {
  clauseFormula,
  derive,
  freeVariables,
  InputError,
  isGround,
  isVariable,
} from "@satura/kernel";
import { substitute } from "@satura/kernel";
import type { PlainClause, Reduction, ReductionContext, Sort, Term } from "@satura/kernel";
import { termsOf } from "@satura/kernel/calculus";
import { constrainedSorts } from "./side-conditions.js";

const MAX_VALUES = 16;
const MAX_INSTANCES = 1024;

function valuesOf({ registry }: ReductionContext, sort: Sort): Term[] | undefined {
  const size = sort.theory === "" ? Infinity : registry.cardinality(sort);
  if (size > MAX_VALUES) return undefined;
  const values = Array.from({ length: size }, (_, index) => registry.valueAt(sort, index));
  return values.every((value) => value.symbol.kind === "value") ? values : undefined;
}

function instances(context: ReductionContext, clause: PlainClause): PlainClause[] | undefined {
  const formula = clauseFormula(context.bank, clause.literals);
  const finite = freeVariables(formula).flatMap((variable) => {
    const values = valuesOf(context, variable.sort);
    return values === undefined ? [] : [{ variable, values }];
  });
  const count = finite.reduce((product, { values }) => product * values.length, 1);
  if (finite.length === 0 || count > MAX_INSTANCES) return undefined;
  const [{ variable, values }] = finite;
  return values.flatMap((value) => {
    const instance = substitute(context.bank, formula, new Map([[variable, value]]));
    return context.clausify(derive(instance, "substitution", [clause.step]));
  });
}

function closure(context: ReductionContext, sort: Sort, values: readonly Term[]): Reduction {
  const { bank } = context;
  const isAValue = (term: Term): PlainClause[] =>
    context.clausify(
      derive(bank.or(values.map((value) => bank.equal(term, value))), "enumeration"),
    );
  const symbols = [...termsOf(context.axioms)]
    .filter((term) => term.sort === sort && !isGround(term) && !isVariable(term))
    .map((term) => term.symbol);
  const argumentsOf = (domain: readonly Sort[]): Term[][] =>
    domain.reduce<Term[][]>(
      (tuples, part) => {
        if (tuples.length > MAX_INSTANCES)
          throw new InputError("too many Boolean arguments", "unsupported");
        const choices = part === bank.bool ? [bank.false, bank.true] : [bank.freshVariable(part)];
        return tuples.flatMap((tuple) => choices.map((choice) => [...tuple, choice]));
      },
      [[]],
    );
  return {
    clauses: [...new Set(symbols)]
      .flatMap((symbol) => argumentsOf(symbol.domain).map((args) => bank.apply(symbol, args)))
      .flatMap(isAValue),
    interpretsSort: (other) => other === sort,
    expand: (term) => (term.sort === sort && term.symbol.kind !== "value" ? isAValue(term) : []),
    values: (elements) => elements,
  };
}

export function finiteSorts(context: ReductionContext): Reduction[] {
  if (![...context.sorts].some((sort) => valuesOf(context, sort))) return [];
  const closures = [...constrainedSorts(context.axioms)].flatMap((sort) => {
    const values = valuesOf(context, sort);
    return values === undefined ? [] : [closure(context, sort, values)];
  });
  return [{ reduce: (clause) => instances(context, clause) }, ...closures];
}
