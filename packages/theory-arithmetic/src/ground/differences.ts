/**
 * Difference logic. While every bound has the form `x − y ≤ c` with a small integer `c`, the
 * bounds are the edges of a graph, and contradict each other exactly if it has a negative cycle.
 * A potential on the nodes is repaired edge by edge, so the simplex runs only in the final check.
 * Cotton and Maler, "Fast and flexible difference constraint propagation for DPLL(T)", 2006.
 */
import type { Budget } from "@satura/kernel";
import type { Simplex } from "../simplex/simplex.js";
import type { Bound, Premise, Quantity, Variable } from "../simplex/tableau.js";
import { Distances } from "./distances.js";

/** A weight counts in δ, with this many to a unit: more than any cycle has edges. */
const UNIT = 2 ** 20;
/** Below these, sums of weights and potentials are exact in floating point. */
const MAX_WEIGHT = 2 ** 44;
const MAX_POTENTIAL = 2 ** 51;

/** All distances are kept once the search has met so many cycles, if the graph is small and dense. */
const CYCLES_BEFORE_DISTANCES = 5;
const MAX_DENSE_NODES = 300;
const MIN_DIFFERENCES_PER_NODE = 6;

export interface PathClient {
  /** Whether a bound with about this value may decide an atom. */
  isWanted(variable: Variable, isUpper: boolean, value: number): boolean;
  /** Is given a bound that a path implies, and the bounds along that path. */
  followPath(variable: Variable, isUpper: boolean, limit: Quantity, path: () => Bound[]): void;
}

class Node {
  potential = 0;
  readonly outgoing: Edge[] = [];
  readonly incoming: Edge[] = [];
  /** During a repair: the edge that last moved it, and its potential before. */
  parent: Edge | undefined = undefined;
  former = 0;
  queued = false;

  constructor(readonly index: number) {}
}

/** `to − from ≤ weight`. */
interface Edge {
  readonly from: Node;
  readonly to: Node;
  readonly weight: number;
  readonly bound: Bound;
}

function weightOf({ value, delta }: Bound): number {
  return typeof value === "number" ? value * UNIT + delta : NaN;
}

function quantityOf(weight: number): { value: number; delta: number } {
  const value = Math.round(weight / UNIT) + 0;
  return { value, delta: weight - value * UNIT + 0 };
}

export class DifferenceGraph {
  /** False for good once a bound is no difference. */
  applies = true;
  private readonly zero = new Node(0);
  private nodeCount = 1;
  private cycles = 0;
  private distances: Distances<Edge> | undefined;
  /** By cell of `distances`: the variable that is the difference of its two nodes, if any. */
  private readonly differences: (Variable | undefined)[] = [];
  private indexed = 0;
  /** By variable: the nodes whose difference it is, if it is one. */
  private readonly ends: (readonly [Node, Node] | undefined)[] = [];
  /** One for each of the first bounds of the simplex's trail. */
  private readonly edges: Edge[] = [];

  constructor(
    private readonly simplex: Simplex,
    private readonly budget: Budget,
  ) {}

  /** Whether every atom that a path decides is propagated. */
  get isExhaustive(): boolean {
    return this.applies && this.distances !== undefined;
  }

  /** Takes in the new bounds, and returns a negative cycle if they make one. */
  check(): Premise[] | undefined {
    const { trail } = this.simplex;
    while (this.applies && this.edges.length < trail.length) {
      const bound = trail[this.edges.length];
      const ends = this.endsOf(bound.variable);
      const weight = bound.isUpper ? weightOf(bound) : -weightOf(bound);
      this.applies = ends !== undefined && Math.abs(weight) < MAX_WEIGHT && this.ends.length < UNIT;
      if (ends === undefined || !this.applies) break;
      const edge = {
        from: ends[bound.isUpper ? 1 : 0],
        to: ends[bound.isUpper ? 0 : 1],
        weight,
        bound,
      };
      const cycle =
        edge.from.potential + weight < edge.to.potential ? this.repair(edge) : undefined;
      if (cycle !== undefined) {
        this.cycles++;
        return cycle;
      }
      edge.from.outgoing.push(edge);
      edge.to.incoming.push(edge);
      this.edges.push(edge);
    }
    return undefined;
  }

  /** Follows the simplex after it has dropped bounds. */
  backtrack(): void {
    while (this.edges.length > this.simplex.trail.length) {
      const { from, to } = this.edges.pop() as Edge;
      from.outgoing.pop();
      to.incoming.pop();
    }
    this.distances?.truncate(this.edges.length);
  }

