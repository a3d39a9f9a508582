/** Optimisation as typed queries, for `solver.ask`. */
import { expected, expectList, InputError, TermContext } from "@satura/kernel";
import type { Bool, Expression, LimitKind, Model, Operand } from "@satura/kernel";
import type { Assertion, SortType, Term } from "@satura/kernel";
import type { Inquiry, Query } from "@satura/kernel/query";
import { arithmeticOf, isInt, isNumeric, numberOf, Q, type Rational } from "@satura/numbers";
import type { Ratio } from "@satura/theory-arithmetic";
import type { Objective, Status } from "./objective.js";
import type { solve, Solution } from "./priorities.js";
import { OPTIMIZER } from "./service.js";

/** Something to optimise, whose values are of type `Value`. */
export interface Goal<Value> {
  /** @internal */
  objectiveIn(context: TermContext): Objective;
  readonly "~value"?: Value;
}

export interface Optimum<Value> {
  readonly status: Status;
  /** The value in `model`. */
  readonly value: Value;
  /** No model is beyond it. It is `value` itself once that is optimal. */
  readonly bound: Value | undefined;
  readonly model: Model | undefined;
}

type Optima<Goals> = { [K in keyof Goals]: Goals[K] extends Goal<infer V> ? Optimum<V> : never };

/** `unknown` has `optima` too if some model was found before the search had to stop. */
export type Optimization<Goals> =
  | { readonly status: "sat"; readonly model: Model | undefined; readonly optima: Optima<Goals> }
  | { readonly status: "unsat"; readonly core: readonly Assertion[] }
  | {
      readonly status: "unknown";
      readonly reasons: readonly string[];
      readonly limit: LimitKind | undefined;
      readonly model: Model | undefined;
      readonly optima: Optima<Goals> | undefined;
    };

type Weight = number | bigint | Ratio;

export function minimize<S extends SortType>(term: Expression<S>): Goal<S["value"]> {
  return { objectiveIn: (context) => ({ kind: "minimize", term: context.operand(term) }) };
}

export function maximize<S extends SortType>(term: Expression<S>): Goal<S["value"]> {
  return { objectiveIn: (context) => ({ kind: "maximize", term: context.operand(term) }) };
}

/** Formulas that should hold, each of weight 1 or with its own. The value is the weight lost. */
export function prefer(
  items: readonly (Operand<Bool> | readonly [Operand<Bool>, Weight])[],
): Goal<Ratio> {
  return {
    objectiveIn(context) {
      const preferences = expectList("formulas", items).map((item) => {
        const [formula, given] = Array.isArray(item) ? (item as unknown[]) : [item, 1];
        const weight = numberOf(context.operand(given, arithmeticOf(context.bank).real));
        if (weight === undefined) throw expected("a number as the weight", given);
        return { formula: context.operand(formula, context.bank.bool), weight };
      });
      return { kind: "soft", preferences };
    },
  };
}

function optimizerOf({ registry }: Inquiry): typeof solve {
  const optimizer = registry.service(OPTIMIZER);
  if (optimizer === undefined) throw new InputError("this query needs the plugin optimization()");
  return optimizer;
}

function objectivesIn({ registry }: Inquiry, goals: readonly Goal<unknown>[]): Objective[] {
  const context = new TermContext(registry);
  return expectList("goals", goals).map((goal: Partial<Goal<unknown>> | undefined) => {
    if (goal?.objectiveIn !== undefined) return goal.objectiveIn(context);
    throw expected("a goal from minimize, maximize or prefer", goal);
  });
}

function answerOf<Goals>(
  objectives: readonly Objective[],
  solution: Solution,
): Optimization<Goals> {
  const { result, best, progress } = solution;
  if (result.status === "unsat") return { status: "unsat", core: result.core };
  const isWhole = ({ sort }: Term): boolean => isInt(sort) || !isNumeric(sort);
  const optima = progress.map(({ status, value, bound, best: { model } }, i) => {
    const objective = objectives[i];
    const show = (number: Rational): bigint | Ratio => {
      const [numerator, denominator] = [Q.numerator(number), Q.denominator(number)].map(BigInt);
      return "term" in objective && isWhole(objective.term)
        ? numerator
        : { numerator, denominator };
    };
    return { status, value: show(value), bound: bound === undefined ? bound : show(bound), model };
  }) as Optima<Goals>;
  if (result.status === "sat") return { status: "sat", model: result.model, optima };
  const { reasons, limit } = result;
  return { status: "unknown", reasons, limit, model: best?.model, optima: best && optima };
}

/** The goals in turn, each among the best models of those before; or with `box`, each by itself. */
export function optimize<const Goals extends readonly Goal<unknown>[]>(
  goals: Goals,
  priority: "lex" | "box" = "lex",
): Query<Optimization<Goals>> {
  if (!["lex", "box"].includes(priority)) throw expected('"lex" or "box"', priority);
  return function* (inquiry) {
    const optimizer = optimizerOf(inquiry);
    const objectives = objectivesIn(inquiry, goals);
    return answerOf(objectives, yield* optimizer(inquiry, objectives, priority));
  };
}

/** The points at which no goal can gain unless another loses. An `unknown` ends the list early. */
export function paretoFront<const Goals extends readonly Goal<unknown>[]>(
  goals: Goals,
  most = Infinity,
): Query<Optimization<Goals>[]> {
  return function* (inquiry) {
    const optimizer = optimizerOf(inquiry);
    const objectives = objectivesIn(inquiry, goals);
    const [points, visited]: [Optimization<Goals>[], Term[]] = [[], []];
    while (points.length < most) {
      const solution = yield* optimizer(inquiry, objectives, "pareto", visited);
      if (solution.result.status !== "unsat") points.push(answerOf(objectives, solution));
      if (solution.elsewhere === undefined) break;
      visited.push(solution.elsewhere);
    }
    return points;
  };
}
