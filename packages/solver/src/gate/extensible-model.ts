/**
 * One model of the input, found as far as it is asked about. A method that decides quantified
 * axioms vouches for the values of the terms that its problem names, and for no others. So any
 * other term is added to the problem, along with all the values given so far, and that is solved.
 * The answers thus hold together in a model of the input, whatever the method had reduced away.
 */
import { freeVariables, isGround, isLimitReached, Model } from "@satura/kernel";
import { subterms, transform } from "@satura/kernel";
import type { Budget, EngineName, FunctionSymbol, Host } from "@satura/kernel";
import type { Problem, Search, Sort, Term } from "@satura/kernel";
import type { Interpretation } from "@satura/kernel/internal";
import type { CheckResult } from "@satura/kernel/query";
import { dependsOnSizes } from "./open-sizes.js";

const STEPS_PER_EXTENSION = 20_000_000;
const STEPS_PER_TURN = 50_000;
/** Of a larger term only the whole is named, so that a method may simplify the rest away. */
const MAX_NAMED_PARTS = 200;
const MAX_TRIED_VALUES = 16;

/** Who found the model that is to be extended. */
export interface Source {
  readonly method: string;
  readonly engine: EngineName;
}

/** Gives the value, in this model's terms, that a method's model has for a term. */
type Reading = (term: Term) => Term | undefined;

export class ExtensibleModel extends Model {
  /** Values that no table holds: those of quantified formulas and of `opaque` containers. */
  private readonly told = new Map<Term, Term>();
  /** The elements of declared sorts that have been given out, each with a constant for it. */
  private readonly names = new Map<Term, Term>();
  /** The containers that a quantifier reads, where a finite value is no more than a guess. */
  private readonly opaque = new Set<Sort>();
  private readonly asserted: ReadonlySet<Term>;
  private readonly nextIndex = new Map<Sort, number>();
  /** The method's own model, until its values are first needed. */
  private unread: Model | undefined;
  /** Reads that model beyond the problem's terms, if it is exact and no other has been read. */
  private exact: Reading | undefined;

  constructor(
    private readonly host: Host,
    private readonly problem: Problem,
    private readonly source: Source,
    base: Model | undefined,
    /** Whether laws outside the problem speak of a symbol. */
    private readonly hasLaws: (symbol: FunctionSymbol) => boolean,
  ) {
    super(host.registry, true);
    this.unread = base ?? new Model(host.registry, true);
    this.asserted = new Set(problem.formulas.map(({ formula }) => formula));
  }

  override get symbols(): FunctionSymbol[] {
    this.readBase();
    return super.symbols;
  }

  override interpretation(symbol: FunctionSymbol): Interpretation {
    this.readBase();
    return super.interpretation(symbol);
  }

  override evaluate(term: Term, budget?: Budget): Term | undefined {
    if (this.asserted.has(term)) return this.bank.true;
    this.readBase();
    const known = this.told.get(term) ?? this.lookUp(term, budget);
    if (known !== undefined || freeVariables(term).length > 0) return known;
    return this.readExact(term) ?? this.unconstrained(term) ?? this.extend(term, budget);
  }

  /** The value that the tables give a term, however many elements the declared sorts turn out to have. */
  private lookUp(term: Term, budget?: Budget): Term | undefined {
    if (term.quantified) return undefined;
    const value = super.evaluate(term, budget);
    const reading: Reading = (part) => super.evaluate(part, budget);
    return value === undefined || this.hangsOnSizes(term, reading) ? undefined : value;
  }

  private hangsOnSizes(term: Term, reading: Reading): boolean {
    const known = (sort: Sort): Term[] => this.elementsOf(sort);
    return (
      this.problem.shape.quantified && dependsOnSizes(this.host.registry, term, reading, known)
    );
  }

  private readBase(): void {
    const { unread, host, problem } = this;
    if (unread === undefined) return;
    this.unread = undefined;
    const { terms, sorts } = problem.shape;
    const read = new Set<Sort>();
    for (const term of terms) {
      if (term.symbol.kind !== "interpreted" || isGround(term)) continue;
      for (const { sort } of term.args)
        if (host.registry.indexSorts(sort).length > 0) read.add(sort);
    }
    for (const sort of host.registry.withParts(sorts)) {
      if ([...host.registry.withParts([sort])].some((part) => read.has(part)))
        this.opaque.add(sort);
    }
    const reading = this.readingOf(unread, new Map());
    for (const term of terms)
      if (isGround(term) && this.isPlain(term)) this.tabulate(term, reading);
    if (unread.isExact === true) this.exact = reading;
  }

