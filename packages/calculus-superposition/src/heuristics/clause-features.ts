/**
 * Describes a new clause by numbers that name no symbol, so that what is learnt on some problems
 * carries over to others. Jakubův, Chvalovský, Olšák, Piotrowski, Suda and Urban, "ENIGMA
 * Anonymous", 2020.
 */
import type { Term, TermBank } from "@satura/kernel";
import type { Clause } from "@satura/kernel/calculus";
import { bitCount, MAX_COUNTED_SIZE } from "./counting.js";
import type { Signature } from "./signature.js";

export const FEATURE_COUNT = 50;

/** What is known of a symbol, as bits above its distance from the goal. */
const [DISTANCE, FRESH, RARE] = [7, 8, 16];
const RARE_FREQUENCY = 3;

/** Where an edge of a term, or a sign on a symbol, has been seen. They are hashed to a table. */
const [IN_INPUT, IN_GOAL] = [1, 2];
const EDGE_BITS = 13;

function edgeOf(above: number, below: Term): number {
  return Math.imul(Math.imul(above, 0x2c1b3c6d) + below.symbol.id, 0x9e3779b1) >>> (32 - EDGE_BITS);
}

/** The places from which edges start: the two signs, and each argument of each symbol. */
function placeOf({ symbol }: Term, argument: number): number {
  return 2 + 8 * symbol.id + argument;
}

const LOGARITHMS = Float32Array.from({ length: 256 }, (_, n) => Math.log1p(n));

function log(count: number): number {
  return count < LOGARITHMS.length ? LOGARITHMS[count] : Math.log1p(count);
}

/** The conclusion of the inference that a clause was simplified from. */
function originOf(clause: Clause): Clause {
  while (clause.parents.length > 0 && clause.parents[0].id < 0) clause = clause.parents[0];
  return clause;
}

/** Of an active clause. */
interface Ancestry {
  /** The input clauses in its derivation, read as a tree, and the goals among them. */
  readonly leaves: number;
  readonly goalLeaves: number;
  readonly size: number;
  children: number;
}

const MAX_LEAVES = 1e6;

/** Counts over the terms of one clause. */
class Tally {
  variables = 0;
  symbols = 0;
  distinctSymbols = 0;
  goalSymbols = 0;
  distance = 0;
  greatestDistance = 0;
  freshFunctions = 0;
  rareSymbols = 0;
  inGoalTerms = 0;
  inGroundTerms = 0;
  height = 0;
  /** The most fresh functions that lie on one path. */
  freshHeight = 0;
  /** The sum over its distinct symbols of the share of all new clauses that had them. */
  popularity = 0;
  edges = 0;
  goalEdges = 0;
  newEdges = 0;
}

export class ClauseFeatures {
  private readonly vector = new Float32Array(FEATURE_COUNT);
  /** By symbol id. */
  private readonly traits: Uint8Array;
  private readonly lastClause: Int32Array;
  private readonly clausesWith: Int32Array;
  private readonly edges = new Uint8Array(1 << EDGE_BITS);
  private readonly ancestries: (Ancestry | undefined)[] = [];
  private clauses = 0;

  constructor(
    private readonly bank: TermBank,
    private readonly signature: Signature,
  ) {
    const { frequencies, goalSymbols, shares, clauses } = signature;
    // The last place is for the symbols that are made later.
    this.traits = new Uint8Array(bank.symbolCount + 1).fill(1);
    this.lastClause = new Int32Array(this.traits.length);
    this.clausesWith = new Int32Array(this.traits.length);
    for (const [f, frequency] of frequencies) {
      const distance = goalSymbols.has(f) ? 0 : Math.max(1, signature.distance(f));
      this.traits[f.id] =
        distance | (f.fresh ? FRESH : 0) | (frequency > RARE_FREQUENCY ? 0 : RARE);
    }
    for (const { literals, goal } of clauses) {
      for (const { positive, left, right } of literals) {
        for (const side of [left, right])
          if (side.size <= MAX_COUNTED_SIZE && side !== bank.true)
            this.markEdges(Number(positive), side, goal ? IN_GOAL : IN_INPUT);
      }
    }
    const ofProblem = [log(clauses.length) / 2, shares.equational, shares.horn, shares.unit];
    this.vector.set(ofProblem, FEATURE_COUNT - ofProblem.length);
  }

