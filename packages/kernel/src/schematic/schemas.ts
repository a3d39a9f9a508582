/**
 * Clause schemas. A wildcard stands for any constant, independently at each of its occurrences,
 * so every test here asks what holds for all instances, or what may hold for some.
 */
import type { PlainLiteral } from "../clausify/index.js";
import type { Budget } from "../control/index.js";
import { isConstant, isGround, isVariable, substitute } from "../terms/index.js";
import type { FunctionSymbol, Sort, Term, TermBank } from "../terms/index.js";

export type Literals = readonly PlainLiteral[];

const wildcardTable = (): Map<Sort, Term> => new Map();

export function mapSides(literals: Literals, image: (side: Term) => Term): PlainLiteral[] {
  return literals.map(({ positive, left, right }) => ({
    positive,
    left: image(left),
    right: image(right),
  }));
}

/** Schemas are kept small, so these functions may recurse. */
export class Schemas {
  /** Whether some `x = □` has had a compound term put for its variable. */
  hasSpread = false;
  private readonly wildcards: Map<Sort, Term>;
  private readonly comparisons = new Map<Term, Map<Term, boolean>>();

  /** `precedence` lists the symbols that have arguments, least first. */
  constructor(
    readonly bank: TermBank,
    private readonly budget: Budget,
    private readonly precedence: readonly FunctionSymbol[],
  ) {
    this.wildcards = bank.memo(wildcardTable);
  }

  wildcard(sort: Sort): Term {
    const term = this.wildcards.get(sort) ?? this.bank.apply(this.bank.declare("□", [], sort));
    this.wildcards.set(sort, term);
    return term;
  }

  isWildcard(term: Term): boolean {
    return this.wildcards.get(term.sort) === term;
  }

  /** Whether it has no wildcard, and so is equal to itself in every instance. */
  isExact(term: Term): boolean {
    return !this.isWildcard(term) && term.args.every((arg) => this.isExact(arg));
  }

  /** The lexicographic path ordering with the constants least, in all instances. */
  exceeds(s: Term, t: Term): boolean {
    if (s.args.length === 0) return false;
    // Without the table, the definition takes exponential time.
    let known = this.comparisons.get(s);
    if (known === undefined) this.comparisons.set(s, (known = new Map<Term, boolean>()));
    if (!known.has(t)) known.set(t, this.compare(s, t));
    return known.get(t) === true;
  }

  private compare(s: Term, t: Term): boolean {
    this.budget.spend(10);
    if (
      isConstant(t) ||
      s.args.some((arg) => (arg === t && this.isExact(t)) || this.exceeds(arg, t))
    )
      return true;
    if (isVariable(t) || !t.args.every((arg) => this.exceeds(s, arg))) return false;
    if (s.symbol !== t.symbol)
      return this.precedence.indexOf(s.symbol) > this.precedence.indexOf(t.symbol);
    const first = s.args.findIndex((arg, i) => arg !== t.args[i] || !this.isExact(arg));
    return first >= 0 && this.exceeds(s.args[first], t.args[first]);
  }

  /** Whether `side` is not below any side of `literals` in some instance. */
  mayBeMaximal(side: Term, literals: Literals): boolean {
    return !literals.some(
      ({ left, right }) => this.exceeds(left, side) || this.exceeds(right, side),
    );
  }

  instance(literals: Literals, unifier: (term: Term) => Term): Literals {
    for (const { left, right } of literals) {
      const [x, other] = isVariable(left) ? [left, right] : [right, left];
      this.hasSpread ||= isVariable(x) && this.isWildcard(other) && unifier(x).args.length > 0;
    }
    return mapSides(literals, unifier);
  }

  /** A unifier of some instances. */
  unify(s: Term, t: Term): ((term: Term) => Term) | undefined {
    const bindings = new Map<Term, Term>();
    const apply = (term: Term): Term => substitute(this.bank, term, bindings);
    const occurs = (x: Term, term: Term): boolean =>
      x === term || term.args.some((arg) => occurs(x, arg));
    const solve = (one: Term, other: Term): boolean => {
      const [a, b] = [apply(one), apply(other)];
      if (a === b || a.sort !== b.sort) return a === b;
      if (!isVariable(a) && isVariable(b)) return solve(b, a);
      if (isVariable(a)) {
        if (occurs(a, b)) return false;
        bindings.set(a, b);
        for (const [x, value] of bindings) bindings.set(x, apply(value));
        return true;
      }
      if (isConstant(a) && isConstant(b)) return this.isWildcard(a) || this.isWildcard(b);
      return a.symbol === b.symbol && a.args.every((arg, i) => solve(arg, b.args[i]));
    };
    return solve(s, t) ? apply : undefined;
  }

  /** Extends `bindings` so that an exact `pattern` matches every instance of `target`. */
  matches(pattern: Term, target: Term, bindings: Map<Term, Term>): boolean {
    if (isGround(pattern)) return pattern === target;
    if (!isVariable(pattern)) {
      return (
        pattern.symbol === target.symbol &&
        pattern.args.every((arg, i) => this.matches(arg, target.args[i], bindings))
      );
    }
    if (bindings.has(pattern)) return bindings.get(pattern) === target && this.isExact(target);
    bindings.set(pattern, target);
    return pattern.sort === target.sort;
  }
}
