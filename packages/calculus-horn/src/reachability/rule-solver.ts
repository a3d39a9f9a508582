/** Asks whether one rule can derive a point of a cube from what is known of its premises. */
import { GroundEngine } from "@satura/ground";
import { derive, InputError } from "@satura/kernel";
import type { Host, Model, Search, Step, Term } from "@satura/kernel";
import type { Lemma, Occurrence, Rule } from "./system.js";

/** The atoms of old questions slow an engine down, so one that has grown by this much is renewed. */
const GROWTH = 1.5;
const SLACK = 60;
const STEPS_PER_CHECK = 500;

export class RuleSolver {
  private engine: GroundEngine | undefined;
  private largest = 0;
  /** How much of each premise's news the engine has. */
  private read: number[] = [];
  /** `guards[k]` switches on the lemmas of level `k` and above. */
  private guards: Term[] = [];
  private readonly names: Term[] = [];

  constructor(
    private readonly host: Host,
    private readonly rule: Rule,
  ) {}

  /** Whether `formulas` can hold, with the premises' lemmas from `level` upwards. */
  *allows(formulas: readonly Term[], level: number): Search<boolean> {
    const engine = this.current();
    const assumed = level === Infinity ? formulas : [this.guard(level), ...formulas];
    this.host.statistics.add("horn.checks");
    this.host.budget.spend(STEPS_PER_CHECK + engine.size);
    const verdict = yield* engine.solve(assumed.map((formula) => derive(formula, "assumed")));
    if (verdict === "sat" && engine.obstacles.length > 0) {
      throw new InputError(engine.obstacles[0], "unsupported");
    }
    return verdict === "sat";
  }

  /** After a yes. */
  model(): Model {
    return (this.engine as GroundEngine).candidate().model;
  }

  /** After a no. */
  refutation(): Step {
    return (this.engine as GroundEngine).refutation();
  }

  isGuard(formula: Term): boolean {
    return this.guards.includes(formula);
  }

  private current(): GroundEngine {
    const { rule } = this;
    if (this.engine === undefined || this.engine.size > this.largest) {
      this.engine = new GroundEngine(this.host, { proof: true });
      this.guards = [];
      for (const constraint of rule.constraints) this.assert(constraint);
      for (const premise of rule.premises) {
        for (const lemma of premise.predicate.lemmas) this.learn(premise, lemma);
      }
      this.read = rule.premises.map(({ predicate }) => predicate.news.length);
      this.largest = GROWTH * this.engine.size + SLACK;
    }
    rule.premises.forEach((premise, i) => {
      const { news } = premise.predicate;
      for (; this.read[i] < news.length; this.read[i]++) {
        const { lemma, level } = news[this.read[i]];
        if (lemma.level === level) this.learn(premise, lemma);
      }
    });
    return this.engine;
  }

  private learn({ rename }: Occurrence, { cube, level }: Lemma): void {
    const { bank } = this.host;
    const conditions = level === Infinity ? [] : [this.guard(level)];
    this.assert(bank.or([...conditions, ...cube.map(rename)].map((part) => bank.negate(part))));
  }

  private guard(level: number): Term {
    const { guards, names, host } = this;
    while (guards.length <= level) {
      const next = (names[guards.length] ??= host.bank.freshConstant("level", host.bank.bool));
      if (guards.length > 0) this.assert(host.bank.implies(guards[guards.length - 1], next));
      guards.push(next);
    }
    return guards[level];
  }

  private assert(formula: Term): void {
    this.engine?.assert(derive(formula, "given"));
  }
}
