/**
 * Hierarchic reasoning: where finitely many instances of some axioms say all that those axioms
 * have to say about a ground formula, the instances go to the methods of the base theory.
 * Ganzinger, Sofronie-Stokkermans and Waldmann, "Modular proof systems for partial functions with
 * Evans equality", 2006, section 5.
 */
import { theorem } from "../plugin/certificate.js";
import { Problem } from "../plugin/problem.js";
import type { PlainClause } from "../clausify/index.js";
import type { Search } from "../control/index.js";
import type { Cover, Guarantee, Host, Method, Outcome, QuantifierModule } from "../plugin/index.js";
import type { Registry, Request, Shape } from "../plugin/index.js";
import { derive, type Step } from "../proof/index.js";
import { substitute, type Sort, type Term, type TermBank } from "../terms/index.js";
import { Layers } from "./layers.js";
import { ownModel } from "./own-model.js";

export function instanceOf(
  bank: TermBank,
  { step }: PlainClause,
  bindings: ReadonlyMap<Term, Term>,
): Step {
  return derive(substitute(bank, step.formula, bindings), "substitution", [step]);
}

/**
 * Whether a container, such as an array, is indexed by `sort` or by a sort built from it.
 * Extending a model adds elements, which can part two containers that agreed at every index.
 */
export function isIndexSort(registry: Registry, { sorts }: Shape, sort: Sort): boolean {
  const indices = [...registry.withParts(sorts)].flatMap((each) => registry.indexSorts(each));
  return registry.withParts(indices).has(sort);
}

/** Every way to pick one item from each list; the last list varies fastest. */
export function* tuples<T>(lists: readonly (readonly T[])[]): Iterable<T[]> {
  if (lists.some((list) => list.length === 0)) return;
  const positions = lists.map(() => 0);
  for (;;) {
    yield lists.map((list, i) => list[positions[i]]);
    let i = lists.length - 1;
    while (i >= 0 && ++positions[i] === lists[i].length) positions[i--] = 0;
    if (i < 0) return;
  }
}

/** Solves formulas that replace a problem's own, with any method of the requested engine. */
export function* solveInstances(
  host: Host,
  formulas: readonly Step[],
  request: Request,
  theory: string,
  guarantee: Guarantee,
): Search<Outcome> {
  const extend = "extend" in guarantee ? guarantee.extend : undefined;
  const outcome = yield* host.solve(formulas, {
    ...request,
    model: request.model && extend !== undefined,
  });
  const theories = [theory, ...(outcome.theories ?? [])];
  if (outcome.status !== "sat") return { ...outcome, theories };
  if ("obstacle" in guarantee)
    return { status: "unknown", reasons: [guarantee.obstacle], theories };
  const problem = new Problem(formulas);
  // An operator that applies a function out of sight does so at arguments that have no instance.
  const reasons = host.registry.obstaclesTo(problem);
  if (reasons.length > 0) return { status: "unknown", reasons, theories };
  const model = outcome.model && extend?.(ownModel(outcome.model, problem));
  const parts = [{ problem, outcome }];
  const certificate = theorem(guarantee.theorem, guarantee.hypotheses, { parts });
  return { status: "sat", certificate, model, theories };
}

/**
 * Solves one module's instances, check after check. The engine that has them lasts, with what it has
 * learnt of the formulas and the instances that stay.
 */
export class CoverSolver {
  private readonly layers = new Layers();
  private readonly host: Host;

  constructor(host: Host) {
    this.host = { ...host, solve: host.series() };
  }

  /** Goes on from guess to guess, if the module makes any. */
  *solve(cover: Cover, request: Request): Search<Outcome> {
    for (let failures = 0; ; failures++) {
      const next = yield* cover.instantiate(failures);
      if ("status" in next) return next;
      const { guarantee, isGuess, engine = request.engine } = next;
      const formulas = isGuess === true ? next.formulas : this.layers.arrange(next.formulas);
      const nested = { ...request, engine };
      const outcome = yield* solveInstances(this.host, formulas, nested, cover.theory, guarantee);
      if (isGuess !== true || outcome.status !== "unsat") return outcome;
    }
  }
}

/** Lets a module be requested by name, and run where there is no quantifier engine. */
export function moduleAlone(
  module: QuantifierModule,
  listing: Pick<Method, "engines" | "replaces" | "isReduction">,
): Method {
  return {
    name: module.name,
    ...listing,
    quantifierRole: "module",
    start(host) {
      const solver = new CoverSolver(host);
      return (problem, request) => {
        const cover = module.cover?.(host, problem, request);
        if (cover === undefined) return undefined;
        const { prospect, rationale } = cover;
        return { prospect, rationale, search: () => solver.solve(cover, request) };
      };
    },
  };
}
