/** Values for some unknowns, and those that the simplex had for the others. */
import { postorder, type Term, type TermBank } from "@satura/kernel";
import { isLinearOperation, linearize, numberOf } from "@satura/numbers";
import type { LinearForm, Solution } from "@satura/numbers";
import type { Effort } from "../algebra/effort.js";
import * as E from "../reals/exact.js";
import type { Exact } from "../reals/exact.js";
import { termOf } from "../values.js";
import { isRingOperation } from "./reader.js";

export class ExactSolution implements Solution {
  private readonly terms = new Map<Term, Term>();

  constructor(
    private readonly bank: TermBank,
    private readonly effort: Effort,
    private readonly values: Map<Term, Exact>,
    /** Asked once for each unknown that has no value yet. */
    private readonly otherwise: (unknown: Term) => Exact,
  ) {}

  signOf(form: LinearForm): number {
    return E.signOf(this.effort, this.sum(form));
  }

  valueOf(term: Term): Term {
    let value = this.terms.get(term);
    if (value === undefined)
      this.terms.set(term, (value = termOf(this.bank, this.effort, this.exactOf(term), term.sort)));
    return value;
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
