import {
  ClauseMatcher,
  DiscriminationTree,
  FingerprintIndex,
  Matcher,
  Unifier,
  type Term,
} from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { FeatureIndex, Features } from "../src/indexing/feature-index.js";
import type { Bucket } from "../src/indexing/fingerprint-index.js";
import { World } from "./random-terms.js";

const world = new World(7);
const terms = [...new Set(Array.from({ length: 400 }, () => world.term(3)))];
const kept = terms.filter((_, i) => i % 3 !== 0);
const dropped = terms.filter((_, i) => i % 3 === 0);
const queries = Array.from({ length: 200 }, (_, i) => world.term(3, i % 4));

describe("unification and matching", () => {
  it("find what the textbook algorithms find", () => {
    const [unifier, matcher] = [new Unifier(world), new Matcher(world)];
    for (const s of queries) {
      for (const t of terms.slice(0, 60)) {
        const expected = world.unify(s, t);
        unifier.undo();
        expect(unifier.unify(s, 0, t, 3)).toBe(expected !== undefined);
        if (expected !== undefined) {
          const instance = unifier.apply(s, 0);
          expect(unifier.apply(t, 3)).toBe(instance);
          expect(world.match(instance, expected) && world.match(expected, instance)).toBe(true);
        }
        matcher.undo();
        expect(matcher.match(t, s) && matcher.apply(t) === s).toBe(world.match(t, s));
      }
    }
  });

  it("respect sorts and the binding filter", () => {
    const other = world.bank.variable(0, world.bank.declareSort("V"));
    const constantsOnly = (_: Term, term: Term): boolean => term.args.length === 0;
    expect(new Matcher(world).match(other, world.app("a"))).toBe(false);
    expect(new Matcher(world, constantsOnly).match(world.x(0), world.app("h", world.x(1)))).toBe(
      false,
    );
    expect(
      new Unifier(world, constantsOnly).unify(world.app("h", world.x(1)), 0, world.x(0), 0),
    ).toBe(false);
    expect(new Unifier(world, constantsOnly).unify(world.app("a"), 0, world.x(0), 0)).toBe(true);
  });

  it("handle terms nested 100,000 deep", () => {
    const [open, closed] = [world.x(0), world.app("a")].map((base) => world.tower(100_000, base));
    const [unifier, matcher] = [new Unifier(world), new Matcher(world)];
    expect(unifier.unify(open, 0, world.x(0), 0)).toBe(false);
    expect(unifier.unify(open, 0, closed, 1) && unifier.apply(open, 0) === closed).toBe(true);
    expect(matcher.match(open, closed) && matcher.apply(open) === closed).toBe(true);
  });
});

describe("after insertions and removals", () => {
  it("a discrimination tree finds exactly the generalisations", () => {
    const tree = new DiscriminationTree<Term>(world.budget);
    for (const term of terms) tree.insert(term, term);
    for (const term of dropped) tree.remove(term, term);
    for (const query of [...queries, ...terms]) {
      expect(new Set(tree.generalisations(query))).toEqual(
        new Set(kept.filter((term) => world.match(term, query))),
      );
    }
  });

  it("a fingerprint index misses no unifiable term and no instance, and filters", () => {
    const index = new FingerprintIndex<Term>(world.budget);
    for (const term of terms) index.insert(term, term);
    for (const term of dropped) index.remove(term, term);
    const ids = (found: readonly Term[], test: (term: Term) => boolean): number[] =>
      found
        .filter(test)
        .map((term) => term.id)
        .sort();
    const valuesOf = (buckets: Bucket<Term>[]): Term[] =>
      buckets.flatMap(({ values }) => [...values]);
    let candidates = 0;
    for (const query of queries) {
      const unifies = (term: Term): boolean => world.unify(query, term) !== undefined;
      const isInstance = (term: Term): boolean => world.match(query, term);
      expect(ids(valuesOf(index.unifiable(query)), unifies)).toEqual(ids(kept, unifies));
      expect(ids(valuesOf(index.instances(query)), isInstance)).toEqual(ids(kept, isInstance));
      candidates += index.unifiable(query).length;
    }
    expect(candidates).toBeLessThan((queries.length * kept.length) / 3);
  });

  it("a feature index and the clause matcher find exactly the subsumptions and resolutions", () => {
    const clauses = Array.from({ length: 150 }, (_, i) => world.clause(1 + (i % 4), i % 3));
    const index = new FeatureIndex<number>(world.budget);
    const matcher = new ClauseMatcher(world.budget, new Matcher(world));
    clauses.forEach((clause, i) => index.insert(i, new Features(clause)));
    index.remove(0);
    let found = 0;
    for (const [j, target] of clauses.entries()) {
      const flips = target.map((l, at) => target.with(at, { ...l, positive: !l.positive }));
      const [signed, unsigned] = [true, false].map((signs) =>
        index.generalisations(new Features(target), signs),
      );
      expect(unsigned).not.toContain(0);
      for (const [i, pattern] of clauses.entries()) {
        if (i === 0 || j === 0) continue;
        const subsumes = world.subsumes(pattern, target);
        expect(signed.includes(i) && matcher.subsumes(pattern, target)).toBe(subsumes);
        const resolved = unsigned.includes(i) ? matcher.resolves(pattern, target) : -1;
        if (resolved >= 0) expect(world.subsumes(pattern, flips[resolved])).toBe(true);
        else if (!subsumes)
          expect(flips.some((flipped) => world.subsumes(pattern, flipped))).toBe(false);
        if (subsumes || resolved >= 0)
          expect(index.instances(new Features(pattern), subsumes)).toContain(j);
        found += Number(subsumes);
      }
    }
    expect(found).toBeGreaterThan(300);
  });
});
