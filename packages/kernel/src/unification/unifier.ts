/**
 * Robinson's unification with triangular bindings, which Hoder and Voronkov found fastest for
 * theorem proving ("Comparing unification algorithms in first-order theorem proving", 2009).
 *
 * Clauses are never renamed apart. Each term comes with an offset that is added to the indices
 * of its variables: 0 for the first premise, its `variableCount` for the second, and so on.
 */
import type { PlainLiteral } from "../clausify/index.js";
import type { Budget } from "../control/index.js";
import { unwind, type Recursion, type Term, type TermBank } from "../terms/index.js";
import { copyOf } from "../terms/lists.js";
import { MAX_RECURSION } from "../terms/term.js";
import type { BindingFilter } from "./matcher.js";

/** Terms above this size may share much, so their instances are built with a cache. */
const LARGE = 2000;

export class Unifier {
  private readonly bank: TermBank;
  private readonly budget: Budget;
  /** By slot, which is a variable's index plus its offset. */
  private readonly bindings: (Term | undefined)[] = [];
  private readonly offsets: number[] = [];
  private readonly trail: number[] = [];
  private bound = 0;
  /** The instance of each slot that `apply` has met since the bindings last changed. */
  private readonly images: (Term | undefined)[] = [];
  private readonly imaged: number[] = [];
  private imageCount = 0;
  private renamed = 0;
  /** Work that lay too deep for recursion. */
  private readonly deferredPairs: [Term, number, Term, number][] = [];
  private readonly deferredTerms: [Term, number][] = [];

  private replaced: Term | undefined;
  private replacement: Term | undefined;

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

  /** How many variables the results of `apply` have used. They are numbered from 0. */
  get variableCount(): number {
    return this.renamed;
  }

  /** Takes back the bindings made since `mark`; all of them by default. */
  undo(mark = 0): void {
    while (this.bound > mark) this.bindings[this.trail[--this.bound]] = undefined;
    this.forgetImages();
  }

  /** Extends the bindings to a most general unifier, or leaves them as they were. */
  unify(s: Term, sOffset: number, t: Term, tOffset: number): boolean {
    if (s.sort !== t.sort) return false;
    const mark = this.bound;
    let unifies = this.descend(s, sOffset, t, tOffset, 0);
    while (this.deferredPairs.length > 0) {
      const pair = this.deferredPairs.pop() as [Term, number, Term, number];
      unifies &&= this.descend(...pair, 0);
    }
    this.undo(unifies ? this.bound : mark);
    return unifies;
  }

  /**
   * The instance of a term. Unbound variables are numbered as they are first met, and keep their
   * numbers until the next `unify` or `undo`.
   */
  apply(term: Term, offset: number): Term {
    this.replaced = undefined;
    return this.build(term, offset, 0, false);
  }

  applyToLiteral(literal: PlainLiteral, offset: number): PlainLiteral {
    const left = this.apply(literal.left, offset);
    const right = this.apply(literal.right, offset);
    if (left === literal.left && right === literal.right) return literal;
    return { positive: literal.positive, left, right };
  }

  /** Like `apply`, but every occurrence of the subterm `replaced` becomes `replacement`. */
  applyReplacing(term: Term, offset: number, replaced: Term, replacement: Term): Term {
    this.replaced = replaced;
    this.replacement = replacement;
    return this.build(term, offset, 0, true);
  }

  private forgetImages(): void {
    while (this.imageCount > 0) this.images[this.imaged[--this.imageCount]] = undefined;
    this.renamed = 0;
  }

  private slotOf(variable: Term, offset: number): number {
    const slot = variable.variable + offset;
    while (this.bindings.length <= slot) {
      this.bindings.push(undefined);
      this.offsets.push(0);
      this.images.push(undefined);
    }
    return slot;
  }

  private descend(s: Term, sOffset: number, t: Term, tOffset: number, depth: number): boolean {
    while (s.variable >= 0) {
      const slot = this.slotOf(s, sOffset);
      const binding = this.bindings[slot];
      if (binding === undefined) break;
      s = binding;
      sOffset = this.offsets[slot];
    }
    while (t.variable >= 0) {
      const slot = this.slotOf(t, tOffset);
      const binding = this.bindings[slot];
      if (binding === undefined) return this.bind(t, slot, s, sOffset);
      t = binding;
      tOffset = this.offsets[slot];
    }
    if (s.variable >= 0) return this.bind(s, s.variable + sOffset, t, tOffset);
    if (s.symbol !== t.symbol || s.args.length !== t.args.length) return false;
    if ((s.variableMask | t.variableMask) === 0) return s === t;
    if (s === t && sOffset === tOffset) return true;
    this.budget.spend(1);
    if (depth > MAX_RECURSION) {
      this.deferredPairs.push([s, sOffset, t, tOffset]);
      return true;
    }
    for (let i = 0; i < s.args.length; i++) {
      if (!this.descend(s.args[i], sOffset, t.args[i], tOffset, depth + 1)) return false;
    }
    return true;
  }

