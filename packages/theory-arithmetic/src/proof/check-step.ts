/** Checks this theory's proof steps. A clause is checked by refuting its negated literals. */
import { freeVariables, transform, type Step, type Term, type TermBank } from "@satura/kernel";
import { arithmeticOf, isNumeric, operatorOf, Q } from "@satura/numbers";
import type { Arithmetic, Rational } from "@satura/numbers";
import { ANY, Facts, NEGATIVE, POSITIVE, ZERO, type Fact } from "./facts.js";
import {
  combine,
  constant,
  keyOf,
  minus,
  plus,
  Reader,
  scaled,
  times,
  valueOf,
} from "./polynomials.js";
import type { Polynomial } from "./polynomials.js";

export const DECIDED_RULES =
  "rewrite trichotomy farkas cut product ideal unfolding division choice".split(" ");

function pairs<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((item, i) => (i % 2 === 1 ? [[items[i - 1], item] as [T, T]] : []));
}

function negated({ polynomial, signs }: Fact): Fact {
  return { polynomial, signs: ANY & ~signs };
}

/** Multiples of the known limits add up to `0 < 0`. */
function farkas(facts: Facts, certificate: readonly Polynomial[]): boolean {
  const parts = pairs(certificate).map(([p, multiplier]) => times(p, multiplier));
  let slack = valueOf(combine(parts.map((p) => [p, -1])));
  let strict = false;
  for (const part of parts) {
    const limit = facts.limitOf(part);
    if (limit === undefined || slack === undefined) return facts.areContradictory;
    slack = Q.add(slack, limit.value);
    strict ||= limit.strict;
  }
  const sign = Q.sign(slack as Rational);
  return sign < 0 || (sign === 0 && strict) || facts.areContradictory;
}

function product(facts: Facts, [f, g]: readonly Polynomial[]): boolean {
  const [left, right] = [facts.signsOf(f), facts.signsOf(g)];
  const opposed = (left & NEGATIVE && right & POSITIVE) || (left & POSITIVE && right & NEGATIVE);
  let possible = (left | right) & ZERO;
  if (left & right & ~ZERO) possible |= POSITIVE;
  if (opposed && keyOf(f) !== keyOf(g)) possible |= NEGATIVE;
  return (facts.signsOf(times(f, g)) & possible) === 0;
}

/** A combination of polynomials that are zero is not zero. */
function ideal(facts: Facts, certificate: readonly Polynomial[]): boolean {
  const members = pairs(certificate);
  const sum = combine(members.map(([p, cofactor]) => [times(p, cofactor), 1]));
  return (
    members.every(([p]) => (facts.signsOf(p) & ~ZERO) === 0) && (facts.signsOf(sum) & ZERO) === 0
  );
}

class Checker {
  constructor(
    private readonly terms: Arithmetic,
    private readonly reader = new Reader(),
  ) {}

  /** `left = right` holds for numbers, or for comparisons. */
  rewrite(equation: Term): boolean {
    if (equation.symbol.connective !== "=") return false;
    const [left, right] = equation.args;
    if (isNumeric(left.sort)) return valueOf(this.difference(left, right)) === 0;
    const [a, b] = [this.factOf(left), this.factOf(right)];
    if (a === undefined || b === undefined) return false;
    const entails = (p: Fact, q: Fact): boolean =>
      new Facts(this.reader, [p, negated(q)]).areContradictory;
    return entails(a, b) && entails(b, a);
  }

  lemma({ formula, rule, certificate }: Step): boolean | undefined {
    const { reader } = this;
    const literals = formula.symbol.connective === "or" ? formula.args : [formula];
    const facts = new Facts(
      reader,
      literals.flatMap((literal) => this.factOf(literal) ?? []).map(negated),
    );
    const given = certificate
      .filter(({ sort }) => isNumeric(sort))
      .map((term) => reader.polynomial(term));
    switch (rule) {
      case "trichotomy":
        return facts.areContradictory;
      case "farkas":
        return farkas(facts, given);
      case "cut": {
        const [split, ...rest] = given;
        if (given.length === 0 || !reader.isWhole(split)) return false;
        const side = (signs: number, part: Polynomial[]): boolean =>
          farkas(facts.with({ polynomial: split, signs }), part);
        return (
          side(NEGATIVE | ZERO, rest.slice(0, rest.length / 2)) &&
          side(POSITIVE, rest.slice(rest.length / 2))
        );
      }
      case "product":
        return given.length === 2 && product(facts, given);
      case "ideal":
        return ideal(facts, given);
      case "unfolding": {
        const isRefuted = (fact: Fact): boolean =>
          (facts.signsOf(fact.polynomial) & fact.signs) === 0;
        return (
          facts.areContradictory ||
          certificate.flatMap((term) => this.laws(term)).some((law) => law.every(isRefuted))
        );
      }
      case "division":
        return certificate.length === 3 && this.division(literals, certificate);
      case "choice":
        return this.choice(literals, certificate);
      default:
        return undefined;
    }
  }

