/**
 * Combination with theories that are not stably infinite. Once every quantified sort has a bound,
 * stated or derived, the problem is ground, and both answers of the ground solver are final.
 * Without a bound the same grounding, over guessed sizes, can still find a model.
 * Bonacina, Ghilardi, Nicolini, Ranise and Zucchelli, "Decidability and undecidability results for
 * Nelson-Oppen and rewrite-based decision procedures", 2006.
 */
import { clausesOf, derive, isVariable, subterms } from "@satura/kernel";
import type { Host, Model, Outcome, PlainClause, Problem } from "@satura/kernel";
import type { Request, Search, Sort, Term, TermBank } from "@satura/kernel";
import {
  within,
  type Cover,
  type Instantiated,
  type QuantifierModule,
} from "@satura/kernel/calculus";
import { herbrandUniverse, isEnumerable, isFunctionFree, isOpen, mayBound } from "../sorts.js";
import { hasPigeonhole, namedValues, sidesOf, THEORY, valuesOf } from "../sorts.js";
import { constrainsSize, deriveBounds } from "./derive-bound.js";
import { statedBounds, type Bound, type Enumeration } from "./detect.js";
import { groundOver, type Digits } from "./grounding.js";
import { probeBound } from "./probe.js";
import { restrictModel } from "./restrict-model.js";

/** Saturation has a short turn before the probes, and a long one after them. */
const SATURATION_STEPS = { before: 20_000, after: 500_000 };
const PROBE_STEPS = 1_000_000;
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

  *instantiate(failures: number): Search<Instantiated | Outcome> {
    if (failures === 0) yield* this.readBounds();
    const early = failures === 0 ? yield* this.saturate(SATURATION_STEPS.before) : undefined;
    if (early !== undefined) return early;
    for (let size = failures; size <= MAX_GUESS; size++) {
      if (size > 0) yield* this.probe(size);
      // Problems without an infinite theory are left to the finite model finder, which is faster.
      const isWorthIt = this.unbounded.length > 0 && size < MAX_GUESS && this.hasInfiniteSort();
      const guessed = isWorthIt ? yield* this.guessed(size + 1) : undefined;
      if (guessed !== undefined) return guessed;
    }
    const late = yield* this.saturate(SATURATION_STEPS.after);
    if (late !== undefined) return late;
    if (this.unbounded.length === 0) return yield* this.over(this.known);
    const names = this.unbounded.map((sort) => sort.name).join(", ");
    return unknown(
      `no bound on the size of ${names} was found, and whether axioms have an infinite model is ` +
        "undecidable; if the sort is finite, assert a bound",
    );
  }

  private hasInfiniteSort(): boolean {
    const { registry } = this.host;
    const { sorts } = this.problem.shape;
    return [...sorts].some((sort) => !isOpen(registry, sort) && !isEnumerable(registry, sort));
  }

  private mayAllBeBounded(): boolean {
    return this.unbounded.every((sort) =>
      this.clauses.some((clause) => constrainsSize(clause, sort)),
    );
  }

  private *probe(size: number): Search<void> {
    const { host } = this;
    if (!this.mayAllBeBounded()) return;
    for (const sort of this.unbounded) {
      const search = probeBound(host, this.clauses, sort, size, this.request);
      const enumeration = yield* within(host.budget, PROBE_STEPS, search);
      if (enumeration !== undefined) this.settle(sort, enumeration);
    }
  }

  private settle(sort: Sort, enumeration: Enumeration): void {
    this.known.set(sort, enumeration);
    this.unbounded = this.unbounded.filter((other) => other !== sort);
    this.host.statistics.add("cardinality.bounds");
  }

  private *readBounds(): Search<void> {
    const { host } = this;
    const { bank, registry } = host;
    const clauses = (this.clauses = yield* clausesOf(host, this.problem));
    const terms = subterms([...this.values, ...clauses.flatMap(sidesOf)]);
    const quantified = new Set([...terms].filter(isVariable).map((variable) => variable.sort));
    const bounds = statedBounds(clauses);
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
    this.adopt(bounds);
  }

  /** Deriving a bound may refute the problem. */
  private *saturate(steps: number): Search<Outcome | undefined> {
    const { host, unbounded } = this;
    if (unbounded.length === 0 || !this.mayAllBeBounded()) return undefined;
    const bounds = new Map<Sort, Bound>();
    const search = deriveBounds(host, this.clauses, unbounded, bounds);
    const refutation = yield* within(host.budget, steps, search);
    this.adopt(bounds);
    return refutation && { status: "unsat", refutation };
  }

  private adopt(bounds: ReadonlyMap<Sort, Bound>): void {
    for (const sort of this.unbounded) {
      const bound = bounds.get(sort);
      if (bound !== undefined) this.settle(sort, bound.enumerate(this.host.bank));
    }
  }

  private *guessed(size: number): Search<Instantiated | undefined> {
    const sorts = new Map(this.known);
    for (const sort of this.unbounded) sorts.set(sort, guess(this.host.bank, sort, size));
    const grounding = yield* this.over(sorts);
    return "formulas" in grounding ? { ...grounding, isGuess: true } : undefined;
  }

  private *over(sorts: ReadonlyMap<Sort, Digits>): Search<Instantiated | Outcome> {
    const { host } = this;
    const { registry } = host;
    const formulas = yield* groundOver(host, this.clauses, sorts, this.values);
    if (formulas === undefined) return unknown("the bounded sorts give too many ground instances");
    const open = new Map([...sorts].filter(([sort]) => isOpen(registry, sort)));
    let restricted: Model | undefined;
    const hypotheses = [
      {
        needs: "bounded sorts that are no part of another sort",
        holds: () => open.size === 0 || restricted !== undefined,
      },
      {
        // A theory could keep elements of a bounded sort where no term names them.
        needs: "bounded sorts that no theory can add elements to",
        holds: ({ shape }: Problem) => open.size === 0 || shape.theories.size === 0,
      },
    ];
    const extend = (model: Model) => (restricted = restrictModel(host, model, open));
    const guarantee = { theorem: "grounding over bounded sorts", hypotheses, extend };
    return { formulas, guarantee, engine: "cdcl" };
  }
}

/** How promising grounding is: certain to apply, worth a try, or hopeless. */
function prospects(
  { registry }: Host,
  problem: Problem,
): Pick<Cover, "prospect" | "rationale"> | undefined {
  const { symbols, sorts, quantified } = problem.shape;
  const isFinite = (sort: Sort): boolean => isOpen(registry, sort) || isEnumerable(registry, sort);
  const variables = [...symbols].filter(({ kind }) => kind === "variable");
  if (!quantified || !variables.every(({ range }) => isFinite(range))) return undefined;
  const rationale = "If every quantified sort has a bound, grounding over it decides the problem.";
  if (variables.every(({ range }) => !isOpen(registry, range)))
    return { prospect: "good", rationale };
  if (mayBound(registry, problem) && hasPigeonhole(problem)) return { prospect: "good", rationale };
  const mayApply =
    ![...sorts].every(isFinite) || isFunctionFree(problem) || mayBound(registry, problem);
  return mayApply ? { prospect: "poor", rationale } : undefined;
}

export const cardinalityBounds: QuantifierModule = {
  name: "cardinality-bounds",
  cover(host, problem, request) {
    const outlook = prospects(host, problem);
    if (outlook === undefined) return undefined;
    let bounded: BoundedProblem | undefined;
    const instantiate: Cover["instantiate"] = (failures) =>
      (bounded ??= new BoundedProblem(host, problem, request)).instantiate(failures);
    return { theory: THEORY, ...outlook, instantiate };
  },
};
