/** Finds a model part by part, each by whichever guess is earned first. */
import { conjunctsOf, type Oracle } from "@satura/calculus-induction";
import { Problem, theorem } from "@satura/kernel";
import type { Host, Request, Search, Term } from "@satura/kernel";
import { fading, Scheduler, type Part, type Satisfied } from "@satura/kernel/calculus";
import { guessesFor, isBeyondModels, reductionOf, representationsOf } from "./guesses.js";
import { combinedModel, modelThrough, trivialModel } from "./models.js";
import { areDisjoint, partsOf } from "./parts.js";
import type { Reduction } from "./reductions/reduction.js";
import { withSmallSorts } from "./reductions/small-sorts.js";
import { residue } from "./residue.js";
import { Structure } from "./structure.js";

/** The other methods need no guess, and settle a part such as a library's prelude at once. */
const HEAD_START = 60_000;
const REDUCTION_LEAD = 2_000_000;
const MAX_REDUCTIONS = 2;
const SMALL_SIZES = [2, 3, 4];

/** `false` stands for a search that ended without a model. */
type Found = Satisfied | false;
type Attempts = Scheduler<Found | "refuted">;

export class Interpreter {
  /** The parts that were solved, by their conjunction. */
  readonly solved = new Map<Term, Part>();
  private readonly host: Host;

  /** `earlier` has the parts of the last check, so that a library is solved once. */
  constructor(
    private readonly oracle: Oracle,
    private readonly request: Request,
    private readonly earlier: ReadonlyMap<Term, Part>,
  ) {
    this.host = oracle.host;
  }

  /** `depth` counts the reductions that led to the problem. */
  *solve(problem: Problem, depth = 0): Search<Found> {
    const { host, earlier } = this;
    const { bank, registry, statistics } = host;
    const sources = new Set(problem.formulas);
    const conjuncts = conjunctsOf(bank, problem.formulas).map(({ formula }) => residue(formula));
    const groups = partsOf(registry, conjuncts);
    const parts: Part[] = [];
    for (const formulas of groups) {
      const key = bank.and(formulas.map(({ formula }) => formula));
      const own = new Problem(formulas);
      const isWhole = depth === 0 && groups.length === 1;
      const outcome = earlier.get(key)?.outcome ?? (yield* this.solvePart(own, isWhole, depth));
      if (outcome === false) return false;
      if (earlier.has(key)) statistics.add("interpretation.reusedParts");
      const part = earlier.get(key) ?? { problem: own, outcome };
      if (depth === 0) this.solved.set(key, part);
      parts.push(part);
    }
    statistics.add("interpretation.parts", parts.length);
    const hypotheses = [
      {
        needs: "every formula to be in the parts",
        holds: ({ formulas }: Problem) => formulas.every((step) => sources.has(step)),
      },
      {
        needs: "parts that share nothing",
        holds: () =>
          areDisjoint(
            registry,
            parts.map((part) => part.problem.formulas),
          ),
      },
    ];
    const certificate = theorem("solving parts apart", hypotheses, { parts });
    return {
      status: "sat",
      certificate,
      model: combinedModel(host, new Problem(conjuncts), parts),
    };
  }

  private *solvePart(problem: Problem, isWhole: boolean, depth: number): Search<Found> {
    const { host, request } = this;
    const model = trivialModel(host, problem);
    if (model !== undefined) return { status: "sat", model };
    const attempts: Attempts = new Scheduler(host.budget);
    const { quantified } = problem.shape;
    if (quantified && isBeyondModels(host, problem)) return false;
    if (!isWhole) {
      attempts.add({
        share: fading(1, HEAD_START, 0.2),
        *search() {
          const outcome = yield* host.solve(problem.formulas, request);
          return outcome.status === "unsat" ? "refuted" : outcome.status === "sat" && outcome;
        },
      });
    }
    if (quantified)
      attempts.at(isWhole || depth > 0 ? 0 : HEAD_START, () =>
        this.reduce(attempts, problem, depth),
      );
    for (;;) {
      const found = yield* attempts.next();
      if (found !== false) return found === undefined || found === "refuted" ? false : found;
    }
  }

  /** A reduction keeps all that is hard, so the guesses at the problem itself wait for it. */
  private reduce(attempts: Attempts, problem: Problem, depth: number): void {
    const reduction = depth < MAX_REDUCTIONS ? reductionOf(this.host, problem) : undefined;
    if (reduction === undefined) return this.guess(attempts, problem, depth);
    this.host.statistics.add("interpretation.reductions");
    let hasGuessed = false;
    const guess = (): void => {
      if (!hasGuessed) this.guess(attempts, problem, depth);
      hasGuessed = true;
    };
    const search = this.solveReduced(problem, reduction, depth + 1);
    attempts.at(REDUCTION_LEAD, guess);
    attempts.add({
      share: 6,
      *search() {
        const found = yield* search;
        if (found === false) guess();
        return found;
      },
    });
  }

  private guess(attempts: Attempts, problem: Problem, depth: number): void {
    const { host, oracle, request } = this;
    for (const [representation, weight] of representationsOf(host, problem)) {
      attempts.add({
        share: 2 * weight,
        *search() {
          for (const guess of yield* guessesFor(oracle, problem, representation)) {
            const structure = new Structure(oracle, request, problem, guess);
            attempts.add({
              share: () => weight * structure.share,
              *search() {
                return (yield* structure.search()) ?? false;
              },
            });
          }
          return false;
        },
      });
    }
    if (depth === 0)
      attempts.add({ share: fading(0.5, HEAD_START), search: () => this.solveSmall(problem) });
  }

  private *solveSmall(problem: Problem): Search<Found> {
    const { host, request } = this;
    for (const size of SMALL_SIZES) {
      const reduction = withSmallSorts(host.registry, problem, size);
      if (reduction === undefined) break;
      const reduced = new Problem(reduction.formulas.map(residue));
      const outcome = yield* host.solve(reduced.formulas, request);
      if (outcome.status === "sat")
        return this.lift(problem, reduction, { problem: reduced, outcome });
    }
    return false;
  }

  private *solveReduced(problem: Problem, reduction: Reduction, depth: number): Search<Found> {
    const reduced = new Problem(reduction.formulas.map(residue));
    const outcome = yield* this.solve(reduced, depth);
    return outcome && this.lift(problem, reduction, { problem: reduced, outcome });
  }

  private lift(problem: Problem, reduction: Reduction, part: Part): Satisfied {
    const { name, hypotheses } = reduction;
    const { model } = part.outcome;
    return {
      status: "sat",
      certificate: theorem(`interpretation with ${name}`, hypotheses, { parts: [part] }),
      model: model && modelThrough(this.host, problem, reduction, model),
    };
  }
}
