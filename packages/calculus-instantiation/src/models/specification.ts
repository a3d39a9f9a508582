/**
 * Guesses a function from what the rules say of one application at a time. The terms that it is
 * compared with are its candidates, and it is the first of them that meets those rules. That gives
 * definitions, and functions that are piecewise linear, such as a maximum that is only bounded.
 * Reynolds, Deters, Kuncak, Tinelli and Barrett, "Counterexample-guided quantifier instantiation
 * for synthesis in SMT", 2015.
 */
import { append, isGround, isVariable, substitute, subterms, transform } from "@satura/kernel";
import type { FunctionSymbol, Model, Registry, Term } from "@satura/kernel";
import { isolate, neighbours } from "../interpreted.js";
import type { Rule } from "../rules/normalise.js";

const MAX_CANDIDATES = 12;
const MAX_RULE_SIZE = 200;

/** The parameters of a function, and a variable for its result. */
interface Heading {
  readonly parameters: readonly Term[];
  readonly result: Term;
}

export class Specifications {
  private readonly headings = new Map<FunctionSymbol, Heading>();
  /** Formulas over a function's heading, in which the function does not occur. */
  private readonly demands = new Map<FunctionSymbol, Term[]>();

  constructor(
    private readonly registry: Registry,
    rules: readonly Rule[],
  ) {
    for (const rule of rules) this.read(rule);
  }

  /** Defines each function that `isOpen` outside its table, the newest first, without a cycle. */
  apply(model: Model, isOpen: (symbol: FunctionSymbol) => boolean): void {
    const { bank } = this.registry;
    for (const [symbol, all] of [...this.demands].sort(([f], [g]) => g.id - f.id)) {
      if (!isOpen(symbol)) continue;
      const { parameters, result } = this.headings.get(symbol) as Heading;
      const demand = bank.and(all.filter((each) => !dependsOn(model, each, symbol)));
      const meets = (term: Term): Term => substitute(bank, demand, new Map([[result, term]]));
      const { parameters: own, otherwise } = model.interpretation(symbol);
      const usual = substitute(bank, otherwise, new Map(own.map((old, i) => [old, parameters[i]])));
      const candidates = this.candidates(demand, result);
      if (candidates.length === 0) continue;
      const body = candidates.reduceRight((rest, term) => bank.ite(meets(term), term, rest), usual);
      model.define(symbol, parameters, body);
    }
  }

  private read({ variables, disjuncts }: Rule): void {
    const { bank } = this.registry;
    const formula = bank.or(disjuncts);
    if (formula.quantified || formula.size > MAX_RULE_SIZE) return;
    const calls = new Map<FunctionSymbol, Term[]>();
    for (const term of subterms([formula]))
      if (term.symbol.kind === "free" && !isGround(term)) append(calls, term.symbol, term);
    for (const [symbol, [call, ...others]] of calls) {
      const isSimple = call.args.every((arg) => isVariable(arg) || isGround(arg));
      if (others.length > 0 || !isSimple || !variables.every((v) => call.args.includes(v)))
        continue;
      const { parameters, result } = this.headingOf(symbol);
      const images = new Map([[call, result]]);
      const misses: Term[] = [];
      call.args.forEach((arg, i) => {
        if (isVariable(arg) && !images.has(arg)) images.set(arg, parameters[i]);
        else misses.push(bank.distinct([parameters[i], images.get(arg) ?? arg]));
      });
      const general = transform(bank, formula, (same) => same, images);
      append(this.demands, symbol, bank.or([...misses, general]));
    }
  }

  private headingOf(symbol: FunctionSymbol): Heading {
    const { bank } = this.registry;
    const heading = this.headings.get(symbol) ?? {
      parameters: symbol.domain.map((sort) => bank.freshVariable(sort)),
      result: bank.freshVariable(symbol.range),
    };
    this.headings.set(symbol, heading);
    return heading;
  }

  /** The terms at which a comparison with the result changes its truth, and their neighbours. */
  private candidates(demand: Term, result: Term): Term[] {
    const { registry } = this;
    const { bank } = registry;
    if (result.sort === bank.bool) return demand === bank.true ? [] : [bank.true, bank.false];
    const mentions = (term: Term): boolean => subterms([term]).has(result);
    const solutions = [...subterms([demand])].flatMap(({ symbol, sort, args }) => {
      const isComparison = sort === bank.bool && symbol.kind !== "free" && args.length === 2;
      if (!isComparison || args.some((arg) => arg.sort !== result.sort)) return [];
      if (!args.some(mentions)) return [];
      const other = args.includes(result) ? args.find((arg) => !mentions(arg)) : undefined;
      return other ?? isolate(registry, result, args[0], args[1]) ?? [];
    });
    const near = solutions.flatMap((solution) => neighbours(registry, solution));
    return [...new Set([...solutions, ...near])].slice(0, MAX_CANDIDATES);
  }
}

/** Whether the value of `term` needs that of `symbol`, through the model's definitions. */
export function dependsOn(model: Model, term: Term, symbol: FunctionSymbol): boolean {
  const reached = new Set([term]);
  for (const body of reached) {
    for (const part of subterms([body])) {
      if (part.symbol === symbol) return true;
      if (part.symbol.kind === "free") reached.add(model.interpretation(part.symbol).otherwise);
    }
  }
  return false;
}
