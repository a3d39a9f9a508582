/**
 * Looks for a model with small numbers, by bit-blasting at growing widths. Reals are tried as
 * integers and then as halves, quarters and so on. Only when the problem's own bounds fit in the
 * width does a failure refute it.
 */
import { derive, Model } from "@satura/kernel";
import type { Host, Method, Outcome, Problem, Request, Search, Term } from "@satura/kernel";
import { arithmeticOf, comparisonOf, isInt, isNonLinear, isNumeric, Q } from "@satura/numbers";
import type { Rational } from "@satura/numbers";
import { THEORY } from "../values.js";
import { isTranslatable, Translation, type Range } from "./translation.js";

const WIDTHS = [1, 2, 3, 4, 6, 8, 11, 16, 24, 32, 48, 64];

interface Bounds {
  low?: Rational;
  high?: Rational;
}

/** The bounds on single constants that are asserted outright. Only an integer's are made tight. */
function assertedBounds({ formulas }: Problem, { bank }: Host): Map<Term, Bounds> {
  const found = new Map<Term, Bounds>();
  const conjuncts = new Set(formulas.map(({ formula }) => formula));
  for (const conjunct of conjuncts) {
    if (conjunct.symbol.connective === "and") for (const arg of conjunct.args) conjuncts.add(arg);
    const isNegated = conjunct.symbol.connective === "not";
    const comparison = comparisonOf(isNegated ? bank.negate(conjunct) : conjunct);
    if (comparison?.form.coefficients.size !== 1) continue;
    const { form, relation } = comparison;
    if (relation === "=" && isNegated) continue;
    const [[x, c]] = form.coefficients;
    const limit = Q.div(Q.neg(form.constant), c);
    const isUpper = Q.sign(c) > 0 !== isNegated;
    const gap = Number(isInt(x.sort) && Q.isInteger(limit) && (relation === "<") !== isNegated);
    const bounds = found.get(x) ?? {};
    found.set(x, bounds);
    const [low, high] = [Q.add(limit, gap), Q.sub(limit, gap)];
    if ((isUpper || relation === "=") && Q.compare(high, bounds.high ?? high) <= 0)
      bounds.high = high;
    if ((!isUpper || relation === "=") && Q.compare(low, bounds.low ?? low) >= 0) bounds.low = low;
  }
  return found;
}

/** About `2^width` values within the bounds and near zero, and whether no other is possible. */
function windowOf(constant: Term, bounds: Bounds, width: number): Range & { isWhole: boolean } {
  const bottom = isInt(constant.sort) ? 1n : 1n << BigInt((width - 1) >> 1);
  const least =
    bounds.low === undefined ? undefined : BigInt(Q.ceil(Q.mul(bounds.low, Q.of(bottom))));
  const most =
    bounds.high === undefined ? undefined : BigInt(Q.floor(Q.mul(bounds.high, Q.of(bottom))));
  const span = (1n << BigInt(width)) - 1n;
  let low = -(span + 1n) / 2n;
  if (most !== undefined && low + span > most) low = most - span;
  if (least !== undefined && low < least) low = least;
  const high = most !== undefined && most >= low && most < low + span ? most : low + span;
  const isWhole = isInt(constant.sort) && low === least && most !== undefined && most <= high;
  return { low, high, bottom, isWhole };
}

function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const { bank, budget, registry, statistics } = host;
  const bounds = assertedBounds(problem, host);
  const constants = [...problem.shape.terms].filter(({ symbol }) => symbol.kind === "free");
  const nested: Request = { ...request, engine: "cdcl", proof: false, core: false, model: true };
  for (const width of WIDTHS) {
    const rangeOf = (x: Term): ReturnType<typeof windowOf> =>
      windowOf(x, bounds.get(x) ?? {}, width);
    const translation = new Translation(bank, budget, rangeOf);
    const formulas: Term[] = [];
    for (const { formula } of problem.formulas) {
      formulas.push(translation.formula(formula));
      if (budget.shouldYield) yield;
    }
    if (translation.isTooWide) break;
    statistics.add("nonlinear.widths");
    const steps = [...formulas, ...translation.conditions].map((f) => derive(f, "hypothesis"));
    const outcome = yield* host.solve(steps, nested);
    if (outcome.status === "sat" && outcome.model !== undefined) {
      const bits = outcome.model;
      const valueOf = (term: Term): Term => bits.evaluate(term, budget) as Term;
      const read = (vector: Term): bigint => valueOf(vector).symbol.data as bigint;
      const model = new Model(registry);
      for (const x of constants) {
        const number = isNumeric(x.sort) ? translation.valueOf(x, read) : undefined;
        model.set(
          x.symbol,
          [],
          number === undefined ? valueOf(x) : arithmeticOf(bank).numeral(number, x.sort),
        );
      }
      return { status: "sat", model };
    }
    if (outcome.status !== "unsat") break;
    if (!constants.every((x) => !isNumeric(x.sort) || rangeOf(x).isWhole)) continue;
    if (translation.isPartial) break;
    return {
      status: "unsat",
      refutation: derive(bank.false, "bit-blasting", problem.formulas, THEORY),
    };
  }
  return { status: "unknown", reasons: ["bounded search found no model with small numbers"] };
}

export const boundedSearch: Method = {
  name: "bounded-search",
  engines: ["cdcl", "auto"],
  start: (host) => (problem, request) => {
    const terms = [...problem.shape.terms];
    if (problem.shape.quantified || !terms.some(isNonLinear)) return undefined;
    if (!terms.every((term) => isTranslatable(term, host.bank))) return undefined;
    const hasReals = terms.some(
      ({ symbol, sort }) => symbol.kind === "free" && isNumeric(sort) && !isInt(sort),
    );
    return {
      prospect: hasReals ? "poor" : "fair",
      rationale:
        "The problem is non-linear, and a model with small numbers can be found by bit-blasting.",
      search: () => search(host, problem, request),
    };
  },
};
