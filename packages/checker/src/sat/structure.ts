/**
 * A model read as plain data, and Tarski's definition of truth in it, in Kleene's three values.
 * Nothing in the data is believed: a table's cells are evaluated like any other term.
 */
import { binderOf, freeVariables, isQuantifier, isVariable } from "@satura/kernel";
import { substitute, subterms, unwind } from "@satura/kernel";
import type { Budget, FunctionSymbol, Model, Recursion, Search } from "@satura/kernel";
import type { Sort, Term, TermBank, Values } from "@satura/kernel";
import type { Semantics } from "@satura/kernel/internal";
import { unwindInTurns } from "@satura/kernel/reader";
import { stronglyConnected } from "@satura/kernel/calculus";
import { isForged } from "../elements.js";

/** A formula's quantifiers are given up after this many instances. */
const MAX_INSTANCES = 2 ** 19;
/** What a call of a recursive function counts as. */
const INSTANCES_PER_CALL = 8;

/** `null` for a term that has no value. */
type Value = Term | null;

/** For each recursive function, the position of the argument that gets smaller. */
export type Measures = ReadonlyMap<FunctionSymbol, number>;

export interface Table {
  /** By the ids of the arguments' values. */
  readonly rows: ReadonlyMap<string, { readonly args: readonly Term[]; readonly result: Term }>;
  readonly parameters: readonly Term[];
  readonly otherwise: Term | undefined;
}

/** Thrown when a term denotes a value that the quantifiers pass over. */
export class OutsideUniverse extends Error {}

function keyOf(args: readonly Term[]): string {
  return args.map(({ id }) => id).join();
}

export class Structure implements Values {
  readonly bank: TermBank;
  private readonly values = new Map<Term, Value>();
  private readonly tables = new Map<FunctionSymbol, Table>();
  private readonly variables = new Map<Term, readonly Term[]>();
  private readonly members: ReadonlySet<Term>;
  private groups: ReadonlyMap<FunctionSymbol, number> | undefined;
  private instancesLeft = 0;

  constructor(
    private readonly model: Model,
    private readonly registry: Semantics,
    readonly budget: Budget,
    private readonly measures: Measures = new Map(),
  ) {
    this.bank = registry.bank;
    this.members = new Set([...model.universes.values()].flat());
  }

  get hasUniverses(): boolean {
    return this.model.universes.size > 0;
  }

  /** Whether each universe is a list of different elements of a declared sort, and not empty. */
  get hasProperUniverses(): boolean {
    return [...this.model.universes].every(
      ([sort, elements]) =>
        sort.theory === "" &&
        sort !== this.bank.bool &&
        elements.length > 0 &&
        new Set(elements).size === elements.length &&
        elements.every((element) => element.symbol.kind === "value" && element.sort === sort),
    );
  }

  universe(sort: Sort): readonly Term[] | undefined {
    return this.model.universes.get(sort);
  }

  isOutside(term: Term): boolean {
    if (isForged(term, this.registry)) return true;
    return term.symbol.kind === "value" && !!this.universe(term.sort) && !this.members.has(term);
  }

  cardinality(sort: Sort): number {
    return this.universe(sort)?.length ?? this.registry.cardinality(sort, this);
  }

  valueAt(sort: Sort, index: number): Term {
    return this.universe(sort)?.[index] ?? this.registry.valueAt(sort, index, this);
  }

  valueOf(term: Term): Term | undefined {
    this.instancesLeft = MAX_INSTANCES;
    return this.known(term) ?? unwind(this.evaluate(term)) ?? undefined;
  }

  *valueInTurns(term: Term): Search<Term | undefined> {
    this.instancesLeft = MAX_INSTANCES;
    return (yield* unwindInTurns(this.evaluate(term), this.budget)) ?? undefined;
  }

  /** The symbols that are defined in terms of themselves, each with the number of its group. */
  get recursive(): ReadonlyMap<FunctionSymbol, number> {
    return (this.groups ??= this.findRecursive());
  }

