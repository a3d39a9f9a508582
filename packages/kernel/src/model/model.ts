import type { Expression, SortType } from "../builder/index.js";
import type { Budget } from "../control/index.js";
import type { Registry } from "../plugin/registry.js";
import { InputError } from "../plugin/signature.js";
import {
  binderOf,
  freeVariables,
  isQuantifier,
  isVariable,
  postorder,
  showTerm,
  substitute,
  unwind,
  type FunctionSymbol,
  type Recursion,
  type Sort,
  type Term,
  type TermBank,
} from "../terms/index.js";
import type { Values } from "./values.js";

export interface TableEntry {
  readonly args: readonly Term[];
  readonly value: Term;
}

/** A finite table. Elsewhere the function is `otherwise`, a term over `parameters`. */
export interface Interpretation {
  readonly entries: ReadonlyMap<string, TableEntry>;
  readonly parameters: readonly Term[];
  readonly otherwise: Term;
}

interface MutableInterpretation extends Interpretation {
  readonly entries: Map<string, TableEntry>;
  parameters: readonly Term[];
  otherwise: Term;
}

/** One evaluation gives up on its quantifiers after this many instances. */
const MAX_INSTANCES = 2 ** 18;

function keyOf(args: readonly Term[]): string {
  return args.map((arg) => arg.id).join();
}

/**
 * A total interpretation of the free symbols, and of whatever the theories leave open. What has
 * not been set is the default value of its sort.
 */
export class Model implements Values {
  readonly bank: TermBank;
  private readonly interpretations = new Map<FunctionSymbol, MutableInterpretation>();
  private readonly finiteSorts = new Map<Sort, readonly Term[]>();
  private readonly cache = new Map<Term, Term | undefined>();
  private readonly variables = new Map<Term, readonly Term[]>();
  private instancesLeft = 0;

  constructor(private readonly registry: Registry) {
    this.bank = registry.bank;
  }

  /** Sets the value of `symbol` at a tuple of values. */
  set(symbol: FunctionSymbol, args: readonly Term[], value: Term): void {
    this.edit(symbol).entries.set(keyOf(args), { args, value });
  }

  /** Defines `symbol` outside its table. Definitions may use each other, but not in a cycle. */
  define(symbol: FunctionSymbol, parameters: readonly Term[], body: Term): void {
    const interpretation = this.edit(symbol);
    interpretation.parameters = parameters;
    interpretation.otherwise = body;
  }

  /** Fixes the elements of a declared sort, so that quantifiers over it can be evaluated. */
  setUniverse(sort: Sort, elements: readonly Term[]): void {
    this.cache.clear();
    this.finiteSorts.set(sort, elements);
  }

  get universes(): ReadonlyMap<Sort, readonly Term[]> {
    return this.finiteSorts;
  }

  /** The symbols that have been set or defined. */
  get symbols(): FunctionSymbol[] {
    return [...this.interpretations.keys()];
  }

  interpretation(symbol: FunctionSymbol): Interpretation {
    return this.interpretations.get(symbol) ?? this.blank(symbol);
  }

  cardinality(sort: Sort): number {
    return this.finiteSorts.get(sort)?.length ?? this.registry.cardinality(sort, this);
  }

  valueAt(sort: Sort, index: number): Term {
    return this.finiteSorts.get(sort)?.[index] ?? this.registry.valueAt(sort, index, this);
  }

  /** The value of a closed term, or `undefined` if it depends on a quantifier over too many values. */
  evaluate(term: Term, budget?: Budget): Term | undefined {
    this.instancesLeft = 2 * MAX_INSTANCES;
    return this.cache.get(term) ?? unwind(this.valueOf(term, budget));
  }

  /** The value of a term as JavaScript has it: a boolean, a bigint, a map, and so on. */
  get<S extends SortType>(term: Expression<S>): S["value"] {
    if (!this.bank.owns(term.sort)) throw new InputError("this term belongs to another solver");
    const value = this.evaluate(term);
    if (value === undefined)
      throw new InputError(`cannot evaluate ${showTerm(term, 60)} in the model`);
    const converted = new Map<Term, unknown>();
    const convert = (part: Term): unknown => {
      if (part.sort === this.bank.bool) return part === this.bank.true;
      const args = part.args.map((arg) => converted.get(arg));
      return (
        this.registry.theory(part.symbol.theory)?.builder?.toJavaScript(part, args) ??
        showTerm(part, Infinity)
      );
    };
    postorder(
      value,
      (part) => converted.has(part),
      (part) => converted.set(part, convert(part)),
    );
    return converted.get(value);
  }

