/**
 * Congruence closure by repeated passes, in which a formula is a term that may equal `true` or
 * `false`. Variables count as constants. It is written to be read, not to be fast.
 * Nelson and Oppen, "Fast decision procedures based on congruence closure", 1980.
 */
import { isQuantifier, type Budget, type Term, type TermBank } from "@satura/kernel";
import { pairwise } from "./formulas.js";

const MAX_EXPANDED_DISTINCT = 40;
const QUICK_CASES = 32;
const MAX_CASES = 2000;
/** Most steps concern only the top of large terms, so the rest is ignored at first. */
const DEPTHS = [2, 3, 6, Infinity];

type Assumption = readonly [formula: Term, value: boolean];

interface Context {
  readonly bank: TermBank;
  readonly budget: Budget;
}

/** The terms under consideration. Those that are not `opened` count as constants. */
interface Universe {
  /** Nearest to the roots first. */
  readonly terms: readonly Term[];
  /** Each after its arguments. */
  readonly opened: readonly Term[];
  readonly isWhole: boolean;
}

function partsOf(bank: TermBank, term: Term): readonly Term[] {
  const expanded =
    term.symbol.connective === "distinct" && term.args.length <= MAX_EXPANDED_DISTINCT;
  return expanded ? [pairwise(bank, term)] : term.args;
}

function universeOf(
  bank: TermBank,
  roots: readonly Term[],
  limit: number,
  underBinders: boolean,
): Universe {
  const depths = new Map(roots.map((root) => [root, 0]));
  const opened: Term[] = [];
  let isWhole = true;
  for (const [term, depth] of depths) {
    if (term.args.length === 0 || (isQuantifier(term) && !underBinders)) continue;
    if (depth > limit) {
      isWhole = false;
      continue;
    }
    opened.push(term);
    const below = term.symbol.connective === "not" ? depth : depth + 1;
    for (const part of partsOf(bank, term)) if (!depths.has(part)) depths.set(part, below);
  }
  return { terms: [...depths.keys()], opened: opened.sort((a, b) => a.id - b.id), isWhole };
}

class Closure {
  contradictory = false;
  private readonly links = new Map<Term, Term>();
  private readonly bank: TermBank;

  constructor({ bank, budget }: Context, { opened }: Universe, assumptions: readonly Assumption[]) {
    this.bank = bank;
    for (const [formula, value] of assumptions) this.assign(formula, value);
    for (let before = -1; this.links.size > before && !this.contradictory;) {
      before = this.links.size;
      budget.spend(10 * opened.length);
      for (let i = opened.length - 1; i >= 0; i--) this.applyMeaning(opened[i]);
      const signatures = new Map<string, Term>();
      for (const term of opened) {
        const args = term.args.map((arg) => this.find(arg).id);
        const key = `${term.symbol.id}:${(term.symbol.connective === "=" ? args.sort() : args).join()}`;
        this.merge(term, signatures.get(key) ?? term);
        signatures.set(key, term);
        this.applyMeaning(term);
      }
    }
  }

  valueOf(formula: Term): boolean | undefined {
    const root = this.find(formula);
    return root.symbol.kind === "value" ? root === this.bank.true : undefined;
  }

  private find(term: Term): Term {
    for (let next = this.links.get(term); next !== undefined; next = this.links.get(term)) {
      const above = this.links.get(next) ?? next;
      this.links.set(term, above);
      term = above;
    }
    return term;
  }

  /** A value always represents its class. */
  private merge(left: Term, right: Term): void {
    const [a, b] = [this.find(left), this.find(right)];
    if (a === b) return;
    if (a.symbol.kind !== "value") this.links.set(a, b);
    else if (b.symbol.kind !== "value") this.links.set(b, a);
    else this.contradictory = true;
  }

  private assign(formula: Term, value: boolean): void {
    this.merge(formula, this.bank.truth(value));
  }

  private oppose(one: Term, other: Term): void {
    const [first, second] = [this.valueOf(one), this.valueOf(other)];
    if (first !== undefined) this.assign(other, !first);
    if (second !== undefined) this.assign(one, !second);
  }

