/** Matching and unification of terms without quantifiers, in their textbook forms. */
import {
  isGround,
  isVariable,
  substitute,
  subterms,
  type Term,
  type TermBank,
} from "@satura/kernel";

export type Substitution = ReadonlyMap<Term, Term>;

export const EMPTY: Substitution = new Map();

/** Extends `given` so that it takes each pattern to its target. */
export function match(
  patterns: readonly Term[],
  targets: readonly Term[],
  given: Substitution = EMPTY,
): Substitution | undefined {
  const bindings = new Map(given);
  const matched = new Map<Term, Term>();
  const pending = patterns.map((pattern, i) => [pattern, targets[i]]);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [pattern, target] = next;
    const image = isGround(pattern) ? pattern : (bindings.get(pattern) ?? matched.get(pattern));
    if (image !== undefined) {
      if (image !== target) return undefined;
    } else if (isVariable(pattern)) {
      if (pattern.sort !== target.sort) return undefined;
      bindings.set(pattern, target);
    } else {
      if (pattern.symbol !== target.symbol || pattern.args.length !== target.args.length)
        return undefined;
      matched.set(pattern, target);
      pattern.args.forEach((arg, i) => pending.push([arg, target.args[i]]));
    }
  }
  return bindings;
}

/** Robinson's algorithm. The unifier is kept idempotent. */
export function unify(
  bank: TermBank,
  lefts: readonly Term[],
  rights: readonly Term[],
): Substitution | undefined {
  const bindings = new Map<Term, Term>();
  const pending = lefts.map((left, i) => [left, rights[i]]);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [left, right] = next.map((term) => bindings.get(term) ?? term);
    if (left === right) continue;
    if (left.sort !== right.sort) return undefined;
    if (isVariable(left) || isVariable(right)) {
      const [variable, other] = isVariable(left) ? [left, right] : [right, left];
      const value = substitute(bank, other, bindings);
      if (!isGround(value) && subterms([value]).has(variable)) return undefined;
      const step = new Map([[variable, value]]);
      for (const [bound, old] of bindings) bindings.set(bound, substitute(bank, old, step));
      bindings.set(variable, value);
    } else {
      if (left.symbol !== right.symbol || left.args.length !== right.args.length) return undefined;
      left.args.forEach((arg, i) => pending.push([arg, right.args[i]]));
    }
  }
  return bindings;
}
