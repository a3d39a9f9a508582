/** The laws of sets and relations, beside those of all collections. */
import { commonLaws, type Law, type Laws } from "@satura/collections";
import type { Registry, Sort, Term } from "@satura/kernel";
import { meaningOf, type Sets } from "../language/sets.js";
import { regionsOf, vennFormula, type Diagram } from "./venn.js";

const areIn = (terms: readonly Term[], ...sets: readonly Term[]): boolean =>
  terms.length === sets.length && terms.every(({ sort }, i) => sort === sets[i].sort.args[0]);

/** Reads back the terms that `certificateOf` lists. */
function diagramOf(c: Sets, guard: Term, others: readonly Term[]): Diagram | undefined {
  const sort = others.at(0)?.sort;
  if (sort === undefined || !c.isSort(sort)) return undefined;
  const sets = [...new Set(others.filter((it) => it.sort === sort))];
  const equations =
    guard === c.bank.true ? [] : guard.symbol.connective === "and" ? guard.args : [guard];
  const isEquation = ({ symbol, args }: Term): boolean =>
    symbol.connective === "=" && args.every((it) => sets.includes(it));
  const named = others.filter((it) => it.sort === sort.args[0]);
  return equations.every(isEquation) ? { sets, equations, named } : undefined;
}

export function certificateOf(c: Sets, { sets, equations, named }: Diagram): [Term, ...Term[]] {
  return [c.bank.and(equations), ...sets, ...named];
}

/** The laws that speak of sizes hold of finite sets only. A diagram lists its sets after a formula. */
function finitely(law: Law<Sets>): Law<Sets> {
  return (c, subject, others) => {
    const { sort } = subject.sort === c.bank.bool ? (others.at(0) ?? subject) : subject;
    return meaningOf(sort) === "finite" ? law(c, subject, others) : undefined;
  };
}

