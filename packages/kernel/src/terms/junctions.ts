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

/**
 * The formulas whose truth values give a connective's, or `undefined` for an atom. Where any one of
 * several would do, `choose` picks it.
 */
export function decidersOf(
  bank: TermBank,
  formula: Term,
  holds: (formula: Term) => boolean,
  choose: (candidates: readonly Term[]) => Term,
): readonly Term[] | undefined {
  const { symbol, args } = formula;
  const { connective } = symbol;
  if (connective === undefined) return undefined;
  if (connective === "ite") return [args[0], args[holds(args[0]) ? 1 : 2]];
  if (connective === "distinct")
    return [bank.or(args.flatMap((a, i) => args.slice(i + 1).map((b) => bank.equal(a, b))))];
  const truth = holds(formula);
  if (connective === (truth ? "or" : "and"))
    return [choose(args.filter((arg) => holds(arg) === truth))];
  return args[0].sort === bank.bool ? args : undefined;
}
