/**
 * Runs the passes of `cdcl`. Unlike the plugins' passes, which serve every method, they work on
 * batches of ground assertions in step with one engine, and use the theories' own rewriting.
 */
import type { Model, Request, Search, Step, Term } from "@satura/kernel";
import type { Services } from "../engine/core.js";
import { Facts } from "./facts.js";
import { Simplifier } from "./simplifier.js";

/** Assertions that arrive together, on one level of the stack. */
export interface Batch {
  readonly isFirst: boolean;
  /** Whether they are the whole problem, and no other check has used the engine. */
  readonly isWhole: boolean;
  /** The number of symbols in them. */
  readonly size: number;
  /** Whether facts may be drawn from them. */
  readonly teaches: boolean;
}

export interface GroundPass {
  readonly name: string;
  applies(batch: Batch, steps: readonly Step[]): boolean;
  /** Steps whose models, once restored, are those of `steps`; `undefined` if nothing changes. */
  run(steps: readonly Step[], preprocessor: Preprocessor): Search<readonly Step[] | undefined>;
}

/** A new fact voids what the simplifier remembers, which a small later batch is not worth. */
const MIN_INSTRUCTIVE_SIZE = 200;

export class Preprocessor {
  readonly simplifier: Simplifier;
  readonly facts: Facts;
  /** Set by a pass whose steps are right for the present assertions only. It leads models back. */
  restoreOnce: ((model: Model) => void) | undefined;
  private batches = 0;

  constructor(
    readonly services: Services,
    readonly request: Request,
    private readonly passes: readonly GroundPass[],
    readonly isEliminable: (constant: Term) => boolean,
  ) {
    this.simplifier = new Simplifier(services, request);
    this.facts = new Facts(this.simplifier);
  }

  *process(steps: readonly Step[], isWhole: boolean): Search<readonly Step[]> {
    const { budget, statistics } = this.services;
    const { proof, core } = this.request;
    const isFirst = this.batches++ === 0;
    const size = steps.reduce((sum, { formula }) => sum + formula.size, 0);
    // Without a proof, a substitution drags its equation into every core that uses the result.
    const teaches = (proof || !core) && (isFirst || size >= MIN_INSTRUCTIVE_SIZE);
    const batch = { isFirst, isWhole, size, teaches };
    for (const pass of this.passes) {
      if (!pass.applies(batch, steps)) continue;
      const before = budget.steps;
      const result = yield* pass.run(steps, this);
      if (result !== undefined) statistics.add(`pass.${pass.name}`, budget.steps - before);
      steps = result ?? steps;
    }
    return steps;
  }

  /** Turns a model of the processed steps into one of the assertions. */
  restore(model: Model): void {
    this.restoreOnce?.(model);
    this.facts.restore(model, this.services);
  }
}
