/**
 * Monotone, bounded and piecewise constant functions. Let variables be only the arguments of free
 * functions, and the subjects of guards such as `x ≤ y` and `x < t`. Round each number to a nearby
 * index term, in a way that keeps every true guard true, and let each function ignore the rounding.
 * The axioms then hold everywhere if they hold at the index terms.
 * Ganzinger, Sofronie-Stokkermans and Waldmann, "Modular proof systems for partial functions with
 * Evans equality", 2006, Example 60; Bradley, Manna and Sipma, "What's decidable about arrays?", 2006.
 */
import { freeVariables, isGround, isVariable, substitute } from "@satura/kernel";
import { subterms } from "@satura/kernel";
import type { FunctionSymbol, Model, PlainClause, PlainLiteral, Sort } from "@satura/kernel";
import type { Step, Term, TermBank } from "@satura/kernel";
import { instanceOf, tuples } from "@satura/kernel/calculus";
import { arithmeticOf, isInt, isNumeric, Q } from "@satura/theory-arithmetic";
import {
  choose,
  comparisonIn,
  negated,
  type Comparison,
  type LocalExtension,
} from "./extension.js";

/** The most cells that a function's model may have. */
const MAX_CELLS = 20_000;

interface Property {
  readonly clause: PlainClause;
  readonly guards: readonly Comparison[];
  /** The applications that have a variable as an argument. */
  readonly reads: readonly Term[];
}

function isStrict({ relation }: Comparison): boolean {
  return relation === "<" || relation === "!=";
}

/** Rounding may merge two variables, which does no harm if the clause then says `t ≤ t`. */
function survivesMerging(
  bank: TermBank,
  claims: readonly PlainLiteral[],
  guard: Comparison,
): boolean {
  const merge = (term: Term): Term => substitute(bank, term, new Map([[guard.left, guard.right]]));
  return claims.some((literal) => {
    const claim = comparisonIn(literal);
    return claim !== undefined && !isStrict(claim) && merge(claim.left) === merge(claim.right);
  });
}

export function readProperty(bank: TermBank, clause: PlainClause): Property | undefined {
  const guards: Comparison[] = [];
  const claims: PlainLiteral[] = [];
  for (const literal of clause.literals) {
    const guard = comparisonIn(negated(literal));
    if (guard !== undefined && (isVariable(guard.left) || isVariable(guard.right)))
      guards.push(guard);
    else claims.push(literal);
  }
  const isKept = (guard: Comparison): boolean => {
    const { left, right } = guard;
    if (![left, right].every((side) => isVariable(side) || isGround(side))) return false;
    if (!isStrict(guard)) return true;
    return isGround(left) || isGround(right)
      ? isNumeric(left.sort)
      : survivesMerging(bank, claims, guard);
  };
  const parts = [...subterms(claims.flatMap(({ left, right }) => [left, right]))];
  const reads = parts.filter((term) => term.args.some(isVariable));
  const isRead = ({ symbol, args }: Term): boolean =>
    symbol.kind === "free" && args.every((arg) => isVariable(arg) || isGround(arg));
  return reads.length > 0 && reads.every(isRead) && guards.every(isKept)
    ? { clause, guards, reads }
    : undefined;
}

class IndexSet {
  readonly terms = new Set<Term>();
  /** The terms that a guard names. If one is strict, nothing else is rounded to any of them. */
  private readonly bounds: readonly Term[];
  private readonly isOpen: boolean;

  constructor(
    bank: TermBank,
    readonly sort: Sort,
    guards: readonly Comparison[],
    arguments_: readonly Term[],
  ) {
    const own = guards.filter(
      ({ left, right }) => left.sort === sort && (isGround(left) || isGround(right)),
    );
    this.bounds = [...new Set(own.flatMap(({ left, right }) => [left, right].filter(isGround)))];
    this.isOpen = own.some(isStrict);
    for (const term of [...arguments_, ...this.bounds])
      if (term.sort === sort) this.terms.add(term);
    if (this.terms.size === 0) this.terms.add(bank.freshConstant("any", sort));
    if (!this.isOpen) return;
    const numbers = arithmeticOf(bank);
    const [one, half] = [numbers.numeral(1, sort), Q.div(1, 2)];
    for (const [i, bound] of this.bounds.entries()) {
      this.terms.add(numbers.apply("+", [bound, one])).add(numbers.apply("-", [bound, one]));
      for (const other of isInt(sort) ? [] : this.bounds.slice(0, i)) {
        this.terms.add(
          numbers.apply("*", [numbers.numeral(half, sort), numbers.apply("+", [bound, other])]),
        );
      }
    }
  }

