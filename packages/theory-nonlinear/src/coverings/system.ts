/**
 * Decides a conjunction of polynomial constraints. Coverings are doubly exponential in the number of
 * variables, so equations that define a variable are used up first, what remains is split into parts
 * with no variable in common, and each part's variables are put in a good order.
 */
import { Random } from "@satura/kernel";
import { Q } from "@satura/numbers";
import type { Effort } from "../algebra/effort.js";
import * as P from "../algebra/polynomial.js";
import type { Polynomial } from "../algebra/polynomial.js";
import * as E from "../reals/exact.js";
import type { Exact } from "../reals/exact.js";
import { Covering, type Constraint, type Verdict } from "./covering.js";
import { nearSolution } from "./descent.js";
import type { FactorTable } from "./factors.js";
import { orderVariables } from "./order.js";
import type { Unknown } from "./samples.js";
import { reduce, type Derived } from "./substitution.js";

const MIN_VARIABLES_FOR_DESCENT = 4;
const MAX_DESCENT_STEPS = 1_000_000;

/** The classes of items that are linked by common keys. */
export function connectedParts<Item, Key>(
  items: readonly Item[],
  keysOf: (item: Item) => Iterable<Key>,
): Item[][] {
  const holders = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      if (holders.get(key)?.push(item) === undefined) holders.set(key, [item]);
    }
  }
  const left = new Set(items);
  const parts: Item[][] = [];
  for (const first of left) {
    const part = [first];
    left.delete(first);
    for (const item of part) {
      for (const key of keysOf(item)) {
        for (const other of holders.get(key) ?? []) if (left.delete(other)) part.push(other);
        holders.delete(key);
      }
    }
    parts.push(part);
  }
  return parts;
}

function evaluate(effort: Effort, p: Polynomial, values: readonly Exact[]): Exact {
  if (P.isConstant(p)) return Q.of(p);
  effort.spend(5 * p.coefficients.length);
  return p.coefficients.reduceRight(
    (sum: Exact, c) =>
      E.add(effort, E.multiply(effort, sum, values[p.variable]), evaluate(effort, c, values)),
    0,
  );
}

/** On every other attempt at many reals, hints from a search in floating point. */
function withHints(
  effort: Effort,
  unknowns: readonly Unknown[],
  constraints: readonly Constraint[],
  variation: number,
): readonly Unknown[] {
  const isDue = variation % 2 === 1 && unknowns.length >= MIN_VARIABLES_FOR_DESCENT;
  if (!isDue || unknowns.some(({ isInteger }) => isInteger)) return unknowns;
  const random = new Random(variation);
  const steps = Math.min(effort.remaining / 2, MAX_DESCENT_STEPS);
  const point = nearSolution(effort, steps, unknowns.length, constraints, random);
  if (point === undefined) return unknowns;
  const precision = Q.of(1, variation % 4 === 1 ? 1000 : 100);
  return [...point].map((x) => ({
    isInteger: false,
    hint: Q.of(Math.round(x * 1e6), 1e6),
    precision,
  }));
}

/** Each `variation` searches in another way. It yields after each sample. */
export function* decideSystem(
  effort: Effort,
  table: FactorTable,
  unknowns: readonly Unknown[],
  given: readonly Constraint[],
  variation: number,
): Generator<void, Verdict, void> {
  const reduced = reduce(effort, unknowns, given);
  if ("core" in reduced) return reduced;
  const values: Exact[] = unknowns.map(({ hint }) => hint ?? 0);
  const parts = connectedParts(reduced.constraints, ({ degrees }: Derived) => degrees.keys());
  for (const part of parts.sort((a, b) => a.length - b.length)) {
    const order = orderVariables(part, unknowns, variation);
    const levels = new Map(order.map((variable, level) => [variable, P.variable(level)]));
    const constraints = part.map(({ polynomial, signs }) => ({
      polynomial: P.compose(effort, polynomial, (variable) => levels.get(variable) as Polynomial),
      signs,
    }));
    const ordered = withHints(
      effort,
      order.map((variable) => unknowns[variable]),
      constraints,
      variation,
    );
    const verdict = yield* new Covering(effort, table, ordered, constraints).decide();
    if ("core" in verdict)
      return { core: new Set([...verdict.core].flatMap((index) => [...part[index].sources])) };
    order.forEach((variable, level) => (values[variable] = verdict.values[level]));
  }
  for (const { variable, top, bottom } of reduced.definitions.toReversed())
    values[variable] = E.multiply(effort, evaluate(effort, top, values), Q.of(1n, bottom));
  return { values };
}
