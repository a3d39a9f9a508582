/**
 * The modules that are complete for some axioms. Each makes all its instances at once, and its
 * theorem goes to the gate with their model.
 * Bansal, Reynolds, King, Barrett and Wies, "Deciding local theory extensions via E-matching", 2015.
 */
import type { Host, Outcome, Problem, Request, Theory } from "@satura/kernel";
import {
  CoverSolver,
  type Cover,
  type Effort,
  type Prospect,
  type Task,
  fading,
} from "@satura/kernel/calculus";

/** A cover that is not sure to decide the problem helps early or not at all. */
const PATIENCE = 50_000;

/** Beside the strategies' share of 1. */
const EFFORTS: Readonly<Record<Prospect, Effort>> = {
  good: { share: 8, headStart: 100_000 },
  fair: { share: /* @__PURE__ */ fading(1, PATIENCE, 0.1) },
  poor: { share: /* @__PURE__ */ fading(0.5, PATIENCE, 0.03) },
};

export interface NamedCover {
  readonly name: string;
  readonly cover: Cover;
}

export function coversOf(
  host: Host,
  problem: Problem,
  request: Request,
  plugins: readonly Theory[],
): NamedCover[] {
  return plugins
    .flatMap((theory) => theory.quantifierModules ?? [])
    .flatMap((module) => {
      const cover = module.cover?.(host, problem, request);
      return cover === undefined ? [] : { name: module.name, cover };
    });
}

/** An answer that the gate would refuse must not end the other searches. */
function isEarned({ bank, budget }: Host, problem: Problem, outcome: Outcome): boolean {
  if (outcome.status !== "sat") return outcome.status === "unsat";
  const { certificate, model } = outcome;
  return (
    (certificate?.kind === "theorem" && certificate.hypotheses.every((h) => h.holds(problem))) ||
    (model?.isPartial === false &&
      problem.formulas.every(({ formula }) => model.evaluate(formula, budget) === bank.true))
  );
}

/** The solvers of the modules' instances, one for each, kept from check to check. */
export class Covers {
  private readonly solvers = new Map<string, CoverSolver>();

  constructor(private readonly host: Host) {}

  taskFor(problem: Problem, request: Request, { name, cover }: NamedCover): Task<Outcome> {
    const { host, solvers } = this;
    const engine = request.choice === "name" ? "cdcl" : request.engine;
    const solver = solvers.get(name) ?? new CoverSolver(host);
    solvers.set(name, solver);
    return {
      ...EFFORTS[cover.prospect],
      charge: (steps) => host.statistics.add(`quantifiers.steps.${name}`, steps),
      *search() {
        const outcome = yield* solver.solve(cover, { ...request, engine });
        if (outcome.status === "unknown" || isEarned(host, problem, outcome)) return outcome;
        return { status: "unknown", reasons: [] };
      },
    };
  }
}
