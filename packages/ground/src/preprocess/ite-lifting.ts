/**
 * An `ite` whose leaves are all values, such as a program counter, is a Boolean structure in
 * disguise. Moving operators to its leaves, where they evaluate, keeps it from the theories.
 * Kim, Somenzi and Jin, "Efficient term-ITE conversion for satisfiability modulo theories", 2009.
 */
import type { Term, TermBank } from "@satura/kernel";
import { isIte, isValue } from "./connectives.js";

/** An operator that is no predicate makes a copy of the tree, so the tree must be small. */
const MAX_COPIED_SIZE = 64;
const MAX_VALUES = 1024;

export class IteLifting {
  /** For each value and each tree of values, the set of its leaves. */
  private readonly leaves = new Map<Term, bigint>();
  private readonly branches = new Map<Term, number>();
  private readonly values: Term[] = [];

  /** Without `leaps`, every result follows by a single case split, which a checker can retrace. */
  constructor(
    private readonly bank: TermBank,
    private readonly leaps: boolean,
  ) {}

  /** Must see each simplified `ite` before the terms above it. */
  note(ite: Term): void {
    const [, then, otherwise] = ite.args;
    const left = this.leavesOf(then);
    const right = left === undefined ? undefined : this.leavesOf(otherwise);
    if (left === undefined || right === undefined) return;
    this.leaves.set(ite, left | right);
    const size = 1 + (this.branches.get(then) ?? 0) + (this.branches.get(otherwise) ?? 0);
    this.branches.set(ite, Math.min(size, MAX_COPIED_SIZE));
  }

  lift(term: Term): Term | undefined {
    const { symbol, args } = term;
    if (symbol.connective === "=") return this.liftEquation(term);
    if (symbol.kind !== "interpreted") return undefined;
    const position = args.findIndex((arg) => !isValue(arg));
    const size = position < 0 ? undefined : this.branches.get(args[position]);
    if (size === undefined || position !== args.findLastIndex((arg) => !isValue(arg))) {
      return undefined;
    }
    const isPredicate = term.sort === this.bank.bool;
    return isPredicate || size < MAX_COPIED_SIZE ? this.split(term, position) : undefined;
  }

  private liftEquation(equation: Term): Term | undefined {
    const { bank } = this;
    const position = equation.args.findIndex(isIte);
    if (position < 0 || equation.args[0].sort === bank.bool) return undefined;
    const ite = equation.args[position];
    const other = equation.args[1 - position];
    const mine = this.leaves.get(ite);
    const theirs = mine === undefined || !this.leaps ? undefined : this.leavesOf(other);
    if (mine !== undefined && theirs !== undefined) {
      const common = mine & theirs;
      if (common === 0n) return bank.false;
      if (!isValue(other)) {
        const cases = this.values.filter((_, i) => ((common >> BigInt(i)) & 1n) !== 0n);
        return bank.or(cases.map((v) => bank.and([bank.equal(ite, v), bank.equal(other, v)])));
      }
    }
    if (!isValue(other)) return undefined;
    const decides = mine !== undefined || isValue(ite.args[1]) || isValue(ite.args[2]);
    return decides ? this.split(equation, position) : undefined;
  }

  private split({ symbol, args }: Term, position: number): Term {
    const { bank } = this;
    const [condition, then, otherwise] = args[position].args;
    const at = (branch: Term): Term => bank.apply(symbol, args.with(position, branch));
    return bank.ite(condition, at(then), at(otherwise));
  }

  private leavesOf(term: Term): bigint | undefined {
    if (isValue(term) && !this.leaves.has(term) && this.values.length < MAX_VALUES) {
      this.leaves.set(term, 1n << BigInt(this.values.push(term) - 1));
    }
    return this.leaves.get(term);
  }
}
