/**
 * When an `ite` takes a value `v`. If each test `tᵢ` says that one selector `s` has a value `vᵢ`,
 * the tests exclude each other, and so
 *
 *     ite(t₁, b₁, … ite(tₙ, bₙ, d)) = v   ⇔   (t₁ ∧ b₁ = v) ∨ … ∨ (¬t₁ ∧ … ∧ ¬tₙ ∧ d = v)
 *
 * An equation is false if its sides have no leaf in common, and a parent may give another form of
 * it. Two trees of values are equal if both take one of their common leaves.
 */
import type { Budget, Step, Term, TermBank } from "@satura/kernel";
import { literalsOf } from "./ground/formulas.js";

/** The set of leaves of a term that may have any value. */
const ANY = -1n;

export class Selections {
  /** The values at the leaves of each term, as a set of positions in `values`. */
  private readonly leaves = new Map<Term, bigint>();
  private readonly values: Term[] = [];

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
  ) {}

  /** With a selector in the certificate, the first parent lists `(s = vᵢ) = tᵢ` in order. */
  accepts({ formula, parents, certificate }: Step): boolean {
    const { bank } = this;
    const [tree, other, selector] = certificate;
    if (certificate.length < 2 || tree.sort !== other.sort) return false;
    const claimed = otherSide(formula, bank.equal(tree, other));
    const forms = new Map<Term, Term>();
    for (const { symbol, args } of parents.slice(selector ? 1 : 0).map((step) => step.formula))
      if (symbol.connective === "=") forms.set(args[0], args[1]).set(args[1], args[0]);
    const takes = (term: Term, value: Term): Term => {
      if ((this.leavesOf(term) & this.leavesOf(value)) === 0n) return bank.false;
      const equation = bank.equal(term, value);
      return term === value ? bank.true : (forms.get(equation) ?? equation);
    };

    const common = this.leavesOf(tree) & this.leavesOf(other);
    let disjuncts: Term[] | undefined;
    if (common === 0n) disjuncts = [];
    else if (other.symbol.kind !== "value") {
      const both = (v: Term): Term => this.choose(takes(other, v), takes(tree, v), bank.false);
      const isCommon = (value: Term): boolean => (common & this.leavesOf(value)) !== 0n;
      this.budget.spend(this.values.length);
      if (common !== ANY) disjuncts = this.values.filter(isCommon).map(both);
    } else if (selector !== undefined) {
      if (parents.length > 0) disjuncts = this.cases(certificate, parents[0].formula, takes);
    } else if (tree.symbol.connective === "ite") {
      const [test, then, otherwise] = tree.args;
      disjuncts = [this.choose(test, takes(then, other), takes(otherwise, other))];
    }
    if (claimed === undefined || disjuncts === undefined) return false;
    const [listed, wanted] = [
      new Set(literalsOf(claimed)),
      new Set(literalsOf(bank.or(disjuncts))),
    ];
    return listed.size === wanted.size && [...wanted].every((part) => listed.has(part));
  }

  private cases(
    [tree, value, selector]: readonly Term[],
    meanings: Term,
    takes: (term: Term, value: Term) => Term,
  ): Term[] | undefined {
    const { bank } = this;
    const tests: Term[] = [];
    const tested = new Set<Term>();
    const disjuncts: Term[] = [];
    let rest = tree;
    for (const meaning of meanings.symbol.connective === "and" ? meanings.args : [meanings]) {
      this.budget.spend(4);
      if (rest.symbol.connective !== "ite") return undefined;
      const [test, then, otherwise] = rest.args;
      const comparison = otherSide(meaning, test);
      const compared = comparison && otherSide(comparison, selector);
      if (compared?.symbol.kind !== "value") return undefined;
      const condition = tested.has(compared) ? bank.false : takes(then, value);
      if (condition !== bank.false) disjuncts.push(this.choose(test, condition, bank.false));
      tests.push(test);
      tested.add(compared);
      rest = otherwise;
    }
    // If the default is the selector, its value alone says whether a test holds.
    let last = rest === selector && tested.has(value) ? bank.false : takes(rest, value);
    if (rest !== selector && last !== bank.false)
      last = this.choose(bank.or(tests), bank.false, last);
    return last === bank.false ? disjuncts : [last, ...disjuncts];
  }

  /** `ite` of formulas, without constants. */
  private choose(test: Term, then: Term, otherwise: Term): Term {
    const { bank } = this;
    if (then === otherwise || test === bank.true) return then;
    const negated = (): Term => bank.negate(test);
    if (otherwise === bank.false) return then === bank.true ? test : bank.and([test, then]);
    if (otherwise === bank.true)
      return then === bank.false ? negated() : bank.or([negated(), then]);
    if (then === bank.false) return bank.and([negated(), otherwise]);
    if (then === bank.true) return bank.or([bank.negate(negated()), otherwise]);
    return bank.ite(test, then, otherwise);
  }

  private leavesOf(root: Term): bigint {
    const { leaves } = this;
    const pending = [root];
    while (!leaves.has(root)) {
      const term = pending[pending.length - 1];
      const branches = term.symbol.connective === "ite" ? term.args.slice(1) : [];
      const missing = branches.find((branch) => !leaves.has(branch));
      this.budget.spend(4);
      if (missing !== undefined) pending.push(missing);
      else if (branches.length > 0)
        leaves.set(pending.pop() as Term, this.leavesOf(branches[0]) | this.leavesOf(branches[1]));
      else if (term.symbol.kind !== "value") leaves.set(pending.pop() as Term, ANY);
      else leaves.set(pending.pop() as Term, 1n << BigInt(this.values.push(term) - 1));
    }
    return leaves.get(root) as bigint;
  }
}

function otherSide({ symbol, args }: Term, side: Term): Term | undefined {
  return symbol.connective === "=" && args.includes(side)
    ? args[1 - args.indexOf(side)]
    : undefined;
}
