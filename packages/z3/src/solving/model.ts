import { Problem, subterms, substitute } from "@satura/kernel";
import type { FunctionSymbol, Model as Values } from "@satura/kernel";
import type { Sort as KernelSort, Step, Term } from "@satura/kernel";
import { Z3Error } from "../errors.js";
import { Expr, FuncDecl, Sort } from "../expressions/ast.js";
import type { Arith } from "../expressions/arith.js";
import type { BitVec, BitVecNum } from "../expressions/bit-vectors.js";
import type { Bool } from "../expressions/bool.js";
import { AstVector, Listing } from "../expressions/collections.js";
import type { Factory } from "../expressions/factory.js";
import { fromTerm } from "../graph/from-term.js";
import type { Node } from "../graph/node.js";
import { textOf } from "../graph/text.js";

type Interpretation = ReturnType<Values["interpretation"]>;

export interface FuncEntry {
  numArgs(): number;
  argValue(index: number): Expr;
  value(): Expr;
}

export class FuncInterp {
  constructor(
    private readonly factory: Factory,
    private readonly symbol: FunctionSymbol,
    private readonly table: Interpretation,
  ) {}

  arity(): number {
    return this.symbol.domain.length;
  }

  elseValue(): Expr {
    return this.factory.fromTerm(this.table.otherwise);
  }

  numEntries(): number {
    return this.rows.length;
  }

  entry(index: number): FuncEntry {
    const { args, value } = this.rows[index];
    return {
      numArgs: () => args.length,
      argValue: (place) => this.factory.fromTerm(args[place]),
      value: () => this.factory.fromTerm(value),
    };
  }

  /** @internal */
  definition(): string {
    const { graph } = this.factory;
    const { bank, printer } = graph;
    const variables = this.symbol.domain.map((sort) => bank.freshVariable(sort));
    const named = variables.map((v, i): [Term, Node] => [v, graph.leaf("bound", v, `x!${i}`)]);
    const text = (term: Term): string => textOf(graph, fromTerm(graph, term, new Map(named)), 2);
    const rows = this.rows.map(({ args, value }) => {
      const test = bank.and(args.map((arg, i) => bank.equal(variables[i], arg)));
      return `(ite ${text(test)} ${text(value)}\n  `;
    });
    const { parameters, otherwise } = this.table;
    const rest = substitute(bank, otherwise, new Map(parameters.map((p, i) => [p, variables[i]])));
    const heading = variables.map(({ sort }, i) => `(x!${i} ${printer.sort(sort)})`).join(" ");
    const body = `${rows.join("")}${rows.length > 0 ? "  " : ""}${text(rest)}`;
    return `(${heading}) ${printer.sort(this.symbol.range)}\n  ${body}${")".repeat(rows.length)}`;
  }

  private get rows(): { args: readonly Term[]; value: Term }[] {
    return [...this.table.entries.values()].filter(({ value }) => value !== this.table.otherwise);
  }
}

/** As in Z3, it speaks only of the symbols of the problem, until `eval` is asked to complete it. */
export class Model extends Listing<FuncDecl> {
  protected readonly items: FuncDecl[] = [];
  private readonly symbols = new Set<FunctionSymbol>();

  constructor(
    private readonly factory: Factory,
    private readonly own: Values,
    formulas: readonly Step[],
  ) {
    super();
    const symbols = [...new Problem(formulas).shape.symbols];
    this.include(symbols.sort((a, b) => Math.sign(a.domain.length) - Math.sign(b.domain.length)));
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
    return factory.wrap(factory.graph.replace(node, new Map(values)));
  }

  get(index: number): FuncDecl;
  get(from: number, to: number): FuncDecl[];
  get(declaration: FuncDecl): FuncInterp | Expr;
  get<E extends Expr>(constant: E): E;
  get(sort: Sort): AstVector<Expr>;
  get(subject: number | FuncDecl | Expr | Sort, to?: number): unknown {
    if (typeof subject === "number") return this.at(subject, to);
    if (subject instanceof Sort) return this.sortUniverse(subject);
    const declaration = subject instanceof Expr ? subject.decl() : subject;
    const { symbol } = this.factory.owned(declaration).head;
    if (symbol?.kind !== "free" || (subject instanceof Expr && subject.numArgs() > 0)) {
      throw new Z3Error(`${subject.sexpr()} is no constant or function; use eval`);
    }
    if (symbol.domain.length === 0) return this.eval(declaration.call(), true);
    return new FuncInterp(this.factory, symbol, this.own.interpretation(symbol));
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
          ? value.definition()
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
    const { factory } = this;
    for (const symbol of symbols) {
      if (symbol.kind !== "free" || symbol.fresh || this.knows(symbol)) continue;
      this.symbols.add(symbol);
      const head = factory.graph.headOf(symbol);
      this.items.push(factory.declaration(head, symbol.domain, symbol.range));
    }
  }
}
