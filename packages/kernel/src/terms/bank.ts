import { NONE } from "./lists.js";
import { printable } from "./printable.js";
import { Reachable } from "./reachable.js";
import { showSort } from "./show.js";
import { isSwept, markSwept, TermTable, type TableSymbol } from "./term-table.js";
import type { Connective, FunctionSymbol, Sort, SymbolKind, Term } from "./term.js";

export interface SortSpec {
  readonly theory: string;
  readonly name: string;
  readonly indices?: readonly string[];
  readonly args?: readonly Sort[];
  /** Tells apart sorts that agree in all of the above, such as a datatype declared twice. */
  readonly key?: string;
  readonly data?: unknown;
}

export interface OperatorSpec {
  readonly theory: string;
  readonly operator: string;
  /** The printed name, when it is not `operator`. */
  readonly name?: string;
  readonly indices?: readonly string[];
  readonly domain: readonly Sort[];
  readonly range: Sort;
  readonly variadic?: boolean;
  readonly data?: unknown;
}

type SymbolFields = Partial<Omit<FunctionSymbol, "id" | "kind" | "name" | "range">>;

function sortText(this: Sort): string {
  return showSort(this);
}

function valueKey(theory: string, name: string, sort: Sort): string {
  return `${theory}|${sort.id}|${name}`;
}

function ids(sorts: readonly Sort[]): string {
  return sorts.map((sort) => sort.id).join();
}

/**
 * Makes and owns the sorts, symbols and terms of one solver. Constructors trust their caller
 * about sorts and do not simplify, except that `a = b` and `b = a` are one term.
 */
export class TermBank {
  /** How many sweeps there have been. */
  sweeps = 0;
  readonly bool: Sort;
  readonly true: Term;
  readonly false: Term;

  private readonly table = new TermTable({
    relist: (symbol) => this.relist(symbol),
    readmit: (leaf) => this.readmit(leaf),
  });
  private listed: TableSymbol[] = [];
  private nextSymbolId = 0;
  /** No sweep removes a term or a symbol whose id is below these. */
  private readonly kept = { terms: 0, symbols: 0 };
  private readonly values = new Map<string, FunctionSymbol>();
  private readonly caches = new Map<object, unknown>();
  private readonly sorts = new Map<string, Sort>();
  private readonly operators = new Map<string, FunctionSymbol>();
  private readonly memos = new Map<object, unknown>();
  private readonly variablesBySort: (Term | undefined)[][] = [];
  private readonly variableSymbols: FunctionSymbol[] = [];
  private readonly iteSymbols: (FunctionSymbol | undefined)[] = [];
  private readonly connectives: Record<Exclude<Connective, "ite">, FunctionSymbol>;
  private variableCount = 0;
  private stamps = 0;

  constructor() {
    const bool = (this.bool = this.declareSort("Bool"));
    const logical = (connective: Connective): FunctionSymbol =>
      this.newSymbol("logical", connective, bool, { connective, variadic: true });
    this.true = this.value("", "true", bool, true);
    this.false = this.value("", "false", bool, false);
    this.connectives = {
      not: logical("not"),
      and: logical("and"),
      or: logical("or"),
      "=": logical("="),
      distinct: logical("distinct"),
      forall: logical("forall"),
      exists: logical("exists"),
      pattern: logical("pattern"),
    };
  }

  /** One more than the greatest term id. */
  get termCount(): number {
    return this.table.nextId;
  }

  /** One more than the greatest symbol id. */
  get symbolCount(): number {
    return this.nextSymbolId;
  }

  /** The symbols that no sweep has removed, in the order of their ids. */
  get symbols(): readonly FunctionSymbol[] {
    return this.listed;
  }

  /** About how many terms it holds. */
  get size(): number {
    return this.table.size + this.listed.length;
  }

  /** The symbol of a term that the bank holds, by its id. */
  symbolAt(id: number): FunctionSymbol {
    return this.listed[this.positionOf(id)];
  }

  /** Those of `symbols` whose id is `id` or more. */
  symbolsFrom(id: number): FunctionSymbol[] {
    return this.listed.slice(this.positionOf(id));
  }