  private bind(variable: Term, slot: number, term: Term, offset: number): boolean {
    if (variable.sort !== term.sort) return false;
    if (term.variable >= 0) {
      if (term.variable + offset === slot) return true;
    } else if (term.variableMask !== 0) {
      let occurs = this.occurs(slot, term, offset, 0);
      while (this.deferredTerms.length > 0) {
        const deferred = this.deferredTerms.pop() as [Term, number];
        occurs ||= this.occurs(slot, ...deferred, 0);
      }
      if (occurs) return false;
    }
    if (this.admits !== undefined && !this.admits(variable, term)) return false;
    this.bindings[slot] = term;
    this.offsets[slot] = offset;
    this.trail[this.bound++] = slot;
    return true;
  }

  private occurs(slot: number, term: Term, offset: number, depth: number): boolean {
    if (depth > MAX_RECURSION) {
      this.deferredTerms.push([term, offset]);
      return false;
    }
    if (term.variable >= 0) {
      const other = this.slotOf(term, offset);
      const binding = this.bindings[other];
      if (binding === undefined) return other === slot;
      return this.occurs(slot, binding, this.offsets[other], depth + 1);
    }
    this.budget.spend(1);
    const args = term.args;
    for (let i = 0; i < args.length; i++) {
      if (args[i].variableMask !== 0 && this.occurs(slot, args[i], offset, depth + 1)) return true;
    }
    return false;
  }

  private isUntouched(term: Term, replacing: boolean): boolean {
    if (term.variableMask !== 0) return false;
    if (!replacing) return true;
    const replaced = this.replaced as Term;
    return replaced.variableMask !== 0 || term.id < replaced.id;
  }

  private setImage(slot: number, image: Term): Term {
    this.imaged[this.imageCount++] = slot;
    return (this.images[slot] = image);
  }

  private build(term: Term, offset: number, depth: number, replacing: boolean): Term {
    if (replacing && term === this.replaced) return this.replacement as Term;
    if (this.isUntouched(term, replacing)) return term;
    if (depth > MAX_RECURSION || term.size > LARGE) {
      return unwind(this.buildDeep(term, offset, replacing, new Map()));
    }
    if (term.variable >= 0) {
      const slot = this.slotOf(term, offset);
      const known = this.images[slot];
      // One unifier serves every clause that has the unified term, and their other variables may
      // share an index without sharing a sort.
      if (known !== undefined && known.sort === term.sort) return known;
      const binding = this.bindings[slot];
      return this.setImage(
        slot,
        binding === undefined
          ? this.bank.variable(this.renamed++, term.sort)
          : this.build(binding, this.offsets[slot], depth + 1, false),
      );
    }
    const { args } = term;
    let images: Term[] | undefined;
    for (let i = 0; i < args.length; i++) {
      const image = this.build(args[i], offset, depth + 1, replacing);
      if (image !== args[i]) (images ??= copyOf(args, 0, args.length))[i] = image;
    }
    this.budget.spend(images === undefined ? 1 : 2);
    return images === undefined ? term : this.bank.adopt(term.symbol, images);
  }

  private *buildDeep(
    term: Term,
    offset: number,
    replacing: boolean,
    cache: Map<Term, Term>,
  ): Recursion<Term> {
    if (replacing && term === this.replaced) return this.replacement as Term;
    if (this.isUntouched(term, replacing)) return term;
    this.budget.spend(4);
    if (term.variable >= 0) {
      const slot = this.slotOf(term, offset);
      const binding = this.bindings[slot];
      if (binding === undefined || this.images[slot] !== undefined) {
        return this.build(term, offset, 0, false);
      }
      return this.setImage(
        slot,
        yield this.buildDeep(binding, this.offsets[slot], false, new Map()),
      );
    }
    const args: Term[] = [];
    for (const arg of term.args) {
      args.push(cache.get(arg) ?? (yield this.buildDeep(arg, offset, replacing, cache)));
    }
    const instance = this.bank.apply(term.symbol, args);
    cache.set(term, instance);
    return instance;
  }
}
