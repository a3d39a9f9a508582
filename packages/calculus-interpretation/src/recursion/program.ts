/** Terminating definitions, and the search for models in which they hold. */
import { freeSymbolsOf, groupsOf, unfold } from "@satura/calculus-induction";
import type { Definition, Definitions, Oracle } from "@satura/calculus-induction";
import { modelEngine, type Background } from "@satura/calculus-instantiation";
import { Problem, transform } from "@satura/kernel";
import type {
  FunctionSymbol,
  Model,
  Outcome,
  Request,
  Search,
  Term,
  TermBank,
} from "@satura/kernel";
import { withOwnBinders } from "../formulas.js";
import { residue } from "../residue.js";
import { unfolding } from "./unfolding.js";

export class Program implements Background {
  /** No body calls a function that is not recursive. */
  readonly definitions = new Map<FunctionSymbol, Definition>();
  private readonly recursive = new Map<FunctionSymbol, Definition>();
  private readonly bank: TermBank;
  private readonly inlined = new Map<Term, Term>();

  constructor(
    readonly oracle: Oracle,
    readonly request: Request,
    definitions: Definitions,
  ) {
    this.bank = oracle.host.bank;
    for (const { members, isRecursive } of groupsOf(definitions)) {
      const expanded = members.map((member) => ({
        ...member,
        body: this.inline(withOwnBinders(this.bank, member.body)),
      }));
      for (const definition of expanded) {
        if (isRecursive) this.recursive.set(definition.symbol, definition);
        this.definitions.set(definition.symbol, definition);
      }
    }
  }

  /** Replaces the calls of functions that are not recursive by their bodies. */
  inline(root: Term): Term {
    const { bank, definitions, recursive, inlined } = this;
    const before = inlined.size;
    const expand = (term: Term): Term => {
      const definition = recursive.has(term.symbol) ? undefined : definitions.get(term.symbol);
      if (definition === undefined) return term;
      this.oracle.host.budget.spend(4 * Math.min(definition.body.size, 10_000));
      return unfold(bank, definition, term.args);
    };
    const result = transform(bank, root, expand, inlined);
    this.oracle.host.budget.spend(4 * (inlined.size - before));
    return result;
  }

  /** The free symbols of some formulas, and those that the definitions of these lead to. */
  reach(formulas: readonly Term[]): Set<FunctionSymbol> {
    const symbols = freeSymbolsOf(formulas);
    for (const symbol of symbols) {
      const body = this.definitions.get(symbol)?.body;
      for (const next of body === undefined ? [] : freeSymbolsOf([body])) symbols.add(next);
    }
    return symbols;
  }

  isRecursive(formulas: readonly Term[]): boolean {
    return [...this.reach(formulas)].some((symbol) => this.recursive.has(symbol));
  }

  defines(symbol: FunctionSymbol): boolean {
    return this.definitions.has(symbol);
  }

  impose(model: Model): void {
    for (const { symbol, parameters, body } of this.definitions.values()) {
      model.clear(symbol);
      model.define(symbol, parameters, body);
    }
  }

  /** Whether the defined functions are what a model takes them for. */
  isImposedOn(model: Model): boolean {
    return [...this.definitions.values()].every(({ symbol, parameters, body }) => {
      const { entries, parameters: own, otherwise } = model.interpretation(symbol);
      return entries.size === 0 && own === parameters && otherwise === body;
    });
  }

  /** The problem that `decide` solves for some formulas. */
  problemOf(formulas: readonly Term[]): Problem {
    return new Problem(formulas.map((formula) => residue(this.inline(formula))));
  }

  /**
   * A model of a problem without a recursive function extends to the definitions, however it is
   * found. Otherwise the search is for one in which they hold. `unsat` is relative to them.
   */
  decide(problem: Problem): Search<Outcome> {
    const { oracle, request, recursive } = this;
    const { host } = oracle;
    host.budget.spend(3000);
    if (!this.isRecursive(problem.formulas.map(({ formula }) => formula)))
      return host.solve(problem.formulas, request);
    return modelEngine(host, request, this, [unfolding(oracle, recursive)]).check(problem);
  }

  *solve(formulas: readonly Term[], translate: (body: Term) => Term | undefined): Search<Outcome> {
    const special = new Map<FunctionSymbol, Definition>();
    for (const { members } of groupsOf(this.definitions, freeSymbolsOf(formulas))) {
      for (const member of members) {
        const body = translate(member.body);
        if (body === undefined) return { status: "unknown", reasons: [] };
        special.set(member.symbol, { ...member, body });
      }
    }
    const program = new Program(this.oracle, this.request, special);
    return yield* program.decide(program.problemOf(formulas));
  }
}
