/** Models of the input, from those of what it was translated or split into. */
import { freeSymbolsOf } from "@satura/calculus-induction";
import { evaluateBriefly } from "@satura/calculus-instantiation";
import { isGround, Model } from "@satura/kernel";
import type { Budget, Host, Problem, Registry, Term } from "@satura/kernel";

/** The values that `read` gives to terms over a problem's symbols. It has no others. */
export class ReadModel extends Model {
  constructor(
    registry: Registry,
    private readonly problem: Problem,
    private readonly read: (term: Term) => Term | undefined,
  ) {
    super(registry, true);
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
