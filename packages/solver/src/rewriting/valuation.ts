/** Turns a term model into values: each normal form that the problem names gets its own. */
import { append, isConstant, isGround, Model, subterms, withArgs } from "@satura/kernel";
import type { Budget, FunctionSymbol, Host, SaturatedSet, Sort, Term } from "@satura/kernel";
import type { Preparation } from "./preparation.js";

/** The value of a constant whose sort a ground solver has seen to. */
export type SolvedValues = (constant: Term) => Term | undefined;

/**
 * Under quantified axioms the term model is often infinite. The tables start with the terms of the
 * problem, and grow by the terms that the model is asked to evaluate. They cannot tell the
 * value of a quantified formula.
 */
class UnfoldingModel extends Model {
  /** False once a sort has run out of values. */
  isFaithful = true;

  private readonly constants = new Map<Sort, Term[]>();
  private readonly values = new Map<Term, Term>();
  private readonly elements = new Map<Term, Term>();
  private readonly nextIndex = new Map<Sort, number>();
  private readonly tabulated = new Set<Term>();

  constructor(
    private readonly host: Host,
    private readonly preparation: Preparation,
    private readonly saturated: SaturatedSet,
    private readonly solved: SolvedValues,
    private readonly unfolds: boolean,
  ) {
    super(host.registry);
    const constants = [...preparation.terms()].filter(isConstant);
    for (const constant of constants) append(this.constants, constant.sort, constant);
    const { symbols } = preparation.problem.shape;
    for (const term of constants) {
      if (term.symbol.kind === "free" && symbols.has(term.symbol)) this.tabulate(term, term);
    }
    for (const { term, name } of saturated.problem.definitions) {
      if (symbols.has(term.symbol)) this.tabulate(term, name);
    }
  }

  /** An element that the problem does not name can be any value. */
  private readonly valueFor = (term: Term): Term => {
    if (term.sort === this.bank.bool) return this.saturated.normalForm(term);
    this.settle(term.sort);
    return this.values.get(this.saturated.normalForm(term)) ?? this.valueAt(term.sort, 0);
  };

  override evaluate(term: Term, budget?: Budget): Term | undefined {
    const { terms } = this.preparation.problem.shape;
    if (this.unfolds && term.quantified) return undefined;
    if (this.unfolds && !terms.has(term)) {
      // One symbol at a time, since each new entry makes the model forget what it has evaluated.
      const values = new Map<Term, Term | undefined>();
      for (const part of subterms([term])) {
        if (!isGround(part) || terms.has(part)) continue;
        const args = part.args.map((arg) => values.get(arg) ?? arg);
        const shallow = withArgs(this.bank, part, args);
        if (part.symbol.kind === "free") this.unfold(shallow);
        values.set(part, super.evaluate(shallow));
      }
    }
    return super.evaluate(term, budget);
  }

  override set(symbol: FunctionSymbol, args: readonly Term[], value: Term): void {
    super.set(symbol, args, value);
    this.tabulated.add(this.bank.apply(symbol, args));
  }

  private tabulate(term: Term, name: Term): void {
    const args = term.args.map(this.valueFor);
    const theory = this.host.registry.theory(term.symbol.theory);
    if (theory?.evaluate?.(term, args, this) !== undefined) return;
    this.set(term.symbol, args, this.valueFor(name));
  }

  private unfold({ symbol, args, sort }: Term): void {
    const values = args.flatMap((arg) => super.evaluate(arg) ?? []);
    if (values.length < args.length || this.tabulated.has(this.bank.apply(symbol, values))) return;
    const elements = values.map((value) => this.elementOf(value));
    const element = this.saturated.normalForm(this.bank.apply(symbol, elements));
    if (sort !== this.bank.bool && !this.values.has(element)) this.assignUnused(element);
    this.set(symbol, values, this.values.get(element) ?? element);
  }

  private elementOf(value: Term): Term {
    if (value.sort === this.bank.bool) return value;
    if (!this.elements.has(value)) this.assign(this.bank.freshConstant("e", value.sort), value);
    return this.elements.get(value) as Term;
  }

  private settle(sort: Sort): void {
    const constants = this.constants.get(sort);
    if (constants === undefined) return;
    this.constants.delete(sort);
    const { saturated } = this;
    const { normalForm } = saturated;
    const elements = [...new Set(constants.map(normalForm))];
    const owner = this.preparation.ownerOf(sort);
    if (owner !== undefined) {
      const values = owner.values?.(elements, { saturated, model: this, valueOf: this.valueFor });
      if (values === undefined) this.isFaithful = false;
      else elements.forEach((element, i) => this.assign(element, values[i]));
      return;
    }
    for (const constant of constants) {
      if (constant.symbol.kind === "value") this.assign(normalForm(constant), constant);
    }
    const byContents = new Map<string, Term>();
    for (const constant of constants) {
      const element = normalForm(constant);
      const key = this.contentsOf(constant);
      const value = key === undefined ? this.solved(constant) : byContents.get(key);
      if (value !== undefined) this.assign(element, value);
      else if (key !== undefined) byContents.set(key, this.assignUnused(element));
    }
    for (const element of elements) if (!this.values.has(element)) this.assignUnused(element);
  }

  /** Containers with the same contents are one, though the term model may keep them apart. */
  private contentsOf(constant: Term): string | undefined {
    const { saturated } = this;
    const contents = this.preparation.reductions.map((each) =>
      each.contents?.(constant, saturated),
    );
    const terms = contents.find((each) => each !== undefined);
    return terms?.map((term) => saturated.normalForm(term).id).join();
  }

  private assign(element: Term, value: Term): void {
    this.values.set(element, value);
    this.elements.set(value, element);
  }

  private assignUnused(element: Term): Term {
    const { sort } = element;
    const size = this.cardinality(sort);
    let index = this.nextIndex.get(sort) ?? 0;
    while (index < size && this.elements.has(this.valueAt(sort, index))) index++;
    this.nextIndex.set(sort, index);
    if (index === size) this.isFaithful = false;
    const value = this.valueAt(sort, index % size);
    this.assign(element, value);
    return value;
  }
}

/** Unless the problem `isDecided`, this is a mere candidate, to be evaluated as it stands. */
export function modelOf(
  host: Host,
  preparation: Preparation,
  saturated: SaturatedSet,
  isDecided: boolean,
  solved: SolvedValues = () => undefined,
): Model | undefined {
  const unfolds = isDecided && saturated.problem.axioms.length > 0;
  const model = new UnfoldingModel(host, preparation, saturated, solved, unfolds);
  return model.isFaithful ? model : undefined;
}
