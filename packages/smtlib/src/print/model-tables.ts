/** A model as Z3 prints it under `:model.v2`, which Boogie reads: one string of tables. */
import type { FunctionSymbol, Model, Term } from "@satura/kernel";
import type { Environment } from "../read/environment.js";
import { quoteString } from "../syntax/quoting.js";
import { Printer } from "./printer.js";

/** Boogie takes a bit-vector only as `(_ bv5 8)`. */
function valueText(value: Term, printer: Printer): string {
  const { sort } = value;
  const text = printer.term(value);
  const isWord = /^#[bx]\w+$/.test(text);
  return isWord ? `(_ bv${BigInt(`0${text.slice(1)}`)} ${sort.indices[0]})` : text;
}

export function printModelTables(model: Model, environment: Environment): string {
  const { bank, budget } = environment;
  const printer = new Printer(environment, true);
  const show = (value: Term): string => valueText(value, printer);
  const valueAt = (symbol: FunctionSymbol, args: readonly Term[]): Term | undefined =>
    model.evaluate(bank.apply(symbol, args), budget);
  const lines: string[] = [];
  for (const symbol of environment.declaredSymbols(model.symbols)) {
    if (symbol.domain.length === 0) {
      const value = valueAt(symbol, []);
      if (value !== undefined) lines.push(`${symbol.name} -> ${show(value)}`);
      continue;
    }
    const { entries, parameters, otherwise } = model.interpretation(symbol);
    if (entries.size === 0) continue;
    lines.push(`${symbol.name} -> {`);
    for (const { args, value } of entries.values())
      lines.push(`  ${args.map(show).join(" ")} -> ${show(value)}`);
    lines.push(`  else -> ${parameters.length === 0 ? show(otherwise) : "#unspecified"}`, "}");
  }
  return quoteString(lines.join("\n"));
}
