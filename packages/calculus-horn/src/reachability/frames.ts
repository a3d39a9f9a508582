/**
 * The lemmas of all predicates: how a cube that cannot be reached becomes one, and how they rise
 * until they are inductive. Bradley, "SAT-based model checking without unrolling", 2011.
 */
import { ancestors } from "@satura/kernel";
import type { Host, Search, Step } from "@satura/kernel";
import { contains, type Cube } from "@satura/projection";
import { summed } from "./farkas.js";
import { RuleSolver } from "./rule-solver.js";
import { heightOf, type Lemma, type Predicate, type Rule } from "./system.js";

/** Why no rule derives a point of a cube. */
export interface Blocking {
  /** The literals of the cube that matter. */
  readonly core: Cube;
  /** `Infinity` if only invariants of the premises were needed. */
  readonly level: number;
  readonly steps: readonly Step[];
}

/** Generalisation gives up after so many literals in a row have had to stay. */
const MAX_FAILURES = 8;

export class Frames {
  private readonly solvers = new Map<Rule, RuleSolver>();
  /** How much news of its premises a lemma had when it last failed to rise. */
  private readonly stuck = new Map<Lemma, number>();

  constructor(private readonly host: Host) {}

  solverOf(rule: Rule): RuleSolver {
    if (!this.solvers.has(rule)) this.solvers.set(rule, new RuleSolver(this.host, rule));
    return this.solvers.get(rule) as RuleSolver;
  }

  /** The highest level at which one lemma rules out all of `cube`, or -1. */
  excluded(predicate: Predicate, cube: Cube): number {
    this.host.budget.spend(predicate.lemmas.length * (cube.length + 1));
    const levels = predicate.lemmas.map((one) => (contains(one.cube, cube) ? one.level : -1));
    return levels.reduce((most, level) => Math.max(most, level), predicate.height - 1);
  }

  /**
   * Finds why `cube` has no derivation up to `level`, or else a rule that may give one. By
   * `induction`, a premise of the same predicate lies outside the cube.
   */
  *block(
    predicate: Predicate,
    cube: Cube,
    level: number,
    induction = true,
  ): Search<Blocking | Rule> {
    const { bank } = this.host;
    const steps: Step[] = [];
    let isInvariant = true;
    for (const rule of predicate.rules) {
      if (heightOf(rule) > level) {
        isInvariant = false;
        continue;
      }
      const solver = this.solverOf(rule);
      const own = rule.premises.filter((premise) => induction && premise.predicate === predicate);
      const outside = own.map(({ rename }) => bank.negate(rename(bank.and(cube))));
      const below = rule.premises.length === 0 ? Infinity : level - 1;
      if (yield* solver.allows([...outside, ...cube], below)) return rule;
      for (const step of ancestors(solver.refutation())) {
        isInvariant &&= step.rule !== "assumed" || !solver.isGuard(step.formula);
        steps.push(step);
      }
    }
    const used = new Set(steps.flatMap((step) => (step.rule === "assumed" ? step.formula : [])));
    const core = cube.filter((literal) => used.has(literal));
    return { core, level: isInvariant ? Infinity : level, steps };
  }

  /** Learns as strong a lemma as it can from `blocking`, and returns its level. */
  *learn(predicate: Predicate, blocking: Blocking, level: number): Search<number> {
    let best = blocking;
    const attempt = function* (frames: Frames, cube: Cube | undefined): Search<boolean> {
      const outcome = cube && (yield* frames.block(predicate, cube, level));
      if (outcome === undefined || !("core" in outcome)) return false;
      best = outcome;
      return true;
    };
    let failures = 0;
    for (const literal of best.core) {
      if (best.core.length === 1 || failures >= MAX_FAILURES) break;
      if (!best.core.includes(literal)) continue;
      const rest = best.core.filter((other) => other !== literal);
      failures = (yield* attempt(this, rest)) ? 0 : failures + 1;
    }
    yield* attempt(this, summed(this.host.bank, best.core, best.steps));
    this.add({ predicate, cube: best.core, level: best.level });
    return best.level;
  }

  /** Raises lemmas up to `top` + 1. True once a level is empty: those above it are inductive. */
  *propagate(predicates: readonly Predicate[], top: number): Search<boolean> {
    for (let level = 0; level <= top; level++) {
      let isEmpty = true;
      for (const predicate of predicates) {
        for (const lemma of predicate.lemmas) {
          if (lemma.level === level && !(yield* this.raise(lemma))) isEmpty = false;
        }
      }
      if (!isEmpty || predicates.some(({ height }) => height > level)) continue;
      for (const one of predicates) one.lemmas = one.lemmas.filter((l) => l.level > level);
      return true;
    }
    return false;
  }

  private *raise(lemma: Lemma): Search<boolean> {
    const { predicate, cube, level } = lemma;
    const premises = predicate.rules.flatMap((rule) => rule.premises);
    const known = premises.reduce((sum, premise) => sum + premise.predicate.newsFrom(level), 0);
    if (this.stuck.get(lemma) === known) return false;
    const outcome = yield* this.block(predicate, cube, level + 1, false);
    if ("core" in outcome) this.add({ predicate, cube: outcome.core, level: outcome.level });
    else this.stuck.set(lemma, known);
    return "core" in outcome;
  }

  /** The lemmas that it replaces get the level -1. */
  private add(lemma: Lemma): void {
    const { predicate, cube, level } = lemma;
    if (this.excluded(predicate, cube) >= level) return;
    for (const old of predicate.lemmas) {
      if (old.level <= level && contains(cube, old.cube)) old.level = -1;
    }
    predicate.lemmas = [...predicate.lemmas.filter((old) => old.level >= 0), lemma];
    predicate.announce(lemma);
    this.host.statistics.add("horn.lemmas");
  }
}