  private blank(symbol: FunctionSymbol): MutableInterpretation {
    return { entries: new Map(), parameters: [], otherwise: this.valueAt(symbol.range, 0) };
  }

  private edit(symbol: FunctionSymbol): MutableInterpretation {
    if (this.cache.size > 0) this.cache.clear();
    let interpretation = this.interpretations.get(symbol);
    if (interpretation === undefined) {
      this.interpretations.set(symbol, (interpretation = this.blank(symbol)));
    }
    return interpretation;
  }

  private *valueOf(term: Term, budget: Budget | undefined): Recursion<Term | undefined> {
    if (term.symbol.kind === "value") return term;
    if (isVariable(term)) return undefined;
    if (this.cache.has(term)) return this.cache.get(term);
    budget?.spend(4 + term.args.length);
    const value = yield* this.compute(term, budget);
    this.cache.set(term, value);
    return value;
  }

  private *compute(term: Term, budget: Budget | undefined): Recursion<Term | undefined> {
    const { bank, cache } = this;
    const { symbol } = term;
    if (isQuantifier(term)) return yield* this.quantifierValue(term, budget);
    if (symbol.connective === "and" || symbol.connective === "or") {
      return yield* this.junctionValue(symbol.connective === "or", term.args, budget);
    }
    if (symbol.connective === "ite") {
      const condition = yield this.valueOf(term.args[0], budget);
      return condition && (yield this.valueOf(term.args[condition === bank.true ? 1 : 2], budget));
    }
    const args: Term[] = [];
    for (const arg of term.args) {
      const value = cache.get(arg) ?? (yield this.valueOf(arg, budget));
      if (value === undefined) return undefined;
      args.push(value);
    }
    if (symbol.connective === "not") return bank.negate(args[0]);
    if (symbol.connective === "=") return bank.truth(args[0] === args[1]);
    if (symbol.connective === "distinct") return bank.truth(new Set(args).size === args.length);
    if (symbol.kind === "interpreted") {
      const theory = this.registry.theory(symbol.theory);
      if (theory?.evaluate === undefined) return undefined;
      const value = theory.evaluate(term, args, this);
      if (value !== undefined) return value;
    }
    const interpretation = this.interpretations.get(symbol);
    if (interpretation === undefined) return this.valueAt(symbol.range, 0);
    const { entries, parameters, otherwise } = interpretation;
    const entry = entries.get(keyOf(args));
    if (entry !== undefined) return entry.value;
    const bindings = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
    return yield this.valueOf(substitute(bank, otherwise, bindings), budget);
  }

  /** Kleene's disjunction when `decisive` is true, and his conjunction otherwise. */
  private *junctionValue(
    decisive: boolean,
    parts: Iterable<Term>,
    budget: Budget | undefined,
  ): Recursion<Term | undefined> {
    let known = true;
    for (const part of parts) {
      const value = this.cache.get(part) ?? (yield this.valueOf(part, budget));
      if (value === this.bank.truth(decisive)) return value;
      known &&= value !== undefined;
    }
    return known ? this.bank.truth(!decisive) : undefined;
  }

  /**
   * Binds one variable at a time, and stops where the body has a value although some are unbound.
   * A long conjunction under many variables is thus solved by backtracking, not by enumeration.
   */
  private *quantifierValue(term: Term, budget: Budget | undefined): Recursion<Term | undefined> {
    if (freeVariables(term, this.variables).length > 0) return undefined;
    const { body } = binderOf(term);
    const early = yield this.valueOf(body, budget);
    const variables = freeVariables(body, this.variables);
    if (early !== undefined || variables.length === 0) return early;
    const count = variables
      .filter(({ sort }) => !this.finiteSorts.has(sort))
      .reduce((product, { sort }) => product * this.cardinality(sort), 1);
    if (count > MAX_INSTANCES) return undefined;
    const kind = term.symbol.connective === "exists" ? "exists" : "forall";
    const instances = this.instances(kind, variables, body, budget);
    return yield* this.junctionValue(kind === "exists", instances, budget);
  }

  private *instances(
    kind: "forall" | "exists",
    [first, ...rest]: readonly Term[],
    body: Term,
    budget: Budget | undefined,
  ): Iterable<Term> {
    for (let index = 0; index < this.cardinality(first.sort); index++) {
      // The bare body has no value, which leaves the quantifier without one.
      if (this.instancesLeft-- <= 0) return yield body;
      budget?.spend(10 + Math.min(body.size, 500));
      const bindings = new Map([[first, this.valueAt(first.sort, index)]]);
      yield this.bank.quantifier(kind, rest, substitute(this.bank, body, bindings));
    }
  }
}
