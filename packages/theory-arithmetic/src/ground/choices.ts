/**
 * Sums of choices such as `(ite p x 0)`, and counters such as `(ite p (+ c 1) c)`. Until its
 * condition is decided, the simplex knows nothing of a choice, and the search would try every
 * combination. So it is told what holds in both branches, which is the linear relaxation that branch
 * and bound prunes by (Land and Doig, 1960).
 */
import type { Term } from "@satura/kernel";
import { compareToZero, comparisonOf, isInt, isLinearOperation } from "@satura/numbers";
import { LinearForm, linearize, Q, type Rational, type Relation } from "@satura/numbers";
import type { Context } from "./context.js";

/** With fewer in a sum or a chain, deciding the conditions is as quick. */
const FEWEST_CHOICES = 3;
/** Ranges wait for so many backtracks, which show the bounds that last. */
const BACKTRACKS_BEFORE_RANGES = 30;

/** `term` is `base` plus one of the `parts`. */
interface Choice {
  readonly term: Term;
  readonly base: LinearForm;
  readonly parts: readonly LinearForm[];
}

/** The greatest values of terms, and of their negations. */
type Limits = Readonly<Record<1 | -1, Map<Term, Rational>>>;

function noLimits(): Limits {
  return { 1: new Map(), [-1]: new Map() };
}

function isIte({ symbol }: Term): boolean {
  return symbol.connective === "ite";
}

function minus(left: LinearForm, right: LinearForm): LinearForm {
  return left.clone().addForm(right, -1);
}

/** Branches that share an unknown are read as a step from the second, and others as they are. */
function choiceOf(term: Term): Choice {
  const [then, otherwise] = [linearize(term.args[1]), linearize(term.args[2])];
  const change = minus(then, otherwise);
  const isStep = change.coefficients.size < then.coefficients.size + otherwise.coefficients.size;
  const base = isStep ? otherwise : new LinearForm();
  return { term, base, parts: isStep ? [change, new LinearForm()] : [then, otherwise] };
}

/** One where the condition holds and zero elsewhere, for a choice between two numbers. */
function indicatorOf({ term, parts: [then, otherwise] }: Choice): LinearForm {
  const width = Q.sub(then.constant, otherwise.constant);
  return new LinearForm(Q.neg(otherwise.constant)).add(term).scale(Q.div(1, width));
}

/** 1 if the condition picks the greater branch, -1 if the lesser, and otherwise 0. */
function extremeOf({ term, parts }: Choice): number {
  const comparison = comparisonOf(term.args[0]);
  const change = minus(parts[0], parts[1]);
  if (comparison === undefined || comparison.relation === "=" || change.isConstant) return 0;
  const { form, relation } = comparison;
  const [[unknown, c]] = change.coefficients;
  const factor = Q.div(form.coefficient(unknown), c);
  const gap = form.clone().addForm(change, Q.neg(factor));
  if (factor === 0 || !gap.isConstant) return 0;
  // Among integers, `x ≤ -1` divides the cases where `x < 0` does.
  const isWhole = [...form.coefficients].every(([x, k]) => isInt(x.sort) && Q.isInteger(k));
  const isShifted =
    gap.constant === 1 && relation === "<=" && isWhole && Q.isInteger(form.constant);
  return gap.constant === 0 || isShifted ? -Q.sign(factor) : 0;
}

function greatest(form: LinearForm, sign: 1 | -1, limits: Limits): Rational | undefined {
  let sum = Q.mul(form.constant, sign);
  for (const [unknown, c] of form.coefficients) {
    const limit = limits[Q.sign(c) === sign ? 1 : -1].get(unknown);
    if (limit === undefined) return undefined;
    sum = Q.add(sum, Q.mul(Q.abs(c), limit));
  }
  return sum;
}

export class Choices {
  private readonly met = new Set<Term>();
  private readonly waiting: Term[] = [];
  private readonly firstByCondition = new Map<Term, Choice>();
  /** How many steps of a counter lead to each of its values. */
  private readonly lengths = new Map<Term, number>();
  /** Those whose ranges depend on bounds. */
  private unbounded: Choice[] = [];
  private backtracks = 0;
  /** How much of the simplex's trail has outlasted those backtracks. */
  private lasting = Infinity;

  constructor(private readonly context: Context) {}

