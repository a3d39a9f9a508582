import type { Semantics } from "./semantics.js";
import { showTerm, type Term } from "../terms/index.js";

/** A model's value as its theory shows it in JavaScript, or else as text. */
export function toJavaScript(registry: Semantics, root: Term): unknown {
  const { bank } = registry;
  const converted = new Map<Term, unknown>([
    [bank.true, true],
    [bank.false, false],
  ]);
  for (const pending = [root]; pending.length > 0;) {
    const value = pending[pending.length - 1];
    const builder = registry.theory(value.symbol.theory)?.builder;
    const parts = converted.has(value) ? [] : (builder?.partsOf?.(value) ?? value.args);
    const missing = builder ? parts.filter((part) => !converted.has(part)) : [];
    for (const part of missing) pending.push(part);
    if (missing.length > 0) continue;
    pending.pop();
    if (converted.has(value)) continue;
    const args = parts.map((part) => converted.get(part));
    converted.set(value, builder?.toJavaScript(value, args) ?? showTerm(value, Infinity));
  }
  return converted.get(root);
}
