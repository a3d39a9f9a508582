/**
 * A set of clauses over free symbols that is saturated has a model. It is one of the theories too
 * if its values stay apart and each sort can be given its real size.
 *
 * Values, and the constants that stand for compound ones, are rigid: they are the least terms, so
 * only a clause that equates a bare variable could make two of them equal. Without such a clause a
 * sort also has room for any number of further rigid constants.
 * Armando, Bonacina, Ranise and Schulz, "New results on rewrite-based satisfiability procedures",
 * 2009, section 4.
 *
 * A theory's operators may compute a result, as in `size(cons(x, y)) = size(y) + 1`. They must lie
 * on the smaller side of a positive equation, so that only evaluation ever rewrites them, and no
 * clause may look into a result that is computed so. The normal forms without operators are then
 * the elements, and evaluating the others keeps the equations true.
 */
import { binderOf, isFiniteSize, isVariable, Model } from "@satura/kernel";
import { showSort, showTerm, subterms } from "@satura/kernel";
import type { Budget, Registry, Search, Sort, Term } from "@satura/kernel";
import { crampedSorts } from "@satura/kernel/internal";
import { bothWays, clauseOf, type Clause, type Literal } from "../first-order/clauses.js";
import { isForged } from "../elements.js";
import { literalsOf } from "../ground/formulas.js";
import { Inferences, type Member } from "./inferences.js";
import { flawOf, occurs, TermOrder, type OrderingSpec } from "./ordering.js";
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

function isOperation({ symbol }: Term): boolean {
  return symbol.kind === "interpreted";
}

export class SaturatedSetChecker {
  private readonly members: readonly Member[];
  private readonly rigid = new Set<Term>();
  private readonly terms: ReadonlySet<Term>;
  private readonly bounded: ReadonlySet<Sort>;
  private readonly order: TermOrder;
  private readonly redundancy: Redundancy;

