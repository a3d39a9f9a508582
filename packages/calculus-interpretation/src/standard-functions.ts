/**
 * Libraries axiomatise familiar functions on the integers, such as a division that rounds towards
 * zero, by laws that are no definition. Those laws are tested on small numbers against a few such
 * functions, and what passes is a guess at the definition.
 */
import {
  freeSymbolsOf,
  type Definition,
  type DefinitionByCases,
  type Law,
} from "@satura/calculus-induction";
import { evaluateBriefly } from "@satura/calculus-instantiation";
import { Model, Random, substitute, tuples } from "@satura/kernel";
import type { FunctionSymbol, Host, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, isInt } from "@satura/theory-arithmetic";

const TESTS = 40;
const MAX_FUNCTIONS = 6;
const MAX_COMBINATIONS = 32;

function familiar(bank: TermBank, symbol: FunctionSymbol): Definition[] {
  const numbers = arithmeticOf(bank);
  const parameters = symbol.domain.map((sort) => bank.freshVariable(sort));
  const [x, y] = parameters;
  const zero = numbers.numeral(0);
  const minus = (term: Term): Term => numbers.apply("-", [term]);
  const divisions = (["div", "mod"] as const).flatMap((operator) => {
    const euclidean = numbers.apply(operator, [x, y]);
    const mirrored = minus(numbers.apply(operator, [minus(x), y]));
    const turned = numbers.apply(operator, [minus(x), minus(y)]);
    return [
      euclidean,
      bank.ite(numbers.le(zero, x), euclidean, mirrored),
      bank.ite(numbers.lt(zero, y), euclidean, operator === "div" ? turned : minus(turned)),
    ].map((body) => bank.ite(bank.equal(y, zero), operator === "div" ? zero : x, body));
  });
  const bodies = [
    ...divisions,
    numbers.apply("*", [x, y]),
    numbers.apply("+", [x, y]),
    bank.ite(numbers.le(x, y), x, y),
    bank.ite(numbers.le(x, y), y, x),
  ];
  return bodies.map((body) => ({ symbol, parameters, body }));
}

function passes(host: Host, laws: readonly Law[], definitions: readonly Definition[]): boolean {
  const { bank, registry, budget } = host;
  const model = new Model(registry, true);
  for (const { symbol, parameters, body } of definitions) model.define(symbol, parameters, body);
  const random = new Random(1);
  const number = (): Term => arithmeticOf(bank).numeral(random.below(15) - 6);
  return laws.every(({ variables, step }) =>
    Array.from({ length: TESTS }).every(() => {
      const instance = substitute(bank, step.formula, new Map(variables.map((v) => [v, number()])));
      return evaluateBriefly(model, instance, budget) !== bank.false;
    }),
  );
}

/** Definitions for the binary functions on integers that `known` leaves open, if some fit the laws. */
export function standardFunctions(
  host: Host,
  all: readonly Law[],
  known: ReadonlyMap<FunctionSymbol, DefinitionByCases>,
): Definition[] {
  const laws = all.filter(
    ({ variables, step }) =>
      variables.length > 0 &&
      variables.every(({ sort }) => isInt(sort)) &&
      !step.formula.quantified,
  );
  const isOpen = (symbol: FunctionSymbol): boolean =>
    symbol.domain.length === 2 &&
    [...symbol.domain, symbol.range].every(isInt) &&
    known.get(symbol)?.isExhaustive !== true;
  const symbols = [...freeSymbolsOf(laws.map(({ step }) => step.formula))].filter(isOpen);
  const fixed = [...known.values()].filter(({ isExhaustive }) => isExhaustive);
  const fitting = symbols.slice(0, MAX_FUNCTIONS).map((symbol) => {
    const own = laws.filter(({ step }) => freeSymbolsOf([step.formula]).has(symbol));
    return familiar(host.bank, symbol).filter((each) => passes(host, own, [...fixed, each]));
  });
  let tries = MAX_COMBINATIONS;
  for (const choice of tuples(fitting.filter((each) => each.length > 0))) {
    if (choice.length === 0 || tries-- === 0) break;
    if (passes(host, laws, [...fixed, ...choice])) return choice;
  }
  return [];
}
