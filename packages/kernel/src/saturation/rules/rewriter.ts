/**
 * Ordered rewriting with the active unit equations: an equation rewrites in either direction,
 * wherever its instance decreases. Normal forms are cached in the shared terms.
 * Bachmair, Dershowitz and Plaisted, "Completion without failure", 1989.
 */
import { DiscriminationTree } from "../../indexing/index.js";
import { GREATER, INCOMPARABLE, LESS } from "../../ordering/index.js";
import { freeVariables, substitute, type Term } from "../../terms/index.js";
import { copyOf, NONE } from "../../terms/lists.js";
import { MAX_RECURSION, type MemoTerm } from "../../terms/term.js";
import { Matcher } from "../../unification/index.js";
import type { Clause } from "../clause.js";
import type { Saturation } from "../saturation.js";

export interface RewriteRule {
  readonly clause: Clause;
  readonly left: Term;
  readonly right: Term;
  readonly oriented: boolean;
  /** Of a permutation, the first variables that differ: the first must have the greater value. */
  readonly guard: readonly [Term, Term] | undefined;
  lastUse: number;
}

function guardOf(left: Term, right: Term): [Term, Term] | undefined {
  if (left.size !== right.size) return undefined;
  while (left.variable < 0 && left.symbol === right.symbol) {
    const other = right.args;
    const index = left.args.findIndex((arg, i) => arg !== other[i]);
    if (index < 0 || index >= other.length) return undefined;
    left = left.args[index];
    right = other[index];
  }
  return left.variable >= 0 && right.variable >= 0 ? [left, right] : undefined;
}

export class Rewriter {
  /** Set while the clauses being rewritten are only weighed, so that no proof is needed. */
  mayForget = false;
  private readonly matcher: Matcher;
  private readonly index: DiscriminationTree<RewriteRule>;
  private readonly rulesByClause = new Map<Clause, readonly RewriteRule[]>();
  private conditionalCount = 0;
  /** Stamps on terms: irreducible; reduced since the rules changed; reduced since `begin`. */
  private irreducible = 0;
  private shared = 0;
  private session = 0;
  private used: Clause[] | undefined;
  private redexes: Term[] | undefined;
  /** Set while variables are ordered by their indices. */
  private byIndex = false;

  /** A term that lay too deep: it is normalised first, and then its caller starts again. */
  private blocked: Term | undefined;

  constructor(private readonly saturation: Saturation) {
    this.matcher = new Matcher(saturation, saturation.options.admits);
    this.index = new DiscriminationTree(saturation.budget);
    this.dropCache();
  }

  get isEmpty(): boolean {
    return this.index.size === 0;
  }

  /** Whether a caller has to know the equations that were used. */
  get mustRecord(): boolean {
    return !this.mayForget || this.conditionalCount > 0;
  }

  rulesOf(clause: Clause): readonly RewriteRule[] {
    return this.rulesByClause.get(clause) ?? NONE;
  }

  insert(clause: Clause): void {
    if (clause.literals.length !== 1) return;
    const { positive, left, right } = clause.literals[0];
    if (!positive || right === this.saturation.bank.true) return;
    const orientation = clause.orientations[0];
    const rules: RewriteRule[] = [];
    const add = (from: Term, to: Term | undefined): void => {
      if (to === undefined) return;
      const oriented = orientation !== INCOMPARABLE;
      const guard = oriented ? undefined : guardOf(from, to);
      rules.push({ clause, left: from, right: to, oriented, guard, lastUse: 0 });
    };
    if (orientation === GREATER) add(left, right);
    else if (orientation === LESS) add(right, left);
    else if (orientation === INCOMPARABLE) {
      add(left, this.withoutExtraVariables(left, right));
      this.matcher.undo();
      const symmetric = this.matcher.matchBoth(left, right, right, left);
      if (!symmetric) add(right, this.withoutExtraVariables(right, left));
    }
    if (rules.length === 0) return;
    for (const rule of rules) this.index.insert(rule, rule.left);
    this.rulesByClause.set(clause, rules);
    if (clause.assumptions.length > 0) this.conditionalCount++;
    this.dropCache();
  }

  remove(clause: Clause): void {
    for (const rule of this.rulesOf(clause)) this.index.remove(rule, rule.left);
    if (!this.rulesByClause.delete(clause)) return;
    if (clause.assumptions.length > 0) this.conditionalCount--;
    this.forgetNormalForms();
  }

  /** What is irreducible stays known. */
  forgetNormalForms(): void {
    this.shared = this.saturation.bank.newStamp();
  }

  /** Starts on a new clause. The equations used from now on are added to `used`, each once. */
  begin(used: Clause[] | undefined, redexes?: Term[]): void {
    this.redexes = used && redexes;
    this.used = used;
    this.session = used === undefined ? this.shared : this.saturation.bank.newStamp();
  }

  normalise(term: Term): Term {
    let result = this.reduce(term, 0);
    if (this.blocked === undefined) return result;
    const goals = [term];
    while (goals.length > 0) {
      if (this.blocked !== undefined) goals.push(this.blocked);
      this.blocked = undefined;
      result = this.reduce(goals[goals.length - 1], 0);
      if (this.blocked === undefined) goals.pop();
    }
    return result;
  }

