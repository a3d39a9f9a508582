/**
 * Draws every inference of the superposition calculus among some clauses, and keeps those that are
 * not redundant. If there is none, the clauses have a model.
 * Bachmair and Ganzinger, "Rewrite-based equational theorem proving with selection and
 * simplification", 1994.
 */
import { append, isGround, isVariable, substitute, subterms, transform } from "@satura/kernel";
import type { Budget, FunctionSymbol, Search, Sort, Term, TermBank } from "@satura/kernel";
import { bothWays, instanceOf, mapTerms, renamedApart } from "../first-order/clauses.js";
import type { Clause } from "../first-order/clauses.js";
import { unify, type Substitution } from "../first-order/matching.js";
import type { TermOrder } from "./ordering.js";
import { MAX_TERM_SIZE, TooLarge, type Redundancy } from "./redundancy.js";

export interface Member {
  readonly literals: Clause;
  /** The indices of the selected literals, which are negative. */
  readonly selected: readonly number[];
}

/** One side of a literal that may take part in an inference. */
interface Side {
  readonly member: Member;
  readonly index: number;
  readonly side: number;
}

export class Inferences {
  /** The sides of positive literals: by themselves if ground, else by head, or by sort. */
  private readonly sources = new Map<Term | FunctionSymbol | Sort, Side[]>();
  private readonly groundSources = new Map<FunctionSymbol, Side[]>();

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
    private readonly order: TermOrder,
    private readonly redundancy: Redundancy,
    private readonly members: readonly Member[],
  ) {
    for (const source of members.flatMap((member) => this.sidesOf(member))) {
      const { positive, sides } = source.member.literals[source.index];
      const term = sides[source.side];
      if (!positive) continue;
      if (isGround(term)) append(this.groundSources, term.symbol, source);
      append(
        this.sources,
        isGround(term) ? term : isVariable(term) ? term.sort : term.symbol,
        source,
      );
    }
  }

  /** The simplified conclusions that are not redundant, up to about `limit` of them. */
  *missing(limit: number): Search<Clause[]> {
    const residues: Clause[] = [];
    for (const member of this.members) {
      for (const target of this.sidesOf(member)) {
        for (const residue of [...this.within(target), ...this.into(target)]) {
          if (residue !== undefined) residues.push(residue);
        }
        if (residues.length >= limit) return residues;
        if (this.budget.shouldYield) yield;
      }
    }
    return residues;
  }

  private sidesOf(member: Member): Side[] {
    return member.literals.flatMap((_, index) =>
      [0, 1]
        .map((side) => ({ member, index, side }))
        .filter((side) => this.isEligible(side, member.literals, false)),
    );
  }

  /** Whether a side can be the greater one of an eligible literal, in an `instance` of its clause. */
  private isEligible({ member, index, side }: Side, instance: Clause, isStrict: boolean): boolean {
    const { order } = this;
    const literal = instance[index];
    const { positive, sides } = literal;
    if (order.greater(sides[1 - side], sides[side])) return false;
    if (positive && sides[0] === sides[1]) return false;
    if (member.selected.length > 0) return member.selected.includes(index);
    return instance.every((other, i) => {
      if (i === index) return true;
      const isTwin = other.positive && other.sides.every((term) => sides.includes(term));
      const isSame = isTwin && other.sides[0] !== other.sides[1];
      return !(isStrict && positive && isSame) && !order.greaterLiteral(other, literal);
    });
  }

  private instance(clause: Clause, unifier: Substitution): Clause {
    const instance = instanceOf(this.bank, clause, unifier);
    this.budget.spend(30 * clause.length);
    if (instance.some(({ sides }) => sides.some(({ size }) => size > MAX_TERM_SIZE))) {
      throw new TooLarge();
    }
    return instance;
  }

  /** `smaller` are below the greatest term of `premise` wherever the inference is needed. */
  private residue(
    conclusion: Clause,
    premise: Clause,
    smaller: readonly Term[],
  ): Clause | undefined {
    const { order } = this;
    const exceeds = (term: Term): boolean =>
      premise.some(({ positive, sides }) =>
        sides.some((side) => order.greater(side, term) || (!positive && side === term)),
      );
    return this.redundancy.residue(
      conclusion,
      (side, result, other) =>
        smaller.includes(side) || result === other || order.greater(other, result) || exceeds(side),
    );
  }

  /** Equality resolution and equality factoring. */
  private *within(target: Side): Iterable<Clause | undefined> {
    const { member, index, side } = target;
    const { positive, sides } = member.literals[index];
    const partners = positive
      ? member.literals.flatMap((other, i) =>
          other.positive && i !== index ? bothWays(other) : [],
        )
      : [[sides[1 - side]]];
    for (const [term, otherSide] of partners) {
      const unifier = unify(this.bank, [sides[side]], [term]);
      if (unifier === undefined) continue;
      const premise = this.instance(member.literals, unifier);
      if (!this.isEligible(target, premise, false)) continue;
      const conclusion = premise.toSpliced(index, 1);
      if (positive) {
        const apart = [premise[index].sides[1 - side], substitute(this.bank, otherSide, unifier)];
        conclusion.push({ positive: false, sides: apart });
      }
      yield this.residue(conclusion, premise, []);
    }
  }

  /** Superposition into a side, at every occurrence of a subterm at once. */
  private *into(target: Side): Iterable<Clause | undefined> {
    const { bank, sources } = this;
    const { literals } = target.member;
    for (const term of subterms([literals[target.index].sides[target.side]])) {
      if (isVariable(term)) continue;
      const candidates = [
        isGround(term) ? sources.get(term) : this.groundSources.get(term.symbol),
        sources.get(term.symbol),
        sources.get(term.sort),
      ].flatMap((list) => list ?? []);
      for (const source of candidates) {
        this.budget.spend(30);
        const renamed = renamedApart(bank, source.member.literals, literals);
        const unifier = unify(bank, [renamed[source.index].sides[source.side]], [term]);
        if (unifier === undefined) continue;
        const [from, premise] = [renamed, literals].map((clause) => this.instance(clause, unifier));
        if (!this.isEligible(source, from, true) || !this.isEligible(target, premise, true))
          continue;
        yield this.superpose(source, from, target, premise);
      }
    }
  }

  private superpose(source: Side, from: Clause, target: Side, premise: Clause): Clause | undefined {
    const { sides } = from[source.index];
    const [left, right] = [sides[source.side], sides[1 - source.side]];
    // An equation whose left side is reducible below the top is no rule of the model.
    if (left.args.some((arg) => this.redundancy.isReducible(arg))) return undefined;
    const images = new Map([[left, right]]);
    const replaced = mapTerms(premise, (term) =>
      transform(this.bank, term, (part) => part, images),
    );
    const conclusion = this.instance([...replaced, ...from.toSpliced(source.index, 1)], new Map());
    return this.residue(conclusion, premise, replaced[target.index].sides);
  }
}
