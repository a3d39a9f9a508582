/** Models as TPTP's interpretations: a domain, then each symbol's table. */
import { substitute, subterms } from "@satura/kernel";
import type { FunctionSymbol, Model, Sort, Term } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import type { Symbols } from "../read/symbols.js";
import { quoteName, TptpPrinter } from "./printer.js";

/** A larger table is written as its exceptions and a default. */
const MAX_TABLE_ROWS = 10_000;

class ModelPrinter {
  private readonly printer: TptpPrinter;
  private readonly functions: Set<FunctionSymbol>;
  private readonly domains = new Map<Sort, readonly Term[]>();
  private readonly lines: string[] = [];

  constructor(
    private readonly model: Model,
    private readonly symbols: Symbols,
  ) {
    this.printer = new TptpPrinter(symbols);
    this.functions = new Set(symbols.functions);
    const mentioned = new Set(symbols.objects);
    for (const symbol of this.functions) {
      const { entries, otherwise } = model.interpretation(symbol);
      const cells = [...entries.values()].flatMap(({ args, value }) => [...args, value]);
      for (const term of subterms([otherwise, ...cells])) {
        if (term.symbol.kind === "value") mentioned.add(term);
        else if (term.symbol.kind === "free") this.functions.add(term.symbol);
      }
    }
    // A sort whose size is open is under no quantifier that matters, so any set of elements that
    // is closed under the functions will do.
    for (const sort of [symbols.individuals, ...symbols.sorts.values()]) {
      const used = [model.valueAt(sort, 0), ...[...mentioned].filter((term) => term.sort === sort)];
      this.domains.set(sort, model.universes.get(sort) ?? [...new Set(used)]);
    }
  }

  print(): string {
    const { printer, symbols } = this;
    if (printer.typed) this.declare();
    for (const [sort, elements] of this.domains) {
      const name = sort === symbols.individuals ? "domain" : `${sort.name}_domain`;
      const x = symbols.bank.variable(0, sort);
      const closure = symbols.bank.or(elements.map((element) => symbols.bank.equal(x, element)));
      const apart =
        sort === symbols.individuals || elements.length < 2
          ? []
          : [symbols.bank.distinct(elements)];
      this.add(
        name,
        "interpretation",
        [closure, ...apart].map((part) => printer.closed(part)),
      );
    }
    for (const symbol of this.functions) {
      this.add(
        `${symbol.name}_table`,
        "interpretation",
        this.table(symbol) ?? this.definition(symbol),
      );
    }
    return this.lines.join("\n");
  }

  private add(name: string, role: string, conjuncts: readonly string[]): void {
    const body =
      conjuncts.length === 1 ? ` ${conjuncts[0]}` : `\n    ( ${conjuncts.join("\n    & ")} )`;
    this.lines.push(`${this.printer.typed ? "tff" : "fof"}(${quoteName(name)}, ${role},${body}).`);
  }

  private declare(): void {
    const { printer } = this;
    for (const sort of this.symbols.sorts.values()) {
      this.add(`${sort.name}_type`, "type", [`${printer.sort(sort)}: $tType`]);
      this.domains.get(sort)?.forEach((element, i) => {
        this.add(`${sort.name}_${i}_type`, "type", [
          `${printer.term(element)}: ${printer.sort(sort)}`,
        ]);
      });
    }
    for (const symbol of this.functions) {
      this.add(`${symbol.name}_type`, "type", [printer.declaration(symbol)]);
    }
  }

  private row(call: Term, value: Term): string {
    const { bank } = this.symbols;
    if (call.sort !== bank.bool) return `${this.printer.term(call)} = ${this.printer.term(value)}`;
    return this.printer.term(value === bank.true ? call : bank.not(call));
  }

  private table(symbol: FunctionSymbol): string[] | undefined {
    const columns = symbol.domain.map((sort) => this.domains.get(sort) ?? []);
    const size = columns.reduce((product, column) => product * column.length, 1);
    if (size === 0 || size > MAX_TABLE_ROWS) return undefined;
    const rows: string[] = [];
    for (const args of tuples(columns)) {
      const call = this.symbols.bank.apply(symbol, args);
      const value = this.model.evaluate(call);
      if (value === undefined) return undefined;
      rows.push(this.row(call, value));
    }
    return rows;
  }

  private definition(symbol: FunctionSymbol): string[] {
    const { bank } = this.symbols;
    const { entries, parameters, otherwise } = this.model.interpretation(symbol);
    const xs = symbol.domain.map((sort) => bank.freshVariable(sort));
    const elsewhere = substitute(bank, otherwise, new Map(parameters.map((p, i) => [p, xs[i]])));
    const rows = [...entries.values()];
    const listed = rows.map(({ args }) => bank.and(args.map((arg, i) => bank.equal(xs[i], arg))));
    return [
      ...rows.map(({ args, value }) => this.row(bank.apply(symbol, args), value)),
      this.printer.closed(bank.or([...listed, bank.equal(bank.apply(symbol, xs), elsewhere)])),
    ];
  }
}

export function printModel(model: Model, symbols: Symbols): string {
  return new ModelPrinter(model, symbols).print();
}

/** The tables of a partial model, as comments: TPTP has no form for a part of an infinite one. */
export function printKnownValues(model: Model, symbols: Symbols): string {
  const printer = new TptpPrinter(symbols);
  const rows = symbols.functions.flatMap((symbol) =>
    [...model.interpretation(symbol).entries.values()].map(
      ({ args, value }) =>
        `${printer.term(model.bank.apply(symbol, args))} = ${printer.term(value)}`,
    ),
  );
  return ["The model may be infinite. These values hold in it:", ...rows]
    .map((line) => `% ${line.replace(/[\r\n]+/g, " ")}`)
    .join("\n");
}

export function printSaturatedSet(clauses: readonly Term[], symbols: Symbols): string {
  const printer = new TptpPrinter(symbols);
  if (!printer.typed) {
    return clauses
      .map((clause, i) => `fof(c${i + 1}, plain, ${printer.closed(clause)}).`)
      .join("\n");
  }
  const used = new Set([...subterms(clauses)].map((term) => term.symbol));
  const declarations = [
    ...[...symbols.sorts.values()].map((sort) => `${printer.sort(sort)}: $tType`),
    ...[...used].filter(({ kind }) => kind === "free").map((symbol) => printer.declaration(symbol)),
  ];
  return [
    ...declarations.map((declaration, i) => `tff(t${i + 1}, type, ${declaration}).`),
    ...clauses.map((clause, i) => `tff(c${i + 1}, plain, ${printer.closed(clause)}).`),
  ].join("\n");
}