  private applyMeaning(term: Term): void {
    const { args } = term;
    switch (term.symbol.connective) {
      case "not":
        return this.oppose(term, args[0]);
      case "and":
      case "or":
        return this.applyJunction(term, term.symbol.connective === "and");
      case "=":
        return this.applyEquation(term, this.find(args[0]), this.find(args[1]));
      case "ite": {
        const condition = this.valueOf(args[0]);
        if (condition !== undefined) this.merge(term, args[condition ? 1 : 2]);
        else if (this.find(args[1]) === this.find(args[2])) this.merge(term, args[1]);
        return;
      }
      case "distinct": {
        const classes = new Set(args.map((arg) => this.find(arg)));
        if (classes.size < args.length) this.assign(term, false);
        else if ([...classes].every((root) => root.symbol.kind === "value"))
          this.assign(term, true);
        if (args.length <= MAX_EXPANDED_DISTINCT) this.merge(term, pairwise(this.bank, term));
        return;
      }
      case "forall":
      case "exists": {
        // Sorts are not empty, so a quantifier over a constant body is that constant.
        const body = this.valueOf(args[args.length - 1]);
        if (body !== undefined) this.assign(term, body);
      }
    }
  }

  private applyJunction(term: Term, neutral: boolean): void {
    const rest = term.args.filter((arg) => this.valueOf(arg) !== neutral);
    if (rest.length === 0) this.assign(term, neutral);
    else if (rest.some((arg) => this.valueOf(arg) === !neutral)) this.assign(term, !neutral);
    else if (rest.every((arg) => this.find(arg) === this.find(rest[0]))) this.merge(term, rest[0]);
    if (this.valueOf(term) === neutral) for (const arg of rest) this.assign(arg, neutral);
  }

  private applyEquation(term: Term, left: Term, right: Term): void {
    if (left === right) this.assign(term, true);
    else if (left.symbol.kind === "value" && right.symbol.kind === "value")
      this.assign(term, false);
    if (this.valueOf(term) === true) this.merge(left, right);
    if (left.sort !== this.bank.bool) return;
    if (this.valueOf(term) === false) this.oppose(left, right);
    if (left === this.bank.true || right === this.bank.true) {
      this.merge(term, left === this.bank.true ? right : left);
    }
  }
}

function refutes(
  context: Context,
  universe: Universe,
  given: readonly Assumption[],
  maxCases: number,
): boolean {
  const formulas = universe.terms.filter((term) => term.sort === context.bank.bool);
  const cases = [given];
  for (let tried = 0; tried < maxCases; tried++) {
    const assumptions = cases.pop();
    if (assumptions === undefined) return true;
    const closure = new Closure(context, universe, assumptions);
    if (closure.contradictory) continue;
    const open = formulas.find((formula) => closure.valueOf(formula) === undefined);
    if (open === undefined) return false;
    cases.push([...assumptions, [open, false]], [...assumptions, [open, true]]);
  }
  return false;
}

/** Whether the parents and the negated conclusion are contradictory, after some case splitting. */
export function followsByCongruence(
  context: Context,
  parents: readonly Term[],
  conclusion: Term,
): boolean {
  const given: Assumption[] = [[conclusion, false], ...parents.map((p) => [p, true] as const)];
  const universes: Universe[] = [];
  for (const depth of DEPTHS) {
    const universe = universeOf(context.bank, [conclusion, ...parents], depth, false);
    if (refutes(context, universe, given, QUICK_CASES)) return true;
    universes.push(universe);
    if (universe.isWhole) break;
  }
  return universes.some((universe) => refutes(context, universe, given, MAX_CASES));
}

/**
 * Whether the parents make the conclusion equal to `true`. Nothing is assumed but the parents,
 * which hold for all values of their variables, so congruence is sound under quantifiers too.
 */
export function followsByReplacement(
  context: Context,
  parents: readonly Term[],
  conclusion: Term,
): boolean {
  const universe = universeOf(context.bank, [conclusion, ...parents], Infinity, true);
  const closure = new Closure(
    context,
    universe,
    parents.map((parent) => [parent, true]),
  );
  return closure.contradictory || closure.valueOf(conclusion) === true;
}