  /** The recursive symbols that formulas depend on, in an order that is the same in every run. */
  recursiveBehind(formulas: readonly Term[]): FunctionSymbol[] {
    if (this.recursive.size === 0) return [];
    const given = new Set(this.model.symbols);
    const symbols = new Set([...subterms(formulas)].map(({ symbol }) => symbol));
    for (const symbol of symbols) {
      if (!given.has(symbol)) continue;
      const { entries, otherwise } = this.model.interpretation(symbol);
      const results = [otherwise, ...[...entries.values()].map(({ value }) => value)];
      for (const term of subterms(results)) symbols.add(term.symbol);
    }
    const order = [...this.measures.keys()];
    return [...symbols]
      .filter((symbol) => this.recursive.has(symbol))
      .sort((f, g) => order.indexOf(f) - order.indexOf(g));
  }

  areMutuallyRecursive(f: FunctionSymbol, g: FunctionSymbol): boolean {
    return this.recursive.has(f) && this.recursive.get(f) === this.recursive.get(g);
  }

  measureOf({ symbol, args }: Term): Term | undefined {
    return symbol.kind === "free" ? args[this.measures.get(symbol) ?? -1] : undefined;
  }

  /** A recursive symbol without a measure has an empty table. */
  tableOf(symbol: FunctionSymbol): Table {
    let table = this.tables.get(symbol);
    if (table !== undefined) return table;
    const { entries, parameters, otherwise, isDefined } = this.model.interpretation(symbol);
    const isSound = !this.recursive.has(symbol) || this.measures.has(symbol);
    const rows = new Map<string, { args: Term[]; result: Term }>();
    for (const entry of isSound ? entries.values() : []) {
      const args = entry.args.flatMap((arg) => this.literalValue(arg) ?? []);
      if (args.length < entry.args.length || rows.has(keyOf(args))) continue;
      rows.set(keyOf(args), { args, result: entry.value });
    }
    const isClosed = freeVariables(otherwise).every((variable) => parameters.includes(variable));
    table = {
      rows,
      parameters,
      otherwise: isSound && isDefined && isClosed ? otherwise : undefined,
    };
    this.tables.set(symbol, table);
    return table;
  }

  /** The value of a term that is written with values and total operators alone. */
  literalValue(root: Term): Term | undefined {
    if (root.symbol.kind === "value") return this.isOutside(root) ? undefined : root;
    const values = new Map<Term, Term>();
    for (const term of subterms([root])) {
      const { kind, theory } = term.symbol;
      const args = term.args.map((arg) => values.get(arg) as Term);
      const value =
        kind === "interpreted"
          ? this.registry.theory(theory)?.evaluate?.(term, args, this)
          : kind === "value" && this.literalValue(term);
      if (!value) return undefined;
      values.set(term, value);
    }
    return values.get(root);
  }

  private findRecursive(): Map<FunctionSymbol, number> {
    const { model } = this;
    const defined = new Set(model.symbols);
    const uses = new Map<FunctionSymbol, FunctionSymbol[]>();
    for (const symbol of defined) {
      const { entries, otherwise } = model.interpretation(symbol);
      const results = [otherwise, ...[...entries.values()].map(({ value }) => value)];
      const terms = subterms(results.filter((term) => term.symbol.kind !== "value"));
      this.budget.spend(entries.size + terms.size);
      uses.set(
        symbol,
        [...terms].flatMap((term) => (defined.has(term.symbol) ? term.symbol : [])),
      );
    }
    const components = stronglyConnected(defined, (symbol) => uses.get(symbol) ?? []);
    const isCircular = (symbol: FunctionSymbol): boolean =>
      uses.get(symbol)?.some((used) => components.get(used) === components.get(symbol)) ?? false;
    return new Map([...components].filter(([symbol]) => isCircular(symbol)));
  }

