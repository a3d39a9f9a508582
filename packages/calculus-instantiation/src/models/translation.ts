/** Replaces the free symbols of a formula by what a model says they are. */
import { binderOf, instantiate, isGround, isQuantifier, isVariable } from "@satura/kernel";
import { substitute, unwind, withArgs } from "@satura/kernel";
import type { Budget, FunctionSymbol, Model, Recursion, Term } from "@satura/kernel";
import { evaluateBriefly } from "./evaluation.js";

/** A translation that grows past this many terms is given up. */
const MAX_SIZE = 20_000;

export class Translation {
  private readonly cache = new Map<Term, Term>();
  private size = 0;

  constructor(
    private readonly model: Model,
    private readonly budget: Budget,
    /** The functions that stay, as recursive ones must. */
    private readonly isKept: (symbol: FunctionSymbol) => boolean,
  ) {}

  /** A formula of the theories alone, with the same variables, that means the same in the model. */
  of(formula: Term): Term | undefined {
    this.size = 0;
    const result = unwind(this.visit(formula));
    if (this.size <= MAX_SIZE) return result;
    this.cache.clear();
    return undefined;
  }

  private *visit(term: Term): Recursion<Term> {
    if (isVariable(term) || this.size > MAX_SIZE) return term;
    let result = this.cache.get(term);
    if (result === undefined) {
      this.grow(1);
      result = isGround(term) ? evaluateBriefly(this.model, term, this.budget) : undefined;
      result ??= yield* isQuantifier(term) ? this.quantifier(term) : this.application(term);
      this.cache.set(term, result);
    }
    return result;
  }

  private grow(terms: number): void {
    this.size += terms;
    this.budget.spend(8 * terms);
  }

  private *application(term: Term): Recursion<Term> {
    const { model } = this;
    const { bank } = model;
    const args: Term[] = [];
    for (const arg of term.args) args.push(yield this.visit(arg));
    if (term.symbol.kind !== "free" || this.isKept(term.symbol)) return withArgs(bank, term, args);

    const { entries, parameters, otherwise } = model.interpretation(term.symbol);
    const bindings = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
    let result = substitute(bank, yield this.visit(otherwise), bindings);
    const fallback = result;
    for (const entry of entries.values()) {
      const misses = (arg: Term, i: number): boolean =>
        arg.symbol.kind === "value" && arg !== entry.args[i];
      if (entry.value === fallback || args.some(misses)) continue;
      const tests = args.flatMap((arg, i) =>
        arg === entry.args[i] ? [] : bank.equal(arg, entry.args[i]),
      );
      result = bank.ite(bank.and(tests), entry.value, result);
      this.grow(1 + tests.length);
    }
    return result;
  }

  /** Spells out a quantifier over a closed universe, one variable at a time. */
  private *quantifier(term: Term): Recursion<Term> {
    const { bank, universes } = this.model;
    const { variables, body } = binderOf(term);
    const closed = variables.find(({ sort }) => universes.has(sort));
    if (closed === undefined)
      return bank.apply(term.symbol, [...variables, yield this.visit(body)]);
    const cases: Term[] = [];
    const rest = variables.filter((variable) => variable !== closed);
    const inner = rest.length === 0 ? body : bank.apply(term.symbol, [...rest, body]);
    for (const element of universes.get(closed.sort) ?? []) {
      if (this.size > MAX_SIZE) break;
      cases.push(yield this.visit(instantiate(bank, bank.forall([closed], inner), [element])));
    }
    return term.symbol.connective === "forall" ? bank.and(cases) : bank.or(cases);
  }
}
