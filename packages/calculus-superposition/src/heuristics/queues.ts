/**
 * Clause selection: weighted symbol counts that favour what resembles the goal.
 * Schulz and Möhrmann, "Performance of clause selection heuristics for saturation-based theorem
 * proving", 2016.
 */
import type { Saturation, Term, TermBank } from "@satura/kernel";
import type { Clause, ClauseQueue } from "@satura/kernel/calculus";
import type { Strategy } from "../strategy.js";
import { ClauseFeatures } from "./clause-features.js";
import { MAX_COUNTED_SIZE } from "./counting.js";
import { outputOf } from "./network.js";
import { NETWORKS } from "./networks.js";
import type { Signature } from "./signature.js";

/** A symbol weighs 1 unless said otherwise. */
interface Weights {
  readonly variable: number;
  readonly goalSymbol: number;
  /** What a symbol gains for each round of axiom selection that it is from the goal. */
  readonly distance: number;
  /** The share of its size that a ground subterm of the goal is let off. */
  readonly goalTerm: number;
  /** Factors for the heavier side of a literal, the heaviest literal, and positive literals. */
  readonly side: number;
  readonly literal: number;
  readonly positive: number;
  /** What each inference behind the clause adds. */
  readonly depth: number;
  /** What each assumption adds, and each positive literal after the first. */
  readonly assumption: number;
  readonly nonHorn: number;
  /** The factor for a clause that does not descend from the goal. */
  readonly nonGoal: number;
  /** `support` is the input and what descends from the goal. */
  readonly prefer: "none" | "goal" | "support" | "facts" | "negative";
}

type QueueSpec = Partial<Weights> & { readonly ratio: number };

const PLAIN: Weights = {
  variable: 1,
  goalSymbol: 1,
  distance: 0,
  goalTerm: 0,
  side: 1,
  literal: 1,
  positive: 1,
  depth: 0,
  assumption: 0,
  nonHorn: 0,
  nonGoal: 1,
  prefer: "none",
};
const AGE = { ratio: 1 };
const REFINED = { side: 1.5, literal: 1.5 };

function refinedMix(prefer: Weights["prefer"]): QueueSpec[] {
  return [
    { ratio: 1, ...REFINED, goalSymbol: 0.5, prefer },
    { ratio: 4, ...REFINED, goalSymbol: 0.1, positive: 1.5 },
    { ratio: 1, ...REFINED, goalSymbol: 0.5, prefer: "facts" },
    { ratio: 4, side: 2, literal: 1.5, variable: 0.67, positive: 2, prefer },
    AGE,
  ];
}

const MIXES: Readonly<Record<Strategy["queues"], readonly QueueSpec[]>> = {
  balanced: /* @__PURE__ */ refinedMix("goal"),
  size: [{ ratio: 5 }, AGE],
  age: [{ ratio: 1 }, AGE],
  depth: [
    { ratio: 2, depth: 0.01 },
    { ratio: 1, goalSymbol: 0.5, depth: 100 },
  ],
  goal: [
    { ratio: 6, variable: 1.5, goalSymbol: 0.3, depth: 0.3, prefer: "goal" },
    { ratio: 2, goalSymbol: 0.5 },
    { ratio: 1, depth: 100, prefer: "goal" },
    AGE,
  ],
  symbols: [
    { ratio: 10, ...REFINED, goalSymbol: 0.2, positive: 1.5 },
    { ratio: 1, variable: 0.5, prefer: "negative" },
    AGE,
  ],
  levels: [
    { ratio: 6, variable: 1.5, distance: 1, goalTerm: 0.5 },
    { ratio: 3, distance: 0.5, depth: 2, prefer: "goal" },
    AGE,
  ],
  subterms: [
    { ratio: 6, variable: 1.5, goalSymbol: 0.7, goalTerm: 0.6, depth: 0.2 },
    { ratio: 2, goalTerm: 0.9, prefer: "goal" },
    AGE,
  ],
  layered: [
    { ratio: 6, goalSymbol: 0.6, assumption: 3, nonHorn: 4, nonGoal: 1.5, depth: 0.5 },
    { ratio: 3, distance: 0.5, goalTerm: 0.7, nonGoal: 2 },
    { ratio: 2, depth: 10, assumption: 10, nonGoal: 2 },
    AGE,
  ],
  equational: [
    { ratio: 20, side: 3, variable: 0.85, depth: 0.5 },
    { ratio: 2, prefer: "negative" },
    AGE,
  ],
  support: /* @__PURE__ */ refinedMix("support"),
  ground: [
    { ratio: 6, variable: 4, goalSymbol: 0.5, goalTerm: 0.7, nonHorn: 1, prefer: "support" },
    { ratio: 2, variable: 2, depth: 1 },
    AGE,
  ],
};

const NOT_PREFERRED = 1e4;
const NETWORK_STEPS = 12;
/** What is counted for each side of each literal. */
const [VARIABLES, GOAL_SYMBOLS, DISTANCE, GOAL_TERMS, SIZE, FIELDS] = [0, 1, 2, 3, 4, 5];

function isPreferred({ goal, depth }: Clause, { prefer }: Weights, positives: number): boolean {
  if (prefer === "goal") return goal;
  if (prefer === "support") return goal || depth === 0;
  return prefer !== (positives > 0 ? "negative" : "facts");
}