  private known(term: Term): Value | undefined {
    if (isVariable(term)) return null;
    if (term.symbol.kind !== "value") return this.values.get(term);
    if (this.isOutside(term)) throw new OutsideUniverse();
    return term;
  }

  private *evaluate(term: Term): Recursion<Value> {
    let value = this.known(term);
    if (value !== undefined) return value;
    this.budget.spend(6 + term.args.length);
    if (isQuantifier(term)) value = yield* this.quantifier(term);
    else if (term.symbol.kind === "logical") value = yield* this.connective(term);
    else value = yield* this.application(term);
    this.values.set(term, value);
    return value;
  }

  private *connective({ symbol: { connective }, args }: Term): Recursion<Value> {
    const { bank } = this;
    const junction = connective === "or" ? bank.true : connective === "and" && bank.false;
    const values: Value[] = [];
    for (const arg of args) {
      const value = this.known(arg) ?? (yield this.evaluate(arg));
      if (value === (junction || null)) return value;
      if (connective === "ite") return yield this.evaluate(args[value === bank.true ? 1 : 2]);
      values.push(value);
    }
    if (junction) return values.includes(null) ? null : bank.negate(junction);
    if (connective === "not") return bank.truth(values[0] === bank.false);
    if (connective === "=") return bank.truth(values[0] === values[1]);
    return connective === "distinct" ? bank.truth(new Set(values).size === values.length) : null;
  }

  private *application(term: Term): Recursion<Value> {
    const { bank } = this;
    const { symbol } = term;
    const theory = symbol.kind === "free" ? undefined : this.registry.theory(symbol.theory);
    const args: Term[] = [];
    for (const arg of term.args) {
      const isWritten = arg.symbol.theory === symbol.theory && theory?.takesAsWritten?.(arg, bank);
      const value = isWritten === true ? arg : (this.known(arg) ?? (yield this.evaluate(arg)));
      if (value === null) return null;
      args.push(value);
    }
    if (symbol.kind !== "free") {
      const value = theory?.evaluate?.(term, args, this);
      const unfolded = value === undefined ? theory?.unfold?.(term, args, bank) : undefined;
      if (unfolded !== undefined) return this.known(unfolded) ?? (yield this.evaluate(unfolded));
      if (value !== undefined || theory?.leavesOpen?.(term, args) !== true) return value ?? null;
    }
    if (this.recursive.has(symbol) && (this.instancesLeft -= INSTANCES_PER_CALL) < 0) return null;
    const { rows, parameters, otherwise } = this.tableOf(symbol);
    const bindings = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
    const result =
      rows.get(keyOf(args))?.result ?? (otherwise && substitute(bank, otherwise, bindings));
    return result === undefined ? null : (this.known(result) ?? (yield this.evaluate(result)));
  }

  /** Binds one variable at a time, and stops as soon as the body has a value. */
  private *quantifier(term: Term): Recursion<Value> {
    const { bank } = this;
    if (freeVariables(term, this.variables).length > 0) return null;
    const { body } = binderOf(term);
    const early = yield this.evaluate(body);
    const [first, ...rest] = freeVariables(body, this.variables);
    if (early !== null || first === undefined) return early;
    const count = [first, ...rest]
      .filter(({ sort }) => this.universe(sort) === undefined)
      .reduce((product, { sort }) => product * this.cardinality(sort), 1);
    if (count > MAX_INSTANCES) return null;

    const kind = term.symbol.connective === "exists" ? "exists" : "forall";
    const decisive = bank.truth(kind === "exists");
    let otherwise: Value = bank.negate(decisive);
    for (let index = 0; index < this.cardinality(first.sort); index++) {
      if (this.instancesLeft-- <= 0) return null;
      this.budget.spend(10 + Math.min(body.size, 500));
      const instance = substitute(bank, body, new Map([[first, this.valueAt(first.sort, index)]]));
      const value = yield this.evaluate(bank.quantifier(kind, rest, instance));
      if (value === decisive) return value;
      if (value === null) otherwise = null;
    }
    return otherwise;
  }
}
