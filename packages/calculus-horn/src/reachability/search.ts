/**
 * Property-directed reachability for Horn clauses. An obligation asks whether a cube of a predicate
 * has a derivation of bounded height. A no gives a lemma, a yes gives a fact, and otherwise the
 * question goes to one premise. Komuravelli, Gurfinkel and Chaki, "SMT-based model checking for
 * recursive programs", 2014.
 */
import type { Simplifier } from "@satura/ground";
import type { Host, Model, Search, Term } from "@satura/kernel";
import type { Cube } from "@satura/projection";
import { Projector } from "@satura/projection";
import { Frames } from "./frames.js";
import type { Fact, Occurrence, Predicate, Rule, System } from "./system.js";

interface Obligation {
  readonly predicate: Predicate;
  readonly cube: Cube;
  readonly parent: Obligation | undefined;
  /** The parent's rule that asked for it. */
  readonly via: Rule | undefined;
  readonly depth: number;
  level: number;
  isOpen: boolean;
}

/** A chain of obligations that were asked again may be so many times as long as the bound. */
const MAX_OVERSHOOT = 1.5;

export class Reachability {
  private readonly frames: Frames;
  private queue: Obligation[] = [];

  constructor(
    private readonly host: Host,
    private readonly simplifier: Simplifier,
    private readonly system: System,
  ) {
    this.frames = new Frames(host);
  }

  /** Ends with a fact of the goal, or with none once the lemmas are invariants that exclude it. */
  *run(): Search<Fact | undefined> {
    const { goal, relevant } = this.system;
    const upwards = [...relevant].reverse();
    if (goal.height === Infinity) return undefined;
    for (let level = goal.height; ; level++) {
      const root = { predicate: goal, cube: [], parent: undefined, via: undefined };
      this.queue = [{ ...root, depth: 0, level, isOpen: true }];
      for (let next = this.take(); next !== undefined; next = this.take()) {
        yield* this.work(next, level);
        if (goal.facts.length > 0) return goal.facts[0];
        if (this.host.budget.shouldYield) yield;
      }
      if (goal.lemmas.some((lemma) => lemma.level === Infinity)) {
        for (const one of upwards) one.lemmas = one.lemmas.filter((l) => l.level === Infinity);
        return undefined;
      }
      if (yield* this.frames.propagate(upwards, level)) return undefined;
    }
  }

  /** The lowest obligation, and of those the latest. */
  private take(): Obligation | undefined {
    const queue = (this.queue = this.queue.filter((one) => {
      one.isOpen &&= one.parent?.isOpen ?? true;
      return one.isOpen;
    }));
    this.host.budget.spend(queue.length);
    if (queue.length === 0) return undefined;
    return queue.reduce((best, one) => (one.level <= best.level ? one : best));
  }

  private *work(obligation: Obligation, top: number): Search<void> {
    const { frames } = this;
    const { predicate, cube, level } = obligation;
    let safe = frames.excluded(predicate, cube);
    if (safe < level) {
      const outcome = yield* frames.block(predicate, cube, level, false);
      if (!("core" in outcome)) return yield* this.expand(obligation, outcome);
      safe = yield* frames.learn(predicate, outcome, level);
    }
    // Asking again one level up finds long derivations early.
    obligation.level = safe + 1;
    const reach = obligation.level + obligation.depth;
    obligation.isOpen = obligation.level < top && reach <= MAX_OVERSHOOT * top;
  }

  /** `rule` has just been found to allow a point of the obligation's cube. */
  private *expand(obligation: Obligation, rule: Rule): Search<void> {
    const { cube, level } = obligation;
    const solver = this.frames.solverOf(rule);
    let model = solver.model();
    let known = this.factsIn(model, rule);
    while (known.length < rule.premises.length) {
      const wanted = rule.premises.slice(0, known.length + 1);
      if (wanted[known.length].predicate.facts.length === 0) break;
      if (!(yield* solver.allows([...wanted.map(reachedAt), ...cube], level - 1))) break;
      model = solver.model();
      known = this.factsIn(model, rule);
      if (known.length < wanted.length) break;
    }
    if (known.length === rule.premises.length) {
      return yield* this.reach(obligation, rule, model, known);
    }
    const { predicate, formals, restore } = rule.premises[known.length];
    const later = rule.premises
      .slice(known.length + 1)
      .flatMap((one) => this.frameAt(one, level - 1));
    const formulas = [...this.support(rule, known), ...cube, ...later];
    const literals = new Projector(this.host, this.simplifier, model, new Set(formals)).project(
      formulas,
    );
    this.host.statistics.add("horn.obligations");
    this.queue.push({
      ...{ predicate, cube: literals.map(restore), parent: obligation, via: rule },
      ...{ depth: obligation.depth + 1, level: level - 1, isOpen: true },
    });
  }

  /** Records a fact, and then one for each ancestor that needs no more. */
  private *reach(first: Obligation, by: Rule, values: Model, facts: Fact[]): Search<void> {
    const { host, simplifier } = this;
    for (let [obligation, rule, model, premises] = [first, by, values, facts]; ;) {
      const { predicate, parent, via } = obligation;
      const projector = new Projector(host, simplifier, model, new Set(predicate.formals));
      const formula = host.bank.and(projector.project(this.support(rule, premises)));
      predicate.facts.push({ formula, rule, premises });
      predicate.reached = host.bank.or([predicate.reached, formula]);
      obligation.isOpen = false;
      if (parent === undefined || via === undefined) return;
      const solver = this.frames.solverOf(via);
      if (!(yield* solver.allows([...via.premises.map(reachedAt), ...parent.cube], Infinity)))
        return;
      model = solver.model();
      [obligation, rule, premises] = [parent, via, this.factsIn(model, via)];
      if (premises.length < via.premises.length) return;
    }
  }

  /** A fact that holds in `model` for each of the first premises. */
  private factsIn(model: Model, { premises }: Rule): Fact[] {
    const { bank, budget } = this.host;
    const found: Fact[] = [];
    for (const { predicate, rename } of premises) {
      const holds = ({ formula }: Fact): boolean =>
        model.evaluate(rename(formula), budget) === bank.true;
      const fact = predicate.facts.find(holds);
      if (fact === undefined) break;
      found.push(fact);
    }
    return found;
  }

  private support({ constraints, premises }: Rule, facts: readonly Fact[]): Term[] {
    return [...constraints, ...facts.map(({ formula }, i) => premises[i].rename(formula))];
  }

  private frameAt({ predicate, rename }: Occurrence, level: number): Term[] {
    const { bank } = this.host;
    const lemmas = predicate.lemmas.filter((lemma) => lemma.level >= level);
    return lemmas.map(({ cube }) => bank.negate(rename(bank.and(cube))));
  }
}

function reachedAt({ predicate, rename }: Occurrence): Term {
  return rename(predicate.reached);
}