  /** Whether this bank made `sort`. A term comes from the bank of its sort. */
  owns(sort: Sort): boolean {
    return this.variableSymbols[sort.id]?.range === sort;
  }

  /** A new uninterpreted sort. */
  declareSort(name: string, args: readonly Sort[] = NONE): Sort {
    return this.newSort({ theory: "", name, args });
  }

  /** A theory's sort; the same specification gives the same sort. */
  sort(spec: SortSpec): Sort {
    const { theory, name, indices = NONE, args = NONE } = spec;
    const key = `${theory}|${indices.join()}|${ids(args)}|${spec.key ?? ""}|${name}`;
    let sort = this.sorts.get(key);
    if (sort === undefined) this.sorts.set(key, (sort = this.newSort(spec)));
    return sort;
  }

  /** A new free symbol of the user's. */
  declare(name: string, domain: readonly Sort[], range: Sort): FunctionSymbol {
    return this.newSymbol("free", name, range, { domain });
  }

  /** A new free symbol of the solver's. Printers keep its name apart from the user's names. */
  freshSymbol(prefix: string, domain: readonly Sort[], range: Sort): FunctionSymbol {
    return this.newSymbol("free", `${prefix}${this.nextSymbolId}`, range, {
      domain,
      fresh: true,
    });
  }

  freshConstant(prefix: string, sort: Sort): Term {
    return this.apply(this.freshSymbol(prefix, NONE, sort));
  }

  /** A fresh constant that can be shown to people as `term`; see `standsFor`. It asserts nothing. */
  standIn(prefix: string, term: Term): Term {
    // A sweep does not look into a function, so the symbol can still be freed.
    const fields = { fresh: true, data: () => term };
    return this.apply(this.newSymbol("free", `${prefix}${this.nextSymbolId}`, term.sort, fields));
  }

  /** A theory's symbol; the same specification gives the same symbol. */
  operator(spec: OperatorSpec): FunctionSymbol {
    const { theory, operator, name = operator, indices = NONE, domain, range } = spec;
    const key = `${theory}|${operator}|${indices.join()}|${ids(domain)}|${range.id}|${name}`;
    let symbol = this.operators.get(key);
    if (symbol === undefined) {
      symbol = this.newSymbol("interpreted", name, range, spec);
      this.operators.set(key, symbol);
    }
    return symbol;
  }

  /** The constant `name` of `sort`, which differs from every other value of that sort. */
  value(theory: string, name: string, sort: Sort, data?: unknown): Term {
    const key = valueKey(theory, name, sort);
    let symbol = this.values.get(key);
    if (symbol === undefined) {
      symbol = this.newSymbol("value", name, sort, { theory, data });
      this.values.set(key, symbol);
    }
    return this.apply(symbol);
  }

  /** An element of an uninterpreted sort in a model. Its symbol's `data` is `index`. */
  element(sort: Sort, index: number): Term {
    return this.value("", `@${sort.name}_${index}`, sort, index);
  }

  truth(value: boolean): Term {
    return value ? this.true : this.false;
  }

  variable(index: number, sort: Sort): Term {
    const variables = this.variablesBySort[sort.id];
    let variable = variables[index];
    if (variable === undefined) {
      variable = this.table.newLeaf(this.variableSymbols[sort.id], index);
      variables[index] = variable;
      if (index >= this.variableCount) this.variableCount = index + 1;
    }
    return variable;
  }

  /** A variable whose index no existing variable has. Binders use these to avoid capture. */
  freshVariable(sort: Sort): Term {
    return this.variable(this.variableCount, sort);
  }

  /** `args` is copied, so the caller may reuse it. */
  apply(symbol: FunctionSymbol, args: readonly Term[] = NONE): Term {
    return this.applySlice(symbol, args, 0, args.length);
  }

  /** Like `apply`, with the arguments taken from a stack. */
  applySlice(symbol: FunctionSymbol, stack: readonly Term[], start: number, end: number): Term {
    if (symbol.connective === "=" && stack[start].id < stack[start + 1].id) {
      return this.table.intern(symbol, [stack[start + 1], stack[start]], 0, 2, true);
    }
    return this.table.intern(symbol, stack, start, end, false);
  }

