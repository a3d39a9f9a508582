/**
 * Core-guided search for the least cost. Formulas that cannot all be false cost at least their least
 * weight. That much is taken from each, and "two of them hold", "three of them hold" and so on become
 * costs in its place. Morgado, Dodaro and Marques-Silva, "Core-guided MaxSAT with soft cardinality
 * constraints", 2014, with the stratification of Ansótegui, Bonet, Gabàs and Levy, 2012.
 */
import { ancestors, derive, isAssertion } from "@satura/kernel";
import type { Host, Search, Step } from "@satura/kernel";
import type { Term } from "@satura/kernel";
import type { CheckResult, SatResult, Subsolver, UnsatResult } from "@satura/kernel/query";
import { atLeast, counted, THEORY, type Summand } from "./terms.js";

/** "At least `count` of `members` hold", and each higher count, costs `weight`. */
interface Excess {
  readonly members: readonly Term[];
  readonly count: number;
  readonly weight: bigint;
}

interface Core {
  readonly members: readonly Term[];
  readonly result: UnsatResult;
}

const LARGEST_TO_MINIMISE = 12;
const STEPS_PER_DELETION = 30_000;

export class CoreGuidedSearch {
  /** No model costs less. */
  lower = 0n;
  best: { readonly result: SatResult; readonly cost: bigint } | undefined;

  private readonly weights = new Map<Term, bigint>();
  /** What becomes a cost once a formula's own weight is used up. */
  private readonly successors = new Map<Term, Excess[]>();
  private readonly clauses: Step[] = [];
  private waiting: Excess[] = [];

  /** A true formula among `costs` costs its weight, which is positive. */
  constructor(
    private readonly host: Host,
    private readonly solver: Subsolver,
    private readonly costs: readonly Summand[],
  ) {
    for (const [formula, weight] of costs) this.charge(formula, weight);
  }

  /** After the search, the cheapest models are exactly those of these formulas. */
  get conditions(): Term[] {
    return [...this.weights.keys()].map((formula) => this.host.bank.negate(formula));
  }

  /**
   * Ends when the least cost is known, or on which side of `limit` it lies. Returns a check that
   * stood in the way, if one did: `unsat` if there is no model at all.
   */
  *run(limit?: bigint): Search<CheckResult | undefined> {
    let stratum = this.stratumBelow(undefined);
    while (limit === undefined || this.lower <= limit) {
      const active = [...this.weights].flatMap(([one, weight]) => (weight >= stratum ? one : []));
      const result = yield* this.avoiding(active);
      if (result.status === "unknown") return result;
      if (result.status === "unsat") {
        const core = yield* this.shrunk({ members: this.usedBy(result, active), result });
        if (core.members.length === 0) return core.result;
        this.relax(core);
        continue;
      }
      const isComplete = this.waiting.length === 0 && active.length === this.weights.size;
      const cost = this.offer(result, isComplete ? this.lower : undefined);
      if (isComplete || (limit !== undefined && cost <= limit)) break;
      // The new costs wait until the old ones have no core left, which keeps the cores disjoint.
      if (this.waiting.length === 0) stratum = this.stratumBelow(stratum);
      for (const excess of this.waiting.splice(0)) this.activate(excess);
    }
    return undefined;
  }

  /** `false`, from a step which says that the cost is less than `lower`. */
  refute(bound: Step): Step {
    return derive(this.host.bank.false, "cores", [bound, ...this.clauses], THEORY);
  }

  private avoiding(formulas: readonly Term[], steps?: number): Search<CheckResult> {
    const assumptions = formulas.map((formula) => this.host.bank.negate(formula));
    return this.solver.check({ assumptions, core: true, model: true, steps });
  }

  private usedBy({ core }: UnsatResult, formulas: readonly Term[]): Term[] {
    const used = new Set(
      core.flatMap(({ role, formula }) => (role === "assumption" ? formula : [])),
    );
    return formulas.filter((formula) => used.has(this.host.bank.negate(formula)));
  }

  private *shrunk(first: Core): Search<Core> {
    let core = first;
    const deletions = first.members.length > LARGEST_TO_MINIMISE ? [undefined] : first.members;
    for (const deleted of deletions) {
      if (core.members.length < 3) break;
      if (deleted !== undefined && !core.members.includes(deleted)) continue;
      const rest = core.members.filter((member) => member !== deleted).reverse();
      const result = yield* this.avoiding(rest, STEPS_PER_DELETION);
      if (result.status === "unsat") core = { members: this.usedBy(result, rest), result };
      else if (result.status === "sat") this.offer(result, undefined);
    }
    return core;
  }

  private relax({ members, result }: Core): void {
    const weights = members.map((member) => this.weights.get(member) as bigint);
    const least = weights.reduce((a, b) => (a < b ? a : b));
    this.lower += least;
    this.host.statistics.add("cores");
    const clause = discharged(this.host, result, members);
    this.clauses.push(clause);
    for (const member of members) this.charge(member, -least);
    this.waiting.push({ members, count: 2, weight: least });
  }

  private charge(formula: Term, amount: bigint): void {
    const weight = (this.weights.get(formula) ?? 0n) + amount;
    if (weight > 0n) return void this.weights.set(formula, weight);
    this.weights.delete(formula);
    this.waiting.push(...(this.successors.get(formula) ?? []));
    this.successors.delete(formula);
  }

  private activate({ members, count, weight }: Excess): void {
    if (count > members.length) return;
    const formula = atLeast(this.host.bank, counted(members), BigInt(count));
    this.charge(formula, weight);
    const others = this.successors.get(formula) ?? [];
    this.successors.set(formula, [...others, { members, count: count + 1, weight }]);
  }

  /** Takes in the weights down to half of the largest that is still left out. */
  private stratumBelow(stratum: bigint | undefined): bigint {
    const lighter = [...this.weights.values()].filter((w) => stratum === undefined || w < stratum);
    return (lighter.reduce((a, b) => (a > b ? a : b), 1n) + 1n) / 2n;
  }

  /** A formula that the model does not decide counts as true. */
  private offer(result: SatResult, known: bigint | undefined): bigint {
    const { bank, budget } = this.host;
    const isPaid = (formula: Term): boolean =>
      result.model?.evaluate(formula, budget) !== bank.false;
    const cost = known ?? this.costs.reduce((sum, [one, w]) => (isPaid(one) ? sum + w : sum), 0n);
    if (this.best === undefined || cost <= this.best.cost) this.best = { result, cost };
    return cost;
  }
}

/** The clause of a core, from its refutation with hypotheses in place of the assumptions. */
function discharged({ bank }: Host, { proof }: UnsatResult, members: readonly Term[]): Step {
  const assumed = new Set(members.map((member) => bank.negate(member)));
  const isAssumed = (step: Step): boolean =>
    isAssertion(step) && step.role === "assumption" && assumed.has(step.formula);
  const copies = new Map<Step, Step>();
  for (const step of ancestors(proof)) {
    const { formula, rule, parents, theory, certificate } = step;
    if (isAssumed(step)) copies.set(step, derive(formula, "hypothesis"));
    else if (parents.some((parent) => copies.has(parent))) {
      const own = parents.map((parent) => copies.get(parent) ?? parent);
      copies.set(step, derive(formula, rule, own, theory, certificate));
    }
  }
  return derive(bank.or(members), "discharge", [copies.get(proof) ?? proof], "", members);
}
