/** From formulas to a flat problem: clausify, recognise theories, reduce, flatten. */
import { clausesOf, clausify } from "@satura/kernel";
import { isConstant } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, Problem } from "@satura/kernel";
import type { Reduction, ReductionContext, Search, Sort, Term } from "@satura/kernel";
import {
  isDistinctObject,
  isGroundClause,
  Ledger,
  namesForObjects,
  termsOf,
  type FlatProblem,
} from "@satura/kernel/calculus";
import { Flattener, Reducer } from "@satura/kernel/internal";

/** Whether a theory departs from plain superposition under a good ordering. */
export function hasOwnCalculus({ ordering, rules, decide, unitsOnly }: Reduction): boolean {
  return Boolean(ordering ?? rules ?? decide ?? unitsOnly);
}

/** A distinct object needs an element even if its clauses are trivial, so it then gets a name. */
export function* inputClauses(host: Host, problem: Problem): Search<PlainClause[]> {
  const { bank } = host;
  const clauses = yield* clausesOf(host, problem);
  const objects = [...problem.shape.symbols].filter((symbol) => isDistinctObject(bank, symbol));
  if (objects.length === 0) return clauses;
  const kept = termsOf(clauses);
  const lost = objects.map((symbol) => bank.apply(symbol)).filter((object) => !kept.has(object));
  return clauses.concat(clausify(host, namesForObjects(bank, lost)));
}

export interface ReductionChoice {
  /** The reductions that it turns down leave no trace. */
  isWanted(reduction: Reduction): boolean;
  /** Reductions of no plugin, which come last. */
  extra?(context: ReductionContext): readonly Reduction[];
}

export class Preparation {
  readonly reductions: Reduction[] = [];
  /** The problem's sorts, and those that they are built from. */
  readonly sorts: ReadonlySet<Sort>;
  /** The plugins that recognised something. */
  readonly theories: string[] = [];
  /** The problem's own axioms and those of its theories. */
  axioms: readonly PlainClause[] = [];

  private readonly ledgers: Ledger[] = [];
  private readonly flattener: Flattener;
  private readonly reducer: Reducer;

  constructor(
    private readonly host: Host,
    readonly problem: Problem,
    clauses: readonly PlainClause[],
    { isWanted, extra }: ReductionChoice,
  ) {
    const { bank, registry, budget, statistics } = host;
    const sorts = (this.sorts = registry.withParts(problem.shape.sorts));
    const parts = new Set([...sorts].flatMap((sort) => registry.partsOf(sort)));
    const axioms = clauses.filter((clause) => !isGroundClause(clause));
    const view = { clauses, axioms, terms: termsOf(clauses), sorts, parts };
    const contextFor = (ledger: Ledger): ReductionContext => ({
      ...{ bank, registry, budget, statistics, ledger, ...view },
      clausify: (step) => clausify(host, [step]),
    });
    for (const theory of registry.theories) {
      const ledger = new Ledger();
      const taken = theory.recognise?.(contextFor(ledger)).filter(isWanted) ?? [];
      if (taken.length === 0) continue;
      this.reductions.push(...taken);
      this.theories.push(theory.name);
      this.ledgers.push(ledger);
    }
    this.reductions.push(...(extra?.(contextFor(new Ledger())) ?? []));
    this.flattener = new Flattener(bank, budget);
    this.reducer = new Reducer(this.reductions, budget);
    this.add([...clauses, ...this.reductions.flatMap((reduction) => reduction.clauses ?? [])]);
  }

  get flat(): FlatProblem {
    return this.flattener;
  }

  /** A theory's procedure for sets of literals, which takes the place of saturation. */
  get ownProcedure(): Reduction["decide"] {
    return this.reductions.find((reduction) => reduction.decide)?.decide;
  }

  /** Why the reductions do not allow `sat`. */
  get obstacles(): string[] {
    return this.ledgers.flatMap((ledger) => ledger.reasons);
  }

  add(clauses: readonly PlainClause[]): void {
    for (const clause of this.reducer.reduce(clauses)) this.flattener.add(clause);
    const added = this.reductions.flatMap((reduction) => reduction.axioms?.(this.flat) ?? []);
    this.axioms = [...this.flat.axioms, ...added];
  }

  nameOf(term: Term): Term | undefined {
    return this.flattener.nameOf(term);
  }

  interprets(symbol: FunctionSymbol): boolean {
    return this.reductions.some((reduction) => reduction.interprets?.(symbol));
  }

  ownerOf(sort: Sort): Reduction | undefined {
    return this.reductions.find((reduction) => reduction.interpretsSort?.(sort));
  }

  /** Every subterm of the flat problem and of all axioms. */
  terms(): Set<Term> {
    const { clauses, definitions } = this.flat;
    const terms = termsOf([...clauses, ...this.axioms]);
    for (const { term, name } of definitions) {
      for (const arg of term.args) terms.add(arg);
      terms.add(term).add(name);
    }
    this.host.budget.spend(3 * terms.size);
    return terms;
  }

  exposed(sort: Sort): Term[] {
    const exposed = new Set<Term>();
    const { definitions, axioms } = this.flat;
    for (const { symbol, args } of [...definitions.map(({ term }) => term), ...termsOf(axioms)]) {
      for (const [position, arg] of args.entries()) {
        if (arg.sort !== sort || !isConstant(arg)) continue;
        if (!this.reductions.some((each) => each.shields?.(symbol, position))) exposed.add(arg);
      }
    }
    return [...exposed];
  }
}
