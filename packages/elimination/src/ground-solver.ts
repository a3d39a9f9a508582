import { GroundEngine, type Simplifier } from "@satura/ground";
import { ancestors, derive, InputError } from "@satura/kernel";
import type { Host, Model, Search, Term } from "@satura/kernel";

/** An incremental search on ground formulas, which throws where it cannot decide them. */
export class GroundSolver {
  private readonly engine: GroundEngine;

  constructor(
    host: Host,
    private readonly simplifier: Simplifier,
  ) {
    this.engine = new GroundEngine(host, { core: true });
  }

  assert(formula: Term): void {
    this.engine.assert(derive(this.simplifier.term(formula), "given"));
  }

  *model(): Search<Model | undefined> {
    return (yield* this.coreOf([])) === undefined ? this.engine.candidate().model : undefined;
  }

  /** Some of `literals` that contradict the assertions; `undefined` if they all can hold. */
  *coreOf(literals: readonly Term[]): Search<Term[] | undefined> {
    const { engine } = this;
    const assumed = literals.map((literal) => derive(literal, "assumed"));
    if ((yield* engine.solve(assumed)) === "sat") {
      if (engine.obstacles.length > 0) throw new InputError(engine.obstacles[0], "unsupported");
      return undefined;
    }
    const used = new Set(ancestors(engine.refutation()));
    return literals.filter((_, i) => used.has(assumed[i]));
  }
}
