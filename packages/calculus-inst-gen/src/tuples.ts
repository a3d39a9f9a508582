/** A substitution is kept as the tuple of its values: one term, which can be shared and indexed. */
import { freeVariables, type FunctionSymbol, type Term, type TermBank } from "@satura/kernel";

function tupleSymbol(bank: TermBank): FunctionSymbol {
  const range = bank.declareSort("Tuple");
  return bank.operator({
    theory: "inst-gen",
    operator: "tuple",
    domain: [],
    range,
    variadic: true,
  });
}

export function variablesOf(bank: TermBank, terms: readonly Term[]): Term {
  const tuple = bank.memo(tupleSymbol);
  return bank.apply(tuple, freeVariables(bank.apply(tuple, terms)));
}
