/**
 * Checks a theorem that reduces a problem to others, such as locality. The plugin's code makes the
 * reduction again and tests its hypotheses. It has no solver: each problem that it poses is answered
 * with evidence that has been checked.
 */
import { assertion, freeVariables, InputError, isInputError } from "@satura/kernel";
import { Problem, showSort, Statistics } from "@satura/kernel";
import type { Budget, FunctionSymbol, Host, Method, Outcome, Pass } from "@satura/kernel";
import type { Registry, Request, Search, Step } from "@satura/kernel";
import { losesObjects, type Part } from "@satura/kernel/calculus";
import { invalid, unverified } from "./certificate.js";
import type { Acceptance, CertificateReport, Objection } from "./certificate.js";
import type { ReductionName, Subject } from "./certificate.js";

/** How deep reductions may be nested. */
export const MAX_REDUCTIONS = 8;

const LOSES_OBJECTS = "leaves out a distinct object";

const REQUEST: Request = {
  engine: "cdcl",
  choice: "name",
  isAlone: true,
  proof: false,
  core: false,
  model: false,
  seed: 0,
  lane: { index: 0, count: 1 },
};

/** Accepted evidence for a part: a certificate, unless there is a refutation. */
export interface Settlement extends Acceptance {
  readonly refutation?: Step;
}

/** `symbols` are those of the part that the reduced problem lacks. */
export type Examiner = (
  part: Subject,
  symbols: readonly FunctionSymbol[],
) => Search<Settlement | Objection>;

function reductionsOf(registry: Registry, name: string): (Method | Pass)[] {
  const { passes = [], methods = [] } = registry.theory(name) ?? {};
  return [...passes, ...methods].filter(({ isReduction }) => isReduction === true);
}

/** The reductions that may speak for a subject. A claimed one is left to its plugin. */
export function reductionsFor({ claimants }: Subject, registry: Registry): ReductionName[] {
  if (claimants.length > 1) return [];
  const plugins = claimants.length === 1 ? claimants : registry.theories;
  // Looking into a plugin loads it, which most of those that are deferred can be spared.
  return plugins
    .filter(({ methods, passes }) => (methods ?? passes) !== undefined)
    .flatMap(({ name: theory }) =>
      reductionsOf(registry, theory).map(({ name }) => ({ theory, name })),
    );
}

class Replay {
  private readonly host: Host;
  /** The formulas of each part that has a model, by the answer that it was given. */
  private readonly satisfied = new Map<Outcome, ReadonlySet<Step>>();
  private objection: Objection | undefined;
  private steps = 0;
  private trusted: readonly Step[] = [];

  constructor(
    private readonly subject: Subject,
    registry: Registry,
    budget: Budget,
    private readonly examine: Examiner,
  ) {
    this.host = {
      bank: registry.bank,
      registry,
      budget,
      statistics: new Statistics(),
      solve: (formulas) => this.answer(formulas),
      series: () => this.host.solve,
      subsolver() {
        throw new InputError("a reduction has no subsolver", "unsupported");
      },
    };
  }

  *run(reduction: Method | Pass): Search<CertificateReport> {
    const choice = this.subject.claimants.length > 0 ? "claim" : "name";
    const request = { ...REQUEST, choice } as const;
    const flaw = yield* "engines" in reduction
      ? this.flawInMethod(reduction, request)
      : this.flawInPass(reduction, request);
    if (flaw !== undefined) return this.objection ?? invalid(`${reduction.name} ${flaw}`);
    return this.objection ?? { status: "valid", steps: this.steps, trusted: this.trusted };
  }

  private *flawInPass(pass: Pass, request: Request): Search<string | undefined> {
    const result = yield* pass.start(this.host)(this.subject.problem, request);
    if (result === undefined) return "does not apply";
    if (!result.preservesModels) return "does not preserve models here";
    if (this.losesObjects([{ problem: new Problem(result.formulas) }])) return LOSES_OBJECTS;
    const { status } = yield* this.answer(result.formulas);
    return status === "sat" ? undefined : "leaves a problem without a model";
  }

  private *flawInMethod(method: Method, request: Request): Search<string | undefined> {
    const { problem } = this.subject;
    const plan = method.start(this.host)(problem, request);
    if (plan === undefined) return "does not apply";
    const outcome = yield* plan.search();
    if (outcome.status !== "sat") return "does not conclude that there is a model";
    const { certificate } = outcome;
    if (certificate?.kind !== "theorem" || !certificate.parts?.length) return "reduces to nothing";
    const unmet = certificate.hypotheses.find((one) => one.holds(problem) !== true);
    if (unmet !== undefined) return `needs ${unmet.needs}`;
    if (this.losesObjects(certificate.parts)) return LOSES_OBJECTS;
    const [obstacle] = this.host.registry.obstaclesTo(problem);
    if (obstacle !== undefined) return `does not apply: ${obstacle}`;
    const assumed = certificate.hypotheses.find(({ isAssumed }) => isAssumed === true);
    if (assumed !== undefined) this.objection ??= unverified(`nothing shows ${assumed.needs}`);
    const isSettled = ({ problem: { formulas }, outcome: answer }: Part): boolean =>
      formulas.every((step) => this.satisfied.get(answer)?.has(step));
    return certificate.parts.every(isSettled) ? undefined : "relies on a part without evidence";
  }

  private losesObjects(parts: readonly Pick<Part, "problem">[]): boolean {
    return losesObjects(this.host.registry, this.subject.problem, parts);
  }

  /** A part is in ordinary logic, and has no axioms but those that it lists. */
  private *answer(formulas: readonly Step[]): Search<Outcome> {
    const { bank } = this.host;
    const closed = formulas.map(({ formula }) => bank.forall(freeVariables(formula), formula));
    const problem = new Problem(closed.map((formula) => assertion(formula)));
    const known = this.subject.problem.shape.symbols;
    const symbols = [...problem.shape.symbols].filter((f) => f.kind === "free" && !known.has(f));
    const report = this.objection ?? (yield* this.examine({ problem, claimants: [] }, symbols));
    if (report.status !== "valid") {
      this.objection = report;
      return { status: "unknown", reasons: [report.reason] };
    }
    this.steps += report.steps;
    this.trusted = this.trusted.concat(report.trusted);
    if (report.refutation !== undefined) return { status: "unsat", refutation: report.refutation };
    const outcome: Outcome = { status: "sat" };
    this.satisfied.set(outcome, new Set(formulas));
    return outcome;
  }
}

/** Checks that a reduction applies to `subject`, and that `examine` accepts what it comes to. */
export function* checkReduction(
  { theory, name }: ReductionName,
  subject: Subject,
  { registry, budget }: Pick<Host, "registry" | "budget">,
  examine: Examiner,
): Search<CertificateReport> {
  const isOffered = reductionsFor(subject, registry).some((one) => one.theory === theory);
  const reduction = reductionsOf(registry, theory).find((one) => one.name === name);
  if (!isOffered || reduction === undefined) {
    return invalid(`${theory} has no reduction ${name} for this problem`);
  }
  const sorts = [...registry.withParts(subject.problem.shape.sorts)];
  const vague = sorts.find((sort) => registry.size(sort) === "unknown");
  if (vague !== undefined) return unverified(`the size of ${showSort(vague)} is not known`);
  try {
    return yield* new Replay(subject, registry, budget, examine).run(reduction);
  } catch (error) {
    if (!isInputError(error) || error.kind !== "unsupported") throw error;
    return unverified(error.message);
  }
}
