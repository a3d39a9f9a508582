/**
 * The axioms of a counted data structure have no inferences among themselves, and superposing a
 * ground constructor term into one gives a ground clause: `cons(a, b)` and the axiom for `len`
 * give `len(cons(a, b)) = len(b) + 1`. These finitely many descendants are all that the structure
 * has to tell the numbers, whatever equalities arithmetic finds later.
 * Nicolini, Ringeissen and Rusinowitch, "Data structures with arithmetic constraints: a
 * non-disjoint combination", 2009; Ringeissen and Senni, "Modular termination and combinability
 * for superposition modulo counter arithmetic", 2011.
 */
import { append, isGround, postorder, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, Search, Sort, Step, Term } from "@satura/kernel";
import { instanceOf, tuples } from "@satura/kernel/calculus";
import type { Presentation } from "./presentation/presentation.js";

/** The ways to bind some variables of a clause. */
interface Choice {
  readonly variables: readonly Term[];
  readonly tuples: readonly (readonly Term[])[];
}

function among(variable: Term, terms: Iterable<Term>): Choice {
  return { variables: [variable], tuples: [...terms].map((term) => [term]) };
}

export class Descendants {
  readonly steps: Step[] = [];
  private readonly seen = new Set<Term>();
  private readonly bySymbol = new Map<FunctionSymbol, Term[]>();
  private readonly bySort = new Map<Sort, Term[]>();

  constructor(
    private readonly host: Host,
    private readonly presentation: Presentation,
    formulas: readonly Term[],
  ) {
    for (const formula of formulas) this.collect(formula);
    for (const { step } of presentation.clauses) this.collect(step.formula);
  }

  /** Each kind of axiom makes terms only for the kinds after it. */
  *generate(): Search<void> {
    const { generations, freeness, extensionalities, invariants } = this.presentation;
    const parts = generations.map(({ variable, rebuilt, predicate }) => {
      const asked = predicate && this.applications(predicate).map(({ args }) => args[0]);
      const terms = asked ?? this.termsOf(variable.sort);
      return among(
        variable,
        terms.filter((term) => term.symbol !== rebuilt.symbol),
      );
    });
    for (const [i, { clause }] of generations.entries()) yield* this.add(clause, [parts[i]]);
    yield* this.define();
    for (const { clause, patterns } of freeness) {
      yield* this.add(
        clause,
        patterns.map((pattern) => this.matches(pattern)),
      );
    }
    for (const { clause, variables } of extensionalities) {
      const terms = this.termsOf(variables[0].sort);
      for (const [i, term] of terms.entries()) {
        yield* this.add(clause, [
          among(variables[0], [term]),
          among(variables[1], terms.slice(0, i)),
        ]);
      }
    }
    for (const { clause, variable } of invariants) {
      yield* this.add(clause, [among(variable, this.termsOf(variable.sort))]);
    }
  }

  /** Adds the descendants of the definitions alone. */
  *define(): Search<void> {
    const indexTerms = [...this.indexTerms()];
    for (const { clause, pattern, indices } of this.presentation.definitions) {
      const ranges = indices.map((index) =>
        among(
          index,
          indexTerms.filter((term) => term.sort === index.sort),
        ),
      );
      yield* this.add(clause, [this.matches(pattern), ...ranges]);
    }
  }

  /** The ground terms that index an observer, or will once the definitions are instantiated. */
  private indexTerms(): Set<Term> {
    const { presentation } = this;
    const terms = new Set<Term>();
    if (presentation.indexed.size === 0) return terms;
    for (const term of this.seen) {
      for (const index of presentation.indicesOf(term)) if (isGround(index)) terms.add(index);
    }
    for (const { clause, pattern } of presentation.definitions) {
      const used = [...subterms([clause.step.formula])].flatMap((t) => presentation.indicesOf(t));
      for (const [position, variable] of pattern.args.entries()) {
        if (!used.includes(variable)) continue;
        for (const { args } of this.applications(pattern.symbol)) terms.add(args[position]);
      }
    }
    return terms;
  }

  private applications(symbol: FunctionSymbol): readonly Term[] {
    return this.bySymbol.get(symbol) ?? [];
  }

  /** Never empty, since a sort never is. */
  private termsOf(sort: Sort): Term[] {
    if (!this.bySort.has(sort)) this.collect(this.host.bank.freshConstant("any", sort));
    return [...(this.bySort.get(sort) ?? [])];
  }

  private matches({ symbol, args }: Term): Choice {
    return { variables: args, tuples: this.applications(symbol).map((term) => term.args) };
  }

  private *add(clause: PlainClause, choices: readonly Choice[]): Search<void> {
    const { bank, budget } = this.host;
    const variables = choices.flatMap((choice) => choice.variables);
    for (const chosen of tuples(choices.map((choice) => choice.tuples))) {
      const bindings = new Map(chosen.flat().map((term, i) => [variables[i], term]));
      const step = instanceOf(bank, clause, bindings);
      this.steps.push(step);
      this.collect(step.formula);
      budget.spend(10 * clause.step.formula.size);
      if (budget.shouldYield) yield;
    }
  }

  private collect(root: Term): void {
    postorder(
      root,
      (term) => this.seen.has(term),
      (term) => {
        this.seen.add(term);
        if (!isGround(term)) return;
        append(this.bySymbol, term.symbol, term);
        append(this.bySort, term.sort, term);
      },
    );
  }
}
