import type { Term, TermBank } from "../terms/index.js";
import type { GroundHooks } from "./ground-hooks.js";

/** Gives a simpler term of the same meaning, or `undefined` if it does not apply. */
export type RewriteRule = (term: Term, bank: TermBank) => Term | undefined;

/** A theory's `simplify` that tries the rules in order. Proofs and statistics show their keys. */
export function byRules(
  rules: Readonly<Record<string, RewriteRule>>,
): NonNullable<GroundHooks["simplify"]> {
  const named = Object.entries(rules);
  return (term, { bank }, report) => {
    for (const [name, rule] of named) {
      const result = rule(term, bank);
      if (result === undefined || result === term) continue;
      report?.(name);
      return result;
    }
    return undefined;
  };
}
