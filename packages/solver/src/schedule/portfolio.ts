/** Asks the methods for their plans when the table says so, and runs those until one has an answer. */
import { isInputError, isLimitReached } from "@satura/kernel";
import type { Host, Method, Plan, Problem, Request, Search } from "@satura/kernel";
import { Scheduler, within, type Planner } from "@satura/kernel/calculus";
import { judge, type Verdict } from "../gate/index.js";
import type { Prepared } from "../passes.js";
import { undecidedVerdict } from "../answer/report.js";
import { LazyFeatures, type Features } from "./features.js";
import type { Selection } from "./selection.js";
import type { Slot, Timetable } from "./timetable.js";

/** How long the other methods may look for a wanted model once `sat` is known without a checked one. */
const STEPS_FOR_A_MODEL = 2_000_000;

/** A method's plan and its place in the schedule. */
export interface Offer {
  readonly method: Method;
  readonly plan: Plan;
  /** The steps that the others have had when it starts, unless they all give up sooner. */
  readonly start: number;
  /** Its weight at that time. */
  readonly share: number;
  readonly headStart: number;
}

interface Entry extends Offer {
  readonly slot: Slot;
}

export function inOrder(a: Omit<Offer, "method" | "plan">, b: typeof a): number {
  return a.start - b.start || b.headStart / b.share - a.headStart / a.share || b.share - a.share;
}

export class Portfolio {
  private readonly planners = new Map<Method, Planner>();
  /**
   * The method that answered the last check in the first turn. It has the next first turn before
   * the table is even read, which takes longer than a small check does.
   */
  private lastWinner: Method | undefined;

  constructor(
    private readonly host: Host,
    private readonly timetable: Timetable,
  ) {}

  /** The whole schedule for a problem, in the order in which it starts. */
  offers(problem: Problem, { request, methods }: Selection): Offer[] {
    const features = new LazyFeatures(problem, request);
    const timeToAsk = this.timetable.timesToAsk(features);
    return methods
      .flatMap((method) => this.entry(method, problem, features, timeToAsk(method)) ?? [])
      .sort(inOrder);
  }

  /**
   * With `seeksModel`, a `sat` that lacks a checked model does not end the search at once. Nor does
   * one without any model, if the request is for one.
   */
  *solve(prepared: Prepared, selection: Selection, seeksModel: boolean): Search<Verdict> {
    const { budget } = this.host;
    const scheduler = new Scheduler<Verdict>(budget);
    this.schedule(scheduler, prepared, selection);
    const first = yield* firstAnswer(scheduler, selection.source);
    const isLacking = ({ outcome, checked }: Verdict): boolean =>
      outcome.status === "sat" &&
      (seeksModel ? !checked : selection.request.model && outcome.model === undefined);
    const isEnough = !isLacking(first);
    this.lastWinner = isEnough && scheduler.turns === 1 ? first.method : undefined;
    if (isEnough) return first;
    try {
      const second = yield* within(budget, STEPS_FOR_A_MODEL, nextAnswer(scheduler, isLacking));
      return second?.outcome.status === "sat" ? second : first;
    } catch (error) {
      if (isLimitReached(error)) return first;
      throw error;
    }
  }

  private schedule(scheduler: Scheduler<Verdict>, prepared: Prepared, selection: Selection): void {
    const { problem } = prepared;
    const { request, methods } = selection;
    const winner = methods.find((method) => method === this.lastWinner);
    let features: Features | undefined;
    const featuresOf = (): Features => (features ??= new LazyFeatures(problem, request));
    const enter = (method: Method, plan: Plan, effort: Slot): void =>
      scheduler.add({
        search: () => this.attempt(method, plan, prepared),
        charge: (steps) => this.host.statistics.add(`steps.${method.name}`, steps),
        ...effort,
      });
    const ask = (group: readonly Method[], time: number): void => {
      const entries = group.flatMap((one) => this.entry(one, problem, featuresOf(), time) ?? []);
      for (const { method, plan, start, slot } of entries.sort(inOrder)) {
        scheduler.at(start, () => enter(method, plan, slot));
      }
    };
    const askAll = (): void => {
      const timeToAsk = this.timetable.timesToAsk(featuresOf());
      const groups = new Map<number, Method[]>();
      for (const method of methods) {
        if (method === winner) continue;
        const time = timeToAsk(method);
        groups.set(time, [...(groups.get(time) ?? []), method]);
      }
      for (const [time, group] of [...groups].sort(([a], [b]) => a - b)) {
        scheduler.at(time, () => ask(group, time));
      }
    };
    const plan = winner && this.plan(winner, problem, request);
    if (winner === undefined || plan === undefined) return askAll();
    // Its share does not matter before it has rivals.
    const share = (used: number): number => {
      const own = features === undefined ? 1 : this.timetable.slotOf(winner, plan, features).share;
      return typeof own === "number" ? own : own(used);
    };
    enter(winner, plan, { share });
    scheduler.at(1, askAll);
  }

  private plan(method: Method, problem: Problem, request: Request): Plan | undefined {
    let planner = this.planners.get(method);
    if (planner === undefined) {
      const host = { ...this.host, observe: () => this.host.observe?.(method.name) };
      this.planners.set(method, (planner = method.start(host)));
    }
    return planner(problem, request);
  }

  private entry(
    method: Method,
    problem: Problem,
    features: Features,
    time: number,
  ): Entry | undefined {
    const plan = this.plan(method, problem, features.request);
    if (plan === undefined) return undefined;
    const slot = this.timetable.slotOf(method, plan, features);
    const share = typeof slot.share === "number" ? slot.share : slot.share(0);
    const start = Math.max(time, slot.delay ?? 0);
    return { method, plan, slot, start, share, headStart: slot.headStart ?? 0 };
  }

  /** A method that finds the problem beyond it drops out; the others go on. */
  private *attempt(method: Method, plan: Plan, prepared: Prepared): Search<Verdict> {
    try {
      return yield* judge(yield* plan.search(), method, prepared, this.host);
    } catch (error) {
      if (!isInputError(error) || error.kind !== "unsupported") throw error;
      return undecidedVerdict([error.message]);
    }
  }
}

function* firstAnswer(scheduler: Scheduler<Verdict>, source: string): Search<Verdict> {
  const reasons = new Set<string>();
  for (let verdict; (verdict = yield* scheduler.next()) !== undefined;) {
    if (verdict.outcome.status !== "unknown") return verdict;
    for (const reason of verdict.outcome.reasons) reasons.add(reason);
  }
  return undecidedVerdict(
    reasons.size > 0 ? [...reasons] : [`no method of ${source} handles this problem`],
  );
}

function* nextAnswer(
  scheduler: Scheduler<Verdict>,
  isLacking: (verdict: Verdict) => boolean,
): Search<Verdict> {
  for (;;) {
    const verdict = yield* firstAnswer(scheduler, "");
    if (!isLacking(verdict)) return verdict;
  }
}