  /** A clause holds whichever branch is taken by `choices`, which have one condition. */
  private choice(literals: readonly Term[], choices: readonly Term[]): boolean {
    const isAlike = ({ symbol, args }: Term): boolean =>
      symbol.connective === "ite" && args[0] === choices[0].args[0];
    const holdsIn = (branch: number): boolean => {
      const taken = (term: Term): Term => (choices.includes(term) ? term.args[branch] : term);
      const { bank } = this.terms;
      const facts = literals.flatMap((one) => this.factOf(transform(bank, one, taken)) ?? []);
      const test = choices.length === 0 ? undefined : this.factOf(choices[0].args[0]);
      const known = test === undefined ? [] : [branch === 1 ? test : negated(test)];
      return new Facts(this.reader, [...facts.map(negated), ...known]).areContradictory;
    };
    // Under a quantifier, a condition with a variable takes both branches.
    const isClosed = (choice: Term): boolean => freeVariables(choice).length === 0;
    return choices.every(isAlike) && choices.every(isClosed) && holdsIn(1) && holdsIn(2);
  }

  /** The divisor is zero, or dividends that differ by `multiple` divisors have such quotients. */
  private division(literals: readonly Term[], [term, multiple, other]: readonly Term[]): boolean {
    const { terms } = this;
    const operator = operatorOf(term);
    if ((operator !== "div" && operator !== "mod") || other.symbol !== term.symbol) return false;
    const divisor = term.args[1];
    if (other.args[1] !== divisor || multiple.sort !== terms.int) return false;
    const isZero = (p: Polynomial): Fact => ({ polynomial: p, signs: ZERO });
    const denies = (reader: Reader, fact: Fact): boolean => {
      const inner = new Checker(terms, reader);
      const facts = literals.flatMap((literal) => inner.factOf(literal) ?? []).map(negated);
      return new Facts(reader, [...facts, fact]).areContradictory;
    };
    if (!denies(this.reader, isZero(this.reader.polynomial(divisor)))) return false;
    const quotientOf = ({ args }: Term): Term => terms.apply("div", args);
    const reader = new Reader({ divisor, quotientOf });
    const [a, rest, b, q] = [term.args[0], other.args[0], divisor, multiple].map((part) =>
      reader.polynomial(part),
    );
    if (valueOf(minus(minus(a, rest), times(q, b))) !== 0) return false;
    const small = valueOf(rest) === 0 ? constant(0) : reader.polynomial(quotientOf(other));
    const gap = minus(minus(reader.polynomial(quotientOf(term)), q), small);
    return denies(reader, isZero(operator === "div" ? gap : times(gap, b)));
  }

  private difference(left: Term, right: Term): Polynomial {
    return minus(this.reader.polynomial(left), this.reader.polynomial(right));
  }

  private factOf(literal: Term): Fact | undefined {
    const { terms } = this;
    const positive = literal.symbol.connective !== "not";
    const atom = positive ? literal : literal.args[0];
    const [left, right] = atom.args;
    const operator = operatorOf(atom);
    let fact: Fact;
    if (atom === terms.bank.true || atom === terms.bank.false) {
      fact = { polynomial: constant(atom === terms.bank.true ? 0 : 1), signs: ZERO };
    } else if (operator === "is_int") {
      fact = { polynomial: this.difference(left, terms.apply("to_int", [left])), signs: ZERO };
    } else if (operator === "<" || operator === "<=") {
      fact = {
        polynomial: this.difference(left, right),
        signs: operator === "<" ? NEGATIVE : NEGATIVE | ZERO,
      };
    } else if (atom.symbol.connective === "=" && isNumeric(left.sort)) {
      fact = { polynomial: this.difference(left, right), signs: ZERO };
    } else return undefined;
    return positive ? fact : negated(fact);
  }

  /** Clauses that are true of an operation by its definition in SMT-LIB. */
  private laws(term: Term): Fact[][] {
    const { reader, terms } = this;
    const operator = operatorOf(term);
    if (operator === undefined || !isNumeric(term.sort)) return [];
    const [self, a, b] = [term, ...term.args].map((part) => reader.polynomial(part));
    const is = (polynomial: Polynomial, signs: number): Fact => ({ polynomial, signs });
    const remainder = (rest: Polynomial): Fact[][] => [
      [is(b, ZERO), is(rest, ZERO | POSITIVE)],
      [is(b, NEGATIVE | ZERO), is(minus(rest, b), NEGATIVE)],
      [is(b, POSITIVE | ZERO), is(plus(rest, b), NEGATIVE)],
    ];
    switch (operator) {
      case "abs":
        return [
          [is(a, NEGATIVE), is(minus(self, a), ZERO)],
          [is(a, ZERO | POSITIVE), is(plus(self, a), ZERO)],
          [is(scaled(self, -1), NEGATIVE | ZERO)],
        ];
      case "to_int":
        return [
          [is(minus(self, a), NEGATIVE | ZERO)],
          [is(minus(a, plus(self, constant(1))), NEGATIVE)],
        ];
      case "/":
        return [[is(b, ZERO), is(minus(times(b, self), a), ZERO)]];
      case "div":
        return remainder(minus(a, times(b, self)));
      case "mod": {
        const rest = minus(a, times(b, reader.polynomial(terms.apply("div", term.args))));
        return [[is(b, ZERO), is(minus(self, rest), ZERO)], ...remainder(self)];
      }
      default:
        return [];
    }
  }
}

export function checkStep(bank: TermBank, step: Step): boolean | undefined {
  const checker = new Checker(arithmeticOf(bank));
  return step.rule === "rewrite" ? checker.rewrite(step.formula) : checker.lemma(step);
}