  /** The values in a model, and for each but the last when `x` is rounded to it or an earlier one. */
  rounding(model: Model, x: Term): { values: Term[]; isBefore: Term[] } {
    const { bank } = model;
    const valuesOf = (terms: Iterable<Term>): Set<Term> =>
      new Set([...terms].map((term) => model.evaluate(term) ?? term));
    const values = [...valuesOf(this.terms)];
    if (!isNumeric(this.sort)) {
      const equations = values.map((value) => bank.equal(x, value));
      return {
        values,
        isBefore: values.slice(1).map((_, i) => bank.or(equations.slice(0, i + 1))),
      };
    }
    const numbers = arithmeticOf(bank);
    // The model compares them, since they may be irrational.
    values.sort((a, b) => (model.evaluate(numbers.lt(a, b)) === bank.true ? -1 : 1));
    const exact = valuesOf(this.isOpen ? this.bounds : []);
    const isBefore = values
      .slice(1)
      .map((next, i) => (exact.has(values[i]) ? numbers.le(x, values[i]) : numbers.lt(x, next)));
    return { values, isBefore };
  }
}

/** The body of a function that is constant between the index terms. */
function stepFunction(
  model: Model,
  symbol: FunctionSymbol,
  axes: readonly ReturnType<IndexSet["rounding"]>[],
): Term {
  const cellsFrom = (chosen: readonly Term[]): Term => {
    const axis = axes.at(chosen.length);
    if (axis === undefined) return model.evaluate(model.bank.apply(symbol, chosen)) as Term;
    return choose(
      model,
      axis.values.map((value) => cellsFrom([...chosen, value])),
      axis.isBefore,
    );
  };
  return cellsFrom([]);
}

/** One extension for all the properties, since they share the rounding. */
export function projection(
  bank: TermBank,
  properties: readonly Property[],
): LocalExtension | undefined {
  const reads = properties.flatMap((property) => property.reads);
  const symbols = new Set(reads.map((read) => read.symbol));
  const clauses = properties.map(({ clause }) => clause);
  const isNested = (term: Term): boolean =>
    symbols.has(term.symbol) && !isGround(term) && !reads.includes(term);
  if (symbols.size === 0 || [...subterms(clauses.map(({ step }) => step.formula))].some(isNested)) {
    return undefined;
  }
  const variables = clauses.map(({ step }) => freeVariables(step.formula));
  const guards = properties.flatMap((property) => property.guards);
  const sorts = new Set([
    ...variables.flat().map(({ sort }) => sort),
    ...[...symbols].flatMap((f) => f.domain),
  ]);

  return {
    clauses,
    symbols,
    instantiate(terms) {
      const applications = [...terms.filter((term) => symbols.has(term.symbol)), ...reads];
      const arguments_ = applications.flatMap(({ args }) => args.filter(isGround));
      const sets = new Map(
        [...sorts].map((sort) => [sort, new IndexSet(bank, sort, guards, arguments_)]),
      );
      const setOf = (sort: Sort): IndexSet => sets.get(sort) as IndexSet;
      const size = (of: readonly Sort[]): number =>
        of.reduce((n, sort) => n * setOf(sort).terms.size, 1);
      function* steps(): Iterable<Step> {
        for (const [i, clause] of clauses.entries()) {
          for (const values of tuples(variables[i].map(({ sort }) => [...setOf(sort).terms]))) {
            yield instanceOf(bank, clause, new Map(variables[i].map((x, j) => [x, values[j]])));
          }
        }
      }
      const extend = (model: Model): boolean => {
        if ([...symbols].some(({ domain }) => size(domain) > MAX_CELLS)) return false;
        const definitions = [...symbols].map((symbol) => {
          const parameters = symbol.domain.map((sort, i) => bank.variable(i, sort));
          const axes = parameters.map((x) => setOf(x.sort).rounding(model, x));
          return [symbol, parameters, stepFunction(model, symbol, axes)] as const;
        });
        for (const definition of definitions) model.define(...definition);
        return true;
      };
      const count = variables.reduce((sum, list) => sum + size(list.map(({ sort }) => sort)), 0);
      return { count, steps: steps(), extend };
    },
  };
}
