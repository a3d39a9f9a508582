/** The engines of one solver, one for each strategy, kept from check to check. */
import type { Host, Outcome, Problem, Request, Search } from "@satura/kernel";
import type { Strategy } from "../strategy.js";
import { QuantifierEngine } from "./engine.js";

export class Engines {
  private readonly kept = new Map<Strategy, QuantifierEngine>();

  constructor(private readonly host: Host) {}

  *check(strategy: Strategy, problem: Problem, request: Request): Search<Outcome> {
    const { host, kept } = this;
    const earlier = kept.get(strategy);
    kept.delete(strategy);
    const isReused = earlier?.adapt(problem, request) === true;
    const engine = isReused ? earlier : new QuantifierEngine(host, request, { strategy });
    if (isReused) host.statistics.add("quantifiers.resumed");
    // An engine is in order whenever it pauses or ends, but not after it throws.
    for (const search = engine.check(problem); ; yield) {
      kept.delete(strategy);
      const turn = search.next();
      kept.set(strategy, engine);
      if (turn.done === true) return turn.value;
    }
  }
}
