/**
 * A set of clauses over free symbols that is saturated has a model. It is one of the theories too
 * if its values stay apart and each sort can be given its real size.
 *
 * Values, and the constants that stand for compound ones, are rigid: they are the least terms, so
 * only a clause that equates a bare variable could make two of them equal. Without such a clause a
 * sort also has room for any number of further rigid constants.
 * Armando, Bonacina, Ranise and Schulz, "New results on rewrite-based satisfiability procedures",
 * 2009, section 4.
 */
import { binderOf, crampedSorts, isFiniteSize, isVariable, Model } from "@satura/kernel";
import { showSort, showTerm, subterms } from "@satura/kernel";
import type { Budget, Registry, Search, Sort, Term } from "@satura/kernel";
import { clauseOf, type Clause } from "../first-order/clauses.js";
import { literalsOf } from "../ground/formulas.js";
import { Inferences, type Member } from "./inferences.js";
import { flawOf, TermOrder, type OrderingSpec } from "./ordering.js";
import { MAX_TERM_SIZE, Redundancy, TooLarge } from "./redundancy.js";
import { Structure } from "./structure.js";

const MAX_LITERALS = 500;

export interface StoredClause {
  /** A disjunction of literals. Its free variables are universally quantified. */
  readonly formula: Term;
  /** Some of its negative literals. */
  readonly selected: readonly Term[];
}

export interface ClauseSet {
  readonly clauses: readonly StoredClause[];
  readonly ordering: OrderingSpec;
  /** Constants of the clauses, each with the compound value that it stands for. */
  readonly standIns: readonly (readonly [constant: Term, value: Term])[];
}

/** Thrown for a set that shows nothing. */
export class Flaw extends Error {}

export class SaturatedSetChecker {
  private readonly members: readonly Member[];
  private readonly rigid = new Set<Term>();
  private readonly terms: ReadonlySet<Term>;
  private readonly order: TermOrder;
  private readonly redundancy: Redundancy;

  /** Throws a `Flaw` if the set is not well formed. */
  constructor(
    private readonly set: ClauseSet,
    private readonly registry: Registry,
    private readonly budget: Budget,
  ) {
    const { bank } = registry;
    const flaw = flawOf(set.ordering);
    if (flaw !== undefined) throw new Flaw(flaw);
    this.members = set.clauses.map((clause) => this.memberOf(clause));
    const clauses = this.members.map(({ literals }) => literals);
    this.terms = subterms(clauses.flat().flatMap(({ sides }) => sides));
    this.findRigid();
    const least = [...this.rigid].map(({ symbol }) => symbol);
    this.order = new TermOrder(set.ordering, least, budget);
    const unranked = [...this.terms].find((term) => !this.isRanked(term));
    if (unranked !== undefined) throw new Flaw(`the precedence lacks ${unranked.symbol.name}`);
    const isRigid = (term: Term): boolean => this.rigid.has(term);
    for (const literals of clauses) {
      const isDecided = literals.some(({ sides }) => sides.every(isRigid));
      if (isDecided) throw new Flaw(`${this.show(literals)} compares two values`);
    }
    this.redundancy = new Redundancy(bank, budget, this.order, isRigid, clauses);
  }

  /** Conclusions of inferences among the clauses that are not redundant. */
  *missing(limit: number): Search<Term[]> {
    const { registry, budget, order, redundancy, members } = this;
    const inferences = new Inferences(registry.bank, budget, order, redundancy, members);
    return (yield* inferences.missing(limit)).map((clause) => this.formulaOf(clause));
  }

  /** Whether a formula is a conjunction of clauses that follow by rewriting and subsumption. */
  entails(formula: Term): boolean {
    const pending = [formula];
    const seen = new Set(pending);
    for (const next of pending) {
      const { connective } = next.symbol;
      if (connective === "forall" || connective === "and") {
        const parts = connective === "and" ? next.args : [binderOf(next).body];
        for (const part of parts) if (seen.size < seen.add(part).size) pending.push(part);
        continue;
      }
      const clause = this.plainClause(next);
      const terms = subterms(clause?.flatMap(({ sides }) => sides) ?? []);
      if (clause === undefined || ![...terms].every((term) => this.isRanked(term))) return false;
      if (this.redundancy.residue(clause) !== undefined) return false;
    }
    return true;
  }

  /** Why a model of the set may not fit the sorts and values of `formulas`, and its own. */
  obstacles(formulas: readonly Term[]): string[] {
    const { registry, set } = this;
    const terms = [...this.terms, ...subterms([...formulas, ...set.standIns.flat()])];
    const sorts = registry.withParts(terms.map(({ sort }) => sort));
    const interpreted = [...sorts].filter(({ theory }) => theory !== "");
    const roomy = registry.withParts(interpreted);
    for (const { symbol, sort } of terms) if (symbol.kind === "value") roomy.add(sort);
    const clauses = this.members.map(({ literals }) => ({
      literals: literals.map(({ positive, sides: [left, right] }) => ({ positive, left, right })),
    }));
    const overfull = this.inspectedSorts();
    return [
      ...[...this.boundedSorts()]
        .filter((sort) => roomy.has(sort))
        .map((sort) => `the clauses may bound the size of ${showSort(sort)}`),
      ...interpreted.flatMap((sort) => {
        const size = registry.size(sort);
        if (size === "unknown") return `the size of ${showSort(sort)} is not known`;
        const mayOverflow = isFiniteSize(size) && overfull.has(sort);
        return mayOverflow ? `the clauses may need more values than ${showSort(sort)} has` : [];
      }),
      ...crampedSorts(registry, clauses, sorts),
    ];
  }

