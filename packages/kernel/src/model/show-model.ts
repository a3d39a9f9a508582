/** A model for people to read. The readers' packages print the forms that read back. */
import { showTerm, type FunctionSymbol, type Term } from "../terms/index.js";
import type { Model } from "./model.js";

/** A constant's value, or a function's value at each tuple of arguments and last elsewhere. */
type Description = string | Record<string, string>;

/** What is not known is a question mark. */
function show(...terms: (Term | undefined)[]): string {
  return terms.map((term) => (term ? showTerm(term) : "?")).join(", ");
}

function describe(model: Model, symbol: FunctionSymbol): Description {
  if (symbol.domain.length === 0) {
    return show(model.isBlank ? undefined : model.evaluate(model.bank.apply(symbol)));
  }
  const { entries, parameters, otherwise, isDefined } = model.interpretation(symbol);
  const rows = [...entries.values()].map(({ args, value }) => [show(...args), show(value)]);
  rows.push([show(...parameters) || "…", show(isDefined ? otherwise : undefined)]);
  return Object.fromEntries(rows) as Description;
}

export function modelAsJson(model: Model): Record<string, Description> {
  const entries = new Map<string, Description>();
  for (const symbol of new Set([...model.bank.symbols, ...model.symbols])) {
    const { kind, fresh, name, id } = symbol;
    if (kind !== "free" || fresh) continue;
    entries.set(entries.has(name) ? `${name}#${id}` : name, describe(model, symbol));
  }
  return Object.fromEntries(entries);
}

export function showModel(model: Model): string {
  const lines = Object.entries(modelAsJson(model)).flatMap(([name, values]) =>
    typeof values === "string"
      ? `${name} = ${values}`
      : Object.entries(values).map(([args, value]) => `${name}(${args}) = ${value}`),
  );
  return `{ ${lines.join(", ")} }`;
}
