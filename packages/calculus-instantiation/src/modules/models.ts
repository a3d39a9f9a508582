/** Checks the rules, in turn, against a model that is guessed from the assignment. */
import { theorem } from "@satura/kernel";
import type { Host, Problem, Request, Satisfied, Search } from "@satura/kernel";
import type { Round } from "../engine/round.js";
import type { Background } from "../models/background.js";
import { ModelCheck } from "../models/model-check.js";
import type { Instance } from "../rules/active-rule.js";
import type { Enumerator } from "./enumeration.js";

const STEPS_PER_CHECK = 300_000;

export interface Counterexamples {
  readonly instances: readonly Instance[];
  /** Whether more steps might find another. */
  readonly isUnfinished: boolean;
}

export class Models {
  /** The limit on a subproblem, once nothing else is left to do. */
  private lastResortSteps = 4 * STEPS_PER_CHECK;
  private nextToCheck = 0;

  constructor(
    private readonly host: Host,
    private readonly request: Request,
    private readonly enumerator: Enumerator,
    private readonly background: Background | undefined,
  ) {}

  *check(problem: Problem, round: Round, isDry: boolean): Search<Satisfied | Counterexamples> {
    const { host } = this;
    const { budget } = host;
    const { rules, index } = round;
    const check = new ModelCheck(host, this.request, problem, index, rules, this.enumerator);
    const instances: Instance[] = [];
    const lastStep = budget.steps + STEPS_PER_CHECK;
    let [holds, isUnfinished] = [true, false];
    for (let checked = 0; checked < rules.length; checked++) {
      if (budget.steps > lastStep && !holds && (!isDry || instances.length > 0)) break;
      const rule = rules[this.nextToCheck++ % rules.length];
      const result = yield* check.refute(rule, isDry ? this.lastResortSteps : STEPS_PER_CHECK);
      holds &&= result === "none";
      isUnfinished ||= result === "unfinished";
      if (typeof result !== "string" && rule.isNew(result.binding, index)) instances.push(result);
    }
    if (holds && check.supports(round.terms)) {
      const needs = "a model that agrees with the assignment, and keeps the theories' meaning";
      const certificate = theorem(
        "model-based instantiation",
        [{ needs, holds: () => check.supports(round.terms) }],
        { theories: host.registry.theories.flatMap((one) => (one.evaluate ? one.name : [])) },
      );
      return { status: "sat", model: check.model, certificate };
    }
    if (isDry && isUnfinished) this.lastResortSteps *= 2;
    return { instances, isUnfinished };
  }
}
