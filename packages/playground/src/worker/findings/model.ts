/** A model as tables. They say only what the model says: a partial one has no value elsewhere. */
import { Budget, isGround, isLimitReached, Problem, showSort, subterms } from "@satura/kernel";
import type { FunctionSymbol, Model, Step, Term } from "@satura/kernel";
import type { Expression, SortType } from "@satura/kernel";
import type { Session } from "satura";
import type { Table, Tables } from "../../protocol.js";
import { Writer, type Glossary } from "./names.js";

/** A partial model may have to search for the value of a term. */
const STEPS_FOR_VALUES = 5_000_000;
const MAX_ENUMERATED = 4096;

interface Row {
  readonly args: readonly Term[];
  readonly value: Term;
}

/** All that is shown of one symbol. */
export interface Listing {
  readonly symbol: FunctionSymbol;
  readonly rows: readonly Row[];
  /** Whether the rows are all the tuples of the domain, in order. */
  readonly isExhaustive: boolean;
  /** The value outside the rows, if the model has one. */
  readonly rest?: { readonly parameters: readonly Term[]; readonly otherwise: Term };
}

function valueOf(model: Model, term: Term, budget: Budget): Term | undefined {
  try {
    return budget.isExhausted ? undefined : model.evaluate(term, budget);
  } catch (error) {
    if (isLimitReached(error)) return undefined;
    throw error;
  }
}

function tuplesOf(
  { universes, bank, isPartial }: Model,
  { domain }: FunctionSymbol,
): Term[][] | undefined {
  let tuples: Term[][] = [[]];
  for (const sort of domain) {
    const elements = sort === bank.bool ? [bank.false, bank.true] : universes.get(sort);
    if (isPartial || elements === undefined || tuples.length * elements.length > MAX_ENUMERATED)
      return undefined;
    tuples = tuples.flatMap((tuple) => elements.map((element) => [...tuple, element]));
  }
  return tuples;
}

function listingOf(
  model: Model,
  symbol: FunctionSymbol,
  budget: Budget,
  known: readonly Row[] = [],
): Listing {
  const tuples = symbol.kind === "free" ? tuplesOf(model, symbol) : undefined;
  const rows = tuples?.flatMap((args) => {
    const value = valueOf(
      model,
      model.bank.apply(symbol, args),
      model.isPartial ? budget : new Budget({ steps: STEPS_FOR_VALUES }),
    );
    return value === undefined ? [] : { args, value };
  });
  if (rows !== undefined && rows.length === tuples?.length)
    return { symbol, rows, isExhaustive: true };
  const { entries, parameters, otherwise, isDefined } = model.interpretation(symbol);
  const rest = isDefined ? { parameters, otherwise } : undefined;
  const byTuple = new Map(
    [...entries.values(), ...known].map((row) => [row.args.map(({ id }) => id).join(), row]),
  );
  return { symbol, rows: [...byTuple.values()], isExhaustive: false, rest };
}

/** Asks a partial model for the problem's own terms. It does not enter every answer in its tables. */
function rowsFor(model: Model, terms: readonly Term[], budget: Budget): Map<FunctionSymbol, Row[]> {
  const rows = new Map<FunctionSymbol, Row[]>();
  for (const term of terms) {
    if (term.symbol.kind !== "free" || !isGround(term)) continue;
    const args = term.args.flatMap((arg) => valueOf(model, arg, budget) ?? []);
    const value = args.length === term.args.length ? valueOf(model, term, budget) : undefined;
    if (value === undefined) continue;
    if (!rows.has(term.symbol)) rows.set(term.symbol, []);
    rows.get(term.symbol)?.push({ args, value });
  }
  return rows;
}