  addSum(sum: LinearForm): void {
    if (sum.coefficients.size < FEWEST_CHOICES) return;
    const choices = [...sum.coefficients.keys()].filter(isIte);
    if (choices.length >= FEWEST_CHOICES) for (const choice of choices) this.meet(choice);
  }

  addTerm(term: Term): void {
    if (!isIte(term) || !term.args.some(isLinearOperation)) return;
    const earlier = [...choiceOf(term).base.coefficients.keys()];
    if (earlier.length === 0) return;
    const length = 1 + earlier.reduce((most, x) => Math.max(most, this.lengths.get(x) ?? 0), 0);
    this.lengths.set(term, length);
    if (length >= FEWEST_CHOICES) this.meet(term);
  }

  /** Follows the simplex after it has dropped bounds. */
  backtrack(): void {
    if (this.unbounded.length === 0) return;
    this.backtracks++;
    this.lasting = Math.min(this.lasting, this.context.simplex.trail.length);
  }

  /** Gives the lemmas that are due. */
  relax(): void {
    for (let term = this.waiting.pop(); term !== undefined; term = this.waiting.pop())
      this.relaxOne(choiceOf(term));
    if (this.backtracks < BACKTRACKS_BEFORE_RANGES) return;
    const limits = this.lastingLimits();
    const choices = this.unbounded.sort((a, b) => a.term.id - b.term.id);
    [this.unbounded, this.backtracks, this.lasting] = [[], 0, Infinity];
    for (const choice of choices) this.stateRange(choice, limits);
  }

  private meet(term: Term): void {
    if (this.met.has(term)) return;
    this.met.add(term);
    this.waiting.push(term);
  }

  private relaxOne(choice: Choice): void {
    const { term, base, parts } = choice;
    for (const form of [base, ...parts])
      for (const inner of form.coefficients.keys()) if (isIte(inner)) this.meet(inner);
    if (!parts.every(({ isConstant }) => isConstant)) {
      this.unbounded.push(choice);
      const sign = extremeOf(choice);
      for (const part of sign === 0 ? [] : parts)
        this.state([], base.clone().addForm(part).add(term, -1).scale(sign), "<=", [term]);
      return;
    }
    this.stateRange(choice, noLimits());
    if (!base.isConstant || Q.equals(parts[0].constant, parts[1].constant)) return;
    const first = this.firstByCondition.get(term.args[0]);
    if (first === undefined) this.firstByCondition.set(term.args[0], choice);
    else this.state([], minus(indicatorOf(choice), indicatorOf(first)), "=", [term, first.term]);
  }

  /** If both parts keep to a limit, so does the choice. Its own limits are added to `limits`. */
  private stateRange({ term, base, parts }: Choice, limits: Limits): void {
    for (const sign of [1, -1] as const) {
      const [first, second] = parts.map((part) => greatest(part, sign, limits));
      if (first === undefined || second === undefined) continue;
      const limit = Q.compare(first, second) > 0 ? first : second;
      const excess = (form: LinearForm): LinearForm =>
        form.clone().scale(sign).addConstant(Q.neg(limit));
      const premises = parts.filter(({ isConstant }) => !isConstant).map(excess);
      this.state(premises, excess(base.clone().scale(-1).add(term)), "<=", [term]);
      const start = greatest(base, sign, limits);
      if (start !== undefined) limits[sign].set(term, Q.add(start, limit));
    }
  }

  private lastingLimits(): Limits {
    const { simplex, atoms } = this.context;
    const limits = noLimits();
    for (const { variable, isUpper, value } of simplex.trail.slice(0, this.lasting)) {
      if (variable.definition !== undefined) continue;
      const [term] = atoms.formOf(variable).coefficients.keys();
      limits[isUpper ? 1 : -1].set(term, isUpper ? value : Q.neg(value));
    }
    return limits;
  }

  /** `form relation 0` holds in both branches if no premise is positive. */
  private state(
    premises: readonly LinearForm[],
    form: LinearForm,
    relation: Relation,
    certificate: readonly Term[],
  ): void {
    const { host, terms } = this.context;
    const clause = premises.map((premise) => host.literal(compareToZero(terms, premise, "<=")) ^ 1);
    clause.push(host.literal(compareToZero(terms, form, relation)));
    host.addClause(clause, { rule: "choice", certificate });
  }
}
