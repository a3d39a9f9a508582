/**
 * One engine kept in step with a solver's assertion stack, so that a check starts from what the
 * earlier ones learnt.
 */
import { theorem, type Hypothesis } from "@satura/kernel";
import { derive, levelOf } from "@satura/kernel";
import type { Outcome, Problem, Request, Registry, Search, Step } from "@satura/kernel";
import type { Services } from "./engine/core.js";
import { GroundEngine } from "./engine/engine.js";
import { BASIC_PASSES } from "./preprocess/passes.js";
import { Preprocessor, type GroundPass } from "./preprocess/preprocessor.js";
import { SPEED_UPS } from "./speed-ups/service.js";

interface Scope {
  readonly level: number;
  /** How many assertions came before it, and how much of the engine was live then. */
  readonly start: number;
  readonly liveSize: number;
}

/** Terms outlive their scope and slow every later check. So many dead ones are always borne. */
const TOLERATED_DEAD_SIZE = 60;
/** A new engine must learn everything again, so more are borne after a hard search. */
const CONFLICTS_PER_DEAD_TERM = 10;
const STEPS_PER_INTAKE_TURN = 300_000;

const IS_GROUND: Hypothesis = {
  needs: "a problem without quantifiers",
  holds: ({ shape }) => !shape.quantified,
};

export function passesOf(registry: Registry): readonly GroundPass[] {
  return registry.service(SPEED_UPS)?.passes ?? BASIC_PASSES;
}

export class Session {
  private readonly engine: GroundEngine;
  private readonly preprocessor: Preprocessor;
  private readonly asserted: Step[] = [];
  private readonly scopes: Scope[] = [];
  private deadSize = 0;
  private checks = 0;
  /** Set while only a part of the assertions has been taken in. */
  private isMidway = false;

  constructor(
    private readonly services: Services,
    private readonly request: Request,
  ) {
    const seed = request.seed + request.lane.index;
    this.engine = new GroundEngine(services, { ...request, seed, exhaustive: true });
    this.preprocessor = new Preprocessor(
      services,
      request,
      passesOf(services.registry),
      (term) => !this.engine.has(term),
    );
  }

  /** Retracts what is not among `assertions`. False if a new session would serve better. */
  adapt(problem: Problem, assertions: readonly Step[], { proof, core, seed }: Request): boolean {
    const { asserted, scopes, engine, request } = this;
    if (
      this.preprocessor.restoreOnce !== undefined ||
      this.isMidway ||
      !engine.isFitFor(problem) ||
      proof !== request.proof ||
      core !== request.core ||
      seed !== request.seed
    ) {
      return false;
    }
    let common = 0;
    while (common < asserted.length && asserted[common] === assertions[common]) common++;
    const nextLevel = common < assertions.length ? levelOf(assertions[common]) : Infinity;
    while (asserted.length > common || nextLevel < (scopes.at(-1)?.level ?? 0)) {
      const scope = scopes.pop();
      if (scope === undefined) return false;
      asserted.length = scope.start;
      this.deadSize = engine.size - scope.liveSize;
      engine.pop();
      this.preprocessor.facts.pop();
    }
    const worth = (engine.size - this.deadSize) / 2 + engine.conflicts / CONFLICTS_PER_DEAD_TERM;
    return this.deadSize <= TOLERATED_DEAD_SIZE + worth;
  }

  *check(assertions: readonly Step[], assumptions: readonly Step[]): Search<Outcome> {
    const { engine, preprocessor } = this;
    const isOneShot = this.checks++ === 0 && assumptions.length === 0;
    engine.restart();
    const isWhole = isOneShot && assertions.every((step) => levelOf(step) === 0);
    yield* this.inLongTurns(this.extend(assertions, isWhole));
    const assumed = assumptions.map((step) => preprocessor.simplifier.step(step));
    if ((yield* engine.solve(assumed)) === "unsat") {
      const refutation = engine.refutation();
      if (this.request.proof || this.request.core) return { status: "unsat", refutation };
      const used = new Set(refutation.parents);
      const premises = assertions.concat(assumed.filter((step) => used.has(step)));
      return { status: "unsat", refutation: derive(refutation.formula, "unrecorded", premises) };
    }
    const { model } = engine.candidate();
    preprocessor.restore(model);
    if (engine.obstacles.length > 0) return { status: "sat", model };
    const solved = this.services.registry.theories.filter(({ groundSolver }) => groundSolver);
    const certificate = theorem("conflict-driven search", [IS_GROUND], {
      theories: solved.map(({ name }) => name),
    });
    return { status: "sat", model, certificate };
  }

  /** Taking in assertions often settles a problem, so only a long intake lets others have a turn. */
  private *inLongTurns(intake: Search<void>): Search<void> {
    const { budget } = this.services;
    this.isMidway = true;
    for (let start = budget.steps; intake.next().done !== true;) {
      if (budget.steps - start < STEPS_PER_INTAKE_TURN) continue;
      yield;
      start = budget.steps;
    }
    this.isMidway = false;
  }

  /** Asserts what is new, a batch for each level. */
  private *extend(assertions: readonly Step[], isWhole: boolean): Search<void> {
    const { asserted, scopes, engine, preprocessor } = this;
    while (asserted.length < assertions.length) {
      const start = asserted.length;
      const level = levelOf(assertions[start]);
      if (level > (scopes.at(-1)?.level ?? 0)) {
        scopes.push({ level, start, liveSize: engine.size - this.deadSize });
        engine.push();
        preprocessor.facts.push();
      }
      do asserted.push(assertions[asserted.length]);
      while (asserted.length < assertions.length && levelOf(assertions[asserted.length]) <= level);
      const steps = yield* preprocessor.process(asserted.slice(start), isWhole);
      const clash = steps.find(({ formula }) => formula === this.services.registry.bank.false);
      for (const step of clash ? [clash] : steps) {
        engine.assert(step);
        if (this.services.budget.shouldYield) yield;
      }
    }
  }
}
