/** Searches in the automaton of a regex. Each gives up with `undefined` after `effort` steps. */
import type { Budget } from "@satura/kernel";
import { FREE } from "@satura/theory-sequences";
import { Antichain } from "./antichain.js";
import * as C from "./char-set.js";
import type { CharSet } from "./char-set.js";
import type { Derivatives, Edge } from "./derivatives.js";
import type { Regex } from "./regex.js";

/** The lengths of a language: from `loopStart` on, the flags repeat. Without it they are a prefix. */
export interface Lengths {
  readonly flags: readonly boolean[];
  readonly loopStart: number | undefined;
}

const STEPS_PER_WORK = 8;

export class Explorer {
  private steps = 0;
  private readonly distances = new Map<Regex, { effort: number; distance: number | undefined }>();
  private readonly lengthSets = new Map<Regex, Lengths>();
  private readonly alphabets = new Map<Regex, CharSet>();

  constructor(
    readonly regexes: Derivatives,
    readonly budget: Budget,
  ) {}

  /** The length of a shortest word, or `Infinity` if there is none. */
  shortest(regex: Regex, effort: number): number | undefined {
    let known = this.distances.get(regex);
    if (known === undefined || (known.distance === undefined && known.effort < effort)) {
      this.distances.set(regex, (known = { effort, distance: this.search(regex, effort) }));
    }
    return known.distance;
  }

  /** For each position, characters that make a word of `regex` from `letters`, some of them free. */
  complete(regex: Regex, letters: readonly number[]): CharSet[] | undefined {
    const { length } = letters;
    const seen = new Set<number>();
    const antichain = new Antichain(this.budget);
    const fits = ({ id, min, max }: Regex, position: number): boolean =>
      min <= length - position &&
      length - position <= max &&
      seen.size < seen.add(id * (length + 1) + position).size;
    if (length === 0 || !fits(regex, 0)) return length === 0 && regex.nullable ? [] : undefined;
    const path = [{ edges: this.edges(regex), next: 0 }];
    while (path.length > 0) {
      const [top, letter] = [path[path.length - 1], letters[path.length - 1]];
      if (top.next === top.edges.length) {
        path.pop();
        continue;
      }
      const { set, target } = top.edges[top.next++];
      if ((letter !== FREE && !C.has(set, letter)) || !fits(target, path.length)) continue;
      if (antichain.covers(target, 0, path.length)) continue;
      if (path.length < length) path.push({ edges: this.edges(target), next: 0 });
      else if (target.nullable) return path.map(({ edges, next }) => edges[next - 1].set);
    }
    return undefined;
  }

  /** The sets of states after 0, 1, 2, … letters must repeat at some point. */
  lengths(regex: Regex, effort: number): Lengths {
    const known = this.lengthSets.get(regex);
    if (known !== undefined) return known;
    const end = this.steps + effort;
    const positions = new Map<string, number>();
    const flags: boolean[] = [];
    let loopStart: number | undefined;
    for (let layer = [regex]; this.steps < end;) {
      const key = layer.map(({ id }) => id).join();
      loopStart = positions.get(key);
      if (loopStart !== undefined) break;
      positions.set(key, flags.length);
      flags.push(layer.some(({ nullable }) => nullable));
      const next = new Set<Regex>();
      for (const state of layer) for (const { target } of this.edges(state)) next.add(target);
      layer = [...next].sort((a, b) => a.id - b.id);
    }
    this.lengthSets.set(regex, { flags, loopStart });
    return { flags, loopStart };
  }

  /** A set that holds every character of every word. */
  alphabet(regex: Regex, effort: number): CharSet {
    let alphabet = this.alphabets.get(regex);
    if (alphabet !== undefined) return alphabet;
    const end = this.steps + effort;
    const states = new Set([regex]);
    alphabet = [];
    for (const state of states) {
      if (this.steps > end) break;
      for (const { set, target } of this.edges(state)) {
        alphabet = C.union(alphabet, set);
        states.add(target);
      }
    }
    if (this.steps > end) alphabet = C.ANY;
    this.alphabets.set(regex, alphabet);
    return alphabet;
  }

  /** The deterministic automaton, if it has at most so many states. The first is the initial one. */
  automaton(regex: Regex, limit: number): Map<Regex, Edge[]> | undefined {
    const states = new Map<Regex, Edge[]>([[regex, []]]);
    for (const state of states.keys()) {
      const edges = this.regexes.determinise(this.edges(state));
      states.set(state, edges);
      for (const { target } of edges) if (!states.has(target)) states.set(target, []);
      if (states.size > limit) return undefined;
    }
    return states;
  }

  derive(regex: Regex, letter: number): Regex {
    const before = this.regexes.work;
    const derivative = this.regexes.derive(regex, letter);
    this.charge(before, 1);
    return derivative;
  }

  /**
   * A*, guided by the bound on each state's length. Among equally promising states the newest goes
   * first, so a long word is found without the breadth of the automaton.
   */
  private search(start: Regex, effort: number): number | undefined {
    const end = this.steps + effort;
    const depths = new Map([[start, 0]]);
    const antichain = new Antichain(this.budget);
    const queues = new Map([[start.min, [start]]]);
    while (queues.size > 0) {
      const estimate = [...queues.keys()].reduce((a, b) => Math.min(a, b));
      const queue = queues.get(estimate) as Regex[];
      for (let state = queue.pop(); state !== undefined; state = queue.pop()) {
        const depth = depths.get(state) as number;
        if (state.nullable) return depth;
        if (this.steps > end) return undefined;
        for (const { target } of this.edges(state).toReversed()) {
          if ((depths.get(target) ?? Infinity) <= depth + 1 || antichain.covers(target, depth + 1))
            continue;
          depths.set(target, depth + 1);
          const next = Math.max(estimate, depth + 1 + target.min);
          if (queues.get(next)?.push(target) === undefined) queues.set(next, [target]);
        }
      }
      queues.delete(estimate);
    }
    return Infinity;
  }

  private edges(state: Regex): readonly Edge[] {
    const before = this.regexes.work;
    const edges = this.regexes.edges(state);
    this.charge(before, 2 + edges.length);
    return edges;
  }

  private charge(workBefore: number, extra: number): void {
    const steps = STEPS_PER_WORK * (this.regexes.work - workBefore) + extra;
    this.steps += steps;
    this.budget.spend(steps);
  }
}
