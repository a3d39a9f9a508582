import { clausesOf } from "@satura/kernel";
import type { Host, Outcome, Problem, Request, Search } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";
import type { Union } from "../union.js";
import { satisfyDefinitions } from "./definitions.js";
import { refuteInstances } from "./instances.js";
import { superposeModulo } from "./superposition.js";

/** The loop has this many steps to itself, and each way through a ground problem that many. */
const LOOP_STEPS = 150_000;
const GROUND_STEPS = 15_000_000;

/** Clauses with variables: the loop, and where it does not refute them, two ways to a ground problem. */
export function* decideWithVariables(
  host: Host,
  union: Union,
  problem: Problem,
  request: Request,
): Search<Outcome> {
  const { budget } = host;
  const clauses = yield* clausesOf(host, problem);
  const loop = superposeModulo(host, union, problem, clauses, request);
  const early = yield* within(budget, LOOP_STEPS, loop);
  if (early?.status === "unsat") return early;
  // What they hand on has no such clause, so it does not come back to them.
  if (clauses.some((clause) => union.computesIn(clause))) {
    const nested: Request =
      request.choice === "auto" ? request : { ...request, engine: "saturation" };
    const satisfied = yield* within(
      budget,
      GROUND_STEPS,
      satisfyDefinitions(host, union, problem, clauses, nested),
    );
    if (satisfied !== undefined) return satisfied;
    if (early !== undefined && isComplete(early)) return early;
    const refuted = yield* within(
      budget,
      GROUND_STEPS,
      refuteInstances(host, union, clauses, nested),
    );
    if (refuted !== undefined) return refuted;
  }
  return early ?? (yield* loop);
}

function isComplete(outcome: Outcome): boolean {
  const certificate = outcome.status === "sat" ? outcome.certificate : undefined;
  return certificate?.kind === "saturated-set" && certificate.obstacles.length === 0;
}
