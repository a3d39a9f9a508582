import type { Expression, SortType } from "../terms/typed.js";
import { expected, isTerm } from "../errors/mistakes.js";
import { toJavaScript } from "./to-javascript.js";
import type { Budget, Search } from "../control/index.js";
import type { Semantics } from "./semantics.js";
import { InputError } from "../errors/input-error.js";
import { isGround, showTerm, transform } from "../terms/index.js";
import { INSPECT } from "../terms/printable.js";
import type { FunctionSymbol, Sort, Term, TermBank } from "../terms/index.js";
import { Evaluator } from "./evaluator.js";
import { keyOf, type Interpretation, type TableEntry } from "./interpretation.js";
import { modelAsJson, showModel } from "./show-model.js";
import type { Values } from "./values.js";

interface MutableInterpretation extends Interpretation {
  readonly entries: Map<string, TableEntry>;
  parameters: readonly Term[];
  otherwise: Term;
  isDefined: boolean;
}

/** @internal Solves for the values that laws constrain, where the problem did not ask for them. */
export interface Completion {
  /** Whether a symbol that the problem does not mention has laws, and so no default. */
  covers(symbol: FunctionSymbol): boolean;
  /** The value of a symbol at a tuple of values. */
  valueOf(application: Term, budget: Budget | undefined): Term | undefined;
}

/**
 * An interpretation of the free symbols, and of whatever the theories leave open. What has not
 * been set is the default value of its sort, or has no value if the model is partial.
 */
export class Model implements Values {
  readonly bank: TermBank;
  private interpretations = new Map<FunctionSymbol, MutableInterpretation>();
  private readonly finiteSorts = new Map<Sort, readonly Term[]>();
  private readonly defaults = new Map<Sort, Term>();
  private evaluator: Evaluator;
  /** Set once an extension has taken over the tables: how many of them are this model's. */
  private ownTables: number | undefined;
  /** Whether a model that this one extends may still need the tables as they are. */
  private isExtension = false;
  private sweeps: number;
  /** @internal Whether all its terms are in its tables, so that it can follow the bank's sweeps. */
  readonly isSelfContained: boolean;

  /** Promises that the values of a partial model hold together at every term that it can evaluate. */
  declare readonly isExact?: boolean;
  /** Whether an operator with laws has a value that only its ground solver vouches for. */
  restsOnSolvers = false;
  /** @internal */
  completion: Completion | undefined;

  /** `isPartial` makes it the known part of a model that may be infinite. */
  constructor(
    readonly registry: Semantics,
    readonly isPartial = false,
  ) {
    this.bank = registry.bank;
    this.sweeps = this.bank.sweeps;
    this.isSelfContained = new.target === Model;
    this.evaluator = new Evaluator(registry, this, this.interpretations);
  }

  /** Sets the value of `symbol` at a tuple of values; see `TableEntry.isVouchedFor`. */
  set(symbol: FunctionSymbol, args: readonly Term[], value: Term, isVouchedFor = false): void {
    this.edit(symbol).entries.set(keyOf(args), { args, value, isVouchedFor });
    this.restsOnSolvers ||= isVouchedFor;
  }

  /** Enters an application with the values that `valueOf` gives, unless a theory fixes its result. */
  tabulate(term: Term, valueOf: (term: Term) => Term | undefined): void {
    const { symbol } = term;
    if (symbol.kind !== "free" && symbol.kind !== "interpreted") return;
    const args = term.args.map(valueOf);
    if (!args.every((arg) => arg !== undefined)) return;
    const theory = symbol.kind === "free" ? undefined : this.registry.theory(symbol.theory);
    if (theory?.isTotal === true || theory?.evaluate?.(term, args, this) !== undefined) return;
    const value = valueOf(term);
    const hasLaws = theory !== undefined && theory.leavesOpen?.(term, args) !== true;
    // Only the tables of a partial model are taken on the word of a certificate.
    if (value !== undefined) this.set(symbol, args, value, hasLaws && this.isPartial);
  }

  /** Forgets the table and the definition of `symbol`. */
  clear(symbol: FunctionSymbol): void {
    this.evaluator.forget();
    this.interpretations.delete(symbol);
  }

  /** Defines `symbol` outside its table. Definitions may use each other, if they terminate. */
  define(symbol: FunctionSymbol, parameters: readonly Term[], body: Term): void {
    const interpretation = this.edit(symbol);
    interpretation.parameters = parameters;
    interpretation.otherwise = body;
    interpretation.isDefined = true;
  }

