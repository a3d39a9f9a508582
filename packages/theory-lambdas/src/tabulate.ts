/**
 * The value of an array that lambdas define, where it differs from a constant at finitely many
 * indexes. That is so if an index is only read from arrays or compared with fixed terms, since all
 * the indexes that occur in none of their values then behave alike: de Moura and Bjørner,
 * "Generalized, efficient array decision procedures", 2009.
 */
import { isGround, substitute, subterms } from "@satura/kernel";
import type { Budget, Model, Sort, Term } from "@satura/kernel";
import { constantArray, isArraySort, isSelect, select, store } from "@satura/theory-arrays";
import { Reducer } from "./reduce.js";
import { hasLambda } from "./terms.js";

const MAX_CELLS = 10_000;

/** The indexes at which `body` may be exceptional, and one that stands for all the others, first. */
function pointsFor(index: Term, body: Term, model: Model, budget: Budget): Term[] | undefined {
  const { sort } = index;
  const values: Term[] = [];
  for (const term of subterms([body])) {
    const isHarmless = (position: number): boolean =>
      isSelect(term)
        ? position === 1
        : term.symbol.connective === "=" && isGround(term.args[1 - position]);
    if (term.args.some((arg, position) => arg === index && !isHarmless(position))) return undefined;
    if (isSelect(term) && term.args[1] === index && !isReadOfFixed(term.args[0])) return undefined;
    const value = isGround(term) ? model.evaluate(term, budget) : undefined;
    if (value !== undefined) values.push(value);
  }
  const named = new Set([...subterms(values)].filter((value) => value.sort === sort));
  for (let i = 0; i < model.cardinality(sort); i++) {
    const other = model.valueAt(sort, i);
    if (!named.has(other)) return [other, ...named];
  }
  return [...named];
}

/** Whether every value of `array` is part of the value of a ground term. */
function isReadOfFixed(array: Term): boolean {
  while (!isGround(array) && isSelect(array)) [array] = array.args;
  return isGround(array);
}

export function tabulate(array: Term, model: Model, budget: Budget): Term | undefined {
  const { bank } = model;
  const reducer = new Reducer(bank, budget);
  const indexes: Term[] = [];
  let body = reducer.reduce(array);
  while (isArraySort(body.sort) && hasLambda(body)) {
    indexes.push(bank.freshVariable(body.sort.args[0]));
    body = reducer.reduce(select(bank, body, indexes[indexes.length - 1]));
  }
  const points = indexes.map((index) => pointsFor(index, body, model, budget) ?? []);
  const cells = points.reduce((count, { length }) => count * length, 1);
  if (cells === 0 || cells > MAX_CELLS) return undefined;
  // The depth is that of the array's sort.
  const table = (term: Term, level: number, sort: Sort): Term => {
    if (level === indexes.length) return term;
    const at = (point: Term): Term =>
      table(substitute(bank, term, new Map([[indexes[level], point]])), level + 1, sort.args[1]);
    const [first, ...rest] = points[level];
    const start = constantArray(bank, sort, at(first));
    return rest.reduce((below, point) => store(bank, below, point, at(point)), start);
  };
  return model.evaluate(table(body, 0, array.sort), budget);
}
