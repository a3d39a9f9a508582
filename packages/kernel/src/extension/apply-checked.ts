import { InputError } from "../errors/input-error.js";
import { showSort, type FunctionSymbol, type Term, type TermBank } from "../terms/index.js";

/** Applies `symbol` to arguments from the input. Throws an `InputError` if their sorts do not fit. */
export function applyChecked(bank: TermBank, symbol: FunctionSymbol, args: readonly Term[]): Term {
  const { name, domain } = symbol;
  if (args.length !== domain.length || args.some((arg, i) => arg.sort !== domain[i])) {
    const found = args.map((arg) => showSort(arg.sort)).join(" ");
    throw new InputError(`${name} expects (${domain.map(showSort).join(" ")}), but got (${found})`);
  }
  return bank.apply(symbol, args);
}