/** Counts once what all the queues need to weigh a clause. */
class Scales {
  private clause: Clause | undefined;
  private readonly counts: number[] = [];
  /** By symbol id: 0 for a symbol of the goal, and otherwise at least 1. */
  private readonly distances: Uint8Array;
  private variables = 0;
  private goalSymbols = 0;
  private distance = 0;
  private goalTermSize = 0;
  private readonly goalTerms: ReadonlySet<Term> | undefined;

  constructor(
    private readonly bank: TermBank,
    signature: Signature,
    specs: readonly QueueSpec[],
  ) {
    const graded = specs.some((spec) => spec.distance !== undefined);
    this.goalTerms = specs.some((spec) => spec.goalTerm !== undefined)
      ? signature.goalTerms
      : undefined;
    this.distances = new Uint8Array(bank.symbolCount).fill(1);
    if (graded)
      for (const f of signature.frequencies.keys())
        this.distances[f.id] = Math.max(1, signature.distance(f));
    for (const f of signature.goalSymbols) this.distances[f.id] = 0;
  }

  weigh(clause: Clause, spec: Weights): number {
    if (clause !== this.clause) this.measure(clause);
    const { literals } = clause;
    let total = 0;
    let heaviest = 0;
    let positives = 0;
    for (let i = 0; i < literals.length; i++) {
      const left = this.weighSide(2 * i * FIELDS, spec);
      const right = this.weighSide((2 * i + 1) * FIELDS, spec);
      let weight = left + right + (spec.side - 1) * Math.max(left, right);
      if (literals[i].positive) {
        weight *= spec.positive;
        positives++;
      }
      total += weight;
      heaviest = Math.max(heaviest, weight);
    }
    total += (spec.literal - 1) * heaviest + spec.depth * clause.depth;
    total +=
      spec.assumption * clause.assumptions.length + spec.nonHorn * Math.max(0, positives - 1);
    if (!clause.goal) total *= spec.nonGoal;
    return isPreferred(clause, spec, positives) ? total : total + NOT_PREFERRED;
  }

  private weighSide(at: number, spec: Weights): number {
    const counts = this.counts;
    return (
      counts[at + SIZE] +
      counts[at + VARIABLES] * (spec.variable - 1) +
      counts[at + GOAL_SYMBOLS] * (spec.goalSymbol - 1) +
      counts[at + DISTANCE] * spec.distance -
      counts[at + GOAL_TERMS] * spec.goalTerm * spec.goalSymbol
    );
  }

  private measure(clause: Clause): void {
    this.clause = clause;
    const { literals } = clause;
    for (let i = 0; i < literals.length; i++) {
      this.measureSide(literals[i].left, 2 * i * FIELDS);
      this.measureSide(literals[i].right, (2 * i + 1) * FIELDS);
    }
  }

  private measureSide(side: Term, at: number): void {
    const size = side === this.bank.true ? 0 : side.size;
    this.variables = this.goalSymbols = this.distance = this.goalTermSize = 0;
    if (size > 0 && size <= MAX_COUNTED_SIZE) this.count(side, this.goalTerms);
    this.counts[at + VARIABLES] = this.variables;
    this.counts[at + GOAL_SYMBOLS] = this.goalSymbols;
    this.counts[at + DISTANCE] = this.distance;
    this.counts[at + GOAL_TERMS] = this.goalTermSize;
    this.counts[at + SIZE] = size;
  }

  private count(term: Term, goalTerms: ReadonlySet<Term> | undefined): void {
    if (term.variable >= 0) {
      this.variables++;
      return;
    }
    const { symbol, args } = term;
    const distance = symbol.id < this.distances.length ? this.distances[symbol.id] : 1;
    this.distance += distance;
    if (distance === 0) {
      this.goalSymbols++;
      if (term.variableMask === 0 && args.length > 0 && goalTerms?.has(term) === true) {
        this.goalTermSize += term.size - 1;
        goalTerms = undefined;
      }
    }
    for (let i = 0; i < args.length; i++) this.count(args[i], goalTerms);
  }
}

export function queuesOf(bank: TermBank, strategy: Strategy, signature: Signature): ClauseQueue[] {
  const queues = mixOf(bank, strategy, signature);
  if (strategy.guidance === 0) return queues;
  const ratio = strategy.guidance * queues.reduce((sum, queue) => sum + queue.ratio, 0);
  const features = new ClauseFeatures(bank, signature);
  const weights = Float32Array.from(NETWORKS[strategy.network]);
  const evaluate = (clause: Clause, { budget }: Saturation): number => {
    budget.spend(NETWORK_STEPS);
    return outputOf(weights, features.of(clause));
  };
  return [{ ratio, evaluate }, ...queues];
}

function mixOf(bank: TermBank, strategy: Strategy, signature: Signature): ClauseQueue[] {
  const specs = MIXES[strategy.queues];
  const scales = new Scales(bank, signature, specs);
  return specs.map((spec) => {
    if (spec === AGE) return AGE;
    const { ratio, ...changes } = spec;
    const weights = { ...PLAIN, ...changes };
    const evaluate = (clause: Clause): number =>
      scales.weigh(clause, weights) -
      (strategy.inputFirst && clause.depth === 0 ? 2 * NOT_PREFERRED : 0);
    return { ratio, evaluate };
  });
}
