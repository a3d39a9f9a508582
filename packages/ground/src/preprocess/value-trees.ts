/**
 * Trees of `ite` with values at their leaves, and the condition under which each value is taken.
 *
 * A program counter is such a tree whose tests compare the previous counter with one value after
 * another. These tests exclude each other, so the chain is read as a `switch`: the conditions then
 * grow with the program's edges, and not with the square of its locations.
 */
import { derive, type Budget, type Step, type Term, type TermBank } from "@satura/kernel";
import { TermMap } from "../term-map.js";
import { isValue } from "./connectives.js";
import type { Replacement } from "./simplifier.js";

const NONE: readonly never[] = [];
const MAX_LEAVES = 1024;
/** How far into one case of a switch its selector is replaced by that case's value. */
const SPECIALISED_DEPTH = 5;

export interface ValueTree {
  readonly term: Term;
  /** None for a value. */
  readonly branches: readonly ValueTree[];
  /** Set if the test says that another tree has a certain value. */
  readonly comparison: Comparison | undefined;
  /** The values that it may take, by ascending id. */
  readonly leaves: readonly Term[];
  /** For each of those, once it is needed, the condition under which it does. */
  readonly conditions: (Term | undefined)[];
  /** With proofs, why each condition is right, and what the tests of its cases mean. */
  readonly proofs: (Step | undefined)[];
  tests: Step | undefined;
  /** The number of forks if nothing were shared. */
  readonly size: number;
}

interface Comparison {
  readonly selector: ValueTree;
  readonly value: Term;
  /** That the test is equivalent to the comparison. */
  readonly proof: Step | undefined;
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

function treeOf(
  term: Term,
  branches: readonly ValueTree[],
  leaves: readonly Term[],
  comparison: Comparison | undefined,
): ValueTree {
  const size = branches.length === 0 ? 0 : 1 + branches[0].size + branches[1].size;
  return { term, branches, comparison, leaves, conditions: [], proofs: [], tests: undefined, size };
}

function proofsOf(trees: readonly ValueTree[], value: Term): Step[] {
  const proofs: Step[] = [];
  for (const tree of trees) {
    const position = tree.size === 0 ? -1 : positionOf(tree.leaves, value);
    if (position >= 0) proofs.push(tree.proofs[position] as Step);
  }
  return proofs;
}

export class ValueTrees {
  private readonly trees = new TermMap<ValueTree>();
  private readonly comparisons = new TermMap<Comparison>();

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
    private readonly proves: boolean,
  ) {}

  of(term: Term): ValueTree | undefined {
    return isValue(term) ? this.leaf(term) : this.trees.get(term);
  }

  /** The `ite` with a value for the selector of its test, in the branch where the test holds. */
  specialised(ite: Term): Replacement | undefined {
    const [test, then, otherwise] = ite.args;
    const comparison = this.comparisons.get(test);
    const tree = comparison && this.of(otherwise) && this.of(then);
    if (comparison === undefined || tree === undefined) return undefined;
    const special = this.specialise(tree, comparison, SPECIALISED_DEPTH);
    if (special === then) return undefined;
    const premises = comparison.proof === undefined ? NONE : [comparison.proof];
    return { target: this.bank.ite(test, special, otherwise), premises };
  }

  /** Must see each simplified `ite` before the terms above it. */
  noteIte(term: Term): void {
    const then = this.of(term.args[1]);
    const otherwise = then && this.of(term.args[2]);
    if (then === undefined || otherwise === undefined) return;
    const leaves = union(then.leaves, otherwise.leaves);
    if (leaves.length > MAX_LEAVES) return;
    const comparison = this.comparisons.get(term.args[0]);
    this.trees.set(term, treeOf(term, [then, otherwise], leaves, comparison));
  }

  /** Notes that an equation has been simplified to `test`. */
  noteEquation({ args }: Term, test: Term, proof: Step | undefined): void {
    const side = args.findIndex(isValue);
    const selector =
      side < 0 || isValue(args[1 - side]) ? undefined : this.trees.get(args[1 - side]);
    if (selector !== undefined) this.comparisons.set(test, { selector, value: args[side], proof });
  }