  private readExact(term: Term): Term | undefined {
    const { exact } = this;
    const parts = [...subterms([term])];
    // An element that was given out has another name in that model.
    const isReadable = parts.every((part) => this.isPlain(part) && !this.isElement(part));
    const value = isReadable ? exact?.(term) : undefined;
    if (exact === undefined || value === undefined || this.hangsOnSizes(term, exact))
      return undefined;
    for (const part of parts) if (isGround(part)) this.tabulate(part, exact);
    return this.tell(term, value);
  }

  private isPlain({ sort, args }: Term): boolean {
    return !this.opaque.has(sort) && args.every((arg) => !this.opaque.has(arg.sort));
  }

  private isElement({ symbol, sort }: Term): boolean {
    const isAbstract = symbol.kind === "value" && symbol.theory === "" && sort !== this.bank.bool;
    return isAbstract && !this.problem.shape.symbols.has(symbol);
  }

  private newElement(sort: Sort): Term {
    let index = this.nextIndex.get(sort) ?? 0;
    while (this.problem.shape.terms.has(this.bank.element(sort, index))) index++;
    this.nextIndex.set(sort, index + 1);
    const element = this.bank.element(sort, index);
    this.names.set(element, this.bank.freshConstant("element", sort));
    return element;
  }

  /** `images` takes the elements of `other` to those of this model, and grows by new ones. */
  private readingOf(other: Model, images: Map<Term, Term>): Reading {
    const rename = (part: Term): Term => (this.isElement(part) ? this.newElement(part.sort) : part);
    return (term) => {
      const value = other.evaluate(term);
      // Evaluating puts a container with renamed elements back in its canonical form.
      return value && super.evaluate(transform(this.bank, value, rename, images));
    };
  }

  /** Any value will do for a constant that nothing speaks of, if it makes up no element. */
  private unconstrained(term: Term): Term | undefined {
    const { symbol, sort, args } = term;
    const { symbols, sorts } = this.problem.shape;
    if (symbol.kind !== "free" || args.length > 0 || symbols.has(symbol)) return undefined;
    if (this.hasLaws(symbol)) return undefined;
    const value = this.valueAt(sort, 0);
    for (const part of subterms([value])) {
      if (!this.isElement(part) || this.names.has(part)) continue;
      if (sorts.has(part.sort) || this.newElement(part.sort) !== part) return undefined;
    }
    this.set(symbol, [], value);
    return value;
  }

  private extend(term: Term, budget: Budget | undefined): Term | undefined {
    const { bank, names } = this;
    const parts = [...subterms([term])];
    if (this.hasUnnamedElement(term)) return undefined;
    const isSmall = parts.length <= MAX_NAMED_PARTS;
    const asked = parts.filter(
      (part) => part === term || (isSmall && isGround(part) && this.isPlain(part)),
    );
    const labels = new Map(asked.map((part) => [part, bank.freshConstant("asked", part.sort)]));
    const equations = [...labels].map(([part, label]) => bank.equal(label, part));
    const result = this.solve(equations, [...labels.values()], budget);
    if (result?.status !== "sat") return undefined;
    const other = result.model;
    if (other === undefined) return this.findByTrial(term, budget);

    const images = new Map<Term, Term>();
    for (const [element, name] of names) {
      const image = other.evaluate(name);
      if (image === undefined) return undefined;
      images.set(image, element);
    }
    const reading = this.readingOf(other, images);
    const valueOf: Reading = (part) => {
      const label = labels.get(part);
      return label && reading(label);
    };
    const value = valueOf(term);
    if (value === undefined) return undefined;
    const isGuess = this.opaque.has(term.sort);
    if (isGuess && !this.admits(bank.equal(term, value), budget)) return undefined;
    for (const part of asked) if (isSmall && this.isPlain(part)) this.tabulate(part, valueOf);
    return this.tell(term, value);
  }

  private tell(term: Term, value: Term): Term {
    if (term.symbol.kind === "free" && term.args.length === 0) this.set(term.symbol, [], value);
    else if (this.lookUp(term) === undefined) this.told.set(term, value);
    return value;
  }

