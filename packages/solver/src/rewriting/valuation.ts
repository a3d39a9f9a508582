/** Turns a term model into values: each normal form that the problem names gets its own. */
import { append, isConstant, Model, subterms, transform } from "@satura/kernel";
import type { Host, Sort, Term } from "@satura/kernel";
import type { SaturatedSet } from "@satura/kernel/calculus";
import type { Preparation } from "./preparation.js";

/** The value of a constant whose sort a ground solver has seen to. */
export type SolvedValues = (constant: Term) => Term | undefined;

/** The tables cover the terms of the problem. */
class NamedElements extends Model {
  /** False once a sort has run out of values. */
  isFaithful = true;

  private readonly constants = new Map<Sort, Term[]>();
  private readonly values = new Map<Term, Term>();
  private readonly used = new Set<Term>();
  /** What takes the place of a ground solver's value, in a sort whose values a reduction gives. */
  private readonly replacements = new Map<Term, Term>();
  private readonly nextIndex = new Map<Sort, number>();

  constructor(
    host: Host,
    private readonly preparation: Preparation,
    private readonly saturated: SaturatedSet,
    private readonly solved: SolvedValues,
    isPartial: boolean,
  ) {
    super(host.registry, isPartial);
    const constants = [...preparation.terms()].filter(isConstant);
    for (const constant of constants) append(this.constants, constant.sort, constant);
    const { symbols } = preparation.problem.shape;
    for (const term of constants) {
      if (term.symbol.kind === "free" && symbols.has(term.symbol))
        this.tabulate(term, this.valueFor);
    }
    for (const { term, name } of saturated.problem.definitions) {
      if (!symbols.has(term.symbol)) continue;
      this.tabulate(term, (part) => this.valueFor(part === term ? name : part));
    }
  }

  /** An element that the problem does not name can be any value, unless axioms speak of it. */
  private readonly valueFor = (term: Term): Term => {
    if (term.sort === this.bank.bool) return this.saturated.normalForm(term);
    this.settle(term.sort);
    const { sort } = term;
    const element = this.saturated.normalForm(term);
    const isApart = this.isPartial && this.cardinality(sort) === Infinity;
    return (
      this.values.get(element) ?? (isApart ? this.assignUnused(element) : this.valueAt(sort, 0))
    );
  };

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
      for (const constant of values === undefined ? [] : constants) {
        const guess = this.solved(constant);
        if (guess !== undefined) this.replacements.set(guess, this.valueFor(constant));
      }
      return;
    }
    for (const constant of constants) {
      if (constant.symbol.kind === "value") this.assign(normalForm(constant), constant);
    }
    const byContents = new Map<string, Term>();
    // A ground solver's value is binding where it stands inside another, so those come first.
    const held = new Set(
      saturated.problem.definitions.flatMap(({ term, name }) =>
        term.symbol.kind === "interpreted" ? [...term.args, name] : [],
      ),
    );
    for (const constant of new Set([...constants.filter((one) => held.has(one)), ...constants])) {
      const element = normalForm(constant);
      const key = this.contentsOf(constant);
      const value = (key === undefined ? undefined : byContents.get(key)) ?? this.fitted(constant);
      if (value !== undefined) this.assign(element, value);
      if (key !== undefined) byContents.set(key, value ?? this.assignUnused(element));
    }
    for (const element of elements) if (!this.values.has(element)) this.assignUnused(element);
  }

  /** A ground solver's value, with the reductions' own values for the parts that it only kept apart. */
  private fitted(constant: Term): Term | undefined {
    const { bank, preparation, replacements } = this;
    const value = this.solved(constant);
    const parts = [...subterms(value?.args ?? [])].filter(({ sort }) => preparation.ownerOf(sort));
    if (value === undefined || parts.length === 0) return value;
    for (const part of parts) {
      this.settle(part.sort);
      if (!replacements.has(part))
        replacements.set(part, this.assignUnused(bank.freshConstant("part", part.sort)));
    }
    return this.evaluate(transform(bank, value, (part) => part, new Map(replacements)));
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
    this.used.add(value);
  }

  private assignUnused(element: Term): Term {
    const { sort } = element;
    const size = this.cardinality(sort);
    let index = this.nextIndex.get(sort) ?? 0;
    while (index < size && this.used.has(this.valueAt(sort, index))) index++;
    this.nextIndex.set(sort, index);
    if (index === size) this.isFaithful = false;
    const value = this.valueAt(sort, index % size);
    this.assign(element, value);
    return value;
  }
}

/** Under quantified axioms the term model is often infinite, and so the result `isPartial`. */
export function modelOf(
  host: Host,
  preparation: Preparation,
  saturated: SaturatedSet,
  isPartial: boolean,
  solved: SolvedValues = () => undefined,
): Model | undefined {
  const model = new NamedElements(host, preparation, saturated, solved, isPartial);
  return model.isFaithful ? model : undefined;
}