  /** After a passed `check`: the bounds that follow from the new edges. */
  propagate(client: PathClient): void {
    const distances = this.currentDistances();
    if (distances === undefined) return;
    const { size } = distances;
    while (distances.edgeCount < this.edges.length) {
      for (const cell of distances.add(this.edges[distances.edgeCount])) {
        const variable = this.differences[cell] as Variable;
        const to = cell % size;
        const from = (cell - to) / size;
        const isUpper = this.ends[variable.id]?.[0].index === to;
        const weight = distances.length(from, to) * (isUpper ? 1 : -1);
        if (!client.isWanted(variable, isUpper, Math.round(weight / UNIT))) continue;
        const path = (): Bound[] => distances.path(from, to).map(({ bound }) => bound);
        client.followPath(variable, isUpper, quantityOf(weight), path);
      }
    }
  }

  /** Negative, zero or positive as the bound's variable is now below, at or above it. */
  compare(bound: Bound): number {
    const ends = this.endsOf(bound.variable);
    return ends === undefined ? NaN : ends[0].potential - ends[1].potential - weightOf(bound);
  }

  /** Offers the potentials to the simplex as values, unless its own will do. */
  handOver(): void {
    const { simplex } = this;
    this.budget.spend(simplex.trail.length >> 1);
    if (simplex.trail.every(({ variable }) => variable.violated() === undefined)) return;
    for (const unknown of simplex.unknowns) {
      const [node] = this.endsOf(unknown) as readonly [Node, Node];
      const { value, delta } = quantityOf(node.potential - this.zero.potential);
      if (value !== unknown.value || delta !== unknown.delta)
        simplex.assign(unknown, { value, delta });
    }
  }

  private currentDistances(): Distances<Edge> | undefined {
    const { variables } = this.simplex;
    if (this.cycles < CYCLES_BEFORE_DISTANCES) return undefined;
    this.endsOf(variables[variables.length - 1]);
    const { ends, differences, nodeCount } = this;
    const isDense =
      nodeCount <= MAX_DENSE_NODES && ends.length >= MIN_DIFFERENCES_PER_NODE * nodeCount;
    if (!isDense) return (this.distances = undefined);
    if (this.distances === undefined || this.distances.size < nodeCount) {
      this.distances = new Distances(nodeCount + (nodeCount >> 3), this.budget);
      differences.length = this.indexed = 0;
      while (differences.length < this.distances.size ** 2) differences.push(undefined);
    }
    const { size, isWatched } = this.distances;
    for (; this.indexed < ends.length; this.indexed++) {
      const [x, y] = ends[this.indexed] ?? [];
      if (x === undefined || y === undefined) continue;
      const variable = variables[this.indexed];
      for (const cell of [x.index * size + y.index, y.index * size + x.index]) {
        differences[cell] = variable;
        isWatched[cell] = 1;
      }
    }
    return this.distances;
  }

  private endsOf(variable: Variable): readonly [Node, Node] | undefined {
    const { ends } = this;
    while (ends.length <= variable.id) {
      const entries = this.simplex.variables[ends.length].definition?.entries;
      const [x, y] = entries?.map((entry) => ends[entry.variable.id]?.[0] as Node) ?? [
        new Node(this.nodeCount++),
        this.zero,
      ];
      const isDifference =
        entries?.length === 2 && entries[0].coefficient === 1 && entries[1].coefficient === -1;
      if (entries === undefined) x.potential = y.potential;
      ends.push(entries === undefined || isDifference ? [x, y] : undefined);
    }
    return ends[variable.id];
  }

  /**
   * Lowers potentials forwards from `added`, or raises them backwards if fewer edges lie that
   * way. Coming round to its other end means a cycle.
   */
  private repair(added: Edge): Premise[] | undefined {
    const forwards = added.to.outgoing.length <= added.from.incoming.length;
    const origin = forwards ? added.from : added.to;
    const queue: Node[] = [];
    let work = 4;
    const relax = (edge: Edge): void => {
      const node = forwards ? edge.to : edge.from;
      if (node.parent === undefined) node.former = node.potential;
      node.parent = edge;
      node.potential = forwards
        ? edge.from.potential + edge.weight
        : edge.to.potential - edge.weight;
      if (Math.abs(node.potential) > MAX_POTENTIAL) this.applies = false;
      if (!node.queued) queue.push(node);
      node.queued = true;
    };
    relax(added);
    for (let i = 0; i < queue.length && this.applies && origin.parent === undefined; i++) {
      const edges = forwards ? queue[i].outgoing : queue[i].incoming;
      queue[i].queued = false;
      work += 4 + edges.length;
      for (const edge of edges)
        if (edge.from.potential + edge.weight < edge.to.potential) relax(edge);
    }
    const cycle: Premise[] = [];
    for (let edge = this.applies ? origin.parent : undefined; edge !== undefined;) {
      cycle.push({ bound: edge.bound, weight: 1 });
      edge = edge === added ? undefined : (forwards ? edge.from : edge.to).parent;
    }
    for (const node of queue) {
      if (cycle.length > 0) node.potential = node.former;
      node.parent = undefined;
      node.queued = false;
    }
    this.budget.spend(work >> 2);
    return cycle.length > 0 ? cycle : undefined;
  }
}