  /** Where the methods answer without values, a value is found by asking whether it is possible. */
  private findByTrial(term: Term, budget: Budget | undefined): Term | undefined {
    const { bank } = this;
    const { sort } = term;
    const isDeclared = sort.theory === "" && sort !== bank.bool;
    const count = Math.min(MAX_TRIED_VALUES, this.cardinality(sort));
    const candidates = isDeclared
      ? this.elementsOf(sort)
      : Array.from({ length: count }, (_, index) => this.valueAt(sort, index));
    const isNew = bank.and(candidates.map((element) => bank.distinct([term, element])));
    if (isDeclared && this.admits(isNew, budget)) return this.tell(term, this.newElement(sort));
    const value = candidates.find(
      (candidate) =>
        !this.hasUnnamedElement(candidate) && this.admits(bank.equal(term, candidate), budget),
    );
    return value && this.tell(term, value);
  }

  private hasUnnamedElement(term: Term): boolean {
    return [...subterms([term])].some((part) => this.isElement(part) && !this.names.has(part));
  }

  /** Those that have been given out, and the problem's distinct objects. */
  private elementsOf(sort: Sort): Term[] {
    const objects = [...this.problem.shape.terms].filter(({ symbol }) => symbol.kind === "value");
    return [...this.names.keys(), ...objects].filter((each) => each.sort === sort);
  }

  private admits(formula: Term, budget: Budget | undefined): boolean {
    return this.solve([formula], [], budget)?.status === "sat";
  }

  /** The values given so far, as formulas. */
  private commitments(): Term[] {
    const { bank } = this;
    const rows = super.symbols.flatMap((symbol) =>
      [...this.interpretation(symbol).entries.values()].map(
        ({ args, value }) => [bank.apply(symbol, args), value] as const,
      ),
    );
    const sorts = new Set([...this.names.keys()].map(({ sort }) => sort));
    return [
      ...[...rows, ...this.told].map(([term, value]) => {
        if (term.sort !== bank.bool) return bank.equal(term, value);
        return value === bank.true ? term : bank.not(term);
      }),
      ...[...sorts].map((sort) => bank.distinct(this.elementsOf(sort))),
    ];
  }

  /** Solves the input, the values so far and `added`, if possible with values for the `kept` constants. */
  private solve(added: Term[], kept: Term[], budget: Budget | undefined): CheckResult | undefined {
    const { bank, host, source } = this;
    this.exact = undefined;
    const named = new Map(this.names);
    const formulas = [...this.commitments(), ...added].map((formula) =>
      transform(bank, formula, (part) => part, named),
    );
    // Under a predicate of its own, no simplification can make a term vanish.
    const marks = new Map<Sort, FunctionSymbol>();
    for (const constant of [...kept, ...this.names.values()]) {
      const { sort } = constant;
      const mark = marks.get(sort) ?? bank.freshSymbol("kept", [sort], bank.bool);
      marks.set(sort, mark);
      if (sort !== bank.bool) formulas.push(bank.apply(mark, [constant]));
    }
    // The method that answered is the likeliest to do so again, unless much has been added.
    const choices = [[source.method], undefined];
    if (added.some(({ size }) => size > MAX_NAMED_PARTS)) choices.reverse();
    let best: CheckResult | undefined;
    for (const methods of choices) {
      const options = { engine: source.engine, methods, model: true, steps: STEPS_PER_EXTENSION };
      const solver = host.subsolver(options);
      for (const step of this.problem.formulas) if (step.rule !== "axiom") solver.assert(step);
      for (const formula of formulas) solver.assert(formula);
      const result = this.run(solver.check(), budget);
      if (result === undefined || result.status === "unknown") continue;
      best = result;
      if (result.status === "unsat" || result.model !== undefined || kept.length === 0) break;
    }
    return best;
  }

  /** Runs a check to its end, within the limits of whoever asked for a value. */
  private run(check: Search<CheckResult>, limits: Budget | undefined): CheckResult | undefined {
    const { budget } = this.host;
    for (;;) {
      const before = budget.steps;
      let turn;
      try {
        budget.startSlice(STEPS_PER_TURN);
        turn = check.next();
      } catch (error) {
        if (!isLimitReached(error) || limits === budget) throw error;
        return undefined;
      }
      if (turn.done === true) return turn.value;
      if (limits !== budget) limits?.spend(budget.steps - before);
    }
  }
}
