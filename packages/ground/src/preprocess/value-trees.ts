/**
 * Trees of `ite` with values at their leaves, and the condition under which each value is taken.
 *
 * A program counter is such a tree whose tests compare the previous counter with one value after
 * another. These tests exclude each other, so the chain is read as a `switch`: the conditions then
 * grow with the program's edges, and not with the square of its locations.
 */
import type { Budget, Term, TermBank } from "@satura/kernel";
import { TermMap } from "../term-map.js";
import { isValue } from "./connectives.js";

const MAX_LEAVES = 1024;
/** How far into one case of a switch its selector is replaced by that case's value. */
const SPECIALISED_DEPTH = 5;

export interface ValueTree {
  readonly test: Term;
  /** None for a value. */
  readonly branches: readonly ValueTree[];
  /** Set if the test says that another tree has a certain value. */
  readonly comparison: Comparison | undefined;
  /** The values that it may take, by ascending id. */
  readonly leaves: readonly Term[];
  /** For each of those, once it is needed, the condition under which it does. */
  readonly conditions: (Term | undefined)[];
  /** The number of forks if nothing were shared. */
  readonly size: number;
}

interface Comparison {
  readonly selector: ValueTree;
  readonly value: Term;
}

function positionOf(leaves: readonly Term[], value: Term): number {
  for (let low = 0, high = leaves.length; low < high;) {
    const middle = (low + high) >> 1;
    if (leaves[middle] === value) return middle;
    if (leaves[middle].id < value.id) low = middle + 1;
    else high = middle;
  }
  return -1;
}

function union(left: readonly Term[], right: readonly Term[]): readonly Term[] {
  if (left.length < right.length) return union(right, left);
  const added = left === right ? [] : right.filter((value) => positionOf(left, value) < 0);
  return added.length === 0 ? left : left.concat(added).sort((a, b) => a.id - b.id);
}

function fork(
  test: Term,
  then: ValueTree,
  otherwise: ValueTree,
  comparison?: Comparison,
): ValueTree {
  const leaves = union(then.leaves, otherwise.leaves);
  const size = 1 + then.size + otherwise.size;
  return { test, branches: [then, otherwise], comparison, leaves, conditions: [], size };
}

function specialise(
  tree: ValueTree,
  selector: ValueTree,
  value: ValueTree,
  depth: number,
): ValueTree {
  if (tree === selector) return value;
  if (depth === 0 || tree.size < selector.size || tree.size === 0) return tree;
  const [then, otherwise] = tree.branches.map((part) =>
    specialise(part, selector, value, depth - 1),
  );
  const isSame = then === tree.branches[0] && otherwise === tree.branches[1];
  return isSame ? tree : fork(tree.test, then, otherwise);
}

