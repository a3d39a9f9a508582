import { Model, subterms } from "@satura/kernel";
import type { Host, Sort, Term } from "@satura/kernel";
import type { Digits } from "./grounding.js";

/**
 * The model of a grounding, cut down to the elements that the digits denote. Gives nothing if one
 * of the sorts is part of another, whose values would have to change with it.
 */
export function restrictModel(
  { registry, budget }: Host,
  ground: Model,
  sorts: ReadonlyMap<Sort, Digits>,
): Model | undefined {
  if (ground.isPartial) return undefined;
  const model = new Model(registry);
  // Ground formulas can bound a sort too, by equating two arrays that differ by default.
  for (const [sort, elements] of ground.universes) model.setUniverse(sort, elements);
  for (const [sort, { digits }] of sorts) {
    const elements = digits.map((digit) => ground.evaluate(digit, budget) as Term);
    model.setUniverse(sort, [...new Set(elements)]);
  }
  const isOutside = (term: Term): boolean =>
    term.symbol.kind === "value" && model.universes.get(term.sort)?.includes(term) === false;
  const inside = (term: Term): Term => (isOutside(term) ? model.valueAt(term.sort, 0) : term);

  const used: Term[] = [];
  for (const symbol of ground.symbols) {
    const { entries, parameters, otherwise } = ground.interpretation(symbol);
    model.define(symbol, parameters, inside(otherwise));
    used.push(inside(otherwise));
    for (const { args, value, isVouchedFor } of entries.values()) {
      if (args.some(isOutside)) continue;
      model.set(symbol, args, inside(value), isVouchedFor);
      used.push(inside(value));
    }
  }
  const holdsElements = (term: Term): boolean =>
    term.sort.args.some((parameter) => sorts.has(parameter));
  return [...subterms(used)].some((term) => isOutside(term) || holdsElements(term))
    ? undefined
    : model;
}
