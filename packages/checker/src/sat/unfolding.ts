/**
 * Writes a model's tables into a formula. The result has no free symbols but recursive ones, and
 * means what the formula means in the model, so a refutation of its negation shows the formula true.
 */
import { binderOf, isGround, isQuantifier, isVariable } from "@satura/kernel";
import { substitute, unwind, withArgs } from "@satura/kernel";
import type { FunctionSymbol, Recursion, Term } from "@satura/kernel";
import { safeInstance } from "../binders.js";
import { OutsideUniverse, type Structure } from "./structure.js";

const MAX_TERMS = 100_000;

class TooHard extends Error {}

class Unfolding {
  private readonly images = new Map<Term, Term>();
  private termsLeft = MAX_TERMS;

  constructor(private readonly structure: Structure) {}

  *visit(term: Term): Recursion<Term> {
    const { structure } = this;
    if (isVariable(term)) return term;
    let image = this.images.get(term);
    if (image !== undefined) return image;
    this.grow(1);
    // The form of a compound value may vary from run to run, which a stored proof could not follow.
    const value = isGround(term) ? structure.valueOf(term) : undefined;
    if (value?.args.length === 0) image = value;
    else image = yield* isQuantifier(term) ? this.quantifier(term) : this.application(term);
    this.images.set(term, image);
    return image;
  }

  private grow(terms: number): void {
    this.structure.budget.spend(8 * terms);
    if ((this.termsLeft -= terms) < 0) throw new TooHard();
  }

  private *application(term: Term): Recursion<Term> {
    const { bank } = this.structure;
    const args: Term[] = [];
    for (const arg of term.args) args.push(yield this.visit(arg));
    const isKept = term.symbol.kind !== "free" || this.structure.recursive.has(term.symbol);
    return isKept ? withArgs(bank, term, args) : yield* this.lookUp(term.symbol, args);
  }

  *lookUp(symbol: FunctionSymbol, args: readonly Term[]): Recursion<Term> {
    const { bank } = this.structure;
    const { rows, parameters, otherwise } = this.structure.tableOf(symbol);
    const misses = (arg: Term, cell: Term): boolean => arg.symbol.kind === "value" && arg !== cell;
    const reached = [...rows.values()].filter(
      (row) => !args.some((a, i) => misses(a, row.args[i])),
    );
    const exact = reached.find((row) => args.every((arg, i) => arg === row.args[i]));
    if (exact !== undefined) return yield this.visit(exact.result);
    if (otherwise === undefined) throw new TooHard();
    const bindings = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
    const fallback = safeInstance(bank, yield this.visit(otherwise), bindings);
    if (fallback === undefined) throw new TooHard();
    let image = fallback;
    for (const row of reached) {
      const result = yield this.visit(row.result);
      if (result === fallback) continue;
      const tests = args.flatMap((arg, i) =>
        arg === row.args[i] ? [] : bank.equal(arg, row.args[i]),
      );
      image = bank.ite(bank.and(tests), result, image);
      this.grow(1 + tests.length);
    }
    return image;
  }

  /** A quantifier over a universe is spelt out, since a proof knows of no bound on the sort. */
  private *quantifier(term: Term): Recursion<Term> {
    const { structure } = this;
    const { bank } = structure;
    const kind = term.symbol.connective === "exists" ? "exists" : "forall";
    const { variables, body } = binderOf(term);
    const bounded = variables.find(({ sort }) => structure.universe(sort));
    if (bounded === undefined) return bank.quantifier(kind, variables, yield this.visit(body));
    const rest = variables.filter((variable) => variable !== bounded);
    const cases: Term[] = [];
    for (const element of structure.universe(bounded.sort) ?? []) {
      const instance = substitute(bank, body, new Map([[bounded, element]]));
      cases.push(yield this.visit(bank.quantifier(kind, rest, instance)));
    }
    return kind === "forall" ? bank.and(cases) : bank.or(cases);
  }
}

/** `undefined` if the result would be too large, or a table is incomplete or leaves its universe. */
function attempt(recursion: Recursion<Term>): Term | undefined {
  try {
    return unwind(recursion);
  } catch (error) {
    if (error instanceof TooHard || error instanceof OutsideUniverse) return undefined;
    throw error;
  }
}

export function unfold(structure: Structure, formula: Term): Term | undefined {
  return attempt(new Unfolding(structure).visit(formula));
}

/** The body of a recursive function, for a `call` whose arguments are variables. */
export function unfoldDefinition(structure: Structure, call: Term): Term | undefined {
  return attempt(new Unfolding(structure).lookUp(call.symbol, call.args));
}
