/** Models of the input, from those of what it was translated or split into. */
import { freeSymbolsOf } from "@satura/calculus-induction";
import { evaluateBriefly } from "@satura/calculus-instantiation";
import { isGround, Model, Problem } from "@satura/kernel";
import type { Budget, Host, Registry, Sort, Term } from "@satura/kernel";
import type { Part } from "@satura/kernel/calculus";
import type { Reduction } from "./reductions/reduction.js";
import { residue } from "./residue.js";

/** The values that `read` gives to terms over a problem's symbols. It has no others. */
export class ReadModel extends Model {
  override readonly isExact: boolean;

  constructor(
    registry: Registry,
    private readonly problem: Problem,
    private readonly read: (term: Term) => Term | undefined,
    /** The models that `read` asks about terms that their problems do not name. */
    sources: readonly (Model | undefined)[],
  ) {
    super(registry, true);
    this.isExact = sources.every((model) => model?.isPartial === false || model?.isExact === true);
    for (const term of problem.shape.terms) if (isGround(term)) this.tabulate(term, read);
  }

  override evaluate(term: Term, budget?: Budget): Term | undefined {
    if (term.quantified) return undefined;
    const { symbols } = this.problem.shape;
    const isOwn = (): boolean => [...freeSymbolsOf([term])].every((symbol) => symbols.has(symbol));
    return super.evaluate(term, budget) ?? (isOwn() ? this.read(term) : undefined);
  }
}

/** Adds the tables, definitions and universes of `source` to a model that has others. */
export function copyInto(target: Model, source: Model): void {
  for (const [sort, elements] of source.universes) target.setUniverse(sort, elements);
  for (const symbol of source.symbols) {
    const { entries, parameters, otherwise, isDefined } = source.interpretation(symbol);
    if (isDefined) target.define(symbol, parameters, otherwise);
    for (const { args, value, isVouchedFor } of entries.values())
      target.set(symbol, args, value, isVouchedFor);
  }
}

/** The model with one element in each declared sort and every predicate true, if it is one. */
export function trivialModel(
  { bank, registry, budget }: Host,
  { formulas, shape }: Problem,
): Model | undefined {
  const declared = [...registry.withParts(shape.sorts)].filter(
    (sort) => sort.theory === "" && sort !== bank.bool,
  );
  if ([...shape.symbols].some(({ kind, range }) => kind === "value" && declared.includes(range)))
    return undefined;
  const model = new Model(registry);
  for (const sort of declared) model.setUniverse(sort, [bank.element(sort, 0)]);
  for (const symbol of shape.symbols)
    if (symbol.kind === "free" && symbol.range === bank.bool) model.define(symbol, [], bank.true);
  return formulas.every(({ formula }) => evaluateBriefly(model, formula, budget) === bank.true)
    ? model
    : undefined;
}

/** One model from those of parts that share nothing. */
export function combinedModel(
  { registry }: Host,
  whole: Problem,
  parts: readonly Part[],
): Model | undefined {
  const models = parts.map(({ outcome }) => outcome.model);
  if (parts.length === 1 || models.every((model) => model === undefined)) return models[0];
  if (models.every((model) => model?.isPartial === false)) {
    const combined = new Model(registry);
    for (const model of models) copyInto(combined, model as Model);
    return combined;
  }
  return new ReadModel(
    registry,
    whole,
    (term) => {
      const symbols = [...freeSymbolsOf([term])];
      const { shape } = new Problem([residue(term)]);
      const owner = parts.find(
        ({ problem }) =>
          symbols.length > 0 &&
          [...shape.symbols].every((symbol) => problem.shape.symbols.has(symbol)),
      );
      return owner ? owner.outcome.model?.evaluate(term) : new Model(registry, true).evaluate(term);
    },
    models,
  );
}

/** A model of a problem from one of its reduction. Values that stand for elements are renamed. */
export function modelThrough(
  { bank, registry, budget }: Host,
  problem: Problem,
  { translate }: Reduction,
  reduced: Model,
): Model {
  const elements = new Map<Sort, Map<Term, Term>>();
  return new ReadModel(
    registry,
    problem,
    (term) => {
      const image = translate(term);
      const value =
        image?.symbol.kind === "value" ? image : image && evaluateBriefly(reduced, image, budget);
      if (value === undefined || value.sort === term.sort) return value;
      const own = elements.get(term.sort) ?? new Map<Term, Term>();
      elements.set(term.sort, own);
      if (!own.has(value)) own.set(value, bank.element(term.sort, own.size));
      return own.get(value);
    },
    [reduced],
  );
}
