/**
 * Bounded variable elimination: a variable's clauses give way to their resolvents if those are
 * no more. When some of the clauses define the variable as a gate, only resolvents between the
 * gate and the rest are needed. Eén and Biere, "Effective preprocessing in SAT through variable
 * and clause elimination", 2005.
 */
import type { Budget, Search, Lit } from "@satura/kernel";
import { IntStack } from "../arrays.js";
import { GARBAGE, HEADER, REDUNDANT, type Arena, type ClauseRef } from "./arena.js";
import type { Eliminated } from "./eliminated.js";
import { Occurrences } from "./occurrences.js";
import type { ProofLog } from "./proof-log.js";
import type { Trail } from "./trail.js";

const MAX_OCCURRENCES = 64;
const MAX_RESOLVENT_SIZE = 24;
const MAX_PASSES = 3;
/** Ticks are charged afterwards; this much is charged at once, so that limits are polled. */
const STEPS_PER_ATTEMPT = 10;

export class Elimination<Origin> {
  private readonly arena: Arena;
  private readonly occurrences: Occurrences<Origin>;
  private readonly resolvent = new IntStack();

  /** The trail must be at the root, with no clause satisfied. Its watches go out of date. */
  constructor(
    private readonly trail: Trail,
    log: ProofLog<Origin> | undefined,
    private readonly eliminated: Eliminated<Origin>,
    /** How many more clauses an elimination may add than it removes. */
    private readonly growth: number,
  ) {
    this.arena = trail.arena;
    this.occurrences = new Occurrences(trail, log);
  }

  /** Stops when the trail's ticks reach `limit`. */
  *run(budget: Budget, limit: number, isCandidate: (variable: number) => boolean): Search<void> {
    const { trail, arena, eliminated } = this;
    const { counts, touched } = this.occurrences;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const byCost: number[][] = [];
      for (let variable = 0; variable < trail.variables; variable++) {
        const cost = counts[2 * variable] * counts[2 * variable + 1];
        if (touched[variable] === 0 || !isCandidate(variable)) continue;
        touched[variable] = 0;
        (byCost[Math.min(cost, MAX_OCCURRENCES)] ??= []).push(variable);
      }
      for (const variable of byCost.flat()) {
        if (trail.ticks >= limit) break;
        budget.spend(STEPS_PER_ATTEMPT);
        this.attempt(variable);
        if (budget.shouldYield) yield;
      }
    }
    for (let ref = HEADER; ref < arena.end; ref = arena.next(ref)) {
      if (!arena.has(ref, REDUNDANT) || arena.has(ref, GARBAGE)) continue;
      if (arena.literals(ref).some((lit) => eliminated.has(lit >> 1))) arena.discard(ref);
    }
  }

  private attempt(variable: number): void {
    const { occurrences, resolvent } = this;
    const lit = 2 * variable;
    if (occurrences.counts[lit] + occurrences.counts[lit + 1] > MAX_OCCURRENCES) return;
    const positive = occurrences.of(lit);
    const negative = occurrences.of(lit + 1);
    const gate =
      this.conjunction(lit, positive, negative) ??
      this.conjunction(lit + 1, negative, positive) ??
      this.choice(lit, positive, negative);
    const pairs: ClauseRef[] = [];
    const most = 2 * (positive.length + negative.length + this.growth);
    for (const left of positive) {
      for (const right of negative) {
        if (gate !== undefined && gate.includes(left) === gate.includes(right)) continue;
        if (!this.resolve(left, right, variable)) continue;
        if (pairs.push(left, right) > most || resolvent.size > MAX_RESOLVENT_SIZE) return;
      }
    }
    for (let i = 0; i < pairs.length; i += 2) {
      this.resolve(pairs[i], pairs[i + 1], variable);
      occurrences.add(resolvent, pairs[i], pairs[i + 1]);
    }
    const clauses = positive.concat(negative);
    this.eliminated.add(variable, clauses);
    for (const ref of clauses) occurrences.remove(ref);
    occurrences.subsume();
  }

  /** Fills `resolvent`, and says whether it is no tautology. */
  private resolve(left: ClauseRef, right: ClauseRef, variable: number): boolean {
    const { arena, resolvent } = this;
    const { words } = arena;
    const { marks } = this.occurrences;
    resolvent.size = 0;
    for (let at = left + arena.size(left) - 1; at >= left; at--) {
      if (words[at] >> 1 === variable) continue;
      marks[words[at]] = 1;
      resolvent.push(words[at]);
    }
    let at = right + arena.size(right) - 1;
    for (; at >= right && marks[words[at] ^ 1] === 0; at--) {
      if (words[at] >> 1 !== variable && marks[words[at]] === 0) resolvent.push(words[at]);
    }
    for (let i = 0; i < resolvent.size; i++) marks[resolvent.items[i]] = 0;
    this.trail.ticks += 4 + resolvent.size;
    return at < right;
  }

  /** The clauses that define `lit` as the conjunction of what it implies. */
  private conjunction(
    lit: Lit,
    own: readonly ClauseRef[],
    opposite: readonly ClauseRef[],
  ): ClauseRef[] | undefined {
    const { arena } = this;
    const { words } = arena;
    const { marks } = this.occurrences;
    const binaries = opposite.filter((ref) => arena.size(ref) === 2);
    if (binaries.length === 0) return undefined;
    const negatedOther = (ref: ClauseRef): Lit => words[ref] ^ words[ref + 1] ^ lit;
    for (const ref of binaries) marks[negatedOther(ref)] = 1;
    const base = own.find((ref) => {
      let at = ref + arena.size(ref) - 1;
      while (at >= ref && (words[at] === lit || marks[words[at]] !== 0)) at--;
      return at < ref;
    });
    for (const ref of binaries) marks[negatedOther(ref)] = 0;
    if (base === undefined) return undefined;
    const literals = arena.literals(base);
    return [base, ...binaries.filter((ref) => literals.includes(negatedOther(ref)))];
  }

  /** The four clauses that define `lit` as an if-then-else, or as an exclusive or. */
  private choice(
    lit: Lit,
    own: readonly ClauseRef[],
    opposite: readonly ClauseRef[],
  ): ClauseRef[] | undefined {
    const { arena } = this;
    const { words } = arena;
    const has = (ref: ClauseRef, wanted: Lit): boolean =>
      words[ref] === wanted || words[ref + 1] === wanted || words[ref + 2] === wanted;
    // Two clauses that tie `lit` to one input unless `guard` holds.
    const halves = new Map<Lit, ClauseRef[]>();
    for (const ref of own) {
      if (arena.size(ref) !== 3) continue;
      this.trail.ticks += 2 * opposite.length;
      for (let at = ref; at < ref + 3; at++) {
        const guard = words[at];
        if (guard === lit) continue;
        const input = words[ref] ^ words[ref + 1] ^ words[ref + 2] ^ lit ^ guard;
        const twin = opposite.find(
          (r) => arena.size(r) === 3 && has(r, guard) && has(r, input ^ 1),
        );
        if (twin === undefined) continue;
        const otherHalf = halves.get(guard ^ 1);
        if (otherHalf !== undefined) return [ref, twin, ...otherHalf];
        halves.set(guard, [ref, twin]);
      }
    }
    return undefined;
  }
}