  clear(): void {
    this.trees.clear();
    this.comparisons.clear();
  }

  /** The formula that says that two trees have the same value. */
  equality(left: ValueTree, right: ValueTree): Replacement {
    const isTurned =
      left.size === 0 || (right.size > 0 && left.leaves.length < right.leaves.length);
    if (isTurned) [left, right] = [right, left];
    const common = right.leaves.filter((value) => positionOf(left.leaves, value) >= 0);
    const both = (value: Term): Term =>
      this.choose(this.condition(right, value), this.condition(left, value), this.bank.false);
    const target = this.bank.or(common.map(both));
    if (!this.proves) return { target, premises: NONE };
    const parents = common.flatMap((value) => proofsOf([left, right], value));
    if (right.size === 0 && common.length > 0) return { target, premises: parents };
    return { target, premises: [this.selection(target, parents, [left.term, right.term])] };
  }

  private leaf(value: Term): ValueTree {
    let tree = this.trees.get(value);
    if (tree === undefined) {
      tree = treeOf(value, NONE, [value], undefined);
      tree.conditions.push(this.bank.true);
      this.trees.set(value, tree);
    }
    return tree;
  }

  private specialise(tree: ValueTree, comparison: Comparison, depth: number): Term {
    const { term, size, branches } = tree;
    if (tree === comparison.selector) return comparison.value;
    if (depth === 0 || size < comparison.selector.size) return term;
    const [then, otherwise] = branches.map((part) => this.specialise(part, comparison, depth - 1));
    const isSame = then === term.args[1] && otherwise === term.args[2];
    return isSame ? term : this.bank.ite(term.args[0], then, otherwise);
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
        const position = positionOf(tree.leaves, value);
        const condition = this.combine(cases, conditions, value);
        tree.conditions[position] = condition;
        if (this.proves) tree.proofs[position] = this.justify(cases, parts, value, condition);
      }
      stack.pop();
    }
    return known(root) ?? this.bank.false;
  }

  private justify(
    cases: readonly ValueTree[],
    parts: readonly ValueTree[],
    value: Term,
    condition: Term,
  ): Step {
    const [tree] = cases;
    const parents = proofsOf(parts, value);
    if (tree.comparison === undefined)
      return this.selection(condition, parents, [tree.term, value]);
    if (tree.tests === undefined) {
      const meanings = cases.map((link) => link.comparison?.proof as Step);
      const all = this.bank.and(meanings.map(({ formula }) => formula));
      tree.tests = derive(all, "propositional", meanings);
    }
    const certificate = [tree.term, value, tree.comparison.selector.term];
    return this.selection(condition, [tree.tests, ...parents], certificate);
  }

  private selection(condition: Term, parents: readonly Step[], certificate: Term[]): Step {
    const formula = this.bank.equal(this.bank.equal(certificate[0], certificate[1]), condition);
    return derive(formula, "selection", parents, "", certificate);
  }

  /** `conditions` has one entry for each case, and then one for the default. */
  private combine(cases: readonly ValueTree[], conditions: readonly Term[], value: Term): Term {
    const { bank } = this;
    let otherwise = conditions[cases.length];
    const { comparison, term, branches } = cases[cases.length - 1];
    if (comparison === undefined) return this.choose(term.args[0], conditions[0], otherwise);
    if (branches[1] === comparison.selector) {
      if (cases.some((link) => link.comparison?.value === value)) otherwise = bank.false;
    } else if (otherwise !== bank.false) {
      const isCase = bank.or(cases.map((link) => link.term.args[0]));
      otherwise = this.choose(isCase, bank.false, otherwise);
    }
    const disjuncts = otherwise === bank.false ? [] : [otherwise];
    cases.forEach((link, i) => {
      if (conditions[i] === bank.false) return;
      if (cases.findIndex((first) => first.comparison?.value === link.comparison?.value) < i)
        return;
      disjuncts.push(this.choose(link.term.args[0], conditions[i], bank.false));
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
