/**
 * Incremental linearization: Cimatti, Griggio, Irfan, Roveri and Sebastiani, "Incremental
 * linearization for satisfiability and verification modulo nonlinear arithmetic and transcendental
 * functions", 2018. Signs, monotonicity, tangents and secants are all one rule here: the signs of
 * two polynomials give the sign of their product.
 */
import type { Term } from "@satura/kernel";
import { factorsOf, holds, isInt, LinearForm, monomialOf, multiply, Q } from "@satura/numbers";
import type { Comparison, Rational } from "@satura/numbers";
import type { Context } from "./context.js";

const MAX_FACTS = 80;
const MAX_LEMMAS_PER_ROUND = 20;
const MAX_PARTNERS = 12;

/** `term − value`, times `sign`. */
function offset(term: Term, value: Rational, sign = 1): LinearForm {
  return new LinearForm(Q.neg(value)).add(term).scale(sign);
}

export class Products {
  /** `y` is a partner of `x` when the monomial `x·y` is known. */
  private readonly partners = new Map<Term, Set<Term>>();
  private added = 0;
  /** Whether signs say that integers are 1 or more from zero. That proves more, but hides models. */
  isSharp = false;

  private readonly valueOf: (term: Term) => Rational;

  constructor(private readonly context: Context) {
    this.valueOf = context.valueOf;
  }

  add(monomial: Term): void {
    for (const [x, y] of this.splits(monomial)) {
      this.partners.set(x, (this.partners.get(x) ?? new Set<Term>()).add(y));
      this.partners.set(y, (this.partners.get(y) ?? new Set<Term>()).add(x));
    }
    const factors = factorsOf(monomial);
    const half = factors.filter((_, i) => i % 2 === 0);
    if (half.every((factor, i) => factor === factors[2 * i + 1])) {
      this.square(offset(monomialOf(this.context.terms, half), 0));
    }
  }

  /** Runs `generate` on each, and tells whether it added a lemma that the current values break. */
  round(monomials: readonly Term[], generate: (monomial: Term) => void): boolean {
    this.added = 0;
    monomials.forEach(generate);
    return this.added > 0;
  }

  signs(monomial: Term): void {
    const [[x, y]] = this.splits(monomial);
    this.combine(this.signOf(offset(x, 0)), this.signOf(offset(y, 0)));
  }

