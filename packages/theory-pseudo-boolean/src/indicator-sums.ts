/** Finds pseudo-Boolean constraints in comparisons of sums such as `(ite p 3 0) + (ite q 2 0)`. */
import { derive, formulaPass, isGround, transform } from "@satura/kernel";
import type { Pass, Step, Term, TermBank } from "@satura/kernel";
import { comparisonOf, isInt, numberOf, Q, type LinearForm } from "@satura/numbers";
import { atMost, exactly, fits, THEORY, type Summand } from "./terms.js";

export interface IndicatorSum {
  readonly summands: readonly Summand[];
  readonly constant: bigint;
}

/** With fewer, the conditions are simply lifted out. */
const FEWEST_SUMMANDS = 3;

/** `form` as weighted conditions plus a constant, if it has only choices between two integers. */
export function indicatorSumOf(form: LinearForm): IndicatorSum | undefined {
  const summands: Summand[] = [];
  let { constant } = form;
  for (const [{ symbol, args, sort }, factor] of form.coefficients) {
    if (symbol.connective !== "ite" || !isInt(sort)) return undefined;
    const [then, otherwise] = [numberOf(args[1]), numberOf(args[2])];
    if (then === undefined || otherwise === undefined || !Q.isInteger(factor)) return undefined;
    summands.push([args[0], BigInt(Q.numerator(Q.mul(factor, Q.sub(then, otherwise))))]);
    constant = Q.add(constant, Q.mul(factor, otherwise));
  }
  return Q.isInteger(constant) ? { summands, constant: BigInt(constant) } : undefined;
}

function asConstraint(bank: TermBank, atom: Term): Term | undefined {
  const comparison = isGround(atom) ? comparisonOf(atom) : undefined;
  const sum = comparison && indicatorSumOf(comparison.form);
  if (sum === undefined || sum.summands.length < FEWEST_SUMMANDS || !fits(sum.summands)) {
    return undefined;
  }
  const { summands, constant } = sum;
  if (comparison?.relation === "=") return exactly(bank, summands, -constant);
  return atMost(bank, summands, -constant - (comparison?.relation === "<" ? 1n : 0n));
}

export const indicatorSums: Pass = formulaPass("indicator-sums", ({ bank, budget }) => ({
  preservesModels: true,
  applies: ({ shape }) =>
    [...shape.operators].some(({ connective, range }) => connective === "ite" && isInt(range)),
  rewrite(step) {
    const equations: Step[] = [];
    const formula = transform(bank, step.formula, (term) => {
      budget.spend(4);
      const constraint = term.sort === bank.bool ? asConstraint(bank, term) : undefined;
      if (constraint === undefined) return term;
      equations.push(derive(bank.equal(term, constraint), "rewrite", [], THEORY));
      return constraint;
    });
    return equations.length === 0
      ? undefined
      : [derive(formula, "simplification", [step, ...equations])];
  },
}));
