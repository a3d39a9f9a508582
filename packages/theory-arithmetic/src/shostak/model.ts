/**
 * The model of a saturated branch. The unknowns without a rule may take any values that keep
 * different normal forms different. By convexity almost all values do, so they are drawn at random.
 */
import { Model, Random, transform, type Host, type Sort, type Term } from "@satura/kernel";
import type { Completion } from "./completion.js";

const ATTEMPTS = 12;

/** `apart` lists the sides of the branch's disequations. */
export function modelOf(
  { bank, registry, budget }: Host,
  completion: Completion,
  apart: readonly Term[],
): Model {
  const unknowns = [...completion.unknowns];
  const normalForm = (term: Term): Term => completion.normalForm(term).term;
  const distinct = new Set([...apart, ...unknowns.flatMap(({ args }) => args)].map(normalForm));
  const random = new Random(1);
  const model = new Model(registry);
  for (let attempt = 1; ; attempt++) {
    const values = new Map<Term, Term>();
    const used = new Map<Sort, number>();
    for (const unknown of unknowns.filter((term) => normalForm(term) === term)) {
      const { sort } = unknown;
      const count = used.get(sort) ?? 0;
      used.set(sort, count + 1);
      const reach = Math.min(2 ** attempt * (1 + distinct.size) ** 2, 2 ** 30);
      const index = sort.theory === "" || attempt === 1 ? count : random.below(reach);
      values.set(unknown, model.valueAt(sort, index % model.cardinality(sort)));
    }
    const valueOf = (term: Term): Term =>
      model.evaluate(
        transform(bank, term, (rebuilt) => rebuilt, values),
        budget,
      ) as Term;
    if (new Set([...distinct].map(valueOf)).size < distinct.size && attempt < ATTEMPTS) continue;
    const entries = unknowns.map((unknown) =>
      [unknown, ...unknown.args].map((term) => valueOf(normalForm(term))),
    );
    entries.forEach(([value, ...args], i) => model.set(unknowns[i].symbol, args, value));
    return model;
  }
}
