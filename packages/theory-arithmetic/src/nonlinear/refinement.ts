/**
 * Products and divisions by unknowns are unknowns to the simplex. When their values are wrong,
 * lemmas rule those values out, for a limited number of rounds.
 */
import type { FinalCheck, Term } from "@satura/kernel";
import type { Assignment } from "../ground/assignment.js";
import type { Context } from "../ground/context.js";
import { Ration } from "../ground/ration.js";
import { compute } from "../language/evaluate.js";
import { factorsOf, isMonomial } from "../language/polynomial.js";
import { numberOf, operatorOf, type Operator } from "../language/terms.js";
import * as Q from "../numbers/rational.js";
import type { Rational } from "../numbers/rational.js";
import { allows, freedomOf } from "../simplex/freedom.js";
import type { Variable } from "../simplex/tableau.js";
import { idealLemmas } from "./ideal.js";
import { Products } from "./products.js";

/** Rounds of lemmas before giving up; fewer after that, when quantifiers may be waiting. */
const FIRST_ROUNDS = 400;
const LATER_ROUNDS = 40;
/** Tangents can go on for ever, so a round of them counts as this many. */
const TANGENT_COST = 8;
const MAX_DENOMINATOR = 2 ** 40;

/** Whether linear clauses define the operation fully. */
function isDefined(term: Term): boolean {
  const operator = operatorOf(term);
  if (operator === "div" || operator === "mod") return (numberOf(term.args[1]) ?? 0) !== 0;
  return operator === "abs" || operator === "to_int" || operator === "is_int";
}

export class NonLinear {
  private readonly operations: Term[] = [];
  private readonly monomials: Term[] = [];
  private readonly products: Products;
  private readonly algebra: Ration;
  private roundsLeft = FIRST_ROUNDS;
  private readonly valueOf = (term: Term): Rational => this.assignment.valueOf(term);

  constructor(
    private readonly context: Context,
    private readonly assignment: Assignment,
  ) {
    this.products = new Products(context, this.valueOf);
    this.algebra = new Ration(context.host.budget, 0.3);
  }

  /** Takes note of an operation that is not linear. */
  add(term: Term): void {
    const { atoms, host } = this.context;
    if (isDefined(term)) return;
    this.operations.push(term);
    // Equal arguments give equal results, even where the result is unspecified.
    if (!isMonomial(term)) return host.add(term);
    for (const unknown of [term, ...factorsOf(term)])
      this.assignment.pinned.add(atoms.unknown(unknown));
    this.monomials.push(term);
    this.products.add(term);
  }

  /** Gives monomials their right values where nothing stands in the way. */
  patch(): void {
    const { atoms, simplex, host } = this.context;
    for (const monomial of this.monomials) {
      const variable = atoms.unknown(monomial);
      const factors = factorsOf(monomial).map((factor) => atoms.unknown(factor));
      host.budget.spend(5 * factors.length);
      if ([variable, ...factors].some(({ delta }) => delta !== 0)) continue;
      const error = Q.sub(factors.map(({ value }) => value).reduce(Q.mul), variable.value);
      if (error === 0 || Q.cost(error) > 200) continue;
      const movers = variable.row?.entries.map((entry) => entry.variable) ?? [variable];
      for (const mover of movers.filter(({ isFixed }) => !isFixed).slice(0, 3)) {
        const freedom = freedomOf(mover);
        host.budget.spend(4 * freedom.rates.size);
        const shift = Q.div(error, freedom.rates.get(variable) as Rational);
        const disturbs = (other: Variable): boolean =>
          other !== variable && this.assignment.pinned.has(other);
        const keepsWhole = freedom.step === 0 || Q.isInteger(Q.div(shift, freedom.step));
        if (!keepsWhole || !allows(freedom, shift) || [...freedom.rates.keys()].some(disturbs))
          continue;
        simplex.shift(mover, shift, 0);
        break;
      }
    }
  }

  check(): FinalCheck {
    const wrong = this.operations.filter((term) => {
      const right = compute(operatorOf(term) as Operator, term.args.map(this.valueOf));
      this.context.host.budget.spend(10);
      return right !== undefined && !Q.equals(right as Rational, this.valueOf(term));
    });
    if (wrong.length > 0 && this.roundsLeft-- > 0 && this.refine(wrong.filter(isMonomial)))
      return "progress";
    this.roundsLeft = Math.max(this.roundsLeft, LATER_ROUNDS);
    if (wrong.length === 0) return "consistent";
    return {
      incomplete:
        "non-linear arithmetic is only approximated, and neither a model nor a refutation was found",
    };
  }

  private refine(wrong: readonly Term[]): boolean {
    const { products, context, valueOf } = this;
    const each = (lemmas: (monomial: Term) => void): boolean =>
      products.round(() => wrong.forEach(lemmas));
    if (each((monomial) => products.signs(monomial))) return true;
    if (products.round(() => products.bounds())) return true;
    if (this.algebra.run(() => idealLemmas(context, [...this.monomials], valueOf))) return true;
    if (each((monomial) => products.monotonicity(monomial))) return true;
    this.roundsLeft -= TANGENT_COST - 1;
    const isTame = (factor: Term): boolean =>
      Q.denominator(valueOf(factor)) <= MAX_DENOMINATOR && Q.cost(valueOf(factor)) < 200;
    return each((monomial) => {
      if (factorsOf(monomial).every(isTame)) products.tangents(monomial);
    });
  }
}
