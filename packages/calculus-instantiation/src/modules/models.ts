/** Checks the rules, in turn, against a model that is guessed from the assignment. */
import { theorem } from "@satura/kernel";
import type { Problem, Search } from "@satura/kernel";
import type { Satisfied } from "@satura/kernel/calculus";
import type { Round } from "../engine/round.js";
import { ModelCheck, type Guess, type Setting } from "../models/model-check.js";
import type { Instance } from "../rules/active-rule.js";

const STEPS_PER_CHECK = 300_000;
/** Once a rule has failed, the first checks look only briefly for more. */
const FIRST_CHECK = 30_000;
const GUESSES: readonly Guess[] = ["plain", "specified", "steps"];

export interface Counterexamples {
  readonly instances: readonly Instance[];
  /** Whether more steps might find another. */
  readonly isUnfinished: boolean;
}

export class Models {
  /** The limit on a subproblem, once nothing else is left to do. */
  private lastResortSteps = 4 * STEPS_PER_CHECK;
  private nextToCheck = 0;
  private checks = 0;

  constructor(private readonly setting: Setting) {}

  /** The guesses take turns, but all are tried on an assignment that leaves nothing else to do. */
  *check(problem: Problem, round: Round, isDry: boolean): Search<Satisfied | Counterexamples> {
    const first = this.checks++;
    for (let i = 1; ; i++) {
      const guess = GUESSES[(first + i - 1) % GUESSES.length];
      const result = yield* this.checkGuess(problem, round, isDry, guess);
      if ("status" in result || !isDry || result.instances.length > 0) return result;
      if (i === GUESSES.length || round.rules.length === 0) return result;
    }
  }

  private *checkGuess(
    problem: Problem,
    round: Round,
    isDry: boolean,
    guess: Guess,
  ): Search<Satisfied | Counterexamples> {
    const { host, background } = this.setting;
    const { budget } = host;
    const { rules, index, needed } = round;
    const check = new ModelCheck(this.setting, problem, round, guess);
    // Until the recursion is unfolded far enough, the assignment has nothing to do with the model.
    if (background !== undefined && !(yield* check.confirm(needed, STEPS_PER_CHECK)))
      return { instances: [], isUnfinished: false };
    const instances: Instance[] = [];
    const lastStep = budget.steps + Math.min(this.checks * FIRST_CHECK, STEPS_PER_CHECK);
    let [holds, isUnfinished] = [true, false];
    for (let checked = 0; checked < rules.length; checked++) {
      if (budget.steps > lastStep && !holds && (!isDry || instances.length > 0)) break;
      const rule = rules[this.nextToCheck++ % rules.length];
      const result = yield* check.refute(rule, isDry ? this.lastResortSteps : STEPS_PER_CHECK);
      holds &&= result === "none";
      isUnfinished ||= result === "unfinished";
      if (typeof result !== "string")
        instances.push(...result.filter(({ binding }) => rule.isNew(binding, index)));
    }
    if (holds && check.supports(needed)) {
      const needs = "a model that agrees with the assignment, and keeps the theories' meaning";
      const certificate = theorem(
        "model-based instantiation",
        [{ needs, holds: () => check.supports(needed) }],
        { theories: host.registry.theories.flatMap((one) => (one.evaluate ? one.name : [])) },
      );
      return { status: "sat", model: check.model, certificate };
    }
    if (holds && guess !== "infinite" && background === undefined && check.distortsTheories())
      return yield* this.checkGuess(problem, round, isDry, "infinite");
    if (isDry && isUnfinished) this.lastResortSteps *= 2;
    return { instances, isUnfinished };
  }
}
