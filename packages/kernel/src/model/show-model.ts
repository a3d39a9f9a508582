/** A model for people to read. The readers' packages print the forms that read back. */
import { showTerm, type FunctionSymbol, type Term } from "../terms/index.js";
import type { Model } from "./model.js";

const UNKNOWN = "?";

function valueText(model: Model, term: Term): string {
  const value = model.isBlank ? undefined : model.evaluate(term);
  return value === undefined ? UNKNOWN : showTerm(value);
}

/** Each tuple of arguments with its value, and last the value elsewhere. */
function rowsOf(model: Model, symbol: FunctionSymbol): [args: string, value: string][] {
  const { entries, parameters, otherwise, isDefined } = model.interpretation(symbol);
  const tuple = (args: readonly Term[]): string => args.map((arg) => showTerm(arg)).join(", ");
  const rows = [...entries.values()].map(({ args, value }): [string, string] => [
    tuple(args),
    showTerm(value),
  ]);
  const elsewhere = isDefined ? showTerm(otherwise) : UNKNOWN;
  return [...rows, [parameters.length > 0 ? tuple(parameters) : "…", elsewhere]];
}

function declared({ bank, symbols }: Model): FunctionSymbol[] {
  return [...new Set([...bank.symbols, ...symbols])]
    .sort((f, g) => f.id - g.id)
    .filter(({ kind, fresh }) => kind === "free" && !fresh);
}

export function showModel(model: Model): string {
  const lines = declared(model).flatMap((symbol) =>
    symbol.domain.length === 0
      ? `${symbol.name} = ${valueText(model, model.bank.apply(symbol))}`
      : rowsOf(model, symbol).map(([args, value]) => `${symbol.name}(${args}) = ${value}`),
  );
  return `{ ${lines.join(", ")} }`;
}

export function modelAsJson(model: Model): Record<string, unknown> {
  const entries = new Map<string, unknown>();
  for (const symbol of declared(model)) {
    const name = entries.has(symbol.name) ? `${symbol.name}#${symbol.id}` : symbol.name;
    entries.set(
      name,
      symbol.domain.length === 0
        ? valueText(model, model.bank.apply(symbol))
        : Object.fromEntries(rowsOf(model, symbol)),
    );
  }
  return Object.fromEntries(entries);
}
