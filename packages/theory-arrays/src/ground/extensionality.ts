/**
 * Lemmas against arrays that have the same contents but must differ.
 *
 * Arrays that lie close together are equated directly, by weak congruence. That also goes for
 * arrays nobody compares: two long computations that keep meeting are then proved equal one
 * stretch at a time, where a search for a differing index would try every combination. Distant
 * pairs get such an index, unless the indices between them are known to differ.
 */
import type { GroundHost, Term } from "@satura/kernel";
import { select } from "../terms.js";
import type { Contents } from "./contents.js";
import { Lemma } from "./lemma.js";
import { pathTo } from "./paths.js";
import type { Column, Edge, StoreGraph } from "./store-graph.js";

/** The most stores between arrays that count as close. */
export const NEAR = 6;
/** The most open comparisons of indices in a lemma. Without a bound it grows with the square. */
const MAX_GUESSES = 2 * NEAR * NEAR;
/** Direct lemmas may come for each arrangement of the indices. A differing index ends that. */
const LEMMAS_PER_ARRAY = 2;

export class Extensionality {
  /** The equations that already have a differing index. */
  private readonly witnessed = new Set<Term>();
  /** How many direct lemmas there have been since the last differing indices. */
  private lemmas = 0;

  constructor(private readonly host: GroundHost) {}

  /**
   * `unequal` are equations that are false, and `shared` the arrays whose classes need values of
   * their own. Returns whether it added a lemma.
   */
  check(contents: Contents, unequal: readonly Term[], shared: Iterable<Term>): boolean {
    const { graph } = contents;
    const { bank, registry } = this.host;
    const prints = contents.fingerprints(registry);
    const printOf = (array: Term): number => prints[graph.nodeOf(array)];
    const clashes = unequal.filter(({ args }) => printOf(args[0]) === printOf(args[1]));
    const seen = new Map<number, Term[]>();
    const nodes = new Set<number>();
    for (const array of shared) {
      if (nodes.has(graph.nodeOf(array))) continue;
      nodes.add(graph.nodeOf(array));
      const alike = seen.get(printOf(array)) ?? [];
      const rival = alike.findLast((other) => !this.witnessed.has(bank.equal(array, other)));
      if (rival !== undefined) clashes.push(bank.equal(array, rival));
      alike.push(array);
      seen.set(printOf(array), alike);
    }
    const open = clashes.filter((equation) => !this.witnessed.has(equation));
    if (open.length === 0) return false;

    if (this.lemmas > LEMMAS_PER_ARRAY * graph.arrays.length) {
      for (const equation of open) this.witness(equation);
      this.lemmas = 0;
      return true;
    }
    const trees = new Set<number>();
    for (const { args } of open) {
      const [left, right] = args.map((array) => graph.root[graph.nodeOf(array)]);
      if (left === right) trees.add(left);
    }
    if (this.equateNeighbours(graph, prints, (node) => trees.has(graph.root[node])).length > 0)
      return true;
    for (const equation of open) {
      const [left, right] = equation.args;
      const goal = graph.nodeOf(right);
      const path = pathTo(graph, graph.nodeOf(left), (node) => node === goal, undefined, Infinity);
      const lemma = path && this.congruenceLemma(graph, left, path.edges, right, Infinity);
      if (lemma === undefined) this.witness(equation);
      else this.add(lemma);
    }
    return true;
  }

  /** Equates nearby arrays of equal fingerprints. Returns the lemmas that it added. */
  equateNeighbours(
    graph: StoreGraph,
    prints: Int32Array,
    isWanted: (node: number) => boolean = () => true,
  ): Lemma[] {
    const counts = new Map<number, number>();
    const nodes = graph.preorder.filter(isWanted);
    for (const node of nodes) counts.set(prints[node], (counts.get(prints[node]) ?? 0) + 1);
    const lemmas: Lemma[] = [];
    for (const node of nodes) {
      if (counts.get(prints[node]) === 1) continue;
      this.host.budget.spend(20 * NEAR);
      const isTwin = (other: number): boolean => other < node && prints[other] === prints[node];
      const path = pathTo(graph, node, isTwin, undefined, NEAR);
      if (path === undefined) continue;
      const [first, last] = [path.edges[0], path.edges[path.edges.length - 1]];
      const left = first.outer === node ? first.store : first.store.args[0];
      const right = last.outer === path.to ? last.store : last.store.args[0];
      const lemma = this.congruenceLemma(graph, left, path.edges, right, NEAR);
      if (lemma !== undefined) lemmas.push(lemma);
    }
    const certain = lemmas.filter(({ guesses }) => guesses === 0);
    const chosen = certain.length > 0 ? certain : lemmas;
    for (const lemma of chosen) this.add(lemma);
    return chosen;
  }

  private add(lemma: Lemma): void {
    this.lemmas++;
    lemma.add();
  }

  /** The lemma that two arrays agree at the index of each store between them, and so are equal. */
  private congruenceLemma(
    graph: StoreGraph,
    left: Term,
    edges: readonly Edge[],
    right: Term,
    limit: number,
  ): Lemma | undefined {
    const lemma = new Lemma(this.host, graph, "weak-congruence", left, right);
    lemma.assumePath(left, edges, right, []);
    const indices = new Map(edges.map(({ store, column }) => [store.args[1], column]));
    for (const [index, column] of indices) {
      if (!assumeAgreement(lemma, graph, column, index, [left, right], limit)) return undefined;
      if (lemma.guesses > MAX_GUESSES) return undefined;
    }
    return lemma;
  }

  private witness(equation: Term): void {
    if (this.witnessed.has(equation)) return;
    this.witnessed.add(equation);
    const { host } = this;
    const { bank } = host;
    const [left, right] = equation.args;
    const index = bank.freshConstant("diff", left.sort.args[0]);
    const agree = bank.equal(select(bank, left, index), select(bank, right, index));
    const equal = host.literal(equation);
    host.prefer(equal);
    host.statistics.add("arrays.extensionality");
    host.addClause([equal, host.literal(agree) ^ 1], {
      rule: "extensionality",
      certificate: [index],
    });
  }
}

/** Adds premises under which two arrays agree at `index`, if there are short ones. */
function assumeAgreement(
  lemma: Lemma,
  graph: StoreGraph,
  column: Column,
  index: Term,
  [left, right]: readonly Term[],
  limit: number,
): boolean {
  const [start, goal] = [graph.nodeOf(left), graph.nodeOf(right)];
  const direct = pathTo(graph, start, (node) => node === goal, column, limit);
  if (direct !== undefined) {
    lemma.assumePath(left, direct.edges, right, [index]);
    return true;
  }
  const accesses = graph.accessesByNode(column);
  const [first, second] = [left, right].map((array) => {
    const hasAccess = (node: number): boolean => accesses.has(node);
    const path = pathTo(graph, graph.nodeOf(array), hasAccess, column, limit);
    const found = path && accesses.get(path.to);
    const access = found?.findLast((one) => one.index === index) ?? found?.[0];
    if (path === undefined || access === undefined) return undefined;
    lemma.assumePath(array, path.edges, access.array, [index]);
    lemma.assumeEqual(index, access.index ?? index);
    lemma.mention(access.element);
    return access.element;
  });
  if (first === undefined || second === undefined) return false;
  lemma.assumeEqual(first, second);
  return graph.congruence.find(first) === graph.congruence.find(second);
}
