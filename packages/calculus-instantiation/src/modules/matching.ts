/** Runs the triggers of the active rules, and picks the matches to add in one round. */
import type { Host, Search } from "@satura/kernel";
import type { ActiveRule, Instance } from "../rules/active-rule.js";
import type { Strategy } from "../strategy.js";
import type { MatchRun } from "../matching/matcher.js";
import { TermIndex } from "../matching/term-index.js";

const STEPS_PER_TRIGGER = 30_000;
/** The most generations that an instance loses for its branches. */
const MAX_BURDEN = 3;
/** How far past the last horizon to look before deciding that nothing is left. */
const MAX_LOOKAHEAD = 6;
/** Past this many instances a limit on their cost falls in proportion, so that wide loops end too. */
const INSTANCES_AT_FULL_DEPTH = 3000;
/** The last resort may take three times the steps before it, up to this many. */
const LAST_RESORT_STEPS = 5_000_000;

interface Harvest {
  readonly conflicting: Instance[];
  readonly familiar: Instance[];
  readonly novel: Instance[];
  truncated: boolean;
}

export class Matching {
  /** The least cost among the last round's matches that bring new terms; 0 if there was none. */
  cheapest = 0;
  /** Matches that cost more are not looked for. */
  private horizon: number;
  private rounds = 0;
  private made = 0;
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

  *instances(rules: readonly ActiveRule[], index: TermIndex): Search<Instance[]> {
    this.rounds++;
    const harvest: Harvest = { conflicting: [], familiar: [], novel: [], truncated: true };
    const { conflicting, familiar, novel } = harvest;
    const isEmpty = (): boolean => conflicting.length + familiar.length + novel.length === 0;
    for (let extra = 0; extra <= MAX_LOOKAHEAD && harvest.truncated && isEmpty(); extra++) {
      harvest.truncated = false;
      for (const rule of rules) {
        this.match(rule, index, this.horizon + extra, harvest);
        if (this.host.budget.shouldYield) yield;
      }
    }
    const { window, batch, lookahead } = this.strategy;
    const limit = batch + (index.terms.length >> 3);
    const cheapestOf = (instances: Instance[]): Instance[] =>
      instances.sort((a, b) => a.cost - b.cost).slice(0, limit);
    this.cheapest = 0;
    if (conflicting.length > 0) return cheapestOf(conflicting);
    const chosen = cheapestOf(novel);
    this.cheapest = chosen.at(0)?.cost ?? 0;
    this.horizon = Math.max(this.horizon - 1, this.cheapest + window + lookahead, 1);
    const instances = [
      ...cheapestOf(familiar),
      ...chosen.filter(({ cost }) => cost <= this.cheapest + window),
    ];
    this.made += instances.length;
    return instances;
  }

  /**
   * Matches against the terms that the assignment does not need, before a verifier is told that its
   * goal fails. Which terms it needs is partly chance, and the author of a pattern cannot know.
   */
  *lastResort(rules: readonly ActiveRule[], { state, terms }: TermIndex): Search<Instance[]> {
    const { steps } = this.host.budget;
    if (this.strategy.maxCost === Infinity || steps > this.lastStep) return [];
    this.lastStep = Math.min(
      this.lastStep,
      steps + Math.min(3 * (steps - this.firstStep), LAST_RESORT_STEPS),
    );
    const all = [...new Set([...terms, ...state.engine.congruence.terms])];
    this.host.budget.spend(4 * all.length);
    return yield* this.instances(rules, new TermIndex(this.host.bank, state, all));
  }

  private get maxCost(): number {
    if (this.host.budget.steps > this.lastStep) return 0;
    return this.strategy.maxCost * Math.min(1, INSTANCES_AT_FULL_DEPTH / this.made);
  }

  private match(rule: ActiveRule, index: TermIndex, horizon: number, harvest: Harvest): void {
    const { budget } = this.host;
    const { branchPenalty } = this.strategy;
    budget.spend(2 + (rule.instanceCount >> 1));
    for (const { matcher, penalty } of rule.matchers) {
      const run: MatchRun = {
        index,
        budget,
        maxGeneration: horizon - penalty - 1,
        lastStep: budget.steps + STEPS_PER_TRIGGER + (20 + rule.instanceCount) * (10 + this.rounds),
        truncated: false,
        found: (binding, generation) => {
          budget.spend(2);
          if (!rule.isNew(binding, index)) return;
          budget.spend(rule.evaluator.size);
          const standing = rule.evaluator.standing(binding, index);
          if (standing === "satisfied") return;
          const burden = Math.min(
            branchPenalty * Math.max(0, rule.evaluator.branches - 1),
            MAX_BURDEN,
          );
          const cost = Math.max(generation, rule.generation) + penalty + 1 + burden;
          if (cost <= this.maxCost) harvest[standing].push({ rule, binding, cost });
        },
      };
      matcher.match(run);
      harvest.truncated ||= run.truncated;
    }
  }
}
