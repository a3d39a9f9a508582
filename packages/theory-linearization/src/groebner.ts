/**
 * Buchberger's algorithm, in a degree-first order so that the linear members of the basis span
 * the linear consequences. It stops at a step limit, and every polynomial records how it is
 * made from the input. Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapter 2.
 */
import type { Budget, Term } from "@satura/kernel";
import { factorsOf, LinearForm, multiply, Q } from "@satura/numbers";
import type { Arithmetic, Rational } from "@satura/numbers";
import { descending, multiplierOf, without } from "./monomials.js";

const MAX_STEPS = 300_000;
const MAX_DEGREE = 8;

/** `polynomial = Σ cofactor · input[index]`. */
export interface Combination {
  readonly polynomial: LinearForm;
  readonly cofactors: Map<number, LinearForm>;
}

interface Rule extends Combination {
  readonly head: readonly Term[];
  readonly lead: Rational;
}

export class GroebnerBasis {
  private readonly rules: Rule[] = [];
  private readonly lastStep: number;

  constructor(
    private readonly terms: Arithmetic,
    private readonly budget: Budget,
    inputs: readonly LinearForm[],
  ) {
    this.lastStep = budget.steps + MAX_STEPS;
    const queue: Combination[] = inputs.map((input, i) => ({
      polynomial: input.clone(),
      cofactors: new Map([[i, new LinearForm(1)]]),
    }));
    for (const next of queue) {
      if (!this.reduce(next) || budget.steps > this.lastStep - MAX_STEPS / 2) break;
      const head = descending(next.polynomial).at(0);
      if (head === undefined && next.polynomial.constant === 0) continue;
      const lead =
        head === undefined ? next.polynomial.constant : next.polynomial.coefficient(head);
      const rule = { ...next, head: head === undefined ? [] : factorsOf(head), lead };
      for (const other of this.rules) {
        const overlap = this.overlap(rule, other);
        if (overlap !== undefined) queue.push(overlap);
      }
      this.rules.push(rule);
      if (head === undefined) break;
    }
  }

  /** The members of degree 0 or 1. */
  get linear(): readonly Combination[] {
    return this.rules.filter(({ head }) => head.length < 2);
  }

  /** The normal form of `monomial`, minus `monomial`: a member of the ideal. */
  rewrite(monomial: Term): Combination | undefined {
    const result = { polynomial: new LinearForm().add(monomial), cofactors: new Map() };
    if (!this.reduce(result)) return undefined;
    result.polynomial.add(monomial, -1);
    return result;
  }

  /** The S-polynomial, unless the heads are coprime. */
  private overlap(a: Rule, b: Rule): Combination | undefined {
    const missing = without(b.head, a.head);
    if (missing.length === b.head.length || a.head.length + missing.length > MAX_DEGREE)
      return undefined;
    const result = { polynomial: new LinearForm(), cofactors: new Map() };
    const made = this.addMultiple(result, a, missing, b.lead);
    return made && this.addMultiple(result, b, without(a.head, b.head), Q.neg(a.lead))
      ? result
      : undefined;
  }

  /** False if it had to stop. */
  private reduce(target: Combination): boolean {
    for (;;) {
      if (this.budget.steps > this.lastStep) return false;
      const redex = this.findRedex(target.polynomial);
      if (redex === undefined) return true;
      const [monomial, rule] = redex;
      const c = Q.div(Q.neg(target.polynomial.coefficient(monomial)), rule.lead);
      if (!this.addMultiple(target, rule, without(factorsOf(monomial), rule.head), c)) return false;
    }
  }

  private findRedex(polynomial: LinearForm): [Term, Rule] | undefined {
    for (const monomial of descending(polynomial)) {
      const factors = factorsOf(monomial);
      this.budget.spend(10 + this.rules.length);
      const rule = this.rules.find(({ head }) => without(head, factors).length === 0);
      if (rule !== undefined) return [monomial, rule];
    }
    return undefined;
  }

  private addMultiple(
    target: Combination,
    rule: Rule,
    factors: readonly Term[],
    c: Rational,
  ): boolean {
    const multiplier = multiplierOf(this.terms, factors, c);
    const addTo = (sum: LinearForm, part: LinearForm): boolean => {
      this.budget.spend(10 + 15 * part.coefficients.size * Q.cost(c));
      const product = multiply(this.terms, multiplier, part);
      if (product !== undefined) sum.addForm(product);
      return product !== undefined;
    };
    for (const [index, cofactor] of rule.cofactors) {
      const sum = target.cofactors.get(index) ?? new LinearForm();
      target.cofactors.set(index, sum);
      if (!addTo(sum, cofactor)) return false;
    }
    return addTo(target.polynomial, rule.polynomial);
  }
}
