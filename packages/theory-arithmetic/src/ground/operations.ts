/**
 * Operations that linear clauses do not define. They are unknowns to the simplex, and other plugins
 * try to get their values right. Whether they did is checked here, by evaluation.
 */
import type { FinalCheck, GroundHost, Term } from "@satura/kernel";
import { irrationalOf, isMonomial, NON_LINEAR_TERMS, numberOf, operatorOf } from "@satura/numbers";
import { evaluate, leavesOpen } from "../language/evaluate.js";

function isLinearlyDefined(term: Term): boolean {
  const operator = operatorOf(term);
  if (operator === "div" || operator === "mod") return (numberOf(term.args[1]) ?? 0) !== 0;
  return operator === "abs" || operator === "to_int" || operator === "is_int";
}

export class NonLinearOperations {
  private readonly terms: Term[] = [];

  constructor(private readonly host: GroundHost) {}

  get isEmpty(): boolean {
    return this.terms.length === 0;
  }

  add(term: Term): void {
    if (isLinearlyDefined(term)) return;
    this.terms.push(term);
    // Equal arguments give equal results, even where the result is unspecified.
    if (!isMonomial(term)) this.host.add(term);
    this.host.service(NON_LINEAR_TERMS)?.add(term);
  }

  /** An irrational value is an unknown too, of which the search is told all that is known. */
  define(term: Term): void {
    const formula = irrationalOf(term)?.definition(this.host.bank, term);
    if (formula !== undefined)
      this.host.lemma(formula, { rule: "root", certificate: [term], theory: term.symbol.theory });
  }

  check(valueOf: (term: Term) => Term): FinalCheck {
    const { bank, budget } = this.host;
    const isRight = (term: Term): boolean => {
      const args = term.args.map(valueOf);
      budget.spend(10);
      return leavesOpen(term, args) || evaluate(bank, term, args) === valueOf(term);
    };
    if (this.terms.every(isRight)) return "consistent";
    return {
      incomplete: "neither a model nor a refutation of the non-linear arithmetic was found",
    };
  }
}
