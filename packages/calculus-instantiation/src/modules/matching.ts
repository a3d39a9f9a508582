/**
 * Picks the matches to add in one round. A trigger runs only when a merge or a new term bears on it.
 * A match that adds nothing rests until classes split, or until there is nothing else.
 */
import type { Host, Search } from "@satura/kernel";
import type { ActiveRule, Instance } from "../rules/active-rule.js";
import type { Strategy } from "../strategy.js";
import { Changes } from "../matching/changes.js";
import { MatchSet, type Match } from "../matching/match-set.js";
import type { Matcher } from "../matching/matcher.js";
import { TermIndex } from "../matching/term-index.js";

const STEPS_PER_TRIGGER = 30_000;
/** The most generations that an instance loses for its branches. */
const MAX_BURDEN = 3;
/** How far past the last horizon to look before deciding that nothing is left. */
const MAX_LOOKAHEAD = 6;
/** Past this many instances a limit on their cost falls in proportion, so that wide loops end too. */
const INSTANCES_AT_FULL_DEPTH = 3000;
/** A proof narrows as it deepens. Where the deep instances gain on the others, a loop is widening. */
const SHALLOW_COST = 10;
const FREE_DEEP_INSTANCES = 100;
/** The last resort may take three times the steps before it, up to this many. */
const LAST_RESORT_STEPS = 1_000_000;

interface Harvest {
  readonly conflicting: Instance[];
  readonly familiar: Instance[];
  readonly novel: Instance[];
  truncated: boolean;
}

/** The matches among some terms, which are followed from one round to the next. */
class History {
  readonly changes = new Changes();
  readonly sets = new Map<Matcher, MatchSet>();
}

export class Matching {
  /** The least cost among the last round's matches that bring new terms; 0 if there was none. */
  cheapest = 0;
  /** Matches that cost more are not looked for. */
  private horizon: number;
  private readonly relevant = new History();
  private readonly all = new History();
  private rounds = 0;
  /** The instances that were chosen, and those of them that were deep. */
  private made = 0;
  private deep = 0;
  private readonly firstStep: number;
  /** When matching ends for good. It is set once it has first run dry. */
  private lastStep = Infinity;

  constructor(
    private readonly host: Host,
    private readonly strategy: Strategy,
  ) {
    this.firstStep = host.budget.steps;
    this.horizon = 1 + strategy.window + strategy.lookahead;
  }

  *instances(
    rules: readonly ActiveRule[],
    index: TermIndex,
    history = this.relevant,
  ): Search<Instance[]> {
    this.rounds++;
    history.changes.advance(index);
    const harvest: Harvest = { conflicting: [], familiar: [], novel: [], truncated: true };
    const { conflicting, familiar, novel } = harvest;
    const isEmpty = (): boolean => conflicting.length + familiar.length + novel.length === 0;
    let rouses = history.changes.hasSplit;
    for (let extra = 0; extra <= MAX_LOOKAHEAD && isEmpty(); rouses = true) {
      harvest.truncated = false;
      for (const rule of rules) {
        const fatigue = Math.floor(Math.log2(1 + rule.instanceCount / this.strategy.stamina));
        for (const { matcher, penalty: own } of rule.matchers) {
          const penalty = own + fatigue;
          const set = this.update(
            history,
            rule,
            matcher,
            index,
            this.horizon + extra - penalty - 1,
          );
          harvest.truncated ||= set.isTruncated;
          for (const match of set.matches) {
            const { round } = history.changes;
            const isAwake = match.idleSince === 0 || (rouses && match.idleSince < round);
            if (isAwake)
              match.idleSince = this.offer(rule, match, penalty, index, harvest) ? 0 : round;
          }
        }
        if (this.host.budget.shouldYield) yield;
      }
      if (rouses && !harvest.truncated) break;
      if (rouses) extra++;
    }
    const { window, batch, lookahead, isolatesConflicts } = this.strategy;
    const limit = batch + (index.terms.length >> 3);
    const cheapestOf = (instances: Instance[]): Instance[] =>
      instances.sort((a, b) => a.cost - b.cost).slice(0, limit);
    this.cheapest = 0;
    if (conflicting.length > 0)
      return cheapestOf(isolatesConflicts ? conflicting : [...conflicting, ...familiar]);
    const chosen = cheapestOf(novel);
    this.cheapest = chosen.at(0)?.cost ?? 0;
    this.horizon = Math.max(this.horizon - 1, this.cheapest + window + lookahead, 1);
    const instances = [
      ...cheapestOf(familiar),
      ...chosen.filter(({ cost }) => cost <= this.cheapest + window),
    ];
    this.made += instances.length;
    for (const { cost } of instances) if (cost > SHALLOW_COST) this.deep++;
    return this.isLooping ? instances.filter(({ cost }) => cost <= SHALLOW_COST) : instances;
  }

  /**
   * Matches against the terms that the assignment does not need, before a verifier is told that its
   * goal fails. Which terms it needs is partly chance, and the author of a pattern cannot know.
   */
  *lastResort(rules: readonly ActiveRule[], { state, terms }: TermIndex): Search<Instance[]> {
    const { steps } = this.host.budget;
    if (this.strategy.maxCost === Infinity || this.isLooping || steps > this.lastStep) return [];
    this.lastStep = Math.min(
      this.lastStep,
      steps + Math.min(3 * (steps - this.firstStep), LAST_RESORT_STEPS),
    );
    const all = [...new Set([...terms, ...state.engine.congruence.terms])];
    this.host.budget.spend(4 * all.length);
    return yield* this.instances(rules, new TermIndex(this.host.bank, state, all), this.all);
  }

  private get maxCost(): number {
    if (this.host.budget.steps > this.lastStep) return 0;
    const depth = this.strategy.maxCost * Math.min(1, INSTANCES_AT_FULL_DEPTH / this.made);
    return this.isLooping ? Math.min(depth, SHALLOW_COST) : depth;
  }

  /** Only a strategy that is meant to end gives up on a loop. */
  private get isLooping(): boolean {
    const { deep, made } = this;
    return this.strategy.maxCost < Infinity && deep > FREE_DEEP_INSTANCES + (made - deep) / 2;
  }

  private update(
    { sets, changes }: History,
    rule: ActiveRule,
    matcher: Matcher,
    index: TermIndex,
    maxGeneration: number,
  ): MatchSet {
    const { budget } = this.host;
    let set = sets.get(matcher);
    if (set === undefined) sets.set(matcher, (set = new MatchSet(matcher, changes, budget)));
    budget.spend(1 + (rule.instanceCount >> 3));
    set.update(
      index,
      maxGeneration,
      STEPS_PER_TRIGGER + (20 + rule.instanceCount) * (10 + this.rounds),
    );
    return set;
  }

  /** Returns false if the instance has been made or offered, or is true already. */
  private offer(
    rule: ActiveRule,
    { binding, generation }: Match,
    penalty: number,
    index: TermIndex,
    harvest: Harvest,
  ): boolean {
    const { budget } = this.host;
    const least = Math.max(generation, rule.generation) + penalty + 1;
    budget.spend(2);
    if (least > this.maxCost || !rule.isNew(binding, index)) return false;
    budget.spend(rule.evaluator.size);
    const standing = rule.evaluator.standing(binding, index);
    if (standing === "satisfied") return false;
    const branches = Math.max(0, rule.evaluator.branches - 1);
    const cost = least + Math.min(this.strategy.branchPenalty * branches, MAX_BURDEN);
    if (cost <= this.maxCost) harvest[standing].push({ rule, binding, cost });
    return true;
  }
}
