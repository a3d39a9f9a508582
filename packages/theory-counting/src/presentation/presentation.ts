/** Sorts a problem's axioms into those that present data structures, and the rest. */
import { freeVariables, isGround, isVariable, subterms } from "@satura/kernel";
import type { Axiom, FunctionSymbol, PlainClause, Sort, Step, Term } from "@satura/kernel";
import { readAxiom } from "./axioms.js";
import type { Definition, Extensionality, Freeness, Generation } from "./axioms.js";

/** A property of every element of a constructed sort, such as `len(y) ≥ 0`. */
export interface Invariant {
  readonly clause: PlainClause;
  readonly variable: Term;
}

export class Presentation {
  readonly definitions: Definition[] = [];
  readonly freeness: Freeness[] = [];
  readonly generations: Generation[] = [];
  readonly extensionalities: Extensionality[] = [];
  readonly invariants: Invariant[] = [];
  /** The formulas that are none of the above. */
  readonly rest: Step[] = [];

  /** Constants are left out: they build nothing new. */
  readonly constructors = new Set<FunctionSymbol>();
  /** The sorts whose elements the axioms speak of as a whole. */
  readonly sorts = new Set<Sort>();
  /** For each defined symbol, the position of the argument that it observes. */
  readonly observers = new Map<FunctionSymbol, number>();
  /** The observers that have a definition with indices. */
  readonly indexed = new Set<FunctionSymbol>();

  constructor(axioms: readonly Axiom[]) {
    const unread = axioms.filter((axiom) => !this.read(axiom));
    for (const { step, clauses } of unread) {
      const invariants = clauses.flatMap((clause) => this.asInvariant(clause) ?? []);
      if (invariants.length < clauses.length) this.rest.push(step);
      else invariants.forEach((invariant) => this.invariants.push(invariant));
    }
  }

  get clauses(): PlainClause[] {
    const { definitions, freeness, generations, extensionalities, invariants } = this;
    const all = [...definitions, ...freeness, ...generations, ...extensionalities, ...invariants];
    return all.map(({ clause }) => clause);
  }

  /** The arguments of an indexed observer other than the observed one. */
  indicesOf({ symbol, args }: Term): Term[] {
    if (!this.indexed.has(symbol)) return [];
    return args.filter((_, position) => position !== this.observers.get(symbol));
  }

  private read({ clauses }: Axiom): boolean {
    const axioms = clauses.flatMap((clause) => readAxiom(clause) ?? []);
    if (axioms.length < clauses.length) return false;
    for (const axiom of axioms) {
      if (axiom.kind === "definition") {
        const { head, pattern, indices } = axiom;
        this.definitions.push(axiom);
        this.observers.set(head.symbol, head.args.indexOf(pattern));
        if (indices.length > 0) this.indexed.add(head.symbol);
        this.addConstructor(pattern);
      } else if (axiom.kind === "freeness") {
        this.freeness.push(axiom);
        axiom.patterns.forEach((pattern) => this.addConstructor(pattern));
      } else if (axiom.kind === "generation") {
        this.generations.push(axiom);
        this.addConstructor(axiom.rebuilt);
      } else {
        this.extensionalities.push(axiom);
        this.sorts.add(axiom.variables[0].sort);
      }
    }
    return true;
  }

  private addConstructor(term: Term): void {
    if (isGround(term)) return;
    this.constructors.add(term.symbol);
    this.sorts.add(term.sort);
  }

  /** The one variable may be observed, or compared with a ground term, and nothing else. */
  private asInvariant(clause: PlainClause): Invariant | undefined {
    const { formula } = clause.step;
    const [variable, ...others] = freeVariables(formula);
    if (others.length > 0 || !this.sorts.has(variable.sort)) return undefined;
    for (const term of subterms([formula])) {
      if (isGround(term) || isVariable(term)) continue;
      if (this.sorts.has(term.sort) || this.indexed.has(term.symbol)) return undefined;
      if (!term.args.includes(variable) || term.symbol.connective === "=") continue;
      if (!this.observers.has(term.symbol) || term.args.length > 1) return undefined;
    }
    return { clause, variable };
  }
}