  private boundedSorts(): Set<Sort> {
    const sorts = new Set<Sort>();
    for (const { literals, selected } of this.members) {
      if (selected.length > 0) continue;
      const parts = [...subterms(literals.flatMap(({ sides }) => sides))];
      const shielded = new Set(parts.flatMap(({ args }) => args));
      for (const side of literals.flatMap(({ positive, sides }) => (positive ? sides : []))) {
        if (isVariable(side) && !shielded.has(side)) sorts.add(side.sort);
      }
    }
    return sorts;
  }

  /** The sorts with results that cannot simply be redirected to one of their values. */
  private inspectedSorts(): Set<Sort> {
    const denied = this.members.flatMap(({ literals }) => literals.filter((l) => !l.positive));
    const inspected = [
      ...[...this.terms].flatMap(({ args }) => args),
      ...denied.flatMap(({ sides }) => sides),
    ];
    const results = inspected.filter((term) => !isVariable(term) && !this.rigid.has(term));
    return new Set(results.map(({ sort }) => sort));
  }

  private isRanked(term: Term): boolean {
    return isVariable(term) || this.order.ranks(term.symbol);
  }

  private findRigid(): void {
    const { registry, budget, rigid, set } = this;
    const { bank } = registry;
    rigid.add(bank.true).add(bank.false);
    const standIns = new Set(set.standIns.map(([constant]) => constant));
    // The precedence orders the rigid constants among themselves.
    for (const { symbol } of set.ordering.precedence) {
      const constant = symbol.domain.length === 0 && bank.apply(symbol);
      if (constant && (symbol.kind === "value" || standIns.has(constant))) rigid.add(constant);
    }
    const structure = new Structure(new Model(registry), registry, budget);
    const values = new Set<Term>();
    for (const [constant, written] of set.standIns) {
      const value = structure.literalValue(written);
      const isNew = value !== undefined && value.symbol.kind !== "value" && !values.has(value);
      const isConstant = constant.symbol.kind === "free" && rigid.has(constant);
      if (!isNew || !isConstant || constant.sort !== written.sort) {
        throw new Flaw(`${showTerm(constant)} cannot stand for ${showTerm(written, 80)}`);
      }
      values.add(value);
    }
    if (standIns.size < values.size) throw new Flaw("a constant stands for two values");
  }

  /** A formula as a clause over free symbols and values, whose only Booleans are atoms. */
  private plainClause(formula: Term): Clause | undefined {
    const { bank } = this.registry;
    const clause = formula === bank.false ? [] : clauseOf(bank, formula);
    if (clause === undefined) return undefined;
    const sides = clause.flatMap((literal) => literal.sides);
    if (clause.length > MAX_LITERALS || sides.some(({ size }) => size > MAX_TERM_SIZE)) {
      throw new TooLarge();
    }
    const isPlain = ({ symbol, sort, args }: Term): boolean =>
      (symbol.kind === "variable" ? sort !== bank.bool : /^(free|value)$/.test(symbol.kind)) &&
      args.every((arg) => arg.sort !== bank.bool || arg.symbol.kind === "value");
    const isFirstOrder = clause.every(
      ({ sides: [left, right] }) => left.sort !== bank.bool || right === bank.true,
    );
    return isFirstOrder && [...subterms(sides)].every(isPlain) ? clause : undefined;
  }

  private memberOf({ formula, selected }: StoredClause): Member {
    const literals = this.plainClause(formula);
    if (literals === undefined) {
      throw new Flaw(`${showTerm(formula, 120)} is not a clause over free symbols`);
    }
    if (literals.length === 0) throw new Flaw("the set holds the empty clause");
    const indices = selected.map((literal) => literalsOf(formula).indexOf(literal));
    if (indices.some((index) => index < 0 || literals[index].positive)) {
      throw new Flaw(`in ${showTerm(formula, 120)}, only a negative literal can be selected`);
    }
    return { literals, selected: indices };
  }

  private formulaOf(clause: Clause): Term {
    const { bank } = this.registry;
    return bank.or(
      clause.map(({ positive, sides: [left, right] }) => {
        const atom = right === bank.true ? left : bank.equal(left, right);
        return positive ? atom : bank.not(atom);
      }),
    );
  }

  private show(clause: Clause): string {
    return showTerm(this.formulaOf(clause), 120);
  }
}