  /** Normalises the side `term` of the unit equation `term = other`, as far as `applyRule` lets. */
  normaliseSide(term: Term, other: Term): Term {
    if (term.variable >= 0 || (term as MemoTerm).normalStamp === this.irreducible) return term;
    const args = term.args;
    for (let i = 0; i < args.length; i++) {
      if (this.normalise(args[i]) !== args[i]) return this.normalise(term);
    }
    const reduct = this.rewriteTop(term, other);
    return reduct === undefined ? term : this.normalise(reduct);
  }

  /**
   * What `rule` makes of `term` at the top, if it applies. If `term = other` is a unit clause, a
   * mere variant of `term` must have the smaller right side. Duarte and Korovin, "Ground
   * joinability and connectedness in the superposition calculus", 2022.
   */
  applyRule(rule: RewriteRule, term: Term, other: Term | undefined): Term | undefined {
    const { matcher } = this;
    matcher.undo();
    if (!matcher.match(rule.left, term)) return undefined;
    const guard = rule.guard;
    if (guard !== undefined && !this.greater(matcher.apply(guard[0]), matcher.apply(guard[1]))) {
      return undefined;
    }
    const reduct = matcher.apply(rule.right);
    if (!rule.oriented && !this.greater(term, reduct)) return undefined;
    const variant =
      other !== undefined && rule.left.size === term.size && (this.byIndex || matcher.isRenaming());
    return variant && !this.greater(other, reduct) ? undefined : reduct;
  }

  joinsByIndex(s: Term, t: Term, used: Clause[]): boolean {
    const irreducible = this.irreducible;
    this.byIndex = true;
    this.irreducible = this.saturation.bank.newStamp();
    this.begin(used);
    const joins = this.normaliseSide(s, t) === this.normaliseSide(t, s);
    this.byIndex = false;
    this.irreducible = irreducible;
    return joins;
  }

  private greater(s: Term, t: Term): boolean {
    const { ordering } = this.saturation;
    return (this.byIndex ? ordering.greaterByIndex?.(s, t) : undefined) ?? ordering.greater(s, t);
  }

  private dropCache(): void {
    this.irreducible = this.saturation.bank.newStamp();
    this.shared = this.saturation.bank.newStamp();
  }

  private withoutExtraVariables(from: Term, to: Term): Term | undefined {
    const known = new Set(freeVariables(from));
    const least = new Map<Term, Term>();
    for (const variable of freeVariables(to)) {
      if (known.has(variable)) continue;
      const term = this.saturation.options.leastTerm?.(variable.sort);
      if (term === undefined) return undefined;
      least.set(variable, term);
    }
    return least.size === 0 ? to : substitute(this.saturation.bank, to, least);
  }

  private rewriteTop(term: Term, other: Term | undefined): Term | undefined {
    const rules = this.index.generalisations(term);
    for (let i = 0; i < rules.length; i++) {
      const rule = rules[i];
      const reduct = this.applyRule(rule, term, other);
      if (reduct === undefined) continue;
      if (this.used !== undefined && rule.lastUse !== this.session) {
        rule.lastUse = this.session;
        if (rule.oriented || !this.used.includes(rule.clause)) this.used.push(rule.clause);
      }
      this.redexes?.push(term, reduct);
      return reduct;
    }
    return undefined;
  }

  private cached(term: MemoTerm): Term | undefined {
    if (term.variable >= 0 || term.normalStamp === this.irreducible) return term;
    return term.normalStamp === this.session ? term.normalForm : undefined;
  }

  /** Innermost rewriting.  */
  private reduce(term: Term, depth: number): Term {
    let result = this.cached(term as MemoTerm);
    if (result !== undefined) return result;
    if (depth > MAX_RECURSION) return (this.blocked = term);
    for (let current = term; result === undefined;) {
      const inner = this.reduceArguments(current, depth);
      if (this.blocked !== undefined) return term;
      if (inner !== current) result = this.cached(inner as MemoTerm);
      if (result !== undefined) break;
      const reduct = this.rewriteTop(inner, undefined);
      if (reduct === undefined) {
        (inner as MemoTerm).normalStamp = this.irreducible;
        result = inner;
      } else result = this.cached((current = reduct) as MemoTerm);
    }
    if (result !== term) {
      (term as MemoTerm).normalStamp = this.session;
      (term as MemoTerm).normalForm = result;
    }
    return result;
  }

  private reduceArguments(term: Term, depth: number): Term {
    const { args } = term;
    let reduced: Term[] | undefined;
    for (let i = 0; i < args.length; i++) {
      const arg = this.reduce(args[i], depth + 1);
      if (this.blocked !== undefined) return term;
      if (arg !== args[i]) (reduced ??= copyOf(args, 0, args.length))[i] = arg;
    }
    if (reduced === undefined) return term;
    this.saturation.budget.spend(2);
    return this.saturation.bank.adopt(term.symbol, reduced);
  }
}
