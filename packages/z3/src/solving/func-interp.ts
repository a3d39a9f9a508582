import { substitute, type FunctionSymbol, type Model, type Term } from "@satura/kernel";
import type { Expr } from "../expressions/ast.js";
import type { Factory } from "../expressions/factory.js";
import { Owned } from "../expressions/owned.js";
import { fromTerm } from "../graph/from-term.js";
import type { Node } from "../graph/node.js";
import { textOf } from "../graph/text.js";

export interface FuncEntry {
  numArgs(): number;
  argValue(index: number): Expr;
  value(): Expr;
}

/** What a function's table needs of the model that it is in. */
export interface Tables {
  read(symbol: FunctionSymbol): ReturnType<Model["interpretation"]>;
  write(symbol: FunctionSymbol, args: readonly Expr[], value: Expr): void;
}

export class FuncInterp extends Owned {
  constructor(
    factory: Factory,
    /** @internal */
    readonly symbol: FunctionSymbol,
    private readonly tables: Tables,
  ) {
    super(factory);
  }

  /** @internal */
  get table(): ReturnType<Tables["read"]> {
    return this.tables.read(this.symbol);
  }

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

  addEntry(args: Expr[], value: Expr): void {
    this.tables.write(this.symbol, args, value);
  }

  /** Its part of a `define-fun`, from the parameters on. */
  override toString(): string {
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
    const { entries, otherwise } = this.table;
    return [...entries.values()].filter(({ value }) => value !== otherwise);
  }
}