export function listingsOf(model: Model, { prover, script }: Session): Listing[] {
  const { assertions, registry } = prover;
  const formulas = [...registry.axiomsFor(new Problem(assertions)), ...assertions];
  const terms = [...subterms(formulas.map(({ formula }) => formula))];
  const used = terms.map(({ symbol }) => symbol);
  const declared = [...used, ...script.environment.declaredSymbols(model.symbols)]
    .filter(({ kind, fresh }) => kind === "free" && !fresh)
    // Constants first, since their values may add rows to the tables of a partial model.
    .sort((f, g) => Math.sign(f.domain.length) - Math.sign(g.domain.length) || f.id - g.id);
  const symbols = new Set([...declared, ...model.openOperators]);
  const budget = new Budget({ steps: STEPS_FOR_VALUES });
  const known = model.isPartial ? rowsFor(model, terms, budget) : undefined;
  const listings: Listing[] = [];
  for (const symbol of symbols) {
    const listing = listingOf(model, symbol, budget, known?.get(symbol));
    listings.push(listing);
    for (const part of subterms(listing.rest ? [listing.rest.otherwise] : []))
      if (part.symbol.kind === "free") symbols.add(part.symbol);
  }
  return listings;
}

class Tabulator extends Writer {
  constructor(
    glossary: Glossary,
    private readonly model: Model,
  ) {
    super(glossary);
  }

  sorts(): Table {
    const rows = [...this.model.universes].map(([sort, elements]) => [
      showSort(sort),
      elements.map((one) => this.value(one)).join(", "),
    ]);
    return { title: "Sorts", header: ["sort", "elements"], rows };
  }

  constants(listings: readonly Listing[]): Table {
    const rows = listings.map(({ symbol, rows: [row], rest }) => {
      const value = row?.value ?? rest?.otherwise;
      const text = value === undefined ? "not known" : this.value(value);
      const decimal = row && this.decimal(row.value);
      return [this.formula(this.model.bank.apply(symbol)), ...(decimal ? [decimal, text] : [text])];
    });
    const hasBits = rows.some(({ length }) => length > 2);
    return { title: "Constants", header: ["name", "value", ...(hasBits ? ["in bits"] : [])], rows };
  }

  function(listing: Listing): Table {
    const { symbol, rows, isExhaustive } = listing;
    const title =
      symbol.kind === "free" ? symbol.name : `${symbol.name}, where its theory leaves it open`;
    const cells = rows.map(({ args, value }) => [...args, value].map((one) => this.value(one)));
    if (!isExhaustive || symbol.domain.length !== 2) {
      const header = [...symbol.domain.map((sort) => showSort(sort)), "value"];
      return { title, header, rows: cells, rest: isExhaustive ? undefined : this.rest(listing) };
    }
    const grid = new Map<string, string[]>();
    for (const [down, , value] of cells) grid.set(down, [...(grid.get(down) ?? [down]), value]);
    const across = new Set(cells.map(([, second]) => second));
    return { title, header: ["", ...across], rows: [...grid.values()] };
  }

  private rest({ symbol, rows, rest }: Listing): string {
    if (rest === undefined)
      return rows.length > 0 ? "Other values are not known." : "No value is known.";
    const { parameters, otherwise } = rest;
    const where = rows.length > 0 ? "Elsewhere" : "Everywhere";
    if (parameters.length === 0) return `${where}: ${this.value(otherwise)}`;
    const texts = this.terms([...parameters, otherwise]);
    const body = texts.pop();
    return `${where}: ${symbol.name}(${texts.join(", ")}) ${symbol.range === this.model.bank.bool ? "↔" : "="} ${body}`;
  }

  /** For a value that is written in bits. */
  private decimal(value: Term): string {
    if (value.sort.indices.length === 0) return "";
    const number = this.model.get(value as Expression<SortType>);
    if (Object.is(number, -0)) return "-0";
    return typeof number === "number" || typeof number === "bigint" ? String(number) : "";
  }
}

/** `unverified` makes it a candidate. */
export function tablesOf(
  model: Model,
  session: Session,
  glossary: Glossary,
  unverified?: readonly Step[],
): Tables {
  const writer = new Tabulator(glossary, model);
  const listings = listingsOf(model, session);
  const tables = [
    writer.sorts(),
    writer.constants(listings.filter(({ symbol }) => symbol.domain.length === 0)),
    ...listings.filter(({ symbol }) => symbol.domain.length > 0).map((one) => writer.function(one)),
  ];
  return {
    kind: unverified !== undefined ? "candidate" : model.isPartial ? "partial" : "whole",
    tables: tables.filter(({ rows, rest }) => rows.length > 0 || rest !== undefined),
    unverified: (unverified ?? []).map(
      (step) => `${glossary.inputName(step) ?? step.rule}: ${writer.formula(step.formula)}`,
    ),
    key: writer.key(),
  };
}
