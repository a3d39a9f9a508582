/** Sorts a problem's axioms into those that present data structures, and the rest. */
import { freeVariables, isGround, isVariable, substitute, subterms } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, Sort, Step, Term, TermBank } from "@satura/kernel";
import { instanceOf, type Axiom } from "@satura/kernel/calculus";
import { readAxiom } from "./axioms.js";
import type { Definition, Extensionality, Freeness, Generation } from "./axioms.js";

/** A property of every element of a constructed sort, such as `len(y) ≥ 0`. */
export interface Invariant {
  readonly clause: PlainClause;
  readonly variable: Term;
}

/** Turns `i ≠ j ∨ C` into `C` with `i` for `j`, as when a definition was written with `ite`. */
function identifyVariables(bank: TermBank, clause: PlainClause): PlainClause {
  const guard = clause.literals.find(
    ({ positive, left, right }) => !positive && isVariable(left) && isVariable(right),
  );
  if (guard === undefined) return clause;
  const bindings = new Map([[guard.left, guard.right]]);
  const rename = (term: Term): Term => substitute(bank, term, bindings);
  const literals = clause.literals
    .filter((literal) => literal !== guard)
    .map(({ positive, left, right }) => ({ positive, left: rename(left), right: rename(right) }));
  return { ...clause, literals, step: instanceOf(bank, clause, bindings) };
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

  constructor(bank: TermBank, axioms: readonly Axiom[]) {
    const unread = axioms.filter((axiom) => !this.read(bank, axiom));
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

  private read(bank: TermBank, { clauses }: Axiom): boolean {
    const axioms = clauses.flatMap((clause) => readAxiom(identifyVariables(bank, clause)) ?? []);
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