  /** @internal Like `apply`, but the term keeps `args`, which the caller must not touch again. */
  adopt(symbol: FunctionSymbol, args: Term[]): Term {
    if (symbol.connective === "=") return this.apply(symbol, args);
    return this.table.intern(symbol, args, 0, args.length, true);
  }

  not(formula: Term): Term {
    return this.apply(this.connectives.not, [formula]);
  }

  /** Like `not`, but cancels a negation and folds truth values. */
  negate(formula: Term): Term {
    if (formula.symbol.connective === "not") return formula.args[0];
    if (formula.symbol.kind === "value") return this.truth(formula === this.false);
    return this.not(formula);
  }

  /** `true` for no conjunct, and the conjunct itself for one. */
  and(conjuncts: readonly Term[]): Term {
    if (conjuncts.length < 2) return conjuncts[0] ?? this.true;
    return this.apply(this.connectives.and, conjuncts);
  }

  /** `false` for no disjunct, and the disjunct itself for one. */
  or(disjuncts: readonly Term[]): Term {
    if (disjuncts.length < 2) return disjuncts[0] ?? this.false;
    return this.apply(this.connectives.or, disjuncts);
  }

  implies(premise: Term, conclusion: Term): Term {
    return this.or([this.not(premise), conclusion]);
  }

  equal(left: Term, right: Term): Term {
    return this.apply(this.connectives["="], [left, right]);
  }

  /** A `distinct` term has three or more arguments; two give a disequation. */
  distinct(terms: readonly Term[]): Term {
    if (terms.length < 2) return this.true;
    if (terms.length === 2) return this.not(this.equal(terms[0], terms[1]));
    return this.apply(this.connectives.distinct, terms);
  }

  ite(condition: Term, then: Term, otherwise: Term): Term {
    const sort = then.sort;
    const symbol = (this.iteSymbols[sort.id] ??= this.newSymbol("logical", "ite", sort, {
      connective: "ite",
      domain: [this.bool, sort, sort],
    }));
    return this.apply(symbol, [condition, then, otherwise]);
  }

  quantifier(
    kind: "forall" | "exists",
    variables: readonly Term[],
    body: Term,
    patterns: readonly (readonly Term[])[] = NONE,
  ): Term {
    if (variables.length === 0) return body;
    const triggers = patterns.map((pattern) => this.apply(this.connectives.pattern, pattern));
    return this.apply(this.connectives[kind], [...variables, ...triggers, body]);
  }

  forall(variables: readonly Term[], body: Term): Term {
    return this.quantifier("forall", variables, body);
  }

  exists(variables: readonly Term[], body: Term): Term {
    return this.quantifier("exists", variables, body);
  }

  /**
   * Calls `make` once per bank. This is where a plugin keeps its symbols and terms. Terms that it
   * adds later must be in fields, arrays, maps or sets, where a sweep can find them.
   */
  memo<T>(make: (bank: TermBank) => T): T {
    let value = this.memos.get(make) as T | undefined;
    if (value === undefined) {
      this.memos.set(make, (value = make(this)));
      this.keepAll();
    }
    return value;
  }

  /** Like `memo`, for what can be made again. A sweep drops it, so ask for it anew in each check. */
  cache<T>(make: (bank: TermBank) => T): T {
    let value = this.caches.get(make) as T | undefined;
    if (value === undefined) this.caches.set(make, (value = make(this)));
    return value;
  }

  /**
   * The term to use for one that may have been kept across a sweep: itself, unless an equal one has
   * been made since. Constructors do this for their arguments.
   */
  current<T extends Term>(term: T): T {
    return isSwept(term) ? (this.table.current(term) as T) : term;
  }

  /** @internal No sweep will remove the terms and symbols made so far, or the first `count` of them. */
  keepAll(count = Infinity): void {
    const { kept } = this;
    kept.terms = Math.max(kept.terms, Math.min(count, this.termCount));
    kept.symbols = Math.max(kept.symbols, Math.min(count, this.nextSymbolId));
  }

