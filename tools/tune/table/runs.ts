/** Runs each method that offers a plan for a problem by itself, and records how it ends. */
import { isInputError, isLimitReached, type Host, type Search, type Theory } from "@satura/kernel";
import type { Method, Outcome, Plan, Request } from "@satura/kernel";
import type { Offer } from "@satura/solver";
import { chooseTheories } from "../../../packages/satura/src/run/theories.js";
import { judge, type Verdict } from "../../../packages/solver/src/gate/index.js";
import type { Prepared } from "../../../packages/solver/src/passes.js";
import { LazyFeatures, type Features } from "../../../packages/solver/src/schedule/features.js";
import { MEASURED_STEPS } from "../../../packages/solver/src/schedule/tuning.js";
import type { Benchmark } from "../../bench/suites.js";
import { read } from "../trial.js";

export interface Run {
  readonly method: Pick<Method, "name" | "calculus">;
  readonly plan: Pick<Plan, "prospect" | "share" | "delay" | "headStart">;
  /** `open` if it was stopped. */
  readonly ending: "answered" | "gave up" | "open";
  readonly steps: number;
}

export interface Measurement {
  readonly features: Features;
  readonly runs: readonly Run[];
}

/** A method that needs this many times the steps of the best one changes no schedule's result. */
const HOPELESS = 4;
const FEWEST_STEPS = 100_000;
/** For all the methods on one problem. */
const MOST_STEPS = 5_000_000;
const STEPS_PER_TURN = 25_000;

class Trial {
  steps = 0;
  status: Outcome["status"] | undefined;
  private search: Search<Verdict> | undefined;

  constructor(
    private readonly host: Host,
    private readonly offer: Offer,
    prepared: Prepared,
  ) {
    this.search = (function* () {
      return yield* judge(yield* offer.plan.search(), offer.method, prepared, host);
    })();
  }

  get ending(): Run["ending"] {
    return this.status === undefined ? "open" : this.status === "unknown" ? "gave up" : "answered";
  }

  get run(): Run {
    const { name, calculus } = this.offer.method;
    const { prospect, share, delay, headStart } = this.offer.plan;
    const { ending, steps } = this;
    return {
      method: { name, calculus },
      plan: { prospect, share, delay, headStart },
      ending,
      steps,
    };
  }

  /** Goes on until it has had `limit` steps in all. */
  runTo(limit: number): void {
    const { budget } = this.host;
    const start = budget.steps - this.steps;
    budget.restart({ steps: MEASURED_STEPS });
    try {
      while (this.search && this.status === undefined && budget.steps - start < limit) {
        const turn = budget.advance(this.search, STEPS_PER_TURN);
        if (turn.done === true) this.status = turn.value.outcome.status;
        budget.spend(1);
      }
    } catch (error) {
      if (isInputError(error)) this.status = "unknown";
      else if (isLimitReached(error)) this.search = undefined;
      else throw error;
    }
    this.steps = budget.steps - start;
  }
}

/** `undefined` for a ground problem. Throws if a verdict contradicts the known one. */
export function measure(benchmark: Benchmark): Measurement | undefined {
  let seen: { host: Host; request: Request } | undefined;
  const spy: Method = {
    name: "spy",
    engines: ["auto"],
    start: (host) => (_, request) => void (seen = { host, request }),
  };
  const theories: Theory[] = [...chooseTheories({}), { name: "spy", methods: [spy] }];
  const solver = read(benchmark, theories);
  if (solver.assertions.every(({ formula }) => !formula.quantified && formula.variableMask === 0))
    return undefined;
  const { prepared, offers } = solver.preview();
  if (seen === undefined) return undefined;
  const { host, request } = seen;

  const trials = offers.map((offer) => new Trial(host, offer, prepared));
  // The limit doubles, so that a slow method does not run on long after another has answered.
  for (let limit = FEWEST_STEPS, enough = MEASURED_STEPS; ; limit = Math.min(2 * limit, enough)) {
    for (const trial of trials) {
      trial.runTo(Math.min(limit, enough));
      if (trial.ending !== "answered") continue;
      if (![trial.status, "?"].includes(benchmark.expected[0]))
        throw new Error(`${benchmark.name}: ${trial.run.method.name} says ${trial.status}`);
      enough = Math.min(enough, HOPELESS * trial.steps);
    }
    if (limit >= enough || trials.reduce((sum, { steps }) => sum + steps, 0) > MOST_STEPS) break;
  }
  const runs = trials.map(({ run }) => run);
  const lazy = new LazyFeatures(prepared.problem, request);
  const { kind, formulas, axiomSize, hasTheories, hasPatterns, terms, openTerms, groundTerms } =
    lazy;
  const sizes = { formulas, axiomSize, terms, openTerms, groundTerms };
  return { features: { request, kind, hasTheories, hasPatterns, ...sizes }, runs };
}
