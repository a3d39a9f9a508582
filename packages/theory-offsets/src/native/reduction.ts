/**
 * Numbers that are only compared for equality and moved by numerals are integer offsets: separate
 * chains can be laid far apart, so a model of the offsets is one of the integers or the reals.
 * Other ground linear problems are left to the reduction of arithmetic. Anything more, such as a
 * product, is uninterpreted here: saturation can refute it, but must check a model to accept it.
 */
import { clauseFormula, derive, isGround } from "@satura/kernel";
import type { PlainClause, PlainLiteral, Reduction } from "@satura/kernel";
import type { ReductionContext, Sort, Term, TermBank } from "@satura/kernel";
import type { Definition, SaturatedSet } from "@satura/kernel/calculus";
import {
  arithmeticOf,
  isInt,
  LINEAR_ARITHMETIC,
  needsElimination,
  numberOf,
  operatorOf,
  Q,
} from "@satura/theory-arithmetic";
import type { Rational } from "@satura/theory-arithmetic";
import { Chains, type Consequence } from "./chains.js";
import { asOffset, isSum, MAX_CASES, modulusOf } from "./links.js";
import { chainRule, conclusionOf, lemma, OFFSETS } from "./rule.js";

/** `term` is one of `count` consecutive integers. */
function oneOf(bank: TermBank, term: Term, least: Rational, count: number): PlainLiteral[] {
  return Array.from({ length: count }, (_, i) => ({
    positive: true,
    left: term,
    right: arithmeticOf(bank).numeral(Q.add(least, i)),
  }));
}

/** Splits each integer term that unit clauses confine between two numerals. */
function boundedCases({ bank, clauses }: ReductionContext): PlainClause[] {
  const lower = new Map<Term, [Rational, PlainLiteral]>();
  const upper = new Map<Term, [Rational, PlainLiteral]>();
  for (const { literals } of clauses) {
    const operator = literals.length === 1 ? operatorOf(literals[0].left) : undefined;
    if (operator !== "<" && operator !== "<=") continue;
    const { positive, left: atom } = literals[0];
    if (!isGround(atom) || !isInt(atom.args[0].sort)) continue;
    const [small, large] = positive ? atom.args : [...atom.args].reverse();
    const gap = positive === (operator === "<") ? 1 : 0;
    const [least, greatest] = [numberOf(small), numberOf(large)];
    const denial = { ...literals[0], positive: !positive };
    if (least !== undefined) lower.set(large, [Q.add(least, gap), denial]);
    else if (greatest !== undefined) upper.set(small, [Q.sub(greatest, gap), denial]);
  }
  return [...upper].flatMap(([term, [greatest, above]]) => {
    const [least, below] = lower.get(term) ?? [];
    if (least === undefined || below === undefined) return [];
    const width = Q.sub(greatest, least);
    if (typeof width !== "number" || width >= MAX_CASES) return [];
    const literals = [below, above, ...oneOf(bank, term, least, Math.max(0, width + 1))];
    const step = derive(clauseFormula(bank, literals), "range", [], OFFSETS);
    return [{ literals, step, goal: false }];
  });
}

function isLink(term: Term): boolean {
  return isSum(term) || modulusOf(term) !== undefined;
}

/** A consequence for the elements of a term model, as a clause about the problem's constants. */
function violated(
  bank: TermBank,
  found: Consequence<Definition>,
  normalForm: (term: Term) => Term,
): PlainClause {
  const names = new Map<Term, Term>();
  const nameOf = (element: Term): Term =>
    numberOf(element) === undefined ? (names.get(element) ?? element) : element;
  const literals = found.facts.flatMap(({ term, name }) => [
    { positive: false, left: term, right: name },
    ...[...term.args, name].flatMap((left) => {
      if (!names.has(normalForm(left))) names.set(normalForm(left), left);
      const right = nameOf(normalForm(left));
      return left === right ? [] : [{ positive: false, left, right }];
    }),
  ]);
  const equations = conclusionOf(found).map(({ left, right }) => ({
    positive: true,
    left: nameOf(left),
    right: nameOf(right),
  }));
  return lemma(bank, [...literals, ...equations]);
}

class NativeOffsets implements Reduction {
  readonly clauses: readonly PlainClause[];
  private readonly numerals = new Set<Term>();
  /** The values of sums of numerals, so that `i + (5 - 1)` is an offset. */
  private readonly constants = new Map<Term, Rational>();
  private readonly chains = new Map<Sort, Chains<Definition>>();
  private isExact: boolean;

  constructor(
    private readonly context: ReductionContext,
    private readonly sorts: readonly Sort[],
  ) {
    this.clauses = boundedCases(context);
    this.isExact = ![...context.terms].some((term) => isSum(term) && !isGround(term));
  }

  readonly interpretsSort = (sort: Sort): boolean => this.sorts.includes(sort);

  readonly interprets: Reduction["interprets"] = ({ theory, operator }) =>
    this.isExact && theory === LINEAR_ARITHMETIC.theory && (operator === "+" || operator === "-");

  readonly expand = (term: Term): PlainClause[] | undefined => {
    const { bank } = this.context;
    if (numberOf(term) !== undefined) this.numerals.add(term);
    const offset = asOffset(term, (arg) => numberOf(arg) ?? this.constants.get(arg));
    if (isSum(term) && offset === undefined) this.isExact = false;
    if (offset !== undefined && offset.base === undefined) {
      this.constants.set(term, offset.distance);
      const right = arithmeticOf(bank).numeral(offset.distance, term.sort);
      return [lemma(bank, [{ positive: true, left: term, right }])];
    }
    const modulus = modulusOf(term);
    if (modulus === undefined) return undefined;
    const literals = oneOf(bank, term, 0, modulus);
    const step = derive(clauseFormula(bank, literals), "range", [], OFFSETS);
    return [{ literals, step, goal: false }];
  };

  readonly rules: Reduction["rules"] = () =>
    this.sorts.map((sort) => chainRule(this.context.bank, sort, () => this.newChains(sort)));

  /** The rule sees unit clauses only; the term model may join constants in other ways. */
  readonly review = ({ problem, normalForm }: SaturatedSet): PlainClause[] => {
    const { bank } = this.context;
    return this.sorts.flatMap((sort) => {
      const chains = this.newChains<Definition>(sort);
      this.chains.set(sort, chains);
      return problem.definitions
        .filter(({ term }) => term.sort === sort && isLink(term))
        .flatMap((definition) => {
          const { term, name } = definition;
          const image = bank.apply(term.symbol, term.args.map(normalForm));
          return chains.add(image, normalForm(name), definition);
        })
        .map((found) => violated(bank, found, normalForm));
    });
  };

  readonly values = (elements: readonly Term[]): Term[] => {
    const [{ sort }] = elements;
    const numbers = (this.chains.get(sort) ?? this.newChains(sort)).layOut(elements);
    return numbers.map((number) => arithmeticOf(this.context.bank).numeral(number, sort));
  };

  private newChains<Fact>(sort: Sort): Chains<Fact> {
    const { bank, budget } = this.context;
    const numerals = [...this.numerals].filter((numeral) => numeral.sort === sort);
    return new Chains(budget, arithmeticOf(bank).numeral(0, sort), numerals);
  }
}

export function nativeOffsets(context: ReductionContext): Reduction[] {
  const sorts = new Set([...context.terms].filter(isLink).map((term) => term.sort));
  return sorts.size === 0 || needsElimination(context.terms)
    ? []
    : [new NativeOffsets(context, [...sorts])];
}
