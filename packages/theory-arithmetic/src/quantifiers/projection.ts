/**
 * Model-based projection: eliminates unknowns from a conjunction of linear constraints, keeping
 * only the case that a given model is in. The result holds in the model and implies that values
 * for the unknowns exist. It follows Loos and Weispfenning for reals and Cooper for integers, as
 * in Komuravelli, Gurfinkel and Chaki, "SMT-based model checking for recursive programs", 2014.
 */
import { transform, type Budget, type Term } from "@satura/kernel";
import { compareToZero, isInt, LinearForm, Q, Z } from "@satura/numbers";
import type { Arithmetic, Comparison, Integer, Rational } from "@satura/numbers";

/** `modulus` divides `form`. */
interface Congruence {
  readonly form: LinearForm;
  modulus: Integer;
}

/** The unknown is beyond `limit`, or at it unless `strict`. */
interface Edge {
  readonly limit: LinearForm;
  readonly strict: boolean;
}

function minus(left: LinearForm, right: LinearForm): LinearForm {
  return left.clone().addForm(right, -1);
}

export class Projection {
  private readonly congruences: Congruence[] = [];
  private readonly solutions: [unknown: Term, value: () => Term][] = [];

  constructor(
    private readonly terms: Arithmetic,
    private readonly budget: Budget,
    private comparisons: Comparison[],
    private readonly valueOf: (unknown: Term) => Rational,
    /** Whether `witnesses` must work wherever the result holds, which makes the result stronger. */
    private readonly witnessing: boolean,
  ) {}

  /** Real unknowns go first, so that what bounds an integer can be rounded. */
  eliminate(unknowns: readonly Term[]): void {
    const integers = unknowns.filter(({ sort }) => isInt(sort));
    this.each(
      unknowns.filter(({ sort }) => !isInt(sort)),
      (x) => this.eliminateReal(x),
    );
    this.each(integers, (x) => this.eliminateInteger(x));
  }

  literals(): Term[] {
    const { terms } = this;
    const divisibility = ({ form, modulus }: Congruence): Term => {
      const rest = new LinearForm();
      for (const [x, c] of form.coefficients) rest.add(x, Z.mod(Q.numerator(c), modulus));
      if (rest.isConstant) return terms.bank.true;
      const remainder = terms.apply("mod", [terms.sum(rest, terms.int), terms.numeral(modulus)]);
      return terms.bank.equal(
        remainder,
        terms.numeral(Z.mod(Z.neg(Q.numerator(form.constant)), modulus)),
      );
    };
    const comparisons = this.comparisons.map(({ form, relation }) =>
      compareToZero(terms, form, relation),
    );
    return [...comparisons, ...this.congruences.map(divisibility)];
  }

  /** For each eliminated unknown, a term over the others that satisfies the constraints in the model. */
  witnesses(): Map<Term, Term> {
    const found = new Map<Term, Term>();
    for (const [unknown, value] of this.solutions.toReversed()) {
      found.set(
        unknown,
        transform(this.terms.bank, value(), (rebuilt) => rebuilt, new Map(found)),
      );
    }
    return found;
  }

  /** Takes next an unknown that an equation defines, if there is one, since that loses nothing. */
  private each(unknowns: readonly Term[], eliminate: (x: Term) => void): void {
    const left = new Set(unknowns);
    while (left.size > 0) {
      const defined = this.comparisons
        .filter(({ relation }) => relation === "=")
        .flatMap(({ form }) => [...form.coefficients].filter(([x]) => left.has(x)));
      const [x] = defined.find(([, c]) => Q.abs(c) === 1) ?? defined.at(0) ?? ([...left] as [Term]);
      this.budget.spend(20 + 5 * this.comparisons.length);
      left.delete(x);
      eliminate(x);
    }
  }

  private take(x: Term): Comparison[] {
    const taken = this.comparisons.filter(({ form }) => form.coefficients.has(x));
    this.comparisons = this.comparisons.filter(
      ({ form }) => !form.coefficients.has(x) && !form.isConstant,
    );
    for (const { form } of taken) this.budget.spend(20 * form.coefficients.size);
    return taken;
  }

  private substitute(constraints: readonly Comparison[], x: Term, value: LinearForm): void {
    for (const { form, relation } of constraints)
      this.comparisons.push({ form: form.substitute(x, value), relation });
  }

  /** The bounds on `x` from below (`side` -1) or above (1), the tightest in the model first. */
  private edges(constraints: readonly Comparison[], x: Term, side: number): Edge[] {
    return constraints
      .filter(({ form }) => Q.sign(form.coefficient(x)) === side)
      .map(({ form, relation }) => ({ limit: form.solvedFor(x), strict: relation === "<" }))
      .map((edge) => ({ ...edge, value: edge.limit.evaluate(this.valueOf) }))
      .sort((a, b) => side * Q.compare(a.value, b.value) || Number(b.strict) - Number(a.strict));
  }