  /** Call it once for each new clause. The next call overwrites the result. */
  of(clause: Clause): Float32Array {
    this.clauses++;
    this.describeOrigin(clause, this.describeTerms(clause, this.describeLiterals(clause, 0)));
    return this.vector;
  }

  private markEdges(place: number, term: Term, mark: number): void {
    if (term.variable >= 0) return;
    this.edges[edgeOf(place, term)] |= mark;
    const { args } = term;
    for (let i = 0; i < args.length; i++) this.markEdges(placeOf(term, i), args[i], mark);
  }

  private describeLiterals({ literals }: Clause, at: number): number {
    const { vector } = this;
    let positives = 0;
    let equations = 0;
    let disequations = 0;
    let guards = 0;
    let ground = 0;
    let bareVariables = 0;
    let largest = 0;
    let smallerSides = 0;
    let mask = 0;
    let againstGoal = 0;
    let withGoal = 0;
    let asserted = 0;
    let shared = 0;
    for (const { positive, left, right } of literals) {
      const own = left.variableMask | right.variableMask;
      shared |= mask & own;
      mask |= own;
      if (positive) asserted |= own;
      if (this.edges[edgeOf(Number(!positive), left)] & IN_GOAL) againstGoal++;
      if (this.edges[edgeOf(Number(positive), left)] & IN_GOAL) withGoal++;
      if (own === 0) ground++;
      if (positive) positives++;
      largest = Math.max(largest, left.size, right.size);
      if (right === this.bank.true) {
        if (!positive && own !== 0 && left.size === 2) guards++;
        continue;
      }
      if (positive) equations++;
      else disequations++;
      if (left.variable >= 0 || right.variable >= 0) bareVariables++;
      smallerSides += Math.min(left.size, right.size);
    }
    vector[at++] = log(positives);
    vector[at++] = log(literals.length - positives);
    vector[at++] = literals.length === 1 ? 1 : 0;
    vector[at++] = log(equations);
    vector[at++] = log(disequations);
    vector[at++] = log(guards);
    vector[at++] = ground / literals.length;
    vector[at++] = log(bareVariables);
    vector[at++] = log(largest);
    vector[at++] = log(smallerSides);
    vector[at++] = log(bitCount(mask));
    vector[at++] = log(bitCount(asserted & ~shared));
    vector[at++] = againstGoal / literals.length;
    vector[at++] = withGoal / literals.length;
    return at;
  }

  private describeTerms(clause: Clause, at: number): number {
    const { vector } = this;
    const tally = new Tally();
    for (const { left, right } of clause.literals) {
      if (left.size <= MAX_COUNTED_SIZE) this.count(left, tally, 1, 0, true);
      if (right.size <= MAX_COUNTED_SIZE && right !== this.bank.true)
        this.count(right, tally, 1, 0, true);
    }
    const symbols = Math.max(1, tally.symbols);
    vector[at++] = log(clause.size);
    vector[at++] = Math.min(clause.size, MAX_COUNTED_SIZE) / 30;
    vector[at++] = log(tally.variables);
    vector[at++] = log(tally.distinctSymbols);
    vector[at++] = log(tally.symbols - tally.distinctSymbols);
    vector[at++] = log(tally.symbols - tally.goalSymbols);
    vector[at++] = tally.goalSymbols / symbols;
    vector[at++] = tally.distance / symbols;
    vector[at++] = tally.greatestDistance / 2;
    vector[at++] = log(tally.freshFunctions);
    vector[at++] = log(tally.freshHeight);
    vector[at++] = log(tally.rareSymbols);
    vector[at++] = tally.inGoalTerms / symbols;
    vector[at++] = log(tally.inGroundTerms - tally.inGoalTerms);
    vector[at++] = log(tally.height);
    vector[at++] = (2 * tally.popularity) / (this.clauses * Math.max(1, tally.distinctSymbols));
    vector[at++] = tally.goalEdges / Math.max(1, tally.edges);
    vector[at++] = log(tally.edges - tally.goalEdges);
    vector[at++] = log(tally.newEdges);
    return at;
  }

