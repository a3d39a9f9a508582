/**
 * A strictly monotone function of one number. Finitely many points in the right order extend to
 * the whole line, since the reals are dense. The integers are not: there the function must also
 * grow at least as fast as its argument, and that is enough.
 * Zarba, "C-tableaux", 2004, Theorem 38.
 */
import { derive, isVariable } from "@satura/kernel";
import type { FunctionSymbol, Model, PlainClause, Step, Term, TermBank } from "@satura/kernel";
import { instanceOf, tuples } from "@satura/kernel/calculus";
import { arithmeticOf, isInt, numberOf, Q, type Rational } from "@satura/theory-arithmetic";
import { THEORY } from "../evans/calculus.js";
import { choose, comparisonIn, negated, type LocalExtension } from "./extension.js";

/** `x < y → symbol(x) < symbol(y)`, or the other way round if `direction` is negative. */
export interface Monotonicity {
  readonly symbol: FunctionSymbol;
  readonly variables: readonly [Term, Term];
  readonly direction: 1 | -1;
}

export function readMonotonicity({
  literals,
}: Pick<PlainClause, "literals">): Monotonicity | undefined {
  for (const [first, second] of literals.length === 2 ? [literals, [...literals].reverse()] : []) {
    const [guard, claim] = [comparisonIn(negated(first)), comparisonIn(second)];
    if (guard?.relation !== "<" || claim?.relation !== "<") continue;
    const { left: x, right: y } = guard;
    const { symbol, args } = claim.left;
    if (x === y || !isVariable(x) || !isVariable(y)) continue;
    if (symbol.kind !== "free" || args.length !== 1 || claim.right.symbol !== symbol) continue;
    if (![x, y].every((variable) => variable === args[0] || variable === claim.right.args[0]))
      continue;
    // No strictly monotone map takes a dense order into the integers, or the reals into the rationals.
    if (isInt(symbol.range) && !isInt(x.sort)) continue;
    if (x.sort.name === "Real" && symbol.range !== x.sort) continue;
    return { symbol, variables: [x, y], direction: args[0] === x ? 1 : -1 };
  }
  return undefined;
}

/** `s < t → t - s ≤ f(t) - f(s)`, which follows by induction. */
export function growth(
  bank: TermBank,
  { symbol, direction }: Monotonicity,
  s: Term,
  t: Term,
): Term {
  const numbers = arithmeticOf(bank);
  const values = (direction > 0 ? [t, s] : [s, t]).map((point) => bank.apply(symbol, [point]));
  const grows = numbers.le(numbers.apply("-", [t, s]), numbers.apply("-", values));
  return bank.implies(numbers.lt(s, t), grows);
}

/** Joins the known points by lines, of slope one where the values are integers. They must be rational. */
function interpolate(
  model: Model,
  { symbol, direction }: Monotonicity,
  points: readonly Term[],
): boolean {
  const { bank } = model;
  const numbers = arithmeticOf(bank);
  const valueOf = (term: Term): Rational | undefined => numberOf(model.evaluate(term) ?? term);
  const graph = new Map<string, readonly [Rational, Rational]>();
  for (const point of points) {
    const [at, value] = [point, bank.apply(symbol, [point])].map(valueOf);
    if (at === undefined || value === undefined) return false;
    graph.set(Q.show(at), [at, value]);
  }
  const nodes = graph.size > 0 ? [...graph.values()].sort(([a], [b]) => Q.compare(a, b)) : [[0, 0]];
  const x = bank.variable(0, symbol.domain[0]);
  const lineThrough = ([at, value]: readonly Rational[], slope: Rational): Term => {
    const rise = numbers.apply("*", [
      numbers.numeral(slope, symbol.range),
      numbers.widen(x, symbol.range),
    ]);
    return numbers.apply("+", [
      rise,
      numbers.numeral(Q.sub(value, Q.mul(slope, at)), symbol.range),
    ]);
  };
  const pieces = nodes.map((node, i) => {
    const next = isInt(symbol.range) ? undefined : nodes.at(i + 1);
    return lineThrough(
      node,
      next ? Q.div(Q.sub(next[1], node[1]), Q.sub(next[0], node[0])) : direction,
    );
  });
  const isBefore = nodes.slice(1).map(([at]) => numbers.lt(x, numbers.numeral(at, x.sort)));
  model.define(symbol, [x], choose(model, pieces, isBefore));
  return true;
}

export function strictlyMonotone(bank: TermBank, clause: PlainClause): LocalExtension | undefined {
  const monotonicity = readMonotonicity(clause);
  if (monotonicity === undefined) return undefined;
  const { symbol, variables } = monotonicity;
  const instanceAt = (pair: readonly Term[]): Step =>
    isInt(symbol.range)
      ? derive(growth(bank, monotonicity, pair[0], pair[1]), "growth", [clause.step], THEORY)
      : instanceOf(bank, clause, new Map(variables.map((variable, i) => [variable, pair[i]])));
  return {
    clauses: [clause],
    symbols: new Set([symbol]),
    instantiate(terms) {
      const points = terms.filter((term) => term.symbol === symbol).map(({ args }) => args[0]);
      function* steps(): Iterable<Step> {
        for (const pair of tuples([points, points]))
          if (pair[0] !== pair[1]) yield instanceAt(pair);
      }
      const extend = (model: Model): boolean => interpolate(model, monotonicity, points);
      return { count: points.length ** 2, steps: steps(), extend };
    },
  };
}
