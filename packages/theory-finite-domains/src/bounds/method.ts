/**
 * Combination with theories that are not stably infinite. Once every quantified sort has a bound,
 * stated or derived, the problem is ground, and both answers of the ground solver are final.
 * Without a bound the same grounding, over guessed sizes, can still find a model.
 * Bonacina, Ghilardi, Nicolini, Ranise and Zucchelli, "Decidability and undecidability results for
 * Nelson-Oppen and rewrite-based decision procedures", 2006.
 */
import { Problem, theorem } from "@satura/kernel";
import { clausesOf, derive, isVariable, subterms, within } from "@satura/kernel";
import type { Host, Method, Outcome, PlainClause, Plan } from "@satura/kernel";
import type { Request, Search, Sort, Term, TermBank } from "@satura/kernel";
import { herbrandUniverse, isEnumerable, isFunctionFree, isOpen, mayBound } from "../sorts.js";
import { namedValues, sidesOf, THEORY, valuesOf } from "../sorts.js";
import { constrainsSize, deriveBounds } from "./derive-bound.js";
import { statedBounds, type Enumeration } from "./detect.js";
import { groundOver, type Digits } from "./grounding.js";
import { overPreimages } from "./onto.js";
import { restrictModel } from "./restrict-model.js";

const SATURATION_STEPS = 500_000;
const MAX_GUESS = 8;

const unknown = (reason: string): Outcome => ({ status: "unknown", reasons: [reason] });

function guess(bank: TermBank, sort: Sort, size: number): Enumeration {
  const variable = bank.variable(0, sort);
  const digits = Array.from({ length: size }, () => bank.freshConstant("digit", sort));
  const formula = bank.or(digits.map((digit) => bank.equal(variable, digit)));
  return { variable, digits, step: derive(formula, "hypothesis") };
}

class BoundedProblem {
  private clauses: PlainClause[] = [];
  private readonly values: Term[];
  private readonly known = new Map<Sort, Digits>();
  private unbounded: Sort[] = [];

  constructor(
    private readonly host: Host,
    private readonly problem: Problem,
    private readonly request: Request,
  ) {
    this.values = namedValues(host.registry, problem);
  }

  *decide(): Search<Outcome> {
    const { host } = this;
    const { bank, registry, budget } = host;
    const clauses = (this.clauses = yield* clausesOf(host, this.problem));
    const terms = subterms([...this.values, ...clauses.flatMap(sidesOf)]);
    const quantified = new Set([...terms].filter(isVariable).map((variable) => variable.sort));
    const bounds = statedBounds([...clauses, ...overPreimages(bank, clauses)]);
    for (const sort of quantified) {
      // A theory fixes the elements of its sorts, so a clause that bounds one is just false or true.
      if (!isOpen(registry, sort)) {
        this.known.set(sort, { digits: valuesOf(registry, sort) });
        continue;
      }
      const digits = herbrandUniverse(bank, terms, sort);
      const fewest = bounds.get(sort)?.size ?? Infinity;
      if (digits !== undefined && digits.length <= fewest) this.known.set(sort, { digits });
      else this.unbounded.push(sort);
    }

    const wanted = this.unbounded.filter((sort) => !bounds.has(sort));
    const isPossible = (sort: Sort): boolean => clauses.some((c) => constrainsSize(c, sort));
    if (wanted.length > 0 && wanted.every(isPossible)) {
      const search = deriveBounds(host, clauses, wanted, bounds);
      const refutation = yield* within(budget, SATURATION_STEPS, search);
      if (refutation !== undefined) return { status: "unsat", refutation };
    }
    for (const sort of this.unbounded) {
      const bound = bounds.get(sort);
      if (bound === undefined) continue;
      this.known.set(sort, bound.enumerate(bank));
      host.statistics.add("cardinality.bounds");
    }
    this.unbounded = this.unbounded.filter((sort) => !bounds.has(sort));
    return yield* this.unbounded.length === 0 ? this.solveOver(this.known) : this.tryGuesses();
  }

  /** Problems without an infinite theory are left to the finite model finder, which is faster. */
  private *tryGuesses(): Search<Outcome> {
    const { bank, registry } = this.host;
    const isInfinite = (sort: Sort): boolean =>
      !isOpen(registry, sort) && !isEnumerable(registry, sort);
    const limit = [...this.problem.shape.sorts].some(isInfinite) ? MAX_GUESS : 0;
    for (let size = 1; size <= limit; size++) {
      const sorts = new Map(this.known);
      for (const sort of this.unbounded) sorts.set(sort, guess(bank, sort, size));
      const outcome = yield* this.solveOver(sorts);
      if (outcome.status === "sat") return outcome;
      if (outcome.status === "unknown") break;
    }
    const names = this.unbounded.map((sort) => sort.name).join(", ");
    return unknown(
      `no bound on the size of ${names} was found, and whether axioms have an infinite model is ` +
        "undecidable; if the sort is finite, assert a bound",
    );
  }

  private *solveOver(sorts: ReadonlyMap<Sort, Digits>): Search<Outcome> {
    const { host, request } = this;
    const steps = yield* groundOver(host, this.clauses, sorts, this.values);
    if (steps === undefined) return unknown("the bounded sorts give too many ground instances");
    const nested = { ...request, engine: "cdcl" } as const;
    const outcome = yield* host.solve(steps, nested);
    const theories = [THEORY, ...(outcome.theories ?? [])];
    if (outcome.status !== "sat") return { ...outcome, theories };
    const open = new Map([...sorts].filter(([sort]) => isOpen(host.registry, sort)));
    const model = outcome.model && restrictModel(host, outcome.model, open);
    // A theory could keep elements of a bounded sort where no term names them.
    const holds = ({ shape }: Problem): boolean => open.size === 0 || shape.theories.size === 0;
    const certificate = theorem(
      "grounding over bounded sorts",
      [{ needs: "bounded sorts that no theory can add elements to", holds }],
      { parts: [{ problem: new Problem(steps), outcome }] },
    );
    if (model !== undefined) return { status: "sat", model, certificate, theories };
    return unknown("a bounded sort is part of another sort, whose values depend on its size");
  }
}

/** How promising grounding is: certain to apply, worth a try, or hopeless. */
function prospects({ registry }: Host, problem: Problem): Omit<Plan, "search"> | undefined {
  const { symbols, sorts, quantified } = problem.shape;
  const isFinite = (sort: Sort): boolean => isOpen(registry, sort) || isEnumerable(registry, sort);
  const variables = [...symbols].filter(({ kind }) => kind === "variable");
  if (!quantified || !variables.every(({ range }) => isFinite(range))) return undefined;
  const rationale = "if every quantified sort has a bound, grounding over it decides the problem";
  if (variables.every(({ range }) => !isOpen(registry, range)))
    return { prospect: "good", rationale };
  const mayApply =
    ![...sorts].every(isFinite) || isFunctionFree(problem) || mayBound(registry, problem);
  return mayApply ? { rationale } : undefined;
}

export function cardinalityMethod(): Method {
  return {
    name: "cardinality-bounds",
    engines: ["cdcl", "auto"],
    start: (host) => (problem, request) => {
      const plan = prospects(host, problem);
      return plan && { ...plan, search: () => new BoundedProblem(host, problem, request).decide() };
    },
  };
}
