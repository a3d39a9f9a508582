import type { FunctionSymbol, Term, TermBank } from "@satura/kernel";

/** The operands of a nest of one symbol, or the arguments of any other term. */
function operandsOf(root: Term, symbols: ReadonlySet<FunctionSymbol>): readonly Term[] {
  if (!symbols.has(root.symbol)) return root.args;
  const operands: Term[] = [];
  const pending = [root];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    if (term.symbol === root.symbol) pending.push(term.args[0], term.args[1]);
    else operands.push(term);
  }
  return operands;
}

/**
 * Flattens and sorts the operands of the binary `symbols`. Two terms are equal modulo associativity
 * and commutativity exactly if their normal forms are the same term.
 */
export function normalizeAC(
  bank: TermBank,
  root: Term,
  symbols: ReadonlySet<FunctionSymbol>,
): Term {
  const forms = new Map<Term, Term>();
  for (const pending = [root]; pending.length > 0;) {
    const term = pending[pending.length - 1];
    const operands = forms.has(term) ? [] : operandsOf(term, symbols);
    const height = pending.length;
    for (const operand of operands) if (!forms.has(operand)) pending.push(operand);
    if (pending.length > height) continue;
    pending.pop();
    if (operands.length === 0) {
      if (!forms.has(term)) forms.set(term, term);
      continue;
    }
    const normal = operands.map((operand) => forms.get(operand) as Term);
    const nest = (inner: Term, operand: Term): Term => bank.apply(term.symbol, [operand, inner]);
    forms.set(
      term,
      symbols.has(term.symbol)
        ? normal.sort((s, t) => s.id - t.id).reduce(nest)
        : bank.apply(term.symbol, normal),
    );
  }
  return forms.get(root) as Term;
}