  /**
   * @internal Forgets the terms, free symbols and values that neither `roots` nor the memos hold,
   * so that the garbage collector can free them. No search may be under way.
   */
  sweep(roots: unknown): void {
    const { kept } = this;
    this.caches.clear();
    this.sweeps++;
    const reachable = new Reachable(this);
    reachable.add([roots, [...this.memos.values()]]);
    for (const symbol of this.listed) {
      const isLasting =
        symbol.id < kept.symbols || (symbol.kind !== "free" && symbol.kind !== "value");
      // Terms in a symbol's data could not be made current.
      if (isLasting || reachable.add(symbol.data)) reachable.add(symbol);
    }
    const keep = (term: Term): boolean => reachable.has(term);
    for (const term of this.table.terms()) if (term.id < kept.terms) reachable.add(term);
    if (!reachable.isComplete) return;
    this.table.sweep(keep);
    this.sweepSymbols((symbol) => reachable.has(symbol));
    for (const variables of this.variablesBySort) {
      variables.forEach((variable, index) => {
        if (variable === undefined || variable.id < kept.terms || keep(variable)) return;
        markSwept(variable);
        variables[index] = undefined;
      });
    }
  }

  /** @internal A positive number that was not given out before. */
  newStamp(): number {
    return ++this.stamps;
  }

  /**
   * @internal Compound terms made from now until `closeScratch` can be forgotten then. The caller
   * must not yield in between, and nothing may hold on to such a term.
   */
  openScratch(): void {
    this.table.openScratch();
  }

  /** @internal */
  closeScratch(keep: boolean): void {
    this.table.closeScratch(keep);
  }

  /** @internal */
  get scratchSize(): number {
    return this.table.scratchSize;
  }

  private newSort({ theory, name, indices = NONE, args = NONE, data }: SortSpec): Sort {
    const sort: Sort = { id: this.variablesBySort.length, name, theory, indices, args, data };
    printable(sort, sortText);
    this.variablesBySort.push([]);
    this.variableSymbols.push(this.newSymbol("variable", "", sort, {}));
    return sort;
  }

  private newSymbol(
    kind: SymbolKind,
    name: string,
    range: Sort,
    fields: SymbolFields,
  ): FunctionSymbol {
    const symbol: TableSymbol = {
      id: this.nextSymbolId++,
      name,
      kind,
      connective: fields.connective,
      theory: fields.theory ?? "",
      operator: fields.operator ?? "",
      indices: fields.indices ?? NONE,
      domain: fields.domain ?? NONE,
      range,
      variadic: fields.variadic ?? false,
      fresh: fields.fresh ?? false,
      data: fields.data,
      constant: undefined,
      isSwept: false,
    };
    this.listed.push(symbol);
    return symbol;
  }

  /** Where in the list a symbol of that id is, or would go. */
  private positionOf(id: number): number {
    const { listed } = this;
    if (id < listed.length && listed[id].id === id) return id;
    let [low, high] = [0, listed.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (listed[middle].id < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private relist(symbol: TableSymbol): void {
    symbol.isSwept = false;
    this.listed.splice(this.positionOf(symbol.id), 0, symbol);
  }

  private readmit(leaf: Term): Term {
    const { symbol, sort, variable } = leaf;
    if (variable >= 0) return (this.variablesBySort[sort.id][variable] ??= leaf);
    if (symbol.kind !== "value") return leaf;
    const key = valueKey(symbol.theory, symbol.name, sort);
    const rival = this.values.get(key);
    if (rival !== undefined) return this.apply(rival);
    this.values.set(key, symbol);
    return leaf;
  }

  private sweepSymbols(isNeeded: (symbol: TableSymbol) => boolean): void {
    this.listed = this.listed.filter((symbol) => {
      if (isNeeded(symbol)) return true;
      symbol.isSwept = true;
      if (symbol.constant !== undefined) markSwept(symbol.constant);
      if (symbol.kind === "value")
        this.values.delete(valueKey(symbol.theory, symbol.name, symbol.range));
      return false;
    });
  }
}