export class ValueTrees {
  private readonly trees = new TermMap<ValueTree>();
  private readonly comparisons = new TermMap<Comparison>();

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
  ) {}

  of(term: Term): ValueTree | undefined {
    return isValue(term) ? this.leaf(term) : this.trees.get(term);
  }

  /** Must see each simplified `ite` before the terms above it. */
  noteIte(ite: Term): void {
    const test = ite.args[0];
    let then = this.of(ite.args[1]);
    const otherwise = then && this.of(ite.args[2]);
    if (then === undefined || otherwise === undefined) return;
    const comparison = this.comparisons.get(test);
    if (comparison !== undefined) {
      then = specialise(then, comparison.selector, this.leaf(comparison.value), SPECIALISED_DEPTH);
    }
    const tree = fork(test, then, otherwise, comparison);
    if (tree.leaves.length <= MAX_LEAVES) this.trees.set(ite, tree);
  }

  /** Notes that an equation has been simplified to `test`. */
  noteEquation({ args }: Term, test: Term): void {
    const side = args.findIndex(isValue);
    const selector =
      side < 0 || isValue(args[1 - side]) ? undefined : this.trees.get(args[1 - side]);
    if (selector !== undefined) this.comparisons.set(test, { selector, value: args[side] });
  }

  clear(): void {
    this.trees.clear();
    this.comparisons.clear();
  }

  /** The formula that says that two trees have the same value. */
  equality(left: ValueTree, right: ValueTree): Term {
    if (left.leaves.length < right.leaves.length) return this.equality(right, left);
    const common = right.leaves.filter((value) => positionOf(left.leaves, value) >= 0);
    const both = (value: Term): Term =>
      this.choose(this.condition(right, value), this.condition(left, value), this.bank.false);
    return this.bank.or(common.map(both));
  }

  private leaf(value: Term): ValueTree {
    let tree = this.trees.get(value);
    if (tree === undefined) {
      const test = this.bank.true;
      tree = {
        test,
        branches: [],
        comparison: undefined,
        leaves: [value],
        conditions: [test],
        size: 0,
      };
      this.trees.set(value, tree);
    }
    return tree;
  }

  private condition(root: ValueTree, value: Term): Term {
    const stack = [root];
    const known = (tree: ValueTree): Term | undefined => {
      const position = positionOf(tree.leaves, value);
      return position < 0 ? this.bank.false : tree.conditions[position];
    };
    while (stack.length > 0) {
      const tree = stack[stack.length - 1];
      const height = stack.length;
      if (known(tree) === undefined) {
        const cases = casesOf(tree);
        const last = cases[cases.length - 1].branches[1];
        const parts = [...cases.map(({ branches }) => branches[0]), last];
        const conditions: Term[] = [];
        for (const part of parts) {
          const condition = known(part);
          if (condition === undefined) stack.push(part);
          else conditions.push(condition);
        }
        this.budget.spend(6 + cases.length);
        if (stack.length > height) continue;
        tree.conditions[positionOf(tree.leaves, value)] = this.combine(cases, conditions, value);
      }
      stack.pop();
    }
    return known(root) ?? this.bank.false;
  }

  /** `conditions` has one entry for each case, and then one for the default. */
  private combine(cases: readonly ValueTree[], conditions: readonly Term[], value: Term): Term {
    const { bank } = this;
    let otherwise = conditions[cases.length];
    const { comparison, test, branches } = cases[cases.length - 1];
    if (comparison === undefined) return this.choose(test, conditions[0], otherwise);
    if (branches[1] === comparison.selector) {
      if (cases.some((link) => link.comparison?.value === value)) otherwise = bank.false;
    } else if (otherwise !== bank.false) {
      const isCase = bank.or(cases.map((link) => link.test));
      otherwise = this.choose(isCase, bank.false, otherwise);
    }
    const disjuncts = otherwise === bank.false ? [] : [otherwise];
    cases.forEach((link, i) => {
      if (conditions[i] === bank.false) return;
      if (cases.findIndex((first) => first.comparison?.value === link.comparison?.value) < i)
        return;
      disjuncts.push(this.choose(link.test, conditions[i], bank.false));
    });
    return bank.or(disjuncts);
  }

  private choose(test: Term, then: Term, otherwise: Term): Term {
    const { bank } = this;
    if (then === otherwise || test === bank.true) return then;
    if (!isValue(then) && !isValue(otherwise)) return bank.ite(test, then, otherwise);
    const [guard, rest, fixed] = isValue(otherwise)
      ? [test, then, otherwise]
      : [bank.negate(test), otherwise, then];
    if (isValue(rest)) return rest === bank.true ? guard : bank.negate(guard);
    return fixed === bank.false ? bank.and([guard, rest]) : bank.or([bank.negate(guard), rest]);
  }
}

/** The tree, and the forks down its last branches that test the same selector. */
function casesOf(tree: ValueTree): ValueTree[] {
  const cases = [tree];
  const selector = tree.comparison?.selector;
  if (selector === undefined) return cases;
  for (
    let next = tree.branches[1];
    next.comparison?.selector === selector;
    next = next.branches[1]
  ) {
    cases.push(next);
  }
  return cases;
}
