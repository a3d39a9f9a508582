import { createOrdering, isVariable, Saturation, symbolsByArity } from "@satura/kernel";
import type { Host, PlainClause, Search, Sort, Step } from "@satura/kernel";
import type { Clause } from "@satura/kernel/calculus";
import { readBound, type Bound } from "./detect.js";

/** Whether a clause can tell an element of the sort from a copy of it. */
export function constrainsSize({ literals }: PlainClause, sort: Sort): boolean {
  return literals.some(
    ({ positive, left, right }) =>
      positive && left.sort === sort && (isVariable(left) || isVariable(right)),
  );
}

/**
 * Saturates until `bounds` has an entry for every wanted sort. Clauses that have only finite
 * models must come to a bound in the end (Lemma 5.9 of the paper). Gives a refutation if it
 * meets one first.
 */
export function* deriveBounds(
  host: Host,
  clauses: readonly PlainClause[],
  wanted: readonly Sort[],
  bounds: Map<Sort, Bound>,
): Search<Step | undefined> {
  const { ordering } = createOrdering(host, { symbols: symbolsByArity(clauses) });
  if (ordering === undefined) return undefined;
  const inspect = (clause: Clause): void => {
    const { literals } = clause;
    if (!literals.every(({ left, right }) => isVariable(left) || isVariable(right))) return;
    const bound = readBound(saturation.plain(clause));
    if (bound !== undefined && !bounds.has(bound.sort)) bounds.set(bound.sort, bound);
  };
  const saturation: Saturation = new Saturation(host, {
    ordering,
    // Resolving the guards away first is the shortest way to a guarded bound.
    selection: ({ literals }) => [literals.findIndex((l) => !l.positive)].filter((i) => i >= 0),
    observer: { activated: inspect },
  });
  for (const clause of clauses) saturation.add(clause);
  while (wanted.some((sort) => !bounds.has(sort)) && saturation.step() === "running") {
    if (host.budget.shouldYield) yield;
  }
  return saturation.refutation;
}
