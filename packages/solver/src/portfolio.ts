/**
 * Runs the methods that suit a problem in turns, each in proportion to its share, until one has
 * an answer. Turns are counted in steps, so a run repeats exactly.
 * Waldspurger and Weihl, "Stride scheduling", 1995.
 */
import type {
  Host,
  Method,
  Outcome,
  Plan,
  Planner,
  Problem,
  Request,
  Search,
} from "@satura/kernel";
import { isInputError, isLimitReached, within } from "@satura/kernel";
import { vetModel } from "./vet-model.js";

/** Turns start short, so that easy problems end soon, and grow until switching costs little. */
const SHORTEST_TURN = 25_000;
const LONGEST_TURN = 400_000;

/** How long the other methods may look for a wanted model once `sat` is known without a checked one. */
const STEPS_FOR_A_MODEL = 2_000_000;

export interface Offer {
  readonly method: Method;
  readonly plan: Plan;
}

export interface Verdict {
  readonly outcome: Outcome;
  readonly method: Method | undefined;
  /** Whether a model was evaluated and made every formula true. */
  readonly checked: boolean;
}

interface Runner extends Offer {
  search: Search<Outcome> | undefined;
  /** Steps used, divided by the share. The runner with the least goes next. */
  pass: number;
}

type Race = Generator<Verdict | undefined, Verdict, void>;

function* nextVerdict(race: Race): Search<Verdict> {
  for (;;) {
    const { value } = race.next();
    if (value !== undefined) return value;
    yield;
  }
}

function* checkedVerdict(race: Race): Search<Verdict> {
  for (;;) {
    const verdict = yield* nextVerdict(race);
    if (verdict.checked || verdict.outcome.status !== "sat") return verdict;
  }
}

function isSelected(method: Method, request: Request): boolean {
  if (request.methods !== undefined) return request.methods.includes(method.name);
  if (request.calculus !== undefined) return method.calculus === request.calculus;
  return method.engines.includes(request.engine);
}

export class Portfolio {
  private readonly planners = new Map<Method, Planner>();

  constructor(
    private readonly host: Host,
    private readonly methods: readonly Method[],
  ) {}

  /** The plans for a problem, the greatest share first. */
  offers(problem: Problem, request: Request): Offer[] {
    const offers: Offer[] = [];
    for (const method of this.methods) {
      if (!isSelected(method, request)) continue;
      let planner = this.planners.get(method);
      if (planner === undefined) this.planners.set(method, (planner = method.start(this.host)));
      const plan = planner(problem, request);
      if (plan !== undefined) offers.push({ method, plan });
    }
    return offers.sort((a, b) => b.plan.share - a.plan.share);
  }

  /** `nested` leaves the length of turns to the portfolio that runs this one's caller. */
  *solve(problem: Problem, request: Request, nested = false): Search<Verdict> {
    const race = this.verdicts(problem, request, nested);
    const first = yield* nextVerdict(race);
    if (nested || !request.model || first.outcome.status !== "sat" || first.checked) return first;
    try {
      const second = yield* within(this.host.budget, STEPS_FOR_A_MODEL, checkedVerdict(race));
      return second?.checked === true ? second : first;
    } catch (error) {
      if (isLimitReached(error)) return first;
      throw error;
    }
  }

  /** Yields each answer as it is found, and returns `unknown` when every method has ended. */
  private *verdicts(problem: Problem, request: Request, nested: boolean): Race {
    const { budget, statistics } = this.host;
    const waiting = this.offers(problem, request);
    const running: Runner[] = [];
    const reasons = new Set<string>();
    const firstStep = budget.steps;
    if (waiting.length === 0) reasons.add(`no method of ${describe(request)} handles this problem`);

    while (waiting.length > 0 || running.length > 0) {
      admit(waiting, running, budget.steps - firstStep);
      const runner = running.reduce((best, other) => (other.pass < best.pass ? other : best));
      const { method, plan } = runner;
      const before = budget.steps;
      if (!nested)
        budget.startSlice(Math.min(SHORTEST_TURN + (before - firstStep) / 16, LONGEST_TURN));
      const turn = takeTurn(runner);
      budget.spend(1);
      runner.pass += (budget.steps - before) / plan.share;
      statistics.add(`steps.${method.name}`, budget.steps - before);
      if (turn.done !== true) {
        yield undefined;
        continue;
      }
      const { outcome, checked } = vetModel(turn.value, problem, method.name, this.host);
      running.splice(running.indexOf(runner), 1);
      if (outcome.status !== "unknown") yield { outcome, method, checked };
      else for (const reason of outcome.reasons) reasons.add(reason);
    }
    return {
      outcome: { status: "unknown", reasons: [...reasons] },
      method: undefined,
      checked: false,
    };
  }
}

/** A method that finds the problem beyond it drops out; the others go on. */
function takeTurn(runner: Runner): IteratorResult<void, Outcome> {
  try {
    return (runner.search ??= runner.plan.search()).next();
  } catch (error) {
    if (!isInputError(error) || error.kind !== "unsupported") throw error;
    return { done: true, value: { status: "unknown", reasons: [error.message] } };
  }
}

/** Starts the plans whose delay is over, or else the next one if nothing is running. */
function admit(waiting: Offer[], running: Runner[], elapsed: number): void {
  if (waiting.length === 0) return;
  const delayOf = (offer: Offer): number => offer.plan.delay ?? 0;
  const due = running.length > 0 ? elapsed : Math.max(elapsed, Math.min(...waiting.map(delayOf)));
  const pass = running.length > 0 ? Math.min(...running.map((runner) => runner.pass)) : 0;
  for (const offer of waiting.filter((candidate) => delayOf(candidate) <= due)) {
    waiting.splice(waiting.indexOf(offer), 1);
    running.push({
      ...offer,
      search: undefined,
      pass: pass - (offer.plan.headStart ?? 0) / offer.plan.share,
    });
  }
}

function describe({ methods, calculus, engine }: Request): string {
  if (methods?.length === 0) return "the one plugin that must give the problem its meaning";
  if (methods !== undefined) return `those requested (${methods.join(", ")})`;
  return calculus === undefined ? `the ${engine} engine` : `the ${calculus} calculus`;
}
