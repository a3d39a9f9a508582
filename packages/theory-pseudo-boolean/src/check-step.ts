/** Checks this theory's proof steps, on linear inequalities over the truth of atoms. */
import type { Step, Term, TermBank } from "@satura/kernel";
import { comparisonOf, numberOf, Q, type Rational } from "@satura/numbers";
import { constraintOf } from "./terms.js";

export const RULES = ["counting", "rewrite", "cores"];

function signed(formula: Term): [atom: Term, isPositive: boolean] {
  let isPositive = true;
  for (; formula.symbol.connective === "not"; formula = formula.args[0]) isPositive = !isPositive;
  return [formula, isPositive];
}

/** `constant` plus the factors of the true atoms. As an inequality, it is at least zero. */
class Sum {
  readonly factors = new Map<Term, bigint>();

  constructor(public constant: bigint) {}

  add(formula: Term, factor: bigint): this {
    const [atom, isPositive] = signed(formula);
    const change = isPositive ? factor : -factor;
    if (!isPositive) this.constant += factor;
    if (atom.symbol.kind === "value") this.constant += atom.symbol.data === true ? change : 0n;
    else this.factors.set(atom, (this.factors.get(atom) ?? 0n) + change);
    return this;
  }

  /** With `by` 1, the inequality that holds where this one fails. */
  opposite(by: bigint): Sum {
    const sum = new Sum(-this.constant - by);
    for (const [atom, factor] of this.factors) sum.add(atom, -factor);
    return sum;
  }

  greatest(values: ReadonlyMap<Term, boolean> = new Map()): bigint {
    let sum = this.constant;
    for (const [atom, factor] of this.factors) if (values.get(atom) ?? factor > 0n) sum += factor;
    return sum;
  }

  /** A text that equivalent inequalities may share, and others never do. */
  get key(): string {
    if (this.greatest() < 0n || this.opposite(1n).greatest() < 0n)
      return String(this.greatest() >= 0n);
    const factors = [...this.factors].filter(([, factor]) => factor !== 0n);
    return `${this.constant} ${factors
      .map(([{ id }, factor]) => `${id}:${factor}`)
      .sort()
      .join()}`;
  }
}

function inequalityOf(literal: Term): Sum | undefined {
  const [atom, isPositive] = signed(literal);
  const constraint = constraintOf(atom);
  if (constraint === undefined) return undefined;
  const sum = new Sum(-constraint.bound);
  for (const [formula, weight] of constraint.summands) sum.add(formula, weight);
  return isPositive ? sum : sum.opposite(1n);
}

/** The inequalities whose conjunction `formula` is. */
function inequalitiesOf(formula: Term): (Sum | undefined)[] {
  if (formula.symbol.kind === "value") return [new Sum(formula.symbol.data === true ? 0n : -1n)];
  const comparison = comparisonOf(formula);
  if (comparison === undefined) return [inequalityOf(formula)];
  const { form, relation } = comparison;
  const numbers: Rational[] = [form.constant];
  const conditions: Term[] = [];
  for (const [{ symbol, args }, factor] of form.coefficients) {
    const values = args.slice(1).flatMap((arg) => numberOf(arg) ?? []);
    if (symbol.connective !== "ite" || values.length < 2) return [undefined];
    conditions.push(args[0]);
    numbers.push(...values.map((value) => Q.mul(value, factor)));
  }
  if (!numbers.every(Q.isInteger)) return [undefined];
  const [constant, ...cases] = numbers.map(BigInt);
  const sum = new Sum(constant);
  conditions.forEach((condition, i) => {
    sum.add(condition, cases[2 * i] - cases[2 * i + 1]).constant += cases[2 * i + 1];
  });
  return relation === "=" ? [sum, sum.opposite(0n)] : [sum.opposite(relation === "<" ? 1n : 0n)];
}

function isRewrite({ symbol, args }: Term): boolean {
  if (symbol.connective !== "=") return false;
  const [left, right] = args.map((side) => {
    const sums = (side.symbol.connective === "and" ? side.args : [side]).flatMap(inequalitiesOf);
    return sums.includes(undefined)
      ? undefined
      : sums
          .map((sum) => sum?.key)
          .sort()
          .join(";");
  });
  return left !== undefined && left === right;
}

/** With every literal false, some constraint among them cannot have the value that this gives it. */
function isCounting(clause: Term, bank: TermBank): boolean {
  const literals = clause.symbol.connective === "or" ? clause.args : [clause];
  const values = new Map(literals.map(signed).map(([atom, isPositive]) => [atom, !isPositive]));
  return literals.some((literal) => (inequalityOf(bank.not(literal))?.greatest(values) ?? 0n) < 0n);
}

/** Each clause moves the least weight of its literals into a lower bound, until that is too high. */
function isOverspent([bound, ...clauses]: readonly Step[], bank: TermBank): boolean {
  const isNegated = bound?.formula.symbol.connective === "not";
  const constraint = bound && constraintOf(isNegated ? bound.formula.args[0] : bound.formula);
  if (constraint === undefined) return false;
  const countKey = (count: unknown, members: readonly Term[]): string =>
    `${String(count)} of ${members.map(({ id }) => id).join()}`;
  const keyOf = (formula: Term): string => {
    const own = constraintOf(formula);
    const isCount = own?.summands.every(([, weight]) => weight === 1n) === true;
    const [atom, isPositive] = signed(formula);
    return isCount ? countKey(own.bound, formula.args) : `${isPositive} ${atom.id}`;
  };
  const weights = new Map<string, bigint>();
  const add = (key: string, weight: bigint): unknown =>
    weights.set(key, (weights.get(key) ?? 0n) + weight);
  let allowed = isNegated ? constraint.bound - 1n : -constraint.bound;
  for (const [formula, weight] of constraint.summands) {
    add(keyOf(isNegated ? formula : bank.negate(formula)), weight);
    if (!isNegated) allowed += weight;
  }
  for (const { formula, certificate: members } of clauses) {
    const keys = members.map(keyOf);
    if (members.length === 0 || bank.or(members) !== formula) return false;
    if (new Set(keys).size < keys.length) return false;
    const least = keys.map((key) => weights.get(key) ?? 0n).reduce((a, b) => (a < b ? a : b));
    for (const key of keys) add(key, -least);
    for (let count = 2; count <= members.length; count++) add(countKey(count, members), least);
    allowed -= least;
  }
  return allowed < 0n;
}

export function checkStep({ rule, formula, parents }: Step, bank: TermBank): boolean {
  if (rule === "counting") return isCounting(formula, bank);
  return rule === "rewrite" ? isRewrite(formula) : rule === "cores" && isOverspent(parents, bank);
}
