import type { TermBank } from "./bank.js";
import type { Term } from "./term.js";

/** The operands of `formula` if it is a junction of this kind, under a negation or not. */
export function operandsOf(
  bank: TermBank,
  formula: Term,
  kind: "and" | "or",
): readonly Term[] | undefined {
  if (formula.symbol.connective === kind) return formula.args;
  if (formula.symbol.connective !== "not") return undefined;
  const { symbol, args } = formula.args[0];
  if (symbol.connective === "not") return args;
  const dual = kind === "and" ? "or" : "and";
  return symbol.connective === dual ? args.map((arg) => bank.negate(arg)) : undefined;
}

/** The operands of nested junctions of one kind, in order and each once. */
export function flattenJunction(
  bank: TermBank,
  formulas: readonly Term[],
  kind: "and" | "or",
): Term[] {
  const flat: Term[] = [];
  const seen = new Set<Term>();
  const stack = formulas.toReversed();
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (seen.has(next)) continue;
    seen.add(next);
    const parts = operandsOf(bank, next, kind);
    if (parts === undefined) flat.push(next);
    else for (const part of parts.toReversed()) stack.push(part);
  }
  return flat;
}
