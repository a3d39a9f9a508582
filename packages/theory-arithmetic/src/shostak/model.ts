/**
 * The model of saturated equations. The unknowns without a rule may take any values that keep
 * different normal forms different. By convexity almost all values do, so they are drawn at random.
 */
import { Model, Random, transform } from "@satura/kernel";
import type { Budget, Host, Sort, Term } from "@satura/kernel";
import type { Completion } from "./completion.js";

const ATTEMPTS = 12;

/** A value for each term, such that those of `apart` differ wherever their normal forms do. */
export function valuesKeeping(
  model: Model,
  budget: Budget,
  completion: Completion,
  apart: readonly Term[],
): (term: Term) => Term {
  const normalForm = (term: Term): Term => completion.normalForm(term).term;
  const open = [...completion.unknowns].filter((term) => normalForm(term) === term);
  const distinct = [...new Set(apart.map(normalForm))];
  const random = new Random(1);
  for (let attempt = 1; ; attempt++) {
    const values = new Map<Term, Term>();
    const used = new Map<Sort, number>();
    for (const unknown of open) {
      const { sort } = unknown;
      const count = used.get(sort) ?? 0;
      used.set(sort, count + 1);
      const reach = Math.min(2 ** attempt * (1 + distinct.length) ** 2, 2 ** 30);
      const index = sort.theory === "" || attempt === 1 ? count : random.below(reach);
      values.set(unknown, model.valueAt(sort, index % model.cardinality(sort)));
    }
    const valueOf = (term: Term): Term =>
      model.evaluate(
        transform(model.bank, normalForm(term), (rebuilt) => rebuilt, values),
        budget,
      ) as Term;
    if (new Set(distinct.map(valueOf)).size === distinct.length || attempt === ATTEMPTS)
      return valueOf;
  }
}

/** `apart` lists the sides of a branch's disequations. */
export function modelOf(
  { registry, budget }: Host,
  completion: Completion,
  apart: readonly Term[],
): Model {
  const unknowns = [...completion.unknowns];
  const model = new Model(registry);
  const args = unknowns.flatMap((unknown) => unknown.args);
  const valueOf = valuesKeeping(model, budget, completion, [...apart, ...args]);
  const entries = unknowns.map((unknown) => [unknown, ...unknown.args].map(valueOf));
  entries.forEach(([value, ...values], i) => model.set(unknowns[i].symbol, values, value));
  return model;
}