export function lawsIn(registry: Registry): Laws<Sets> {
  const exceeds = (sort: Sort, count: number): boolean => {
    const size = registry.size(sort);
    return typeof size === "bigint" ? size > count : size !== "open" && size !== "unknown";
  };
  return {
    ...commonLaws,
    size: finitely(commonLaws.size),
    counting: finitely(commonLaws.counting),

    /** The half of a union's definition that makes no atoms for its other operands. */
    inclusion(c, union, [operand, ...elements]) {
      if (
        c.operatorOf(union) !== "union" ||
        !union.args.includes(operand) ||
        !areIn(elements, union)
      )
        return undefined;
      return c.bank.implies(c.at(elements[0], operand), c.at(elements[0], union));
    },

    /** No set is larger than its sort. */
    capacity(c, set) {
      const size = c.isSort(set.sort) ? registry.size(set.sort.args[0]) : "unknown";
      return typeof size === "bigint" ? c.arithmetic.le(c.card(set), c.number(size)) : undefined;
    },

    regions: finitely((c, guard, others) => {
      const diagram = diagramOf(c, guard, others);
      const regions = diagram && regionsOf(c, diagram);
      if (diagram === undefined || regions === undefined) return undefined;
      const formula = vennFormula(c, diagram, regions);
      const capacity = registry.size(diagram.sets[0].sort.args[0]);
      if (typeof capacity !== "bigint") return formula;
      const total = c.sum([
        c.sumOverDistinct(diagram.named, () => c.number(1)),
        ...regions.map(({ size }) => size),
      ]);
      return c.bank.and([formula, c.arithmetic.le(total, c.number(capacity))]);
    }),

    /** A sort that is larger than a list has an element outside it. */
    outside(c, outside) {
      if (c.operatorOf(outside) !== "outside" || !exceeds(outside.sort, outside.args.length))
        return undefined;
      return c.bank.and(outside.args.map((it) => c.bank.not(c.bank.equal(it, outside))));
    },

    /** A finite set misses an element of an infinite sort. */
    finiteness: finitely((c, set) =>
      c.isSort(set.sort) &&
      ["countable", "uncountable"].includes(String(registry.size(set.sort.args[0])))
        ? c.bank.not(c.at(c.absent(set), set))
        : undefined,
    ),

    /** An array that stands for a set has the same elements. */
    array(c, array) {
      if (c.operatorOf(array) !== "to_array") return undefined;
      const [set] = array.args;
      return c.bank.equal(c.apply("from_array", [array], set.sort), set);
    },

    /** Tuples that meet give a tuple of the join. */
    composition(c, joined, tuples) {
      const { bank } = c;
      if (c.operatorOf(joined) !== "join" || !areIn(tuples, ...joined.args)) return undefined;
      const [left, right] = tuples.map((tuple) => c.tuples.componentsOf(tuple));
      const premises = [
        ...tuples.map((it, i) => c.at(it, joined.args[i])),
        bank.equal(left[left.length - 1], right[0]),
      ];
      return bank.implies(
        bank.and(premises),
        c.at(c.tuples.make([...left.slice(0, -1), ...right.slice(1)]), joined),
      );
    },

    /** A tuple of a join comes from two that meet. */
    decomposition(c, joined, tuples) {
      if (c.operatorOf(joined) !== "join" || !areIn(tuples, joined)) return undefined;
      const [left, right] = joined.args;
      const components = c.tuples.componentsOf(tuples[0]);
      const cut = left.sort.args[0].args.length - 1;
      const middle = c.link(joined.args, tuples[0]);
      const halves = [
        c.at(c.tuples.make([...components.slice(0, cut), middle]), left),
        c.at(c.tuples.make([middle, ...components.slice(cut)]), right),
      ];
      return c.bank.implies(c.at(tuples[0], joined), c.bank.and(halves));
    },

    /** A closure holds each pair of its relation, and each path that one more step continues. */
    step(c, closure, pairs) {
      const { bank, tuples } = c;
      const [relation] = closure.args;
      if (c.operatorOf(closure) !== "tclosure") return undefined;
      if (areIn(pairs, closure))
        return bank.implies(c.at(pairs[0], relation), c.at(pairs[0], closure));
      if (!areIn(pairs, closure, closure)) return undefined;
      const [[from, end], [start, to]] = pairs.map((pair) => tuples.componentsOf(pair));
      const premises = [c.at(pairs[0], closure), c.at(pairs[1], relation), bank.equal(end, start)];
      return bank.implies(bank.and(premises), c.at(tuples.make([from, to]), closure));
    },

    /** A path has a last step. */
    arrival(c, closure, pairs) {
      if (c.operatorOf(closure) !== "tclosure" || !areIn(pairs, closure)) return undefined;
      const last = c.tuples.make([
        c.link(closure.args, pairs[0]),
        c.tuples.componentsOf(pairs[0])[1],
      ]);
      return c.bank.implies(c.at(pairs[0], closure), c.at(last, closure.args[0]));
    },

    /** Induction: a path to a node that `other` does not give for its start has a first such node. */
    exit(c, closure, others) {
      const { bank, tuples } = c;
      const [other, ...pairs] = others;
      if (
        c.operatorOf(closure) !== "tclosure" ||
        !areIn(pairs, closure) ||
        other.sort !== closure.sort
      )
        return undefined;
      const [from] = tuples.componentsOf(pairs[0]);
      const step = c.exit(closure.args[0], other, pairs[0]);
      const [before, after] = tuples.componentsOf(step);
      const isGiven = (node: Term): Term => c.at(tuples.make([from, node]), other);
      const leaves = [
        c.at(step, closure.args[0]),
        bank.or([bank.equal(before, from), isGiven(before)]),
        bank.not(isGiven(after)),
      ];
      return bank.implies(
        c.at(pairs[0], closure),
        bank.or([c.at(pairs[0], other), bank.and(leaves)]),
      );
    },
  };
}
