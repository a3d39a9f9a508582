/** Asks the methods for their plans, and races those until one has an answer. */
import type { Host, Method, Planner, Problem, Request, Search } from "@satura/kernel";
import { isLimitReached, within } from "@satura/kernel";
import type { Verdict } from "../judge.js";
import type { Prepared } from "../passes.js";
import { undecidedVerdict } from "../report.js";
import { Race, type Offer } from "./race.js";

/** How long the other methods may look for a wanted model once `sat` is known without a checked one. */
const STEPS_FOR_A_MODEL = 2_000_000;

function isSelected(method: Method, request: Request): boolean {
  if (request.methods !== undefined) return request.methods.includes(method.name);
  if (request.calculus !== undefined) return method.calculus === request.calculus;
  return method.engines.includes(request.engine);
}

function lacksModel({ outcome, checked }: Verdict): boolean {
  return outcome.status === "sat" && !checked;
}

function* nextVerdict(race: Race, request: Request): Search<Verdict> {
  while (!race.isOver) {
    const verdict = race.turn();
    if (verdict !== undefined) return verdict;
    yield;
  }
  const reasons = [...new Set(race.reasons)];
  if (reasons.length === 0) reasons.push(`no method of ${describe(request)} handles this problem`);
  return undecidedVerdict(reasons);
}

function* checkedVerdict(race: Race, request: Request): Search<Verdict> {
  for (;;) {
    const verdict = yield* nextVerdict(race, request);
    if (!lacksModel(verdict)) return verdict;
  }
}

export class Portfolio {
  private readonly planners = new Map<Method, Planner>();
  /**
   * The method that answered the last check in the first turn. It has the next first turn before
   * the others are even asked, which takes longer than a small check does.
   */
  private incumbent: Method | undefined;

  constructor(
    private readonly host: Host,
    private readonly methods: readonly Method[],
  ) {}

  /** The plans for a problem, the greatest share first. */
  offers(problem: Problem, request: Request, methods = this.methods): Offer[] {
    const offers: Offer[] = [];
    for (const method of methods) {
      if (!isSelected(method, request)) continue;
      let planner = this.planners.get(method);
      if (planner === undefined) this.planners.set(method, (planner = method.start(this.host)));
      const plan = planner(problem, request);
      if (plan !== undefined) offers.push({ method, plan });
    }
    return offers.length < 2 ? offers : offers.sort((a, b) => b.plan.share - a.plan.share);
  }

  /** `nested` leaves the length of turns to the portfolio that runs this one's caller. */
  *solve(prepared: Prepared, request: Request, nested = false): Search<Verdict> {
    const { incumbent } = this;
    const { problem } = prepared;
    const race = new Race(this.host, prepared, nested);
    const wantsModel = request.model && !nested;
    race.enter(this.offers(problem, request, incumbent && [incumbent]));
    const quick = race.isOver ? undefined : race.turn();
    const isAnswered = quick !== undefined && !(wantsModel && lacksModel(quick));
    this.incumbent = isAnswered ? quick.method : undefined;
    if (isAnswered) return quick;

    yield;
    if (incumbent !== undefined) {
      const others = this.methods.filter((method) => method !== incumbent);
      race.enter(this.offers(problem, request, others));
    }
    const first = quick ?? (yield* nextVerdict(race, request));
    if (!wantsModel || !lacksModel(first)) return first;
    try {
      const { budget } = this.host;
      const second = yield* within(budget, STEPS_FOR_A_MODEL, checkedVerdict(race, request));
      return second?.checked === true ? second : first;
    } catch (error) {
      if (isLimitReached(error)) return first;
      throw error;
    }
  }
}

function describe({ methods, calculus, engine }: Request): string {
  if (methods?.length === 0) return "the one plugin that must give the problem its meaning";
  if (methods !== undefined) return `those requested (${methods.join(", ")})`;
  return calculus === undefined ? `the ${engine} engine` : `the ${calculus} calculus`;
}
