/** The classes of words that the true equations make, each with a spanning tree to explain it. */
import { append, type Lit, type Term } from "@satura/kernel";
import type { Fact } from "./lemmas.js";

interface Place {
  readonly root: Term;
  readonly parent: Term;
  readonly lit: Lit;
  readonly depth: number;
}

export class Classes {
  private readonly places = new Map<Term, Place>();
  private readonly lists = new Map<Term, Term[]>();

  /** A class that has a literal has one for its root. */
  constructor(equations: readonly Fact[]) {
    const edges = new Map<Term, Fact[]>();
    for (const fact of equations) for (const side of fact.atom.args) append(edges, side, fact);
    const terms = [...edges.keys()];
    for (const root of [...terms.filter(({ symbol }) => symbol.kind === "value"), ...terms]) {
      if (this.places.has(root)) continue;
      const members = [root];
      this.lists.set(root, members);
      this.places.set(root, { root, parent: root, lit: -1, depth: 0 });
      for (const parent of members) {
        const depth = this.place(parent).depth + 1;
        for (const { atom, lit } of edges.get(parent) ?? []) {
          const other = atom.args[atom.args[0] === parent ? 1 : 0];
          if (this.places.has(other)) continue;
          this.places.set(other, { root, parent, lit, depth });
          members.push(other);
        }
      }
    }
  }

  find(term: Term): Term {
    return this.places.get(term)?.root ?? term;
  }

  members(term: Term): readonly Term[] {
    return this.lists.get(this.find(term)) ?? [term];
  }

  /** The equations that join two terms of one class. */
  explain(left: Term, right: Term): Lit[] {
    const reasons: Lit[] = [];
    while (left !== right) {
      if (this.place(left).depth < this.place(right).depth) [left, right] = [right, left];
      const { lit, parent } = this.place(left);
      if (lit < 0) throw new Error("asked why two words of different classes are equal");
      reasons.push(lit);
      left = parent;
    }
    return reasons;
  }

  private place(term: Term): Place {
    return this.places.get(term) as Place;
  }
}
