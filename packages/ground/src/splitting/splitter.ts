/**
 * Splitting with learning. A clause that falls into parts without common variables goes to a SAT
 * solver; the saturation assumes the parts that its model makes true, and reports which of them
 * contradict each other.
 * Voronkov, "AVATAR: the architecture for first-order theorem provers", 2014.
 */
import { Clause, derive, finish, literalFormula, substitute } from "@satura/kernel";
import type { Assumption, Lit, PlainLiteral, Saturation } from "@satura/kernel";
import type { Splitter, Step, Term } from "@satura/kernel";
import type { Derivation } from "../sat/proof-log.js";
import { SatSolver } from "../sat/solver.js";
import { Closure, isGroundLiteral, normalise, partsOf, type Part } from "./components.js";

export interface SplitterOptions {
  readonly seed?: number;
  /** Whether to split a new clause before it is chosen; by default, if it is ground. */
  readonly eager?: (clause: Clause) => boolean;
  /** Whether a clause may be split at all. */
  readonly may?: (clause: Clause) => boolean;
}

interface Component {
  readonly lit: Lit;
  readonly literals: readonly PlainLiteral[];
  readonly closure: Closure | undefined;
  readonly goal: boolean;
  /** Set while the saturation assumes it. */
  assumption: Assumption | undefined;
}

/** Steps are built only for the clauses that the refutation needs. */
type Origin = () => Step;

export class SatSplitter implements Splitter {
  private readonly sat: SatSolver<Origin>;
  /** By propositional variable. */
  private readonly atoms: Term[] = [];
  private readonly literals = new Map<Term, Lit>();
  private readonly components = new Map<Term, Component>();
  /** The literals that equate a term with a value. */
  private readonly valuations = new Map<Term, readonly Lit[]>();
  private readonly recorded = new Set<string>();
  private isSettled = true;

  constructor(
    private readonly saturation: Saturation,
    private readonly options: SplitterOptions = {},
  ) {
    this.sat = new SatSolver(saturation.budget, { seed: options.seed, proof: true });
  }

  wants(clause: Clause): boolean {
    if (clause.literals.length < 2) return false;
    return this.options.eager?.(clause) ?? clause.literals.every(isGroundLiteral);
  }

  split(clause: Clause): boolean {
    const { bank, budget } = this.saturation;
    const { literals } = clause;
    if (literals.length === 1) {
      // A derived unit that is also a case lets the SAT solver propagate what would be a conflict.
      const [atom, sign] = this.signed(literalFormula(bank, literals[0]));
      const lit = this.literals.get(atom);
      if (lit !== undefined)
        this.record(clause, [lit ^ sign], () => this.saturation.proofOf(clause));
      return false;
    }
    if (literals.length > 0 && this.options.may?.(clause) === false) return false;
    budget.spend(10 + 2 * clause.size);
    const parts = partsOf(literals);
    if (parts.length === 1) return false;
    const named = parts.map((part) => this.name(part, clause.goal));
    const lits = named.map(([component]) => component.lit);
    this.record(clause, lits, () => this.justify(clause, named));
    return true;
  }

  settle(): Clause | undefined {
    if (this.isSettled) return undefined;
    const { sat, saturation } = this;
    if (finish(sat.solve()) === "unsat") {
      const step = this.translate(sat.refutation as Derivation<Origin>);
      return Clause.from({ literals: [], step, goal: false });
    }
    this.isSettled = true;
    saturation.budget.spend(this.components.size >> 3);
    for (const component of this.components.values()) {
      const { lit, assumption } = component;
      if (sat.value(lit) > 0 === (assumption !== undefined)) continue;
      component.assumption = undefined;
      if (assumption === undefined) this.assume(component);
      else saturation.retract(assumption);
    }
    return undefined;
  }

  private signed(formula: Term): readonly [atom: Term, sign: number] {
    return formula.symbol.connective === "not" ? [formula.args[0], 1] : [formula, 0];
  }

  private literal(formula: Term): Lit {
    const [atom, sign] = this.signed(formula);
    let lit = this.literals.get(atom);
    if (lit === undefined) {
      this.literals.set(atom, (lit = this.sat.newLiteral()));
      this.atoms.push(atom);
      this.sat.prefer(lit ^ sign ^ 1);
      this.excludeOtherValues(atom, lit);
    }
    return lit ^ sign;
  }