  /** Fixes the elements of a declared sort, so that quantifiers over it can be evaluated. */
  setUniverse(sort: Sort, elements: readonly Term[]): void {
    this.catchUp();
    this.evaluator.forget();
    this.defaults.clear();
    this.finiteSorts.set(sort, elements);
  }

  get universes(): ReadonlyMap<Sort, readonly Term[]> {
    this.catchUp();
    return this.finiteSorts;
  }

  /** The symbols that have been set or defined. */
  get symbols(): FunctionSymbol[] {
    this.catchUp();
    return [...this.interpretations.keys()];
  }

  /** Whether it is a partial model of which nothing is known yet. */
  get isBlank(): boolean {
    return this.isPartial && this.symbols.length === 0;
  }

  /** The theories' operators that have been applied where they leave the result open. */
  get openOperators(): FunctionSymbol[] {
    this.catchUp();
    return [...this.evaluator.open];
  }

  /** Whether `symbol` has an interpretation, or has been evaluated without one. */
  hasMet(symbol: FunctionSymbol): boolean {
    this.catchUp();
    return this.interpretations.has(symbol) || this.evaluator.defaulted.has(symbol);
  }

  /**
   * A model that also has values for constants which this one has not met, and ignores the others.
   * It takes over the tables and all that has been evaluated, so it costs only what is new.
   */
  extendedBy(values: Iterable<readonly [FunctionSymbol, Term]>): Model {
    this.catchUp();
    const { registry, interpretations } = this;
    const model = new Model(registry, this.isPartial);
    for (const [sort, elements] of this.finiteSorts) model.finiteSorts.set(sort, elements);
    model.restsOnSolvers = this.restsOnSolvers;
    model.interpretations = interpretations;
    model.evaluator = new Evaluator(registry, model, interpretations, this.evaluator);
    model.isExtension = true;
    this.ownTables = interpretations.size;
    for (const [symbol, otherwise] of values) {
      if (model.hasMet(symbol)) continue;
      interpretations.set(symbol, {
        entries: new Map(),
        parameters: [],
        otherwise,
        isDefined: true,
      });
    }
    return model;
  }

  interpretation(symbol: FunctionSymbol): Interpretation {
    this.catchUp();
    const known = this.interpretations.get(symbol);
    if (known !== undefined) return known;
    const blank = this.blank(symbol);
    return this.completion?.covers(symbol) === true ? { ...blank, isDefined: false } : blank;
  }

  /** @internal The value at `args` of a symbol that has no interpretation. */
  defaultOf(symbol: FunctionSymbol, args: readonly Term[], budget?: Budget): Term | undefined {
    if (this.isPartial) return undefined;
    if (this.completion?.covers(symbol) !== true) return this.valueAt(symbol.range, 0);
    // Later checks try this model too, and must not take an operator's value from outside its tables.
    if (symbol.kind !== "free") return undefined;
    return this.completion.valueOf(this.bank.apply(symbol, args), budget);
  }

  cardinality(sort: Sort): number {
    return this.finiteSorts.get(sort)?.length ?? this.registry.cardinality(sort, this);
  }

  valueAt(sort: Sort, index: number): Term {
    this.catchUp();
    return this.finiteSorts.get(sort)?.[index] ?? this.registry.valueAt(sort, index, this);
  }

  /** The value of a closed term, or `undefined` if it depends on a quantifier over too many values. */
  evaluate(term: Term, budget?: Budget): Term | undefined {
    this.catchUp();
    return this.evaluator.evaluate(this.bank.current(term), budget);
  }

  /** @internal Notes that the formulas of all these steps have evaluated to true. */
  affirm(steps: readonly object[]): void {
    this.catchUp();
    if (this.isSelfContained) this.evaluator.affirmed = steps.slice();
  }

  /** @internal How many of `steps`, from the first, were affirmed since the model last changed. */
  countAffirmed(steps: readonly object[]): number {
    this.catchUp();
    const { affirmed } = this.evaluator;
    let count = 0;
    while (count < affirmed.length && affirmed[count] === steps[count]) count++;
    return count;
  }

  /** Like `evaluate`, but pauses while it goes through the instances of a quantifier. */
  *evaluateInTurns(term: Term, budget: Budget): Search<Term | undefined> {
    this.catchUp();
    if (term.quantified) yield* this.evaluator.prepare(this.bank.current(term), budget);
    return this.evaluate(term, budget);
  }

