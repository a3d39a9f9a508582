/** Reads a model off the assignment, the classes and the theories' solvers. */
import { Model, type ModelBuilder, type Sort, type Term } from "@satura/kernel";
import type { Core } from "./core.js";

/** The values given out in a sort that no solver looks after. */
interface Universe {
  readonly elements: Set<Term>;
  nextIndex: number;
}

export class ModelReader implements ModelBuilder {
  readonly model: Model;
  private readonly byClass = new Map<Term, Term>();
  private readonly universes = new Map<Sort, Universe>();

  constructor(private readonly core: Core) {
    const { classes } = core;
    this.model = new Model(core.registry);
    core.budget.spend(core.closure.nodes.count);
    for (const term of classes.terms) {
      if (term.symbol.kind === "value") this.universe(term.sort).elements.add(term);
    }
    // A theory may need unused values of a declared sort, so the classes get theirs first.
    for (const term of classes.terms) if (term.sort.theory === "") this.valueOf(term);
    for (const { solver } of core.theories.members) solver.startModel?.(this);
  }

  /** Fills the model's tables. `isAccepted` says that every solver found the assignment consistent. */
  complete(isAccepted: boolean): this {
    const { budget, closure, encoder } = this.core;
    const { nodes } = closure;
    budget.spend(9 * nodes.count + 10 * encoder.constants.length);
    for (const constant of encoder.constants) this.enter(constant, isAccepted);
    for (let node = 0; node < nodes.count; node++) {
      if (nodes.heads[node] >= 0) this.enter(nodes.terms[node], isAccepted);
    }
    return this;
  }

  valueOf(term: Term): Term {
    const { bank, classes, encoder, theories, sat } = this.core;
    if (term.sort === bank.bool) return bank.truth(sat.value(encoder.literal(term)) > 0);
    const root = classes.find(term);
    if (root.symbol.kind === "value") return root;
    let value = this.byClass.get(root);
    if (value === undefined) {
      const solver = theories.ofSort(term.sort)?.solver;
      value = solver?.usesCongruence
        ? solver.buildValue?.(root, this)
        : solver?.currentValue?.(term);
      this.byClass.set(root, (value ??= this.freshValue(term.sort)));
    }
    return value;
  }

  private enter(term: Term, isAccepted: boolean): void {
    const { symbol } = term;
    const theory =
      symbol.kind === "interpreted" ? this.core.registry.theory(symbol.theory) : undefined;
    if (theory?.isTotal === true) return;
    const args = term.args.map((arg) => this.valueOf(arg));
    if (theory?.evaluate?.(term, args, this.model) !== undefined) return;
    const hasLaws = theory?.groundSolver !== undefined && theory.leavesOpen?.(term, args) !== true;
    this.model.set(symbol, args, this.valueOf(term), isAccepted && hasLaws);
  }

  private universe(sort: Sort): Universe {
    let universe = this.universes.get(sort);
    if (universe === undefined) {
      this.universes.set(sort, (universe = { elements: new Set(), nextIndex: 0 }));
    }
    return universe;
  }

  /** A value that no other class has, unless a finite sort has run out of them. */
  private freshValue(sort: Sort): Term {
    const { registry } = this.core;
    const universe = this.universe(sort);
    while (universe.nextIndex < registry.cardinality(sort)) {
      const value = registry.valueAt(sort, universe.nextIndex++);
      if (universe.elements.has(value)) continue;
      universe.elements.add(value);
      return value;
    }
    return registry.valueAt(sort, 0);
  }
}
