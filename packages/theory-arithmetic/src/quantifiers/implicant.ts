/** The constraints that make formulas true in one model: one case of each `or`, `ite` and `abs`. */
import { InputError, isQuantifier, postorder, unwind, withArgs } from "@satura/kernel";
import type { Budget, Recursion, Term } from "@satura/kernel";
import { decidersOf } from "@satura/kernel/calculus";
import { comparisonOf, LinearForm, linearize, numberOf, operatorOf, Q } from "@satura/numbers";
import type { Arithmetic, Comparison, Rational, Relation } from "@satura/numbers";

export interface Situation {
  /** The value of a term without quantifiers. */
  evaluate(term: Term): Term;
  /** The truth value that the search has given to a quantified formula. */
  claims(quantifier: Term): boolean;
  /** The constants that are to be eliminated. */
  readonly locals: ReadonlySet<Term>;
}

/** The ground search can offer a false model where a theory is incomplete. */
export function unconfirmed(): InputError {
  return new InputError(
    "projection needs exact models of the ground part, and got none",
    "unsupported",
  );
}

export class Implicant {
  readonly comparisons: Comparison[] = [];
  /** True formulas in which no local occurs. */
  readonly outer = new Set<Term>();
  /** The locals in `comparisons`, and the quotients and floors that depend on locals. */
  readonly unknowns = new Set<Term>();
  /** The quantified formulas whose claimed values it relies on. It grows as formulas are added. */
  readonly quantifiers = new Set<Term>();

  private readonly explained = new Set<Term>();
  private readonly inner = new Map<Term, boolean>();
  private readonly grounded = new Map<Term, Term>();
  private readonly forms = new Map<Term, LinearForm>();
  private readonly queue: Term[] = [];

  constructor(
    private readonly terms: Arithmetic,
    private readonly budget: Budget,
    private readonly situation: Situation,
  ) {}

  /** Adds what makes `formula` true. */
  require(formula: Term): void {
    if (!this.holds(formula)) throw unconfirmed();
    const { queue, explained } = this;
    queue.push(formula);
    for (let next = queue.pop(); next !== undefined; next = queue.pop()) {
      if (explained.has(next)) continue;
      explained.add(next);
      this.budget.spend(15 + 2 * next.args.length);
      this.split(next);
    }
  }

  value(root: Term): Term {
    const { grounded, situation } = this;
    const { bank } = this.terms;
    const ground = (term: Term): Term =>
      isQuantifier(term) ? bank.truth(situation.claims(term)) : (grounded.get(term) ?? term);
    postorder(
      root,
      (term) => !term.quantified || isQuantifier(term) || grounded.has(term),
      (term) => grounded.set(term, withArgs(bank, term, term.args.map(ground))),
    );
    return situation.evaluate(ground(root));
  }

  holds(formula: Term): boolean {
    return this.value(formula) === this.terms.bank.true;
  }

  readonly numberAt = (term: Term): Rational => {
    const number = numberOf(this.value(term));
    if (number === undefined) throw unconfirmed();
    return number;
  };

  /** Whether a local or a quantifier occurs in the term. */
  private isInner(root: Term): boolean {
    const { inner, situation } = this;
    if (root.quantified || situation.locals.size === 0) return root.quantified;
    postorder(
      root,
      (term) => inner.has(term),
      (term) =>
        inner.set(term, situation.locals.has(term) || term.args.some((arg) => inner.get(arg))),
    );
    return inner.get(root) === true;
  }

  private split(formula: Term): void {
    const { bank } = this.terms;
    const { args } = formula;
    const truth = this.holds(formula);
    const need = (parts: readonly Term[]): void => parts.forEach((part) => this.queue.push(part));
    if (!this.isInner(formula)) return void this.outer.add(truth ? formula : bank.negate(formula));
    if (isQuantifier(formula)) return void this.quantifiers.add(formula);
    const comparison = comparisonOf(formula);
    if (comparison !== undefined)
      return this.compare(unwind(this.resolve(comparison.form)), comparison.relation, truth);
    if (operatorOf(formula) === "is_int") {
      const floor = this.terms.widen(this.terms.apply("to_int", args), args[0].sort);
      return need([bank.equal(floor, args[0])]);
    }
    const choose = (parts: readonly Term[]): Term =>
      parts.find((part) => this.explained.has(part)) ??
      parts.find((part) => !part.quantified) ??
      parts[0];
    need(decidersOf(bank, formula, (part) => this.holds(part), choose) ?? args);
  }

  private compare(form: LinearForm, relation: Relation, truth = true): void {
    if (truth) return void this.comparisons.push({ form, relation });
    const sign = relation === "=" ? Q.sign(form.evaluate(this.numberAt)) : 1;
    this.comparisons.push({ form: form.scale(-sign), relation: relation === "<" ? "<=" : "<" });
  }

  /** `form` over locals, outer terms, and unknowns that constraints define. */
  private *resolve(form: LinearForm): Recursion<LinearForm> {
    const sum = new LinearForm(form.constant);
    for (const [term, c] of form.coefficients) {
      if (!this.isInner(term)) sum.add(term, c);
      else sum.addForm(this.forms.get(term) ?? (yield this.unfold(term)), c);
    }
    this.budget.spend(10 * sum.coefficients.size);
    return sum;
  }

  private *unfold(term: Term): Recursion<LinearForm> {
    const operator = operatorOf(term);
    const [first, second] = term.args;
    let form = new LinearForm().add(term);
    if (term.symbol.connective === "ite") {
      this.queue.push(first);
      form = yield this.resolve(linearize(term.args[this.holds(first) ? 1 : 2]));
    } else if (operator === "abs") {
      form = yield this.resolve(linearize(first, Q.sign(this.numberAt(first)) || 1));
      this.compare(form.clone().scale(-1), "<=");
    } else if (operator === "mod") {
      form = yield this.resolve(
        linearize(first).add(this.terms.apply("div", term.args), Q.neg(this.numberAt(second))),
      );
    } else {
      if (operator !== undefined) {
        const divisor = operator === "div" ? this.numberAt(second) : 1;
        const rest = (yield this.resolve(linearize(first))).add(term, Q.neg(divisor));
        this.compare(rest.clone().scale(-1), "<=");
        this.compare(rest.addConstant(Q.neg(Q.abs(divisor))), "<");
      }
      this.unknowns.add(term);
    }
    this.forms.set(term, form);
    return form;
  }
}
