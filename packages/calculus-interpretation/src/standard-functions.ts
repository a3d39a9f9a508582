/**
 * Libraries axiomatise familiar functions on numbers, such as a division that rounds towards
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
import { Model, Random, substitute } from "@satura/kernel";
import type { FunctionSymbol, Host, Sort, Term, TermBank } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { arithmeticOf, isInt, isNumeric, Q } from "@satura/theory-arithmetic";

const TESTS = 40;
const MAX_FUNCTIONS = 6;
const MAX_COMBINATIONS = 32;

function binaryBodies(bank: TermBank, x: Term, y: Term): Term[] {
  const numbers = arithmeticOf(bank);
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
  return [
    ...divisions,
    numbers.apply("*", [x, y]),
    numbers.apply("+", [x, y]),
    bank.ite(numbers.le(x, y), x, y),
    bank.ite(numbers.le(x, y), y, x),
  ];
}

/** Ways to round a real number: down, up, towards zero and to the nearest. */
function roundings(bank: TermBank, x: Term, range: Sort): Term[] {
  const numbers = arithmeticOf(bank);
  const floor = (term: Term): Term => numbers.apply("to_int", [term]);
  const ceiling = numbers.apply("-", [floor(numbers.apply("-", [x]))]);
  const truncated = bank.ite(numbers.le(numbers.numeral(0, x.sort), x), floor(x), ceiling);
  const nearest = floor(numbers.apply("+", [x, numbers.numeral(Q.div(1, 2), x.sort)]));
  const whole = [floor(x), ceiling, truncated, nearest].map((each) => numbers.widen(each, range));
  return isInt(range) ? whole : [x, ...whole];
}

function familiar(bank: TermBank, symbol: FunctionSymbol): Definition[] {
  const { domain, range } = symbol;
  const parameters = domain.map((sort) => bank.freshVariable(sort));
  const [x, y] = parameters;
  let bodies: Term[] = [];
  if (domain.length === 2 && [...domain, range].every(isInt)) bodies = binaryBodies(bank, x, y);
  else if (
    domain.length === 1 &&
    isNumeric(x.sort) &&
    !isInt(x.sort) &&
    (isInt(range) || range === x.sort)
  )
    bodies = roundings(bank, x, range);
  return bodies.map((body) => ({ symbol, parameters, body }));
}

function passes(host: Host, laws: readonly Law[], definitions: readonly Definition[]): boolean {
  const { bank, registry, budget } = host;
  const model = new Model(registry, true);
  for (const { symbol, parameters, body } of definitions) model.define(symbol, parameters, body);
  const random = new Random(1);
  const number = ({ sort }: Term): Term =>
    arithmeticOf(bank).numeral(Q.div(random.below(15) - 6, isInt(sort) ? 1 : 4), sort);
  return laws.every(({ variables, step }) =>
    Array.from({ length: TESTS }).every(() => {
      const instance = substitute(
        bank,
        step.formula,
        new Map(variables.map((v) => [v, number(v)])),
      );
      return evaluateBriefly(model, instance, budget) !== bank.false;
    }),
  );
}

/** Definitions for the functions on numbers that `known` leaves open, if some fit the laws. */
export function standardFunctions(
  host: Host,
  all: readonly Law[],
  known: ReadonlyMap<FunctionSymbol, DefinitionByCases>,
): Definition[] {
  const laws = all.filter(
    ({ variables, step }) =>
      variables.length > 0 &&
      variables.every(({ sort }) => isNumeric(sort)) &&
      !step.formula.quantified,
  );
  const isOpen = (symbol: FunctionSymbol): boolean =>
    known.get(symbol)?.isExhaustive !== true && familiar(host.bank, symbol).length > 0;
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