  /**
   * Like `evaluate`, but also solves for the results of operators that only have laws, such as the
   * choice from a set. It is for answering users, and must not be called during a check.
   */
  resolve(term: Term, budget?: Budget): Term | undefined {
    const { bank, completion } = this;
    const value = this.evaluate(term, budget);
    if (value !== undefined || completion === undefined) return value;
    const settled = transform(bank, bank.current(term), (part) => {
      const { symbol, sort } = part;
      // A container without a value may well be one that no value can express.
      const isFit =
        symbol.kind === "interpreted" &&
        (this.registry.indexSorts(sort).length === 0 || completion.covers(symbol));
      if (!isFit || !isGround(part) || this.evaluate(part, budget) !== undefined) return part;
      const args = part.args.flatMap((arg) => this.evaluate(arg, budget) ?? []);
      if (args.length < part.args.length) return part;
      return completion.valueOf(bank.apply(symbol, args), budget) ?? part;
    });
    return this.evaluate(settled, budget);
  }

  /** The value of a term, as a term that can be built on. */
  term<S extends SortType>(term: Expression<S>): Expression<S> {
    if (!isTerm(term)) throw expected("a term", term);
    if (!this.bank.owns(term.sort)) throw new InputError("this term belongs to another solver");
    const value = this.resolve(term);
    if (value !== undefined) return value as Expression<S>;
    throw new InputError(`cannot evaluate ${showTerm(term, 60)} in the model`);
  }

  /** The value of a term as JavaScript has it: a boolean, a bigint, a map, and so on. */
  get<S extends SortType>(term: Expression<S>): S["value"];
  /** A declared function as a JavaScript function. */
  get<Args extends unknown[], S extends SortType>(
    declared: (...args: Args) => Expression<S>,
  ): (...args: Args) => S["value"];
  get(subject: Expression<SortType> | ((...args: unknown[]) => Expression<SortType>)): unknown {
    if (typeof subject === "function") return (...args: unknown[]) => this.get(subject(...args));
    return toJavaScript(this.registry, this.term(subject));
  }

  toString(): string {
    return showModel(this);
  }

  toJSON(): Record<string, unknown> {
    return modelAsJson(this);
  }

  [INSPECT](): string {
    return this.toString();
  }

  private copyTables(count: number): void {
    const tables = [...this.interpretations].slice(0, count);
    const { open, defaulted } = this.evaluator;
    this.interpretations = new Map(
      tables.map(([symbol, table]) => [symbol, { ...table, entries: new Map(table.entries) }]),
    );
    this.evaluator = new Evaluator(this.registry, this, this.interpretations);
    for (const symbol of open) this.evaluator.open.add(symbol);
    for (const symbol of defaulted) this.evaluator.defaulted.add(symbol);
    this.ownTables = undefined;
    this.isExtension = false;
  }

  /** After a sweep, equal values are the same term again only once they have been made current. */
  private catchUp(): void {
    if (this.ownTables !== undefined) this.copyTables(this.ownTables);
    const { bank, evaluator } = this;
    if (this.sweeps === bank.sweeps) return;
    this.sweeps = bank.sweeps;
    this.defaults.clear();
    const current = (term: Term): Term => bank.current(term);
    // The canonical form of a compound value may depend on the ids of its parts.
    const canonical = (value: Term): Term =>
      current(value) === value ? value : (this.evaluate(value) ?? current(value));
    evaluator.forget();
    for (const [sort, elements] of this.finiteSorts)
      this.finiteSorts.set(sort, elements.map(current));
    for (const interpretation of this.interpretations.values()) {
      const entries = [...interpretation.entries.values()];
      interpretation.parameters = interpretation.parameters.map(current);
      interpretation.otherwise = current(interpretation.otherwise);
      interpretation.entries.clear();
      for (const entry of entries) {
        const args = entry.args.map(canonical);
        interpretation.entries.set(keyOf(args), { ...entry, args, value: canonical(entry.value) });
      }
    }
    evaluator.forget();
  }

  private blank(symbol: FunctionSymbol): MutableInterpretation {
    const otherwise = this.defaults.get(symbol.range) ?? this.valueAt(symbol.range, 0);
    this.defaults.set(symbol.range, otherwise);
    return { entries: new Map(), parameters: [], otherwise, isDefined: !this.isPartial };
  }

  private edit(symbol: FunctionSymbol): MutableInterpretation {
    this.catchUp();
    if (this.isExtension) this.copyTables(Infinity);
    this.evaluator.forget();
    let interpretation = this.interpretations.get(symbol);
    if (interpretation === undefined) {
      this.interpretations.set(symbol, (interpretation = this.blank(symbol)));
    }
    return interpretation;
  }
}
