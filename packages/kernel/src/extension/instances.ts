/**
 * Hierarchic reasoning: where finitely many instances of some axioms say all that those axioms
 * have to say about a ground formula, the instances go to the methods of the base theory.
 * Ganzinger, Sofronie-Stokkermans and Waldmann, "Modular proof systems for partial functions with
 * Evans equality", 2006, section 5.
 */
import { theorem, type Hypothesis } from "../plugin/certificate.js";
import { Problem } from "../plugin/problem.js";
import type { PlainClause } from "../clausify/index.js";
import type { Search } from "../control/index.js";
import type { Model } from "../model/index.js";
import type { Host, Outcome, Registry, Request, Shape } from "../plugin/index.js";
import { derive, type Step } from "../proof/index.js";
import { substitute, type Sort, type Term, type TermBank } from "../terms/index.js";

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

/**
 * Why a model of the instances extends to one of the axioms, or why it may not. `extend` makes
 * as much of that model as can be written down.
 */
type Guarantee =
  | {
      readonly theorem: string;
      readonly hypotheses: readonly Hypothesis[];
      readonly extend?: (model: Model) => Model;
    }
  | { readonly obstacle: string };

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
  const model = outcome.model && extend?.(outcome.model);
  const parts = [{ problem: new Problem(formulas), outcome }];
  const certificate = theorem(guarantee.theorem, guarantee.hypotheses, { parts });
  return { status: "sat", certificate, model, theories };
}
