/**
 * Axioms as rewrite rules that make terms lighter. If the rules have no conditions and every
 * critical pair joins, two terms are equal exactly when they have one normal form.
 * Knuth and Bendix, "Simple word problems in universal algebras", 1970.
 */
import {
  append,
  derive,
  freeVariables,
  isVariable,
  Matcher,
  subterms,
  Unifier,
} from "@satura/kernel";
import { termsOf } from "@satura/kernel/calculus";
import type { FunctionSymbol, Host, PlainClause, PlainLiteral } from "@satura/kernel";
import type { Step, Term } from "@satura/kernel";
import { Facts } from "./facts.js";

interface RewriteRule {
  readonly left: Term;
  readonly right: Term;
  /** The other literals of its clause, which must be false. */
  readonly conditions: readonly PlainLiteral[];
  readonly step: Step;
}

/** Bounds the recursion here, and the index of any variable of a rule. */
const MAX_RULE_SIZE = 100;

/** The symbols and variables of a term, with repetitions, but for interpreted operators. */
function occurrences(term: Term): Term[] {
  const below = term.args.flatMap(occurrences);
  const { kind, range } = term.symbol;
  const counts = kind === "value" ? range.theory !== "" : kind === "free" || kind === "variable";
  return counts ? [term, ...below] : below;
}

/** Whether each instance of `left` is heavier than that of `right`. */
function isHeavier(left: Term, right: Term): boolean {
  const [above, below] = [occurrences(left), occurrences(right)];
  const count = (terms: readonly Term[], variable: Term): number =>
    terms.filter((term) => term === variable).length;
  return (
    left.symbol.kind === "free" &&
    above.length > below.length &&
    below.filter(isVariable).every((each) => count(below, each) <= count(above, each))
  );
}

export class RewriteSystem {
  /** The facts that settled a condition. They must not be rewritten away by their own help. */
  readonly usedFacts = new Set<Step>();
  private readonly rules = new Map<FunctionSymbol, RewriteRule[]>();
  /** The clauses that gave no rule. */
  private readonly others: PlainClause[] = [];
  private readonly matcher: Matcher;
  private facts: Facts | undefined;

  constructor(
    private readonly host: Host,
    private readonly clauses: readonly PlainClause[],
    private readonly ground: readonly Step[],
    private readonly proves: boolean,
  ) {
    this.matcher = new Matcher(host);
    for (const clause of clauses) {
      const rule = this.ruleOf(clause);
      if (rule === undefined) this.others.push(clause);
      else append(this.rules, rule.left.symbol, rule);
    }
  }

  /** One step at the root, with the instance that justifies it. */
  rewrite(term: Term): { target: Term; premises: Step[] } | undefined {
    const { matcher } = this;
    for (const rule of this.rules.get(term.symbol) ?? []) {
      if (!matcher.match(rule.left, term)) continue;
      const premises = this.premisesOf(rule);
      const result = premises && { target: matcher.apply(rule.right), premises };
      matcher.undo();
      if (result !== undefined) return result;
    }
    return undefined;
  }

  /** Whether the normal forms, taken as pairwise different, are a model of all the clauses. */
  hasFreeModel(normalise: (term: Term) => Term): boolean {
    const { bool } = this.host.bank;
    const isPlain = ({ symbol, sort, args }: Term): boolean =>
      (symbol.kind === "value" ? sort === bool : symbol.kind === "free" || args.length === 0) &&
      !(symbol.kind === "variable" && sort === bool) &&
      args.every((arg) => arg.sort !== bool);
    const rules = [...this.rules.values()].flat();
    return (
      rules.every(({ conditions }) => conditions.length === 0) &&
      [...termsOf(this.clauses)].every(isPlain) &&
      this.others.every(({ literals }) => literals.some((literal) => this.isClash(literal))) &&
      rules.every((outer) => rules.every((inner) => this.overlapsJoin(outer, inner, normalise)))
    );
  }

  /** The matched instance of a rule and the facts against its conditions, if there are such. */
  private premisesOf({ conditions, step }: RewriteRule): Step[] | undefined {
    const { matcher } = this;
    const premises: Step[] = [];
    for (const { positive, left, right } of conditions) {
      this.facts ??= new Facts(this.host.bank, this.ground);
      const literal = { positive, left: matcher.apply(left), right: matcher.apply(right) };
      const reasons = this.facts.against(literal);
      if (reasons === undefined) return undefined;
      premises.push(...reasons);
    }
    for (const fact of premises) this.usedFacts.add(fact);
    premises.push(this.proves ? derive(matcher.apply(step.formula), "substitution", [step]) : step);
    return premises;
  }

  private ruleOf({ literals, step }: PlainClause): RewriteRule | undefined {
    const { bank, budget } = this.host;
    if (step.formula.size > MAX_RULE_SIZE) return undefined;
    budget.spend(10 * step.formula.size);
    const variableCount = (term: Term): number => freeVariables(term).length;
    for (const literal of literals) {
      const { positive, left: first, right: second } = literal;
      const isAtom = second === bank.true;
      if (isAtom ? literals.length > 1 : !positive) continue;
      const [left, right] = isAtom
        ? [first, bank.truth(positive)]
        : isHeavier(first, second)
          ? [first, second]
          : [second, first];
      if (!isHeavier(left, right) || variableCount(left) < variableCount(step.formula)) continue;
      // A Skolem function means nothing beside the axioms as they were stated.
      if ([...subterms([right])].some(({ symbol }) => symbol.fresh)) continue;
      return { left, right, conditions: literals.filter((other) => other !== literal), step };
    }
    return undefined;
  }

  /** A disequation between different symbols that no rule removes, which all instances satisfy. */
  private isClash({ positive, left, right }: PlainLiteral): boolean {
    const isRigid = ({ symbol }: Term): boolean =>
      symbol.kind === "free" && !this.rules.has(symbol);
    const isEquation = left.sort !== this.host.bank.bool;
    return !positive && isEquation && left.symbol !== right.symbol && [left, right].every(isRigid);
  }

  private overlapsJoin(
    outer: RewriteRule,
    inner: RewriteRule,
    normalise: (term: Term) => Term,
  ): boolean {
    const { bank, budget } = this.host;
    const unifier = new Unifier(this.host);
    // `rebuild` puts a term at this position of the instance of the outer left side.
    const joinsAt = (part: Term, rebuild: (hole: Term) => Term): boolean => {
      budget.spend(5);
      if (part.symbol === inner.left.symbol && unifier.unify(part, 0, inner.left, MAX_RULE_SIZE)) {
        const first = unifier.apply(outer.right, 0);
        const second = rebuild(unifier.apply(inner.right, MAX_RULE_SIZE));
        unifier.undo();
        if (normalise(first) !== normalise(second)) return false;
      }
      return part.args.every((arg, position) =>
        joinsAt(arg, (hole) => {
          const args = part.args.map((each, i) => (i === position ? hole : unifier.apply(each, 0)));
          return rebuild(bank.apply(part.symbol, args));
        }),
      );
    };
    return joinsAt(outer.left, (hole) => hole);
  }
}
