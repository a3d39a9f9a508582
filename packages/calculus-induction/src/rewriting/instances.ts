/** Instances of a hypothesis or a lemma at the calls that a goal mentions. */
import { freeVariables, Matcher, subterms } from "@satura/kernel";
import type { Host, Term } from "@satura/kernel";

const MAX_MATCHES = 12;

/** The applications of free functions in some terms, the largest first. */
export function applicationsIn(terms: readonly Term[]): Term[] {
  return [...subterms(terms)]
    .filter(({ symbol, args }) => symbol.kind === "free" && args.length > 0)
    .sort((a, b) => b.size - a.size);
}

/**
 * Bindings under which one of `triggers` is among `targets`. Each is extended by whichever of
 * `patterns` match too, and may still leave variables out.
 */
export function matchesOf(
  host: Host,
  triggers: readonly Term[],
  patterns: readonly Term[],
  targets: readonly Term[],
): Map<Term, Term>[] {
  const matcher = new Matcher(host);
  const variables = [...new Set([...triggers, ...patterns].flatMap((term) => freeVariables(term)))];
  const isBound = (variable: Term): boolean => matcher.apply(variable) !== variable;
  const matches: Map<Term, Term>[] = [];
  const extend = (from: number): void => {
    for (let i = from; i < patterns.length; i++) {
      if (freeVariables(patterns[i]).every(isBound)) continue;
      const count = matches.length;
      each(patterns[i], () => extend(i + 1));
      if (matches.length > count) return;
    }
    matches.push(new Map(variables.filter(isBound).map((v) => [v, matcher.apply(v)])));
  };
  const each = (pattern: Term, found: () => void): void => {
    host.budget.spend(targets.length);
    for (const target of targets) {
      const { mark } = matcher;
      if (matches.length >= MAX_MATCHES) return;
      if (target.symbol !== pattern.symbol || !matcher.match(pattern, target)) continue;
      found();
      matcher.undo(mark);
    }
  };
  for (const trigger of triggers) each(trigger, () => extend(0));
  return matches;
}
