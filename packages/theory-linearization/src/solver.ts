/**
 * Products are unknowns to the simplex. When their values are wrong, lemmas rule those values out,
 * the cheapest kinds first. A complete procedure, if a plugin offers one, gets its turns between.
 */
import { offer } from "@satura/kernel";
import type { FinalCheck, GroundSolver, Search, Term } from "@satura/kernel";
import { EffortShare } from "@satura/kernel/calculus";
import {
  factorsOf,
  isMonomial,
  NON_LINEAR_TERMS,
  operatorOf,
  POLYNOMIAL_SOLVER,
  Q,
} from "@satura/numbers";
import type { Context } from "./context.js";
import { addDivisionLemmas } from "./division.js";
import { idealLemmas } from "./ideal.js";
import { Products } from "./products.js";
import { Turns } from "./turns.js";

/** Rounds of lemmas before giving up; fewer after that, when quantifiers may be waiting. */
const FIRST_ROUNDS = 400;
const LATER_ROUNDS = 40;
/** Tangents can go on for ever, so a round of them counts as this many. */
const TANGENT_COST = 8;
const MAX_DENOMINATOR = 2 ** 40;
const MAX_COST = 200;

export class LinearizationSolver implements GroundSolver {
  readonly usesCongruence = false;
  readonly services = [offer(NON_LINEAR_TERMS, this)];

  private readonly monomials: Term[] = [];
  private readonly products: Products;
  private readonly algebra: EffortShare;
  private readonly turns: Turns;
  private roundsLeft = FIRST_ROUNDS;

  constructor(private readonly context: Context) {
    const { host } = context;
    this.products = new Products(context);
    this.algebra = new EffortShare(host.budget, 0.3);
    this.turns = new Turns(host.budget, host.isExhaustive, () => host.service(POLYNOMIAL_SOLVER));
  }

  add(term: Term): void {
    this.products.isSharp ||= operatorOf(term) === "div";
    if (!isMonomial(term)) return addDivisionLemmas(this.context, term);
    this.context.linear.aim(term, factorsOf(term), (values) => values.reduce(Q.mul));
    this.monomials.push(term);
    this.products.add(term);
  }

  addTerm(): void {
    // It has no operators of its own.
  }

  finalCheck(): FinalCheck {
    return "consistent";
  }

  /** It never vouches for the values: arithmetic evaluates the products at its last call. */
  *checkValues(): Search<FinalCheck> {
    const { linear, host } = this.context;
    const wrong = linear.usesProposal ? [] : this.wrongMonomials();
    let attempt = wrong.length === 0 ? "solved" : yield* this.turns.ifDue();
    if (attempt === "unfinished" || attempt === "stuck") {
      if (this.roundsLeft-- > 0 && this.refine(wrong)) return "progress";
      attempt = yield* this.turns.lastResort();
    }
    const goesOn = attempt === "unfinished" && host.isExhaustive;
    if (attempt === "progress") return attempt;
    this.roundsLeft = Math.max(this.roundsLeft, goesOn ? FIRST_ROUNDS : LATER_ROUNDS);
    return goesOn ? "progress" : "consistent";
  }

  private wrongMonomials(): Term[] {
    const { valueOf, host } = this.context;
    host.budget.spend(10 * this.monomials.length);
    return this.monomials.filter(
      (monomial) => !Q.equals(factorsOf(monomial).map(valueOf).reduce(Q.mul), valueOf(monomial)),
    );
  }

  private refine(wrong: readonly Term[]): boolean {
    const { products, context } = this;
    const { valueOf } = context;
    products.isSharp ||= this.roundsLeft < FIRST_ROUNDS / 2;
    if (products.round(wrong, (monomial) => products.signs(monomial))) return true;
    if (products.bounds()) return true;
    if (this.algebra.run(() => idealLemmas(context, [...this.monomials]))) return true;
    if (products.round(wrong, (monomial) => products.monotonicity(monomial))) return true;
    this.roundsLeft -= TANGENT_COST - 1;
    const isTame = (factor: Term): boolean =>
      Q.denominator(valueOf(factor)) <= MAX_DENOMINATOR && Q.cost(valueOf(factor)) < MAX_COST;
    const tame = wrong.filter((monomial) => factorsOf(monomial).every(isTame));
    return products.round(tame, (monomial) => products.tangents(monomial));
  }
}
