/**
 * The greatest or least value of a number or a bit-vector. Each model is improved within its cell,
 * and then the solver is asked for a better one. Bolder questions, which gallop and bisect, get a
 * few steps each. Sebastiani and Tomasi, "Optimization modulo theories with linear rational
 * costs", 2015.
 */
import { InputError, showSort, TermContext, toJavaScript } from "@satura/kernel";
import type { Model, Search, Sort, Term } from "@satura/kernel";
import type { CheckResult, Inquiry, Subsolver } from "@satura/kernel/query";
import { arithmeticOf, isInt, isNumeric, numberOf, Q, type Rational } from "@satura/numbers";
import { Cell, constraintsOf } from "./cell.js";
import type { Criterion, Progress } from "./objective.js";

const STEPS_PER_GUESS = 200_000;

export function isOptimisable(sort: Sort): boolean {
  return isNumeric(sort) || (sort.name === "BitVec" && sort.theory !== "");
}

/** What the cell of a model offers. */
interface Prospect {
  readonly score: Rational;
  /** Whether models only come arbitrarily close to it. */
  readonly isOpen: boolean;
}

/** Internally the score, which is the value or its negative, is always maximised. */
export class Extremum implements Criterion {
  private readonly context: TermContext;
  private readonly isWhole: boolean;
  /** As they were when so many formulas were held. */
  private constraints: { held: number; formulas: readonly Term[] } | undefined;

  /** `held` are the formulas that earlier objectives have added. */
  constructor(
    private readonly inquiry: Inquiry,
    private readonly term: Term,
    private readonly sign: 1 | -1,
    private readonly held: readonly Term[],
  ) {
    this.context = new TermContext(inquiry.registry);
    this.isWhole = !isNumeric(term.sort) || isInt(term.sort);
    if (isOptimisable(term.sort)) return;
    throw new InputError(
      `a term of sort ${showSort(term.sort)} cannot be optimised`,
      "unsupported",
    );
  }

  valueIn(model: Model | undefined): Rational | undefined {
    const value = model?.evaluate(this.term, this.inquiry.budget);
    if (value === undefined || isNumeric(value.sort)) return value && numberOf(value);
    return Q.of(toJavaScript(this.inquiry.registry, value) as bigint);
  }

  atLeastAsGood(value: Rational): Term {
    return this.compare(value, false);
  }

  better(value: Rational): Term {
    return this.compare(value, true);
  }

  *optimise(solver: Subsolver, progress: Progress): Search<readonly Term[] | CheckResult> {
    let stride: Rational = 2;
    /** A score that a guess did not reach. */
    let ceiling = this.extreme();
    for (let prospect = yield* this.prospectOf(progress); prospect !== "unbounded";) {
      const score = this.turn(progress.value);
      if (ceiling !== undefined && Q.compare(ceiling, score) <= 0) ceiling = undefined;
      const guess = this.guess(score, prospect.score, stride, ceiling);
      const sure = this.isWhole ? score : prospect.score;
      const isReachable = !this.isWhole && (prospect.isOpen || Q.compare(sure, score) > 0);
      const goal = this.compare(this.turn(guess ?? sure), guess === undefined && !isReachable);
      const steps = guess === undefined ? undefined : STEPS_PER_GUESS;
      const result = yield* solver.check({ assumptions: [goal], model: true, steps });
      const value = result.status === "sat" ? this.valueIn(result.model) : undefined;
      if (result.status === "sat" && value !== undefined) {
        Object.assign(progress, { best: result, value });
        if (guess !== undefined) stride = Q.mul(stride, 2);
        prospect = yield* this.prospectOf(progress);
      } else if (guess !== undefined) {
        ceiling = guess;
        if (result.status === "unsat")
          progress.bound = this.turn(this.isWhole ? Q.sub(guess, 1) : guess);
      } else if (result.status !== "unsat" || (isReachable && !prospect.isOpen)) return result;
      else {
        progress.status = isReachable ? "approached" : "optimal";
        progress.bound = this.turn(sure);
        progress.exclusion = { supposed: [...this.held, goal], refutation: result.proof };
        return [this.atLeastAsGood(progress.value)];
      }
    }
    progress.status = "unbounded";
    return [this.atLeastAsGood(progress.value)];
  }

  /** From a value to its score, or back. */
  private turn(number: Rational): Rational {
    return Q.mul(number, this.sign);
  }

  private compare(value: Rational, isStrict: boolean): Term {
    const { term, context } = this;
    const isVector = !isNumeric(term.sort);
    const limit = isVector
      ? context.operand(BigInt(Q.numerator(value)), term.sort)
      : arithmeticOf(context.bank).numeral(value, term.sort);
    const name = isVector ? (isStrict ? "bvult" : "bvule") : isStrict ? "<" : "<=";
    return context.apply(name, this.sign > 0 ? [limit, term] : [term, limit]);
  }

  /** The first score that a bit-vector cannot have. */
  private extreme(): Rational | undefined {
    const { sort } = this.term;
    return isNumeric(sort) ? undefined : this.sign > 0 ? Q.of(1n << BigInt(sort.indices[0])) : 1;
  }

  /** A score that is worth a few steps, since it is more than the next one. */
  private guess(
    score: Rational,
    local: Rational,
    stride: Rational,
    ceiling: Rational | undefined,
  ): Rational | undefined {
    const [next, isBelow] = [
      Q.add(score, 1),
      ceiling === undefined || Q.compare(local, ceiling) < 0,
    ];
    if (Q.compare(local, this.isWhole ? next : score) > 0 && isBelow) {
      return this.isWhole ? local : undefined;
    }
    const bold = ceiling === undefined ? Q.add(score, stride) : Q.div(Q.add(score, ceiling), 2);
    return Q.compare(Q.floor(bold), next) > 0 ? Q.floor(bold) : undefined;
  }

  private *prospectOf({ best, value }: Progress): Search<Prospect | "unbounded"> {
    const { inquiry, term, sign, held } = this;
    const none = { score: this.turn(value), isOpen: false };
    if (best.model === undefined || !isNumeric(term.sort)) return none;
    const score = sign > 0 ? term : arithmeticOf(inquiry.bank).apply("-", [term]);
    if (this.constraints?.held !== held.length)
      this.constraints = { held: held.length, formulas: constraintsOf(inquiry, held) };
    const cell = new Cell(inquiry, best.model, score, this.constraints.formulas);
    let limit = yield* cell.supremum(true);
    if (limit === "unbounded") return limit;
    if (!this.isWhole && cell.hasIntegers) limit = yield* cell.supremum(false);
    if (limit === undefined || limit === "unbounded") return limit ?? none;
    if (Q.compare(limit.value, none.score) <= 0) return none;
    return this.isWhole
      ? { score: Q.floor(limit.value), isOpen: false }
      : { score: limit.value, isOpen: limit.strict };
  }
}