  /** `x ⋈ y` carries over to `x·z` and `y·z`, by the sign of `z`. */
  monotonicity(monomial: Term): void {
    for (const [x, z] of this.splits(monomial).flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ])) {
      for (const y of [...(this.partners.get(z) ?? [])].slice(0, MAX_PARTNERS)) {
        if (y !== x) this.combine(this.signOf(offset(x, 0).add(y, -1)), this.signOf(offset(z, 0)));
      }
    }
  }

  /** Products of two asserted bounds, or of one and a sign, that need no new monomial. */
  bounds(): boolean {
    this.added = 0;
    const { context, partners } = this;
    const facts: Comparison[] = [];
    for (const { sum, lower, upper } of context.linear.constraints()) {
      if (![...sum.coefficients.keys()].every((unknown) => partners.has(unknown))) continue;
      for (const bound of [lower, upper]) {
        if (bound === undefined || facts.length >= MAX_FACTS) continue;
        const form = sum
          .clone()
          .addConstant(Q.neg(bound.value))
          .scale(bound === upper ? 1 : -1);
        facts.push({ form, relation: bound.strict ? "<" : "<=" });
      }
    }
    const signs = [...partners.keys()].slice(0, MAX_FACTS).map((x) => this.signOf(offset(x, 0)));
    const unknownsOf = ({ form }: Comparison): Term[] => [...form.coefficients.keys()];
    facts.forEach((fact, i) => {
      const own = unknownsOf(fact).map((x) => partners.get(x) as Set<Term>);
      for (const other of [...facts.slice(i), ...signs]) {
        if (unknownsOf(other).every((y) => own.every((set) => set.has(y))))
          this.combine(fact, other);
      }
      context.host.budget.spend(facts.length + signs.length);
    });
    return this.added > 0;
  }

  /** Pins the product down at the current point, and bounds it by the tangent plane there. */
  tangents(monomial: Term): void {
    const { context } = this;
    const [[x, y]] = this.splits(monomial);
    const [a, b] = [this.valueOf(x), this.valueOf(y)];
    const tooLow = Q.compare(this.valueOf(monomial), Q.mul(a, b)) < 0;
    const atMost = (form: LinearForm): Comparison => ({ form, relation: "<=" });
    this.combine({ form: offset(x, a), relation: "=" }, atMost(offset(y, b)));
    if (x !== y) {
      this.combine({ form: offset(y, b), relation: "=" }, atMost(offset(x, a)));
      for (const side of [1, -1]) {
        this.combine(atMost(offset(x, a, side)), atMost(offset(y, b, tooLow ? side : -side)));
      }
    } else if (tooLow) {
      this.square(offset(x, a));
    } else {
      const reach = isInt(x.sort) ? 1 : Q.div(1, Q.denominator(a));
      for (const side of [1, -1]) {
        this.combine(
          atMost(offset(x, a, -side)),
          atMost(offset(x, Q.add(a, Q.mul(reach, side)), side)),
        );
      }
    }
    // With one factor held at its value the problem is linear, which is how models are found.
    const held = context.random.chance(0.5) ? offset(x, a) : offset(y, b);
    context.host.prefer(context.host.literal(context.formula({ form: held, relation: "=" })));
  }

  /** The ways to take one factor out. */
  private splits(monomial: Term): [Term, Term][] {
    const factors = factorsOf(monomial);
    return [...new Set(factors)].map((factor) => {
      const rest = factors.filter((_, i) => i !== factors.indexOf(factor));
      return [factor, monomialOf(this.context.terms, rest)];
    });
  }

  /** The comparison of `form` with zero that is true now. */
  private signOf(form: LinearForm): Comparison {
    const sign = Q.sign(form.evaluate(this.valueOf));
    if (sign === 0) return { form, relation: "=" };
    form.scale(-sign);
    return this.isSharp && [...form.coefficients.keys()].every(({ sort }) => isInt(sort))
      ? { form: form.addConstant(1), relation: "<=" }
      : { form, relation: "<" };
  }

  private square(form: LinearForm): void {
    const product = multiply(this.context.terms, form, form);
    if (product !== undefined)
      this.lemma([], form, form, { form: product.scale(-1), relation: "<=" });
  }

  /** Adds the product of two true comparisons, if the current values break it. */
  private combine(f: Comparison, g: Comparison): void {
    if (this.added >= MAX_LEMMAS_PER_ROUND) return;
    const form = multiply(this.context.terms, f.form, g.form)?.scale(-1);
    this.context.host.budget.spend(40 + 10 * (form?.coefficients.size ?? 0));
    const zero = [f, g].find(({ relation }) => relation === "=");
    const strict = f.relation === "<" && g.relation === "<";
    const relation = zero !== undefined ? "=" : strict ? "<" : "<=";
    if (form === undefined || holds(form.evaluate(this.valueOf), relation)) return;
    this.lemma(zero === undefined ? [f, g] : [zero], f.form, g.form, { form, relation });
  }

  private lemma(
    premises: readonly Comparison[],
    f: LinearForm,
    g: LinearForm,
    product: Comparison,
  ): void {
    const { context } = this;
    const { terms } = context;
    const negated = premises.map((premise) => terms.bank.negate(context.formula(premise)));
    const certificate = [terms.sum(f, terms.real), terms.sum(g, terms.real)];
    context.addClause([...negated, context.formula(product)], "product", certificate);
    this.added++;
  }
}
