import { assertion, Model as Values, Problem, subterms } from "@satura/kernel";
import type { FunctionSymbol, Sort as KernelSort, Term } from "@satura/kernel";
import type { Context } from "../context/context.js";
import { lacking, lacks, Z3Error } from "../errors.js";
import { Expr, FuncDecl, Sort } from "../expressions/ast.js";
import type { Arith } from "../expressions/arith.js";
import type { BitVec, BitVecNum } from "../expressions/bit-vectors.js";
import type { Bool } from "../expressions/bool.js";
import { AstVector, Listing } from "../expressions/collections.js";
import type { Coercible, Factory } from "../expressions/factory.js";
import type { Node } from "../graph/node.js";
import { textOf } from "../graph/text.js";
import { Rewriter } from "../rewriting/rewriter.js";
import { FuncInterp } from "./func-interp.js";
import { inZ3Order } from "./symbol-order.js";

type Table = Pick<ReturnType<Values["interpretation"]>, "entries" | "parameters" | "otherwise">;

function install(values: Values, symbol: FunctionSymbol, table: Table): void {
  values.clear(symbol);
  values.define(symbol, table.parameters, table.otherwise);
  for (const { args, value } of table.entries.values()) values.set(symbol, args, value);
}

function copyOf(values: Values): Values {
  if (values.isPartial) lacks("changing a model that may be infinite");
  const copy = new Values(values.registry);
  for (const [sort, elements] of values.universes) copy.setUniverse(sort, elements);
  for (const symbol of values.symbols) install(copy, symbol, values.interpretation(symbol));
  return copy;
}

/** As in Z3, it speaks only of the symbols of the problem, until `eval` is asked to complete it. */
export class Model extends Listing<FuncDecl> {
  private readonly symbols = new Set<FunctionSymbol>();
  private ordered: FuncDecl[] | undefined;
  /** Whether `own` is a copy, which a program may change. */
  private isCopy = false;

  /** `subjects` are terms outside `formulas` of which it must speak too. */
  constructor(
    private readonly factory: Factory,
    private own = new Values(factory.graph.registry),
    private readonly formulas: readonly Node[] = [],
    subjects: readonly Term[] = [],
  ) {
    super();
    const terms = [...formulas.map(({ term }) => term), ...subjects];
    this.include([...new Problem(terms.map((term) => assertion(term))).shape.symbols]);
  }

  get ctx(): Context {
    return this.factory.context;
  }

  protected override get items(): readonly FuncDecl[] {
    const { factory, symbols, formulas } = this;
    return (this.ordered ??= inZ3Order(factory.graph, [...symbols], formulas).map((symbol) =>
      factory.declaration(factory.graph.headOf(symbol), symbol.domain, symbol.range),
    ));
  }

  decls(): FuncDecl[] {
    return [...this.items];
  }

  eval(expr: Bool, complete?: boolean): Bool;
  eval(expr: Arith, complete?: boolean): Arith;
  eval(expr: BitVec, complete?: boolean): BitVecNum;
  eval<E extends Expr>(expr: E, complete?: boolean): E;
  eval(expr: Expr, complete = false): Expr {
    const { factory, own } = this;
    const node = factory.from(expr);
    const parts = [...subterms([node.term])];
    const open = parts.filter(({ symbol }) => symbol.kind === "free" && !this.knows(symbol));
    if (complete) this.include(open.map(({ symbol }) => symbol));
    const value = complete || open.length === 0 ? own.resolve(node.term) : undefined;
    if (value !== undefined) return factory.fromTerm(value);
    const known = parts.filter(({ symbol, args }) => args.length === 0 && this.symbols.has(symbol));
    const values = known.map((term): [Node, Node] => [
      factory.fromTerm(term).node,
      factory.fromTerm(own.evaluate(term) ?? term).node,
    ]);
    const partial = factory.graph.replace(node, new Map(values));
    return factory.wrap(new Rewriter(factory.graph).rewrite(partial));
  }

