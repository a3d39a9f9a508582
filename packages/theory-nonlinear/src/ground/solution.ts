/** Values for some unknowns, and those that the simplex had for the others. */
import { postorder, type Term, type TermBank } from "@satura/kernel";
import { factorsOf, isLinearOperation, linearize, numberOf, Q } from "@satura/numbers";
import type { LinearForm, Rational, Solution } from "@satura/numbers";
import type { Effort } from "../algebra/effort.js";
import { approximate, isIrrational } from "../reals/algebraic.js";
import * as E from "../reals/exact.js";
import type { Exact } from "../reals/exact.js";
import { termOf } from "../values.js";
import { isRingOperation } from "./reader.js";

/** Far above the relative error of a sum of products of estimates. */
const ROUNDING = 2 ** -30;
/** No product of a monomial's factors overflows or underflows if they are within this of 1. */
const MAX_SCALE = 2 ** 15;

/** A double that is nearly `x`, or else NaN. */
function estimate(x: Rational): number {
  const near = Number(Q.numerator(x)) / Number(Q.denominator(x));
  return x === 0 || (Math.abs(near) < MAX_SCALE && Math.abs(near) > 1 / MAX_SCALE) ? near : NaN;
}

export class ExactSolution implements Solution {
  private readonly terms = new Map<Term, Term>();
  private readonly estimates = new Map<Term, number>();

  constructor(
    private readonly bank: TermBank,
    private readonly effort: Effort,
    private readonly values: Map<Term, Exact>,
    /** Asked once for each unknown that has no value yet. */
    private readonly otherwise: (unknown: Term) => Exact,
  ) {}

  signOf(form: LinearForm): number {
    const summands = [...form.coefficients].map(([monomial, c]) =>
      factorsOf(monomial).reduce((product, x) => product * this.estimateOf(x), estimate(c)),
    );
    summands.push(estimate(form.constant));
    const total = summands.reduce((sum, x) => sum + x);
    const size = summands.reduce((sum, x) => sum + Math.abs(x), 0);
    // An exact sum of numbers from many fields needs a field that holds them all.
    if (Math.abs(total) > size * ROUNDING) return Math.sign(total);
    return E.signOf(this.effort, this.sum(form));
  }

  valueOf(term: Term): Term {
    let value = this.terms.get(term);
    if (value === undefined)
      this.terms.set(term, (value = termOf(this.bank, this.effort, this.exactOf(term), term.sort)));
    return value;
  }

  private estimateOf(term: Term): number {
    let near = this.estimates.get(term);
    if (near === undefined) {
      const x = E.toReal(this.effort, this.exactOf(term));
      near = estimate(isIrrational(x) ? approximate(this.effort, x, 60n) : x);
      this.estimates.set(term, near);
    }
    return near;
  }

  private sum({ coefficients, constant }: LinearForm): Exact {
    const { effort } = this;
    return [...coefficients].reduce(
      (sum: Exact, [unknown, c]) =>
        E.add(effort, sum, E.multiply(effort, c, this.exactOf(unknown))),
      constant,
    );
  }

  private exactOf(root: Term): Exact {
    const { values, effort } = this;
    const known = (term: Term): Exact => {
      if (!values.has(term)) values.set(term, numberOf(term) ?? this.otherwise(term));
      return values.get(term) as Exact;
    };
    const compute = (term: Term): Exact =>
      isLinearOperation(term)
        ? this.sum(linearize(term))
        : term.args.map(known).reduce((a, b) => E.multiply(effort, a, b));
    const isDone = (term: Term): boolean => values.has(term) || !isRingOperation(term);
    postorder(root, isDone, (term) => values.set(term, compute(term)));
    return known(root);
  }
}
