/** What holds if a step's formula is false, and a small tableau to refute that. */
import { subterms, type Budget, type Term } from "@satura/kernel";
import { comparisonOf, LinearForm } from "@satura/numbers";
import type { Amount, Words } from "../words/words.js";
import { areInfeasible, rounded } from "./linear.js";

type Signed = readonly [formula: Term, value: boolean];
/** A branch that is still to be split: one of these lists must hold. */
type Choice = readonly (readonly Signed[])[];

const MAX_BRANCHES = 400;

export class Assumptions {
  readonly values: Map<Term, boolean>;
  /** Forms that are not negative. */
  readonly bounds: LinearForm[];
  private readonly choices: Choice[];
  private readonly parents: Map<Term, Term>;
  private isClosed: boolean;

  constructor(
    readonly words: Words,
    readonly budget: Budget,
    from?: Assumptions,
  ) {
    this.values = new Map(
      from?.values ?? [
        [words.bank.true, true],
        [words.bank.false, false],
      ],
    );
    this.bounds = [...(from?.bounds ?? [])];
    this.choices = [...(from?.choices ?? [])];
    this.parents = new Map(from?.parents);
    this.isClosed = from?.isClosed ?? false;
    budget.spend(10 + this.values.size);
  }

  /** A copy that also assumes these. */
  with(...formulas: Signed[]): Assumptions {
    const copy = new Assumptions(this.words, this.budget, this);
    for (const [formula, value] of formulas)
      for (const part of copy.take(formula, value)) formulas.push(part);
    return copy;
  }

  /** Only the assumptions that mention `term`. */
  about(term: Term): Assumptions {
    const formulas = [...this.values].filter(
      ([formula]) => subterms([formula]).has(term) && formula.symbol.connective !== "or",
    );
    return new Assumptions(this.words, this.budget).with(...formulas);
  }

  /** A term that the assumed equations make equal: a value, if there is one. */
  find(term: Term): Term {
    for (let next = this.parents.get(term); next !== undefined; next = this.parents.get(term))
      term = next;
    return term;
  }

  /** Whether `left ≤ right` follows from the bounds. */
  entails(left: Amount, right: Amount): boolean {
    const { words } = this;
    const slack = rounded(words.minus(right, left));
    this.budget.spend(3 * this.bounds.length);
    if (
      words.isNatural(slack) ||
      this.bounds.some((bound) => words.isNatural(words.minus(slack, bound)))
    )
      return true;
    return this.excludes([words.minus(-1, slack)]);
  }

  equates(left: Amount, right: Amount): boolean {
    return this.entails(left, right) && this.entails(right, left);
  }

  /** Whether the bounds leave no way for these forms to be at least zero. */
  excludes(forms: readonly LinearForm[]): boolean {
    const all = [...this.bounds, ...forms];
    const unknowns = new Set(all.flatMap(({ coefficients }) => [...coefficients.keys()]));
    const lengths = [...unknowns].filter((unknown) => this.words.operatorOf(unknown) === "length");
    return areInfeasible(
      [...all, ...lengths.map((length) => new LinearForm().add(length))],
      this.budget,
    );
  }

  /** Whether every branch ends in a contradiction. The newest choice is split first. */
  isRefuted(): boolean {
    const open: Assumptions[] = [this.with()];
    for (let count = 0, branch = open.pop(); branch !== undefined; branch = open.pop()) {
      if (branch.hasClash() || branch.excludes([])) continue;
      const choice = branch.choices.pop();
      if (choice === undefined || count++ === MAX_BRANCHES) return false;
      for (const option of choice) open.push(branch.with(...option));
    }
    return true;
  }

  private hasClash(): boolean {
    const isBroken = ([{ symbol, args }, value]: Signed): boolean =>
      !value && symbol.connective === "=" && this.find(args[0]) === this.find(args[1]);
    return this.isClosed || [...this.values].some(isBroken);
  }

  /** Notes a formula's value, and returns the parts that must hold with it. */
  private take(formula: Term, value: boolean): Signed[] {
    const { words } = this;
    const known = this.values.get(formula);
    this.isClosed ||= known === !value;
    if (known !== undefined) return [];
    this.values.set(formula, value);
    const { connective } = formula.symbol;
    const [x, y, z] = formula.args;
    const parts = formula.args.map((arg): Signed => [arg, value]);
    if (connective === "not") return [[x, !value]];
    if (connective === (value ? "and" : "or")) return parts;
    if (connective === "and" || connective === "or") this.choices.push(parts.map((part) => [part]));
    else if (connective === "ite")
      this.choices.push([
        [
          [x, true],
          [y, value],
        ],
        [
          [x, false],
          [z, value],
        ],
      ]);
    else if (connective === "=" && x.sort === words.bank.bool) {
      this.choices.push(
        [true, false].map((side): Signed[] => [
          [x, side],
          [y, side === value],
        ]),
      );
    } else if (connective === "=") return this.takeEquation(x, y, value);
    else if (comparisonOf(formula) !== undefined && x.sort === words.arithmetic.int) {
      const gap = Number((formula.symbol.operator === "<") === value);
      this.bounds.push(rounded(words.minus(value ? words.minus(y, x) : words.minus(x, y), gap)));
    }
    return [];
  }

  private takeEquation(x: Term, y: Term, value: boolean): Signed[] {
    const { words } = this;
    const [a, b] = [this.find(x), this.find(y)];
    if (value && a !== b) {
      this.isClosed ||= a.symbol.kind === "value" && b.symbol.kind === "value";
      this.parents.set(...((a.symbol.kind === "value" ? [b, a] : [a, b]) as [Term, Term]));
    }
    if (x.sort === words.arithmetic.int) {
      const bounds = words.same(x, y).map((bound): Signed => [bound, value]);
      if (value) return bounds;
      this.choices.push(bounds.map((bound) => [bound]));
    } else if (words.isWordSort(x.sort)) {
      const [m, n] = [words.length(x), words.length(y)];
      this.bounds.push(
        ...(value ? [words.minus(m, n), words.minus(n, m)] : [words.plus(m, n, -1)]),
      );
    }
    return [];
  }
}
