/**
 * Runs plans in turns, each in proportion to its share. Turns are counted in steps, so a run
 * repeats exactly. Waldspurger and Weihl, "Stride scheduling", 1995.
 */
import type { Host, Method, Outcome, Plan, Search } from "@satura/kernel";
import { isInputError } from "@satura/kernel";
import { judge, type Verdict } from "../judge.js";
import type { Prepared } from "../passes.js";

/**
 * Turns start short, so that easy problems end soon, and grow until switching costs little.
 * They stay short enough that a signal, which is seen between turns, takes effect promptly.
 */
const SHORTEST_TURN = 25_000;
const LONGEST_TURN = 120_000;

export interface Offer {
  readonly method: Method;
  readonly plan: Plan;
}

interface Runner extends Offer {
  search: Search<Outcome> | undefined;
  /** Steps used, divided by the share. The runner with the least goes next. */
  pass: number;
}

export class Race {
  /** Why the methods that have ended had no answer. */
  readonly reasons: string[] = [];
  private waiting: readonly Offer[] = [];
  private running: Runner[] = [];
  private readonly firstStep: number;

  /** `nested` leaves the length of turns to the race that runs this one's caller. */
  constructor(
    private readonly host: Host,
    private readonly prepared: Prepared,
    private readonly nested: boolean,
  ) {
    this.firstStep = host.budget.steps;
  }

  get isOver(): boolean {
    return this.waiting.length === 0 && this.running.length === 0;
  }

  enter(offers: readonly Offer[]): void {
    this.waiting = this.waiting.length === 0 ? offers : this.waiting.concat(offers);
  }

  /** Runs the next turn. Returns the answer, if that turn found one. */
  turn(): Verdict | undefined {
    const { budget, statistics } = this.host;
    const before = budget.steps;
    const elapsed = before - this.firstStep;
    if (this.waiting.length > 0) this.admit(elapsed);
    const runner = this.running.reduce(lesserPass);
    const { method, plan } = runner;
    if (!this.nested) budget.startSlice(Math.min(SHORTEST_TURN + elapsed / 16, LONGEST_TURN));
    const turn = advance(runner);
    budget.spend(1);
    runner.pass += (budget.steps - before) / plan.share;
    statistics.add(`steps.${method.name}`, budget.steps - before);
    if (turn.done !== true) return undefined;
    const verdict = judge(turn.value, method, this.prepared, this.host);
    const { outcome } = verdict;
    this.running = this.running.filter((other) => other !== runner);
    if (outcome.status !== "unknown") return verdict;
    if (turn.value.status === "sat" && turn.value.model !== undefined)
      this.host.propose?.(this.prepared.problem, turn.value.model, 0);
    this.reasons.push(...outcome.reasons);
    return undefined;
  }

  /** Starts the plans whose delay is over, or else the next one if nothing is running. */
  private admit(elapsed: number): void {
    const { waiting, running } = this;
    const isIdle = running.length === 0;
    const due = isIdle ? Math.max(elapsed, delayOf(waiting.reduce(lesserDelay))) : elapsed;
    // A head start holds against those that come late, too.
    const pass = isIdle ? 0 : Math.max(0, running.reduce(lesserPass).pass);
    this.waiting = waiting.filter((offer) => {
      if (delayOf(offer) > due) return true;
      const { method, plan } = offer;
      const lead = (plan.headStart ?? 0) / plan.share;
      running.push({ method, plan, search: undefined, pass: pass - lead });
      return false;
    });
  }
}

function delayOf({ plan }: Offer): number {
  return plan.delay ?? 0;
}

function lesserDelay(first: Offer, second: Offer): Offer {
  return delayOf(second) < delayOf(first) ? second : first;
}

function lesserPass(first: Runner, second: Runner): Runner {
  return second.pass < first.pass ? second : first;
}

/** A method that finds the problem beyond it drops out; the others go on. */
function advance(runner: Runner): IteratorResult<void, Outcome> {
  try {
    return (runner.search ??= runner.plan.search()).next();
  } catch (error) {
    if (!isInputError(error) || error.kind !== "unsupported") throw error;
    return { done: true, value: { status: "unknown", reasons: [error.message] } };
  }
}