  get(index: number): FuncDecl;
  get(from: number, to: number): FuncDecl[];
  get(declaration: FuncDecl): FuncInterp | Expr;
  get<E extends Expr>(constant: E): E;
  get(sort: Sort): AstVector<Expr>;
  get(subject: number | FuncDecl | Expr | Sort, to?: number): unknown {
    if (typeof subject === "number") return this.at(subject, to);
    if (subject instanceof Sort) return this.sortUniverse(subject);
    const symbol = this.symbolOf(subject);
    const { factory } = this;
    if (symbol.domain.length === 0)
      return this.eval(factory.fromTerm(this.own.bank.apply(symbol)), true);
    return new FuncInterp(factory, symbol, {
      read: () => this.own.interpretation(symbol),
      write: (_, args, value) => {
        const point = args.map((arg, i) => this.termFor(arg, symbol.domain[i]));
        this.edit(symbol).set(symbol, point, this.termFor(value, symbol.range));
      },
    });
  }

  updateValue(subject: FuncDecl | Expr, value: Expr | FuncInterp): void {
    const symbol = this.symbolOf(subject);
    const table =
      value instanceof FuncInterp
        ? value.table
        : { entries: new Map(), parameters: [], otherwise: this.termFor(value, symbol.range) };
    install(this.edit(symbol), symbol, table);
  }

  addFuncInterp(declaration: FuncDecl, otherwise: Coercible): FuncInterp {
    this.updateValue(declaration, declaration.range().cast(otherwise));
    return this.get(declaration) as FuncInterp;
  }

  /** @internal */
  copy(): Model {
    const copy = new Model(this.factory, copyOf(this.own), this.formulas);
    copy.include([...this.symbols]);
    return copy;
  }

  numSorts(): number {
    return this.getSorts().length;
  }

  getSort(index: number): Sort {
    return this.getSorts()[index];
  }

  getSorts(): Sort[] {
    const { bank } = this.factory.graph;
    const sorts = new Set([...this.symbols].flatMap(({ domain, range }) => [...domain, range]));
    const isDeclared = (sort: KernelSort): boolean => sort.theory === "" && sort !== bank.bool;
    return [...sorts].filter(isDeclared).map((sort) => this.factory.sort(sort));
  }

  sortUniverse(sort: Sort): AstVector<Expr> {
    const { factory, own } = this;
    const wanted = factory.own(sort);
    const named = [...this.symbols].flatMap((symbol) => {
      const { entries, otherwise } = own.interpretation(symbol);
      if (symbol.domain.length === 0) return own.evaluate(own.bank.apply(symbol)) ?? [];
      return [otherwise, ...[...entries.values()].flatMap(({ args, value }) => [...args, value])];
    });
    const isElement = (term: Term): boolean => term.sort === wanted && term.symbol.kind === "value";
    const elements = own.universes.get(wanted) ?? [...subterms(named)].filter(isElement);
    return new AstVector(elements.map((element) => factory.fromTerm(element)));
  }

  sexpr(): string {
    const definitions = this.items.map((declaration) => {
      const value = this.get(declaration);
      const rest =
        value instanceof FuncInterp
          ? value.toString()
          : `() ${value.sort.sexpr()}\n  ${textOf(this.factory.graph, value.node, 2)}`;
      return `(define-fun ${declaration.head.text} ${rest})`;
    });
    return definitions.join("\n");
  }

  override toString(): string {
    return this.sexpr();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.sexpr();
  }

  private knows(symbol: FunctionSymbol): boolean {
    return this.symbols.has(symbol) || this.factory.graph.context.definitions.has(symbol);
  }

  private include(symbols: readonly FunctionSymbol[]): void {
    for (const symbol of symbols) {
      if (symbol.kind !== "free" || symbol.fresh || this.knows(symbol)) continue;
      this.symbols.add(symbol);
      this.ordered = undefined;
    }
  }

  private symbolOf(subject: FuncDecl | Expr): FunctionSymbol {
    const { symbol } = this.factory.owned(subject instanceof Expr ? subject.decl() : subject).head;
    if (symbol?.kind === "free" && !(subject instanceof Expr && subject.numArgs() > 0))
      return symbol;
    throw new Z3Error(`${subject.sexpr()} is no constant or function; use eval`);
  }

  private termFor(value: Expr, sort: KernelSort): Term {
    return this.eval(this.factory.sort(sort).cast(value), true).node.term;
  }

  /** The solver may still use the values that it found, so the first change copies them. */
  private edit(symbol: FunctionSymbol): Values {
    if (!this.isCopy) [this.own, this.isCopy] = [copyOf(this.own), true];
    this.include([symbol]);
    return this.own;
  }
}

Object.assign(Model.prototype, lacking("translate", "Model."));