  private eliminateReal(x: Term): void {
    const constraints = this.take(x);
    const equation = constraints.find(({ relation }) => relation === "=");
    let value = new LinearForm();
    if (equation !== undefined) {
      value = equation.form.solvedFor(x);
      this.substitute(constraints, x, value);
    } else {
      const [lowers, uppers] = [this.edges(constraints, x, -1), this.edges(constraints, x, 1)];
      const fromBelow =
        uppers.length === 0 || (lowers.length > 0 && lowers.length <= uppers.length);
      if (constraints.length > 0)
        value = fromBelow ? this.between(lowers, uppers, 1) : this.between(uppers, lowers, -1);
    }
    this.solutions.push([x, () => this.terms.sum(value, x.sort)]);
  }

  /** Requires the first of `near` to be the tightest, and to lie before all of `far`. */
  private between(near: readonly Edge[], far: readonly Edge[], side: number): LinearForm {
    const [best, ...others] = near;
    const order = (first: Edge, second: Edge, strict: boolean): void => {
      const form = minus(first.limit, second.limit).scale(side);
      this.comparisons.push({ form, relation: strict ? "<" : "<=" });
    };
    if (far.length > 0 || this.witnessing)
      for (const other of others) order(other, best, other.strict && !best.strict);
    for (const other of far) order(best, other, other.strict || best.strict);
    if (!best.strict) return best.limit;
    if (far.length === 0) return best.limit.addConstant(side);
    if (this.witnessing) for (const other of far.slice(1)) order(far[0], other, false);
    return best.limit.addForm(far[0].limit).scale(Q.of(1, 2));
  }

  /** The same constraint with whole coefficients, over integers only, and not strict. */
  private rounded({ form, relation }: Comparison): Comparison[] {
    const { terms } = this;
    const [whole, real] = [new LinearForm(), new LinearForm(form.constant)];
    for (const [x, c] of form.coefficients) (isInt(x.sort) ? whole : real).add(x, c);
    const factor = Q.div(1, whole.content());
    whole.scale(factor);
    const floor = (sign: number): LinearForm => {
      const part = real.clone().scale(Q.mul(factor, sign));
      if (part.isConstant) return new LinearForm(Q.floor(part.constant));
      return new LinearForm().add(terms.apply("to_int", [terms.sum(part, terms.real)]));
    };
    if (relation === "<") return [{ form: whole.addForm(floor(1)).addConstant(1), relation: "<=" }];
    if (relation === "=" && !real.isConstant)
      this.comparisons.push({ form: floor(1).addForm(real, Q.neg(factor)), relation });
    return [{ form: whole.addForm(floor(-1), -1), relation }];
  }

  private eliminateInteger(x: Term): void {
    const { terms } = this;
    const constraints = this.take(x).flatMap((constraint) => this.rounded(constraint));
    const congruences = this.congruences.filter(({ form }) => form.coefficients.has(x));
    const size = ({ form }: { form: LinearForm }): Integer =>
      Z.abs(Q.numerator(form.coefficient(x)));
    const [equation] = constraints
      .filter(({ relation }) => relation === "=")
      .sort((a, b) => Q.compare(size(a), size(b))) as (Comparison | undefined)[];
    const [lowers, uppers] = [this.edges(constraints, x, -1), this.edges(constraints, x, 1)];
    const side =
      uppers.length === 0 || (lowers.length > 0 && lowers.length <= uppers.length) ? 1 : -1;
    const limit =
      equation?.form.solvedFor(x) ?? (side > 0 ? lowers : uppers).at(0)?.limit ?? new LinearForm();

    // `x` is the nearest integer beyond the limit that has the model's residue modulo `period`.
    const period = congruences.reduce<Integer>(
      (lcm, c) => Z.lcm(lcm, Z.divideExactly(c.modulus, Z.gcd(c.modulus, size(c)))),
      1,
    );
    const gap = Q.mul(Q.sub(this.valueOf(x), limit.evaluate(this.valueOf)), side);
    const offset = Q.sub(gap, Q.mul(period, Q.floor(Q.div(gap, period))));
    const value = limit.clone().addConstant(Q.mul(offset, side));
    const scale = Z.lcm(Q.denominator(value.content()), Q.denominator(value.constant));
    const multiple = value.clone().scale(scale);
    this.solutions.push([
      x,
      () => terms.apply("div", [terms.sum(multiple, terms.int), terms.numeral(scale)]),
    ]);

    if (
      !this.witnessing &&
      equation === undefined &&
      (lowers.length === 0 || uppers.length === 0)
    ) {
      const residue = new LinearForm(Z.mod(Q.numerator(this.valueOf(x)), period));
      for (const { form } of congruences) form.substitute(x, residue);
      return;
    }
    this.substitute(constraints, x, value);
    for (const congruence of congruences) {
      congruence.form.substitute(x, value).scale(scale);
      congruence.modulus = Z.mul(congruence.modulus, scale);
    }
    if (scale !== 1) this.congruences.push({ form: multiple.clone(), modulus: scale });
  }
}