  /** Throws a `Flaw` if the set is not well formed. */
  constructor(
    private readonly set: ClauseSet,
    private readonly registry: Registry,
    private readonly budget: Budget,
  ) {
    const flaw = flawOf(set.ordering);
    if (flaw !== undefined) throw new Flaw(flaw);
    this.members = set.clauses.map((clause) => this.memberOf(clause));
    const clauses = this.members.map(({ literals }) => literals);
    this.terms = subterms(clauses.flat().flatMap(({ sides }) => sides));
    this.bounded = this.boundedSorts();
    const forged = [...this.terms].find((term) => isForged(term, registry));
    if (forged !== undefined) throw new Flaw(`${showTerm(forged)} is no value of its sort`);
    this.findRigid();
    const least = [...this.rigid].map(({ symbol }) => symbol);
    this.order = new TermOrder(set.ordering, least, budget);
    const unranked = [...this.terms].find((term) => !this.isRanked(term));
    if (unranked !== undefined) throw new Flaw(`the precedence lacks ${unranked.symbol.name}`);
    const isRigid = (term: Term): boolean => this.isRigid(term);
    for (const literals of clauses) {
      const isDecided = literals.some(({ sides }) => sides.every(isRigid));
      if (isDecided) throw new Flaw(`${this.show(literals)} compares two values`);
      if (!literals.every((literal) => this.onlyComputes(literal))) {
        throw new Flaw(
          `in ${this.show(literals)}, an operator is not on the smaller side of an equation`,
        );
      }
    }
    this.redundancy = new Redundancy(registry, budget, this.order, isRigid, clauses);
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
      if (clause === undefined || ![...terms].every((term) => this.isKnown(term))) return false;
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
    const overfull = new Set(this.inspected().map(({ sort }) => sort));
    const operators = [...this.terms].filter(isOperation);
    const computed = new Set(operators.flatMap((term) => [term, ...term.args]).map((t) => t.sort));
    // An operator tells all the values of its sorts apart, as an equation with a variable does.
    for (const sort of computed) {
      const variable = registry.bank.variable(0, sort);
      clauses.push({ literals: [{ positive: true, left: variable, right: variable }] });
    }
    return [
      ...[...this.bounded]
        .filter((sort) => roomy.has(sort))
        .map((sort) => `the clauses may bound the size of ${showSort(sort)}`),
      ...interpreted.flatMap((sort) => {
        const size = registry.size(sort);
        if (size === "unknown") return `the size of ${showSort(sort)} is not known`;
        const mayOverflow = isFiniteSize(size) && overfull.has(sort);
        return mayOverflow ? `the clauses may need more values than ${showSort(sort)} has` : [];
      }),
      ...this.misusedResults(computed),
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

  /** The applications whose results cannot simply be redirected to another element. */
  private inspected(): Term[] {
    const denied = this.members.flatMap(({ literals }) => literals.filter((l) => !l.positive));
    const inspected = [
      ...[...this.terms].flatMap((term) => (isOperation(term) ? [] : term.args)),
      ...denied.flatMap(({ sides }) => sides),
    ];
    return inspected.filter((term) => !isVariable(term) && !this.isRigid(term));
  }

  /** `sorts` are those of the operators. */
  private misusedResults(sorts: ReadonlySet<Sort>): string[] {
    const isResult = (term: Term): boolean => !isVariable(term) && !this.isRigid(term);
    const equations = this.members
      .flatMap(({ literals }) => literals)
      .filter(({ positive, sides }) => positive && sorts.has(sides[0].sort))
      .flatMap(bothWays);
    const computed = new Set([...this.terms].filter(isOperation).map(({ symbol }) => symbol));
    for (const symbol of computed) {
      for (const [side, other] of equations) {
        if (side.symbol === symbol && isResult(other)) computed.add(other.symbol);
      }
    }
    return [
      ...this.inspected()
        .filter(({ symbol }) => computed.has(symbol))
        .map((term) => `the clauses look into ${showTerm(term, 80)}, which is computed`),
      ...equations
        .filter(([side, other]) => isVariable(side) && isResult(other) && !occurs(side, other))
        .map(([, other]) => `${showTerm(other, 80)} may be equal to any computed result`),
      ...[...sorts]
        .filter((sort) => this.registry.size(sort) === "open")
        .map((sort) => `the clauses compute with ${showSort(sort)}, whose size is open`),
    ];
  }

  private isRigid(term: Term): boolean {
    return term.symbol.kind === "value" || this.rigid.has(term);
  }

  private onlyComputes({ positive, sides }: Literal): boolean {
    return sides.every(
      (side, i) =>
        ![...subterms([side])].some(isOperation) ||
        (positive && this.order.greater(sides[1 - i], side)),
    );
  }

  /** Whether a term can be compared, and if it is a value, whether its sort has room for it. */
  private isKnown(term: Term): boolean {
    if (term.symbol.kind !== "value") return this.isRanked(term);
    return !this.bounded.has(term.sort) && !isForged(term, this.registry);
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

  /** A formula as a clause whose only Booleans are atoms. */
  private plainClause(formula: Term): Clause | undefined {
    const { bank } = this.registry;
    const clause = formula === bank.false ? [] : clauseOf(bank, formula);
    if (clause === undefined) return undefined;
    const sides = clause.flatMap((literal) => literal.sides);
    if (clause.length > MAX_LITERALS || sides.some(({ size }) => size > MAX_TERM_SIZE)) {
      throw new TooLarge();
    }
    const isPlain = ({ symbol, sort, args }: Term): boolean =>
      (symbol.kind === "free" ||
        symbol.kind === "value" ||
        (symbol.kind !== "logical" && sort !== bank.bool)) &&
      args.every((arg) => arg.sort !== bank.bool || arg.symbol.kind === "value");
    const isFirstOrder = clause.every(
      ({ sides: [left, right] }) => left.sort !== bank.bool || right === bank.true,
    );
    return isFirstOrder && [...subterms(sides)].every(isPlain) ? clause : undefined;
  }

  private memberOf({ formula, selected }: StoredClause): Member {
    const literals = this.plainClause(formula);
    if (literals === undefined) {
      throw new Flaw(`${showTerm(formula, 120)} is not a clause over free predicates`);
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