  /** `isOutside` says that the term is not within a subterm of the goal. */
  private count(term: Term, tally: Tally, height: number, fresh: number, isOutside: boolean): void {
    if (height > tally.height) tally.height = height;
    if (term.variable >= 0) {
      tally.variables++;
      return;
    }
    const { args } = term;
    const id = Math.min(term.symbol.id, this.traits.length - 1);
    const traits = this.traits[id];
    const distance = traits & DISTANCE;
    tally.symbols++;
    tally.distance += distance;
    if (distance === 0) tally.goalSymbols++;
    if (distance > tally.greatestDistance) tally.greatestDistance = distance;
    if (traits & RARE) tally.rareSymbols++;
    if (traits & FRESH && args.length > 0) {
      tally.freshFunctions++;
      if (++fresh > tally.freshHeight) tally.freshHeight = fresh;
    }
    if (this.lastClause[id] !== this.clauses) {
      this.lastClause[id] = this.clauses;
      tally.distinctSymbols++;
      tally.popularity += ++this.clausesWith[id];
    }
    if (term.variableMask === 0) {
      tally.inGroundTerms++;
      if (isOutside && distance === 0 && this.signature.goalTerms.has(term)) isOutside = false;
      if (!isOutside) tally.inGoalTerms++;
    }
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      if (arg.variable < 0) {
        const seen = this.edges[edgeOf(placeOf(term, i), arg)];
        tally.edges++;
        if (seen & IN_GOAL) tally.goalEdges++;
        else if (seen === 0) tally.newEdges++;
      }
      this.count(arg, tally, height + 1, fresh, isOutside);
    }
  }

  private describeOrigin(clause: Clause, at: number): void {
    const { vector } = this;
    const origin = originOf(clause);
    let leaves = 0;
    let goalLeaves = 0;
    let goalParents = 0;
    let parentSize = 0;
    let parentLiterals = 0;
    let leastDepth = clause.depth;
    let mostChildren = 0;
    let fewestChildren = Infinity;
    for (const parent of origin.parents) {
      const ancestry = this.ancestryOf(parent);
      leaves += ancestry.leaves;
      goalLeaves += ancestry.goalLeaves;
      if (parent.goal) goalParents++;
      parentSize = Math.max(parentSize, ancestry.size);
      parentLiterals = Math.max(parentLiterals, parent.literals.length);
      leastDepth = Math.min(leastDepth, parent.depth);
      mostChildren = Math.max(mostChildren, ancestry.children);
      fewestChildren = Math.min(fewestChildren, ancestry.children++);
    }
    const isInput = leaves === 0;
    vector[at++] = clause.goal ? 1 : 0;
    vector[at++] = isInput ? 1 : 0;
    vector[at++] = log(clause.depth);
    vector[at++] = log(leastDepth);
    vector[at++] = log(clause.assumptions.length);
    vector[at++] = log(leaves) / 2;
    vector[at++] = isInput ? 0 : goalLeaves / leaves;
    vector[at++] = goalParents > 1 ? 1 : 0;
    vector[at++] = origin === clause ? 0 : 1;
    vector[at++] = isInput ? 0 : log(clause.size) - log(parentSize);
    vector[at++] = isInput ? 0 : log(clause.literals.length) - log(parentLiterals);
    vector[at++] = log(mostChildren) / 3;
    vector[at] = isInput ? 0 : log(fewestChildren) / 2;
  }

  /** Its own premises were described with it, so this need not look further back. */
  private ancestryOf(clause: Clause): Ancestry {
    const { ancestries } = this;
    const known = clause.id < 0 ? undefined : ancestries[clause.id];
    if (known !== undefined) return known;
    let leaves = 0;
    let goalLeaves = 0;
    for (const { id } of originOf(clause).parents) {
      leaves += ancestries[id]?.leaves ?? 1;
      goalLeaves += ancestries[id]?.goalLeaves ?? 0;
    }
    if (leaves === 0) [leaves, goalLeaves] = [1, Number(clause.goal)];
    const scale = Math.min(1, MAX_LEAVES / leaves);
    const ancestry = {
      leaves: Math.ceil(leaves * scale),
      goalLeaves: Math.floor(goalLeaves * scale),
      size: clause.size,
      children: 0,
    };
    while (ancestries.length <= clause.id) ancestries.push(undefined);
    if (clause.id >= 0) ancestries[clause.id] = ancestry;
    return ancestry;
  }
}
