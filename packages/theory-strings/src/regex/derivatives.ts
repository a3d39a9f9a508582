/**
 * A regex as an automaton that is built as far as it is walked. `edges` are partial derivatives
 * over character sets, so only a complement is made deterministic; `derive` takes one character.
 * Antimirov, "Partial derivatives of regular expressions and finite automaton constructions", 1996;
 * Stanford, Veanes and Bjørner, "Symbolic Boolean derivatives for efficiently solving extended
 * regular expression constraints", 2021.
 */
import * as C from "./char-set.js";
import type { CharSet } from "./char-set.js";
import { bottomUp, Regexes, type Regex } from "./regex.js";

export interface Edge {
  readonly set: CharSet;
  readonly target: Regex;
}

/** The parts that can read the first character. */
function leadingParts({ kind, parts }: Regex): readonly Regex[] {
  return kind === "concat" && !parts[0].nullable ? [parts[0]] : parts;
}

/** How many things a state still asks for or forbids. */
function burdenOf({ kind, parts }: Regex): number {
  if (kind === "complement") return parts[0].kind === "union" ? parts[0].parts.length : 1;
  return kind === "inter" ? parts.reduce((sum, part) => sum + burdenOf(part), 0) : 1;
}

export class Derivatives extends Regexes {
  /** A measure of all that has been computed, for budgets. */
  work = 0;
  private readonly byLetter = new Map<number, Map<Regex, Regex>>();
  private readonly edgeLists = new Map<Regex, readonly Edge[]>();

  /** The words that follow `letter` in those of `root`. */
  derive(root: Regex, letter: number): Regex {
    let known = this.byLetter.get(letter);
    if (known === undefined) this.byLetter.set(letter, (known = new Map<Regex, Regex>()));
    return (
      known.get(root) ??
      bottomUp(root, known, leadingParts, (regex, derivative) => {
        const [first, second] = regex.parts;
        this.work += 1 + regex.parts.length;
        switch (regex.kind) {
          case "set":
            return C.has(regex.set, letter) ? this.epsilon : this.none;
          case "concat": {
            const inHead = this.append(derivative(first), second);
            return first.nullable ? this.union([inHead, derivative(second)]) : inHead;
          }
          case "union":
            return this.union(regex.parts.map(derivative));
          case "inter":
            return this.inter(regex.parts.map(derivative));
          case "complement":
            return this.complement(derivative(first));
          case "loop":
            return this.append(derivative(first), this.afterOne(regex));
          default:
            return this.none;
        }
      })
    );
  }

  after(regex: Regex, word: readonly number[]): Regex {
    return word.reduce((state, letter) => this.derive(state, letter), regex);
  }

  matches(regex: Regex, word: readonly number[]): boolean {
    return word.length >= regex.min && word.length <= regex.max && this.after(regex, word).nullable;
  }

  /** A word that is not empty is in `root` exactly if some edge reads its first letter and leads to the rest. */
  edges(root: Regex): readonly Edge[] {
    return (
      this.edgeLists.get(root) ??
      bottomUp(root, this.edgeLists, leadingParts, (regex, edgesOf) => {
        const [first, second] = regex.parts;
        const then = (rest: Regex): Edge[] =>
          edgesOf(first).map(({ set, target }) => ({ set, target: this.concat(target, rest) }));
        switch (regex.kind) {
          case "set":
            return [{ set: regex.set, target: this.epsilon }];
          case "concat":
            return this.tidy(first.nullable ? [...then(second), ...edgesOf(second)] : then(second));
          case "union":
            return this.tidy(regex.parts.flatMap(edgesOf));
          case "inter":
            return this.product(regex.parts.map(edgesOf));
          case "complement":
            return this.tidy(
              this.determinise(edgesOf(first)).map(({ set, target }) => ({
                set,
                target: this.complement(target),
              })),
            );
          case "loop":
            return this.tidy(then(this.afterOne(regex)));
          default:
            return [];
        }
      })
    );
  }

  /** Edges whose sets are a partition of all characters. */
  determinise(edges: readonly Edge[]): Edge[] {
    const parts = C.minterms(edges.map(({ set }) => set));
    this.work += parts.length * edges.length;
    return parts.map((set) => ({
      set,
      target: this.union(
        edges.filter((edge) => C.has(edge.set, set[0])).map(({ target }) => target),
      ),
    }));
  }

  /** Distributing over a union lets equal continuations meet. */
  private append(head: Regex, tail: Regex): Regex {
    if (head.kind !== "union") return this.concat(head, tail);
    this.work += head.parts.length;
    return this.union(head.parts.map((part) => this.concat(part, tail)));
  }

  private afterOne({ parts, from, to }: Regex): Regex {
    return this.loop(parts[0], Math.max(from - 1, 0), to - 1);
  }

  private product(factors: readonly (readonly Edge[])[]): Edge[] {
    let edges: Edge[] = [{ set: C.ANY, target: this.all }];
    for (const factor of factors.toSorted((a, b) => a.length - b.length)) {
      const next: Edge[] = [];
      this.work += edges.length * factor.length;
      for (const left of edges) {
        for (const right of factor) {
          const set = C.intersect(left.set, right.set);
          if (set.length > 0) next.push({ set, target: this.inter([left.target, right.target]) });
        }
      }
      edges = this.tidy(next);
    }
    return edges;
  }

  /** One edge for each target that is not plainly empty, the likeliest to lead to a word first. */
  private tidy(edges: readonly Edge[]): Edge[] {
    const sets = new Map<Regex, CharSet>();
    this.work += 1 + edges.length;
    for (const { set, target } of edges) {
      const known = sets.get(target);
      if (target !== this.none) sets.set(target, known === undefined ? set : C.union(known, set));
    }
    // Where anything may follow a letter, its other edges are idle.
    const settled = sets.get(this.all);
    const tidied: Edge[] = [];
    for (const [target, whole] of sets) {
      const set = settled === undefined || target === this.all ? whole : C.subtract(whole, settled);
      if (set.length > 0) tidied.push({ set, target });
    }
    return tidied.sort((a, b) => burdenOf(a.target) - burdenOf(b.target));
  }
}
