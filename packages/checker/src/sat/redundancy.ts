/**
 * Whether a clause follows from a set by rewriting and subsumption. For the conclusion of an
 * inference, only instances smaller than the main premise are used, which makes it redundant.
 * Bachmair and Ganzinger, "Rewrite-based equational theorem proving with selection and
 * simplification", 1994.
 */
import { append, freeVariables, isGround, isVariable, substitute, withArgs } from "@satura/kernel";
import type { Budget, FunctionSymbol, Registry, Term, TermBank } from "@satura/kernel";
import { bothWays, type Clause, type Literal } from "../first-order/clauses.js";
import { EMPTY, match, type Substitution } from "../first-order/matching.js";
import type { TermOrder } from "./ordering.js";

/** The check recurses on terms, so it gives up on larger ones. */
export const MAX_TERM_SIZE = 600;
const MAX_DEPTH = 800;

export class TooLarge extends Error {}

/** Whether an equation may rewrite the whole of one side of a positive literal to `result`. */
export type Licence = (side: Term, result: Term, other: Term) => boolean;

/** What a literal must share with one that it is to match. */
function keyOf({ positive, sides }: Literal, truth: Term): string {
  return `${positive} ${sides[1] === truth ? sides[0].symbol.id : `=${sides[0].sort.id}`}`;
}

interface Subsumer {
  readonly clause: Clause;
  readonly keys: readonly string[];
}

export class Redundancy {
  /** Unit equations, from left to right, by their ground left side or else by its head. */
  private readonly rules = new Map<Term | FunctionSymbol, (readonly Term[])[]>();
  /** Each clause under one of its literals: a ground side if it has any, and otherwise a key. */
  private readonly subsumers = new Map<Term | string, Subsumer[]>();
  private readonly bank: TermBank;
  private readonly normalForms = new Map<Term, Term>();

  constructor(
    private readonly registry: Registry,
    private readonly budget: Budget,
    private readonly order: TermOrder,
    private readonly isRigid: (term: Term) => boolean,
    clauses: readonly Clause[],
  ) {
    const bank = (this.bank = registry.bank);
    for (const clause of clauses) {
      const grounds = clause.flatMap(({ sides }) => sides.filter(isGround));
      const anchor = grounds.find((side) => !isRigid(side));
      const keys = clause.map((literal) => keyOf(literal, bank.true));
      if (clause.length > 0) append(this.subsumers, anchor ?? keys[0], { clause, keys });
      if (clause.length !== 1 || !clause[0].positive) continue;
      for (const [left, right] of bothWays(clause[0])) {
        const bound = freeVariables(left);
        if (isVariable(left) || order.greater(right, left)) continue;
        if (freeVariables(right).some((variable) => !bound.includes(variable))) continue;
        append(this.rules, isGround(left) ? left : left.symbol, [left, right]);
      }
    }
  }

  isReducible(term: Term): boolean {
    return this.normalForm(term, 0) !== term;
  }

  /** What is left of `clause` after simplification; `undefined` if it follows. */
  residue(clause: Clause, licence: Licence = () => true): Clause | undefined {
    this.budget.spend(20 * clause.length);
    if (this.isSubsumed(clause)) return undefined;
    const literals: Literal[] = [];
    for (const { positive, sides } of clause) {
      const [left, right] = sides.map((side, i) =>
        positive ? this.normalSide(side, sides[1 - i], licence) : this.normalForm(side, 0),
      );
      const literal = { positive, sides: [left, right] };
      const areEqual = left === right || this.areEqualInContext(left, right, positive);
      if (areEqual || (this.isRigid(left) && this.isRigid(right))) {
        if (areEqual === positive) return undefined;
        continue;
      }
      const twin = literals.find(
        ({ sides: known }) => known.includes(left) && known.includes(right),
      );
      if (twin === undefined) literals.push(literal);
      else if (twin.positive !== positive) return undefined;
    }
    return this.isSubsumed(literals) ? undefined : literals;
  }

  private *reducts(term: Term): Iterable<Term> {
    const { symbol, args } = term;
    if (symbol.kind === "interpreted" && args.every((arg) => arg.symbol.kind === "value")) {
      const value = this.registry.theory(symbol.theory)?.evaluate?.(term, args, this.registry);
      if (value?.symbol.kind === "value") yield value;
    }
    for (const key of [term, term.symbol]) {
      for (const [left, right] of this.rules.get(key) ?? []) {
        this.budget.spend(10);
        const bindings = match([left], [term]);
        const result = bindings && substitute(this.bank, right, bindings);
        if (result === undefined) continue;
        if (result.size > MAX_TERM_SIZE) throw new TooLarge();
        if (this.order.greater(term, result)) yield result;
      }
    }
  }

  private withNormalArguments(term: Term, depth: number): Term {
    const args = term.args.map((arg) => this.normalForm(arg, depth + 1));
    return withArgs(this.bank, term, args);
  }

  private normalForm(term: Term, depth: number): Term {
    if (isVariable(term)) return term;
    let normal = this.normalForms.get(term);
    if (normal !== undefined) return normal;
    normal = this.withNormalArguments(term, depth);
    if (depth > MAX_DEPTH || normal.size > MAX_TERM_SIZE) throw new TooLarge();
    const [next] = this.reducts(normal);
    if (next !== undefined) normal = this.normalForm(next, depth + 1);
    this.normalForms.set(term, normal);
    return normal;
  }

  /** Once a side has become smaller, every equation that rewrites it is small enough. */
  private normalSide(side: Term, other: Term, licence: Licence): Term {
    if (isVariable(side)) return side;
    if (this.withNormalArguments(side, 0) !== side) return this.normalForm(side, 0);
    for (const result of this.reducts(side)) {
      if (licence(side, result, other)) return this.normalForm(result, 0);
    }
    return side;
  }

  /** Whether two terms differ in one place only, and there by an instance of a unit equation. */
  private areEqualInContext(left: Term, right: Term, isPositive: boolean): boolean {
    for (let isTop = true; ; isTop = false) {
      // At the top of a positive literal, this is left to subsumption.
      const equation = [{ positive: true, sides: [left, right] }];
      if (!(isTop && isPositive) && this.isSubsumed(equation)) return true;
      if (left.symbol !== right.symbol) return false;
      const { args } = right;
      const places = left.args.flatMap((arg, i) => (arg === args[i] ? [] : i));
      if (places.length !== 1) return false;
      [left, right] = [left.args[places[0]], args[places[0]]];
    }
  }

  private isSubsumed(clause: Clause): boolean {
    const keys = new Set(clause.map((literal) => keyOf(literal, this.bank.true)));
    const fits = (general: Subsumer): boolean => {
      this.budget.spend(1);
      const mayFit = general.keys.every((key) => keys.has(key));
      return mayFit && this.subsumes(general.clause, clause, EMPTY);
    };
    const anchors = new Set([...keys, ...clause.flatMap(({ sides }) => sides)]);
    return [...anchors].some((anchor) => this.subsumers.get(anchor)?.some(fits));
  }

  /** Each literal of `general` takes another one, so that the instance is no larger. */
  private subsumes(general: Clause, specific: Clause, given: Substitution): boolean {
    if (general.length === 0) return true;
    if (general.length > specific.length) return false;
    this.budget.spend(5 * specific.length);
    const [{ positive, sides }, ...rest] = general;
    return specific.some(
      (target, index) =>
        target.positive === positive &&
        bothWays(target).some((targets) => {
          const bindings = match(sides, targets, given);
          return (
            bindings !== undefined && this.subsumes(rest, specific.toSpliced(index, 1), bindings)
          );
        }),
    );
  }
}
