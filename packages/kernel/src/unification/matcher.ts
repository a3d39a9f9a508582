/** One-sided unification. Bindings live in an array with a trail, so a match allocates nothing. */
import type { Budget } from "../control/index.js";
import { postorder, withArgs, type Term, type TermBank } from "../terms/index.js";
import { copyOf } from "../terms/lists.js";
import { MAX_RECURSION } from "../terms/term.js";

/** Whether a variable may stand for a term of its sort. */
export type BindingFilter = (variable: Term, term: Term) => boolean;

/** Binds the variables of patterns. The variables of targets count as constants. */
export class Matcher {
  private readonly bank: TermBank;
  private readonly budget: Budget;
  private readonly bindings: (Term | undefined)[] = [];
  private readonly trail: number[] = [];
  private bound = 0;
  /** Pairs that lay too deep for recursion. */
  private readonly deferred: Term[] = [];

  constructor(
    host: { readonly bank: TermBank; readonly budget: Budget },
    private readonly admits?: BindingFilter,
  ) {
    this.bank = host.bank;
    this.budget = host.budget;
  }

  /** A state to which `undo` can return. */
  get mark(): number {
    return this.bound;
  }

  /** Takes back the bindings made since `mark`; all of them by default. */
  undo(mark = 0): void {
    while (this.bound > mark) this.bindings[this.trail[--this.bound]] = undefined;
  }

  /** Extends the bindings so that `pattern` becomes `target`, or leaves them as they were. */
  match(pattern: Term, target: Term): boolean {
    const mark = this.bound;
    const deferred = this.deferred;
    let matches = this.descend(pattern, target, 0);
    while (deferred.length > 0) {
      const below = deferred.pop() as Term;
      const above = deferred.pop() as Term;
      matches &&= this.descend(above, below, 0);
    }
    if (!matches) this.undo(mark);
    return matches;
  }

  /** Matches both pairs, or neither. */
  matchBoth(pattern: Term, target: Term, secondPattern: Term, secondTarget: Term): boolean {
    const mark = this.bound;
    if (this.match(pattern, target) && this.match(secondPattern, secondTarget)) return true;
    this.undo(mark);
    return false;
  }

  /** Whether the bindings map their variables to distinct variables. */
  isRenaming(): boolean {
    const images = this.trail.slice(0, this.bound).map((index) => this.bindings[index] as Term);
    return images.every((image) => image.variable >= 0) && new Set(images).size === images.length;
  }

  /** The instance of a pattern. Unbound variables stay. */
  apply(pattern: Term): Term {
    if (pattern.size <= MAX_RECURSION) return this.build(pattern);
    const images = new Map<Term, Term>();
    const image = (term: Term): Term => images.get(term) ?? this.build(term);
    postorder(
      pattern,
      (term) => term.size <= MAX_RECURSION || images.has(term),
      (term) => images.set(term, withArgs(this.bank, term, term.args.map(image))),
    );
    this.budget.spend(4 * images.size);
    return image(pattern);
  }

  private build(term: Term): Term {
    if (term.variableMask === 0) return term;
    const { variable, args } = term;
    if (variable >= 0)
      return variable < this.bindings.length ? (this.bindings[variable] ?? term) : term;
    this.budget.spend(2);
    const images = copyOf(args, 0, args.length);
    for (let i = 0; i < args.length; i++) images[i] = this.build(args[i]);
    return this.bank.adopt(term.symbol, images);
  }

  private descend(pattern: Term, target: Term, depth: number): boolean {
    if (pattern.variable >= 0) return this.bind(pattern, target);
    if (pattern.variableMask === 0) return pattern === target;
    if (pattern.symbol !== target.symbol || pattern.size > target.size) return false;
    const args = pattern.args;
    if (args.length !== target.args.length) return false;
    this.budget.spend(1);
    if (depth > MAX_RECURSION) {
      this.deferred.push(pattern, target);
      return true;
    }
    for (let i = 0; i < args.length; i++) {
      if (!this.descend(args[i], target.args[i], depth + 1)) return false;
    }
    return true;
  }

  private bind(variable: Term, target: Term): boolean {
    const index = variable.variable;
    while (this.bindings.length <= index) this.bindings.push(undefined);
    const binding = this.bindings[index];
    if (binding !== undefined) return binding === target;
    if (variable.sort !== target.sort) return false;
    if (this.admits !== undefined && !this.admits(variable, target)) return false;
    this.bindings[index] = target;
    this.trail[this.bound++] = index;
    return true;
  }
}
