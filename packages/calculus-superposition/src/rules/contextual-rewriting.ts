/**
 * Local contextual rewriting:  C ∨ s = t  rewrites  D ∨ L[sσ]  to  D ∨ L[tσ],  if sσ ≻ tσ, the
 * instance is smaller than the clause, and each literal of Cσ implies D by congruence closure.
 * Its companion deletes the clauses that congruence closure shows valid.
 * Hillenbrand, Piskac, Waldmann and Weidenbach, "From search to computation", 2013, §5.1.
 */
import { DiscriminationTree, FingerprintIndex, freeVariables } from "@satura/kernel";
import { Clause, EQUAL } from "@satura/kernel/calculus";
import { subterms, transform } from "@satura/kernel";
import { GREATER, LESS, type Rule } from "@satura/kernel/calculus";
import type { PlainLiteral, Saturation, Term } from "@satura/kernel";
import { mapSides, sidesOf } from "../preprocessing/equations.js";
import { isValid } from "./context.js";

const MAX_CLAUSE_SIZE = 120;
const MAX_RULE_LITERALS = 4;

interface ConditionalRule {
  readonly clause: Clause;
  readonly equation: PlainLiteral;
  readonly left: Term;
  readonly right: Term;
}

function isCandidate(clause: Clause): boolean {
  return clause.literals.length > 1 && clause.size <= MAX_CLAUSE_SIZE;
}

function rulesOf(clause: Clause, truth: Term): ConditionalRule[] {
  if (!isCandidate(clause) || clause.literals.length > MAX_RULE_LITERALS) return [];
  const variableCount = new Set(sidesOf(clause.literals).flatMap((side) => freeVariables(side)))
    .size;
  return clause.literals.flatMap((equation, i) => {
    if (!equation.positive || equation.right === truth) return [];
    const rules: ConditionalRule[] = [];
    const { left, right } = equation;
    if (clause.orientations[i] !== LESS) rules.push({ clause, equation, left, right });
    if (clause.orientations[i] !== GREATER)
      rules.push({ clause, equation, left: right, right: left });
    return rules.filter(
      (rule) => rule.left.variable < 0 && freeVariables(rule.left).length === variableCount,
    );
  });
}

/** The multiset extension of the literal order. */
function isSmaller(
  { literalOrder }: Saturation,
  small: readonly PlainLiteral[],
  large: readonly PlainLiteral[],
): boolean {
  const remaining = [...large];
  const unmatched = small.filter((literal) => {
    const index = remaining.findIndex((other) => literalOrder(other, literal) === EQUAL);
    if (index >= 0) remaining.splice(index, 1);
    return index < 0;
  });
  return (
    remaining.length > 0 &&
    unmatched.every((l) => remaining.some((other) => literalOrder(other, l) === GREATER))
  );
}

/** Rewrites `redex` in the first literal of `target` whose context discharges the conditions. */
function rewrite(
  saturation: Saturation,
  rule: ConditionalRule,
  target: Clause,
  redex: Term,
): Clause | undefined {
  const { bank, budget, matcher, ordering } = saturation;
  matcher.undo();
  if (rule.clause === target || !matcher.match(rule.left, redex)) return undefined;
  const reduct = matcher.apply(rule.right);
  if (!ordering.greater(redex, reduct)) return undefined;
  const instance = mapSides(rule.clause.literals, (side) => matcher.apply(side));
  const conditions = instance.filter((_, i) => rule.clause.literals[i] !== rule.equation);
  const cache = new Map([[redex, reduct]]);
  const rewritten = mapSides(target.literals, (side) =>
    transform(bank, side, (term) => term, cache),
  );
  budget.spend(4 * cache.size);
  for (const [i, literal] of target.literals.entries()) {
    if (rewritten[i].left === literal.left && rewritten[i].right === literal.right) continue;
    const context = target.literals.toSpliced(i, 1);
    if (!conditions.every((k) => isValid(budget, [{ ...k, positive: !k.positive }, ...context])))
      continue;
    if (!isSmaller(saturation, instance, target.literals)) continue;
    const parents = [target, new Clause(instance, "substitution", [rule.clause])];
    return new Clause(target.literals.with(i, rewritten[i]), "congruence", parents);
  }
  return undefined;
}

export function contextualRewriting(saturation: Saturation): Rule[] {
  const { bank, budget } = saturation;
  const rules = new DiscriminationTree<ConditionalRule>(budget);
  const rulesByClause = new Map<Clause, ConditionalRule[]>();
  const targets = new FingerprintIndex<Clause>(budget);
  const redexesOf = (clause: Clause): Term[] =>
    isCandidate(clause)
      ? [...subterms(sidesOf(clause.literals))].filter(
          (t) => t.variable < 0 && t.sort !== bank.bool,
        )
      : [];
  return [
    {
      kind: "delete",
      name: "semantic-tautology",
      redundant: (clause) =>
        isCandidate(clause) && isValid(budget, clause.literals) ? [] : undefined,
    },
    {
      kind: "forward",
      name: "contextual-rewriting",
      activated(clause) {
        const own = rulesOf(clause, bank.true);
        rulesByClause.set(clause, own);
        for (const rule of own) rules.insert(rule, rule.left);
      },
      retired(clause) {
        for (const rule of rulesByClause.get(clause) ?? []) rules.remove(rule, rule.left);
        rulesByClause.delete(clause);
      },
      simplify(clause) {
        for (const redex of redexesOf(clause)) {
          for (const rule of rules.generalisations(redex)) {
            const result = rewrite(saturation, rule, clause, redex);
            if (result !== undefined) return result;
          }
        }
        return undefined;
      },
    },
    {
      kind: "backward",
      name: "backward-contextual-rewriting",
      activated: (clause) => redexesOf(clause).forEach((term) => targets.insert(clause, term)),
      retired: (clause) => redexesOf(clause).forEach((term) => targets.remove(clause, term)),
      simplify(given, replace) {
        for (const rule of rulesByClause.get(given) ?? []) {
          for (const { term, values } of targets.instances(rule.left)) {
            for (const victim of values) {
              const result = rewrite(saturation, rule, victim, term);
              if (result !== undefined) replace(victim, [result]);
            }
          }
        }
      },
    },
  ];
}
