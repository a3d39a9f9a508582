/**
 * The clauses that each first-order rule can conclude from given parents. Ordering and selection
 * do not matter for soundness, so they are ignored. A step is right if one of these subsumes it.
 * Bachmair and Ganzinger, "Rewrite-based equational theorem proving with selection and
 * simplification", 1994.
 */
import { isVariable, substitute, subterms, transform } from "@satura/kernel";
import type { Budget, Term, TermBank } from "@satura/kernel";
import {
  bothWays,
  instanceOf,
  isGroundLiteral,
  mapTerms,
  renamedApart,
  subsumes,
  without,
} from "./clauses.js";
import type { Clause, Literal } from "./clauses.js";
import { unify } from "./matching.js";

export interface Inference {
  readonly bank: TermBank;
  readonly budget: Budget;
  readonly parents: readonly Clause[];
  readonly conclusion: Clause;
  readonly certificate: readonly Term[];
}

export type Conclusions = (inference: Inference) => Iterable<Clause>;

function replace(bank: TermBank, clause: Clause, from: Term, to: Term): Clause {
  const cache = new Map([[from, to]]);
  return mapTerms(clause, (term) => transform(bank, term, (rebuilt) => rebuilt, cache));
}

function pairs({ bank, parents }: Inference): Clause[][] {
  const first = parents[0];
  const second = renamedApart(bank, parents[parents.length - 1], first);
  return [
    [first, second],
    [second, first],
  ];
}

/** C ∨ L,  D ∨ ¬L′  ⊢  (C ∨ D)σ */
export function* resolvents(inference: Inference): Iterable<Clause> {
  const { bank } = inference;
  const [[first, second]] = pairs(inference);
  for (const one of first) {
    for (const other of second.filter((literal) => literal.positive !== one.positive)) {
      for (const sides of bothWays(other)) {
        const unifier = unify(bank, one.sides, sides);
        if (unifier)
          yield instanceOf(bank, [...without(first, one), ...without(second, other)], unifier);
      }
    }
  }
}

/** C ∨ l = r,  D[u]  ⊢  (C ∨ D[r])σ, replacing u everywhere, in one literal or in one side. */
export function* paramodulants(inference: Inference): Iterable<Clause> {
  const { bank } = inference;
  for (const [from, into] of pairs(inference)) {
    const targets = [...subterms(into.flatMap((literal) => literal.sides))];
    targets.sort((a, b) => Number(isVariable(a)) - Number(isVariable(b)));
    for (const equation of from.filter((literal) => literal.positive)) {
      for (const [left, right] of bothWays(equation)) {
        for (const target of targets) {
          const unifier = unify(bank, [left], [target]);
          if (unifier === undefined) continue;
          const [l, r] = [left, right].map((side) => substitute(bank, side, unifier));
          const rest = instanceOf(bank, without(from, equation), unifier);
          const before = instanceOf(bank, into, unifier);
          const after = replace(bank, before, l, r);
          yield [...rest, ...after];
          // Occurrences that only the unifier made equal to u may have been left alone.
          yield [...rest, ...instanceOf(bank, replace(bank, into, target, right), unifier)];
          for (const [i, { positive, sides }] of before.entries()) {
            const [s, t] = after[i].sides;
            if (s === sides[0] && t === sides[1]) continue;
            for (const changed of [
              [s, t],
              [s, sides[1]],
              [sides[0], t],
            ]) {
              yield [...rest, ...before.with(i, { positive, sides: changed })];
            }
          }
        }
      }
    }
  }
  yield* resolvents(inference);
}

/** C ∨ s ≠ t  ⊢  Cσ, and then the same for each disequation with a variable side. */
export function* equalityResolvents({ bank, parents: [clause] }: Inference): Iterable<Clause> {
  const resolve = (from: Clause, literal: Literal): Clause | undefined => {
    const unifier = literal.positive
      ? undefined
      : unify(bank, [literal.sides[0]], [literal.sides[1]]);
    return unifier && instanceOf(bank, without(from, literal), unifier);
  };
  for (const first of clause) {
    let resolvent = resolve(clause, first);
    while (resolvent !== undefined) {
      const current: Clause = resolvent;
      yield current;
      const bindings = current.filter((literal) => literal.sides.some(isVariable));
      resolvent = bindings.map((literal) => resolve(current, literal)).find(Boolean);
    }
  }
}

/** C ∨ s = t ∨ s′ = t′  ⊢  (C ∨ t ≠ t′ ∨ s′ = t′)σ */
export function* equalityFactors({ bank, parents: [clause] }: Inference): Iterable<Clause> {
  const equations = clause.filter((literal) => literal.positive);
  for (const dropped of equations) {
    for (const [s, t] of bothWays(dropped)) {
      for (const [u, v] of without(equations, dropped).flatMap(bothWays)) {
        const unifier = unify(bank, [s], [u]);
        const factor = [...without(clause, dropped), { positive: false, sides: [t, v] }];
        if (unifier) yield instanceOf(bank, factor, unifier);
      }
    }
  }
}

/** Whether a side clause gives `literal` once the `context`, and the conclusion, are false. */
function isImplied(
  { budget, parents, conclusion }: Inference,
  literal: Literal,
  context: Clause,
): boolean {
  const target = [literal, ...context, ...conclusion.filter(isGroundLiteral)];
  return parents.slice(1).some((side) => subsumes(budget, side, target));
}

/** The first parent, rewritten by the certificate: redexes, each followed by its replacement. */
export function* demodulated(inference: Inference): Iterable<Clause> {
  const { bank, parents, certificate } = inference;
  let clause = parents[0];
  const steps = new Map<Term, Term>();
  for (let i = 0; i + 1 < certificate.length; i += 2) {
    const sides = [certificate[i], certificate[i + 1]];
    if (
      sides.some((side) => side.quantified) ||
      !isImplied(inference, { positive: true, sides }, [])
    )
      return;
    steps.set(sides[0], sides[1]);
    clause = replace(bank, clause, sides[0], sides[1]);
  }
  yield clause;
  // A redex can arise again after its step was listed.
  for (let round = 0; round < steps.size; round++) {
    for (const [from, to] of steps) clause = replace(bank, clause, from, to);
    yield clause;
  }
}

/** The first parent, less and less the literals that the other parents refute. */
export function* shortened(inference: Inference): Iterable<Clause> {
  const isRefuted = ({ positive, sides }: Literal, context: Clause): boolean => {
    const pending = [sides];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const [left, right] = next;
      if (left === right && !positive) continue;
      if (isImplied(inference, { positive: !positive, sides: next }, context)) continue;
      // A disequation is also refuted when its sides have one head and equal arguments.
      const sameHead = left.symbol === right.symbol && left.args.length === right.args.length;
      if (positive || !sameHead || left.args.length === 0) return false;
      left.args.forEach((arg, i) => pending.push([arg, right.args[i]]));
    }
    return true;
  };
  for (let clause: Clause | undefined = inference.parents[0]; clause !== undefined;) {
    const current: Clause = clause;
    const shorter: Clause[] = current
      .filter((literal) => isRefuted(literal, without(current, literal)))
      .map((literal) => without(current, literal));
    yield* [current, ...shorter];
    clause = shorter.at(0);
  }
}