  /** A term has one value at most, which the saturation would find out one conflict at a time. */
  private excludeOtherValues({ symbol, args }: Term, lit: Lit): void {
    const terms = args.filter((arg) => arg.symbol.kind !== "value");
    if (symbol.connective !== "=" || terms.length !== 1) return;
    const rivals = this.valuations.get(terms[0]) ?? [];
    for (const rival of rivals) {
      const clause = [lit ^ 1, rival ^ 1];
      this.sat.addClause(clause, () => derive(this.clauseFormula(clause), "congruence"));
    }
    this.valuations.set(terms[0], [...rivals, lit]);
  }

  private formula(lit: Lit): Term {
    const atom = this.atoms[lit >> 1];
    return (lit & 1) === 1 ? this.saturation.bank.not(atom) : atom;
  }

  private clauseFormula(lits: readonly Lit[]): Term {
    return this.saturation.bank.or(lits.map((lit) => this.formula(lit)));
  }

  /** The component of a part, and the variables of the part in the order of the component's. */
  private name(part: Part, goal: boolean): readonly [Component, readonly Term[]] {
    const { bank } = this.saturation;
    const normal = part.variables.size === 0 ? undefined : normalise(bank, part);
    const formula = normal?.formula ?? literalFormula(bank, part.literals[0]);
    let component = this.components.get(formula);
    if (component === undefined) {
      const closure = normal && new Closure(bank, normal);
      const lit = this.literal(closure?.name ?? formula);
      const { literals } = normal ?? part;
      this.components.set(
        formula,
        (component = { lit, literals, closure, goal, assumption: undefined }),
      );
      this.isSettled = false;
    }
    return [component, normal?.original ?? []];
  }

  private guards({ assumptions }: Clause): Lit[] {
    return assumptions.map(({ formula }) => this.literal(formula) ^ 1);
  }

  private record(source: Clause, parts: readonly Lit[], origin: Origin): void {
    const clause = [...parts, ...this.guards(source)].sort((a, b) => a - b);
    const key = clause.join();
    this.saturation.budget.spend(5 + clause.length);
    if (this.recorded.has(key)) return;
    this.recorded.add(key);
    this.sat.addClause(clause, origin);
    if (!clause.some((lit) => this.sat.value(lit) > 0)) this.isSettled = false;
  }

  private assume(component: Component): void {
    const { saturation } = this;
    const assumption = (component.assumption = saturation.assume(this.formula(component.lit)));
    const clause = new Clause(
      component.literals,
      "propositional",
      component.closure?.premises() ?? [],
    );
    clause.assumptions = [assumption];
    clause.goal = component.goal;
    saturation.add(clause);
  }

  /** Derives the disjunction of the names of the parts from the clause. */
  private justify(clause: Clause, named: readonly (readonly [Component, readonly Term[]])[]): Step {
    const { bank } = this.saturation;
    const source = this.saturation.proofOf(clause);
    const bindings = new Map<Term, Term>();
    const parents: Step[] = [];
    for (const [{ closure }, variables] of named) {
      if (closure === undefined) continue;
      const { witnesses, steps } = closure.counterexample();
      variables.forEach((variable, i) => bindings.set(variable, witnesses[i]));
      parents.push(...steps);
    }
    if (bindings.size === 0) return source;
    parents.push(derive(substitute(bank, source.formula, bindings), "substitution", [source]));
    const lits = [...named.map(([component]) => component.lit), ...this.guards(clause)];
    return derive(this.clauseFormula(lits), "propositional", parents);
  }

  private translate(root: Derivation<Origin>): Step {
    const steps = new Map<Derivation<Origin>, Step>();
    for (const pending = [root]; pending.length > 0;) {
      const height = pending.length;
      const top = pending[height - 1];
      if (!steps.has(top)) {
        for (const antecedent of top.antecedents)
          if (!steps.has(antecedent)) pending.push(antecedent);
        if (pending.length > height) continue;
        this.saturation.budget.spend(10 + top.antecedents.length);
        const parents = top.antecedents.map((antecedent) => steps.get(antecedent) as Step);
        steps.set(
          top,
          top.origin?.() ?? derive(this.clauseFormula(top.clause), "propositional", parents),
        );
      }
      pending.pop();
    }
    return steps.get(root) as Step;
  }
}
