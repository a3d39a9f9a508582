import { Model } from "@satura/kernel";
import type { Host, Sort, Term } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { product } from "../sorts.js";
import type { Encoding } from "./encoding.js";
import type { Domain, FlatProblem } from "./flat.js";

const MAX_ROWS = 2_000_000;

/**
 * Joins the domains of each sort again. In a domain that is smaller than its sort, the missing
 * elements behave like the first one. Gives nothing if a table would be too large to write out.
 */
export function readModel(
  { bank, registry, budget }: Host,
  problem: FlatProblem,
  encoding: Encoding,
  sorts: Iterable<Sort>,
): Model | undefined {
  const model = new Model(registry);
  for (const sort of sorts) {
    const domains = problem.domains.filter((domain) => domain.sort === sort);
    const pinned = domains.flatMap((domain) => domain.pinned);
    const needed = domains.reduce((most, domain) => Math.max(most, encoding.size(domain)), 1);
    const length = Math.min(needed, encoding.population(sort));
    model.setUniverse(
      sort,
      Array.from({ length }, (_, i) => pinned[i] ?? bank.element(sort, i)),
    );
  }
  const elements = (domain: Domain): readonly Term[] =>
    model.universes.get(domain.sort) ?? domain.pinned;

  for (const relation of problem.relations) {
    const { symbol, isFunction, columns } = relation;
    if (symbol?.kind !== "free") continue;
    const sizes = columns.map((column) => encoding.size(column));
    const inputs = columns.slice(0, symbol.domain.length).map(elements);
    if (product(inputs.map((list) => list.length)) > MAX_ROWS) return undefined;
    const results = isFunction ? elements(columns[inputs.length]) : [];
    for (const indices of tuples(inputs.map((list) => [...list.keys()]))) {
      budget.spend(5 + results.length);
      const row = indices.reduce((sum, x, i) => sum * sizes[i] + (x < sizes[i] ? x : 0), 0);
      const value = isFunction
        ? results.find((_, x) => encoding.holds(relation, row * sizes[inputs.length] + x))
        : bank.truth(encoding.holds(relation, row));
      if (value === undefined || (value === bank.false && indices.length > 0)) continue;
      model.set(
        symbol,
        indices.map((x, i) => inputs[i][x]),
        value,
      );
    }
  }
  return model;
}
