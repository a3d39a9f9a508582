import { roleOf } from "@satura/kernel";
import type { Host, Method, Outcome, Problem, Request, Search, Step } from "@satura/kernel";
import type { Planner } from "@satura/kernel/calculus";
import { RecentModels } from "./recent-models.js";
import { passesOf, Session } from "./session.js";
import { SPEED_UPS } from "./speed-ups/service.js";

function isAssumption(step: Step): boolean {
  return roleOf(step) === "assumption";
}

function start(host: Host): Planner {
  let kept: Session | undefined;
  const recent = new RecentModels();
  const speedUps = host.registry.service(SPEED_UPS);
  const extension = speedUps && new speedUps.ModelExtension(host);
  const passes = passesOf(host.registry).map(({ name }) => name);

  function* search(problem: Problem, request: Request): Search<Outcome> {
    const { formulas } = problem;
    // The passes will write to the model, so it cannot be lent twice.
    if (problem.original !== problem) return yield* resume(problem, request);
    const [base, extended] = (extension && (yield* extension.extend(formulas, request))) ?? [];
    const model = extended ?? recent.satisfying(formulas, host.budget);
    const outcome: Outcome = model ? { status: "sat", model } : yield* resume(problem, request);
    if (outcome.status !== "sat" || outcome.model === undefined) return outcome;
    // A later problem may name an element for which a bounded sort has no room.
    if (outcome.model.universes.size > 0) return outcome;
    recent.add(outcome.model, base);
    extension?.remember(formulas, outcome.model);
    return outcome;
  }

  function* resume(problem: Problem, request: Request): Search<Outcome> {
    const { formulas } = problem;
    const assertions = formulas.filter((step) => !isAssumption(step));
    const session = kept?.adapt(problem, assertions, request) ? kept : new Session(host, request);
    // A session is in order whenever it pauses or ends, but not after it throws.
    const check = session.check(assertions, formulas.filter(isAssumption));
    for (;;) {
      kept = undefined;
      const turn = check.next();
      kept = session;
      if (turn.done === true) return turn.value;
      yield;
    }
  }

  return (problem, request) => {
    if (problem.shape.quantified) return undefined;
    return {
      rationale: "The problem is ground, so conflict-driven search applies.",
      passes,
      search: () => search(problem, request),
    };
  };
}

export function groundMethods(): Method[] {
  return [{ name: "cdcl", engines: ["cdcl", "auto"], start }];
}
