import { isGround, isVariable, type Term } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { World } from "../../kernel/test/random-terms.js";
import { PathIndex } from "../src/path-index.js";

/** Whether two terms would unify if no variable occurred twice. */
function agree(s: Term, t: Term): boolean {
  if (isVariable(s) || isVariable(t)) return true;
  return s.symbol === t.symbol && s.args.every((arg, i) => agree(arg, t.args[i]));
}

function indexOf(world: World, terms: readonly Term[]): PathIndex<Term> {
  const index = new PathIndex<Term>(world.budget);
  for (const term of terms) index.insert(term, term);
  return index;
}

const ids = (terms: readonly Term[]): number[] => terms.map(({ id }) => id).sort();

describe("the path index", () => {
  it("finds what a scan finds, after insertions and removals", () => {
    const world = new World(3);
    const terms = [...new Set(Array.from({ length: 500 }, (_, i) => world.term(3, i % 4)))];
    const index = indexOf(world, terms);
    for (const term of terms.filter((_, i) => i % 3 === 0)) index.remove(term, term);
    const kept = terms.filter((_, i) => i % 3 !== 0);
    expect(kept.some(isGround)).toBe(true);
    for (const query of terms) {
      expect(ids(index.unifiable(query))).toEqual(ids(kept.filter((term) => agree(term, query))));
    }
  });

  it("misses no unifiable term below the depth that it looks at", () => {
    const world = new World(4);
    const terms = [...new Set(Array.from({ length: 60 }, () => world.tower(4, world.term(3))))];
    const index = indexOf(world, terms);
    for (const query of terms) {
      const unifies = (term: Term): boolean => world.unify(query, term) !== undefined;
      expect(ids(index.unifiable(query).filter(unifies))).toEqual(ids(terms.filter(unifies)));
    }
  });

  it("keeps a term until its last value is removed", () => {
    const world = new World(5);
    const [index, term] = [new PathIndex<string>(world.budget), world.tower(100_000, world.x(0))];
    for (const value of ["one", "two"]) index.insert(value, term);
    index.remove("one", term);
    expect(index.unifiable(term)).toEqual(["two"]);
    index.remove("two", term);
    expect(index.unifiable(term)).toEqual([]);
  });
});
