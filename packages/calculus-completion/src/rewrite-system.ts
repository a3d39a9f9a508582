/**
 * Reads a saturated set as rules. Conditions are evaluated from left to right, and may bind more
 * variables: Bertling and Ganzinger, "Completion-time optimization of rewrite-time goal solving",
 * 1989. Every step and every condition must be smaller than the redex, so rewriting ends.
 */
import {
  clauseFormula,
  freeVariables,
  isVariable,
  Matcher,
  substitute,
  unwind,
  withArgs,
} from "@satura/kernel";
import type { Clause, OrderingKind } from "@satura/kernel/calculus";
import type { FunctionSymbol, Prover, Recursion, Saturation, Term } from "@satura/kernel";
import { completeAxioms, type Attempt, type CompletionOptions } from "./completion.js";

export interface RewriteRule {
  /** An atom rewrites to `true`. */
  readonly left: Term;
  readonly right: Term;
  /** If not, it is used in either direction, wherever that makes a term smaller. */
  readonly oriented: boolean;
  readonly conditions: readonly { readonly left: Term; readonly right: Term }[];
}

export interface RewriteSystem {
  /**
   * If `convergent`, terms are equal by the axioms exactly when they have one normal form; if
   * `ground-convergent`, that holds for terms without variables. Otherwise a term still equals
   * its normal form, but different normal forms prove nothing.
   */
  readonly status: "convergent" | "ground-convergent" | "saturated" | "inconsistent" | "unfinished";
  /** Why it is `unfinished`. */
  readonly reason: string | undefined;
  readonly ordering: OrderingKind;
  /** The greatest first. */
  readonly precedence: readonly FunctionSymbol[];
  readonly rules: readonly RewriteRule[];
  /** The clauses that are not rules. */
  readonly others: readonly Term[];
  normalize(term: Term): Term;
}

function binds(terms: readonly Term[], term: Term): boolean {
  const bound = new Set(terms.flatMap((one) => freeVariables(one)));
  return freeVariables(term).every((variable) => bound.has(variable));
}

/** A Horn clause as a rule, unless a condition such as that of transitivity is not smaller. */
function ruleOf(
  { saturation: { ordering }, spec }: Attempt,
  { literals, hasSelection }: Clause,
): RewriteRule | undefined {
  const heads = literals.filter(({ positive }) => positive);
  if (heads.length !== 1) return undefined;
  const conditions = literals.filter(({ positive }) => !positive);
  const [s, t] = [heads[0].left, heads[0].right];
  // If each side has variables of its own, the conditions must bind those of the lesser head.
  const hasExtraVariables = conditions.length > 0 && !binds([s], t) && !binds([t], s);
  const turned = hasExtraVariables
    ? spec.symbols.indexOf(t.symbol) > spec.symbols.indexOf(s.symbol)
    : ordering.greater(t, s);
  const [left, right] = turned ? [t, s] : [s, t];
  if (hasSelection && !hasExtraVariables) return undefined;
  return { left, right, conditions, oriented: hasExtraVariables || ordering.greater(left, right) };
}

function normalizer(saturation: Saturation, rules: readonly RewriteRule[]): (term: Term) => Term {
  const { bank, ordering } = saturation;
  const matcher = new Matcher(saturation);
  const normalForms = new Map<Term, Term>();
  const byHead = new Map<FunctionSymbol | undefined, RewriteRule[]>();
  for (const rule of rules) {
    for (const one of rule.oriented
      ? [rule]
      : [rule, { ...rule, left: rule.right, right: rule.left }]) {
      const head = isVariable(one.left) ? undefined : one.left.symbol;
      byHead.set(head, [...(byHead.get(head) ?? []), one]);
    }
  }

  function match(pattern: Term, target: Term, bindings: Map<Term, Term>): boolean {
    matcher.undo();
    for (const [variable, value] of bindings) matcher.match(variable, value);
    if (!matcher.match(pattern, target)) return false;
    for (const variable of freeVariables(pattern)) bindings.set(variable, matcher.apply(variable));
    return true;
  }

  /** The normal form of `redex` if the rule applies to it. */
  function* rewrite(
    { left, right, conditions }: RewriteRule,
    redex: Term,
  ): Recursion<Term | undefined> {
    const bindings = new Map<Term, Term>();
    const isBound = (term: Term): boolean => binds([...bindings.keys()], term);
    function* value(term: Term): Recursion<Term | undefined> {
      const instance = substitute(bank, term, bindings);
      const isSmaller = instance === bank.true || ordering.greater(redex, instance);
      return isBound(term) && isSmaller ? yield normalize(instance) : undefined;
    }
    if (!match(left, redex, bindings)) return undefined;
    for (const condition of conditions) {
      const [s, t] = isBound(condition.left)
        ? [condition.left, condition.right]
        : [condition.right, condition.left];
      const found = yield value(s);
      if (
        found === undefined ||
        !(isBound(t) ? found === (yield value(t)) : match(t, found, bindings))
      )
        return undefined;
    }
    return yield value(right);
  }

  function* normalize(term: Term): Recursion<Term | undefined> {
    let result = term.quantified ? term : normalForms.get(term);
    if (result !== undefined) return result;
    const args: Term[] = [];
    for (const arg of term.args) args.push((yield normalize(arg)) as Term);
    const redex = withArgs(bank, term, args);
    for (const rule of [redex.symbol, undefined].flatMap((head) => byHead.get(head) ?? [])) {
      result ??= yield rewrite(rule, redex);
    }
    result ??= redex;
    normalForms.set(term, result).set(result, result);
    return result;
  }

  return (term) => unwind(normalize(term)) as Term;
}

/** Completes what has been asserted in `solver`, without its goals. */
export function complete(solver: Prover, options: CompletionOptions = {}): RewriteSystem {
  const attempt = completeAxioms(solver, options);
  const { saturation, spec, stopped } = attempt;
  const rules: RewriteRule[] = [];
  const others: Term[] = [];
  let isHorn = true;
  for (const clause of saturation.active) {
    const rule = ruleOf(attempt, clause);
    if (rule === undefined) others.push(clauseFormula(solver.bank, clause.literals));
    else rules.push(rule);
    isHorn &&= clause.literals.filter(({ positive }) => positive).length < 2;
  }

  function statusOf(): RewriteSystem["status"] {
    if (saturation.contradiction !== undefined) return "inconsistent";
    if (stopped !== undefined) return "unfinished";
    if (
      !isHorn ||
      !rules.every((r) => binds([r.left], r.right) && (r.oriented || binds([r.right], r.left)))
    )
      return "saturated";
    const isPlain =
      others.length === 0 && rules.every((rule) => rule.oriented && rule.conditions.length === 0);
    return isPlain ? "convergent" : "ground-convergent";
  }

  return {
    status: statusOf(),
    reason: stopped,
    ordering: spec.kind,
    precedence: spec.symbols.filter(({ kind }) => kind === "free").toReversed(),
    rules,
    others,
    normalize: normalizer(saturation, rules),
  };
}
