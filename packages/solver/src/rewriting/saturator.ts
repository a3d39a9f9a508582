/**
 * Saturates under several strategies in turns. The one that finished last time leads, and the
 * others start only when it is slow, so an ordering that diverges costs a constant factor.
 */
import { createOrdering, InputError } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, Saturation, Search, Term } from "@satura/kernel";
import { Scheduler } from "@satura/kernel/calculus";
import type { Fact } from "./arrangement.js";
import { Attempt } from "./attempt.js";
import { hasOwnCalculus, type Preparation } from "./preparation.js";
import { strategiesFor, type Strategy } from "./strategies.js";

const HEAD_START = 60_000;
const HEAD_START_PER_CLAUSE = 2000;
const STEPS_PER_TURN = 20_000;
/** The leader's steps for each step of a follower. */
const LEAD = 4;

/** A single step of the loop on a larger axiom could outlast every limit. */
const MAX_AXIOM_SIZE = 2000;

/**
 * A very deep term flattens to so many active clauses that their indexes outgrow the processor's
 * caches, and each inference takes longer than the kernel charges for it.
 */
const CACHED_CLAUSES = 5000;
const MAX_SURCHARGE = 1.5;

const NO_FACTS: ReadonlyMap<Term, Fact> = new Map();

/** The steps after which a saturation counts as divergent. */
export interface Limits {
  readonly axiomsAlone: number;
  readonly whole: number;
}

interface Contender {
  readonly strategy: Strategy;
  attempt?: Attempt;
}

/** What a step costs beyond its charge, as a fraction of that. */
function surcharge({ counts }: Saturation): number {
  return Math.min(Math.max(0, counts.activated / CACHED_CLAUSES - 1), MAX_SURCHARGE);
}

export class Saturator {
  private readonly clauses: PlainClause[];
  private readonly constants: readonly FunctionSymbol[];
  private readonly contenders: Contender[];
  private headStart = 0;

  constructor(
    private readonly host: Host,
    private readonly preparation: Preparation,
    private readonly standIns: ReadonlySet<Term> = new Set(),
  ) {
    const terms = [...standIns, ...preparation.terms()].filter((term) => term.variable < 0);
    const symbols = [...new Set(terms.map((term) => term.symbol))];
    const constants = symbols.filter((symbol) => symbol.domain.length === 0);
    const functions = symbols.filter((symbol) => symbol.domain.length > 0);
    const values = constants.filter((symbol) => symbol.kind === "value");
    this.clauses = [...preparation.axioms];
    this.constants = [...new Set([...values, ...constants])];
    this.contenders = strategiesFor(functions, preparation).map((strategy) => ({ strategy }));
  }

  add(clauses: readonly PlainClause[]): void {
    for (const clause of clauses) this.clauses.push(clause);
  }

  /** Whether the axioms alone saturate. Without a limit, they need not. */
  *admitsAxioms({ axiomsAlone }: Limits): Search<boolean> {
    if (axiomsAlone === Infinity) return true;
    const isHuge = ({ step }: PlainClause): boolean => step.formula.size > MAX_AXIOM_SIZE;
    return !this.preparation.axioms.some(isHuge) && (yield* this.run(axiomsAlone)) !== undefined;
  }

  /** An attempt that is saturated or refuted, or has conflicts; none if `limit` steps are too few. */
  *run(limit: number, facts = NO_FACTS): Search<Attempt | undefined> {
    const { contenders } = this;
    const { budget } = this.host;
    const start = budget.steps;
    const linear = HEAD_START + HEAD_START_PER_CLAUSE * (this.clauses.length + facts.size);
    const scheduler = new Scheduler<Contender>(budget);
    let leaderSteps = 0;
    contenders.forEach((contender, rank) =>
      scheduler.add({
        share: rank === 0 ? LEAD : 1,
        headStart: rank === 0 ? Math.max(linear, this.headStart) : 0,
        turn: () => STEPS_PER_TURN,
        search: () => this.saturate(contender, facts, start),
        charge: (steps) => (leaderSteps += rank === 0 ? steps : 0),
      }),
    );
    while (budget.steps - start < limit) {
      const winner = yield* scheduler.turn();
      if (winner === undefined) continue;
      if (winner === contenders[0]) this.headStart = Math.max(this.headStart, 2 * leaderSteps);
      contenders.unshift(...contenders.splice(contenders.indexOf(winner), 1));
      return winner.attempt;
    }
    return undefined;
  }

  report(): void {
    for (const { attempt } of this.contenders) attempt?.saturation.report(this.host.statistics);
  }

  private *saturate(
    contender: Contender,
    facts: ReadonlyMap<Term, Fact>,
    start: number,
  ): Search<Contender> {
    const attempt = (contender.attempt ??= this.start(contender.strategy));
    attempt.load(this.clauses, facts);
    while (!(yield* this.advance(attempt, STEPS_PER_TURN))) {
      if (attempt.conflicts.length === 0) continue;
      // Further conflicts are cheap now, and each may save a round.
      yield* this.advance(attempt, this.host.budget.steps - start + STEPS_PER_TURN);
      break;
    }
    return contender;
  }

  private *advance({ saturation }: Attempt, steps: number): Search<boolean> {
    const { budget } = this.host;
    for (let used = 0; used < steps;) {
      const before = budget.steps;
      if (saturation.step() !== "running") return true;
      budget.spend(1 + Math.floor((budget.steps - before) * surcharge(saturation)));
      used += budget.steps - before;
      if (budget.shouldYield) yield;
    }
    return false;
  }

  private start({ kind, precedence, selection }: Strategy): Attempt {
    const { reductions } = this.preparation;
    const symbols = [...this.constants, ...precedence];
    this.host.budget.spend(5 * symbols.length);
    const constraints = reductions.flatMap((reduction) => reduction.ordering?.(symbols) ?? []);
    const { ordering, clash } = createOrdering(this.host, { symbols, kind }, constraints);
    if (ordering === undefined) {
      throw new InputError(`no one ordering serves these theories: ${clash}`, "unsupported");
    }
    return new Attempt(
      this.host,
      {
        ordering,
        selection,
        rules: (own) => reductions.flatMap((each) => each.rules?.(own) ?? []),
      },
      this.standIns,
      !reductions.some(hasOwnCalculus),
    );
  }
}
