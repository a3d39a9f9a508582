/**
 * Simplifies assertions batch by batch. What a batch teaches, a constant's definition or an
 * atom's value, applies to all later ones until its scope is popped.
 */
import type { Model, Search, Step, Term } from "@satura/kernel";
import type { EngineOptions, Services } from "../engine/core.js";
import { gatherCliques } from "./cliques.js";
import { commonEquations } from "./common-equations.js";
import { conjuncts } from "./conjuncts.js";
import { isNegation, isValue } from "./connectives.js";
import { Simplifier, type Replacement } from "./simplifier.js";
import { solvedForms } from "./solved-forms.js";

const VISITS_PER_PAUSE = 500;
const MAX_ROUNDS = 8;
const LONG_BATCH = 1000;
/** A new fact voids what the simplifier remembers, which a small later batch is not worth. */
const MIN_INSTRUCTIVE_SIZE = 200;

function sizeOf(steps: readonly Step[]): number {
  return steps.reduce((size, { formula }) => size + formula.size, 0);
}

export class Preprocessor {
  readonly simplifier: Simplifier;
  /** The terms that facts replace, with the definition if the term is an eliminated constant. */
  private readonly learnt: { term: Term; definition: Term | undefined }[] = [];
  private readonly scopes: number[] = [];
  /** A substitution drags its equation into every core that uses the result. */
  private readonly substitutes: boolean;
  private batches = 0;

  constructor(
    private readonly services: Services,
    options: EngineOptions,
    private readonly isEliminable: (constant: Term) => boolean,
  ) {
    this.simplifier = new Simplifier(services, options);
    this.substitutes = options.proof === true || options.core !== true;
  }

  push(): void {
    this.scopes.push(this.learnt.length);
  }

  pop(): void {
    for (const { term } of this.learnt.splice(this.scopes.pop() ?? 0)) this.simplifier.forget(term);
  }

  /** Steps whose models, once `complete`d, are those of the given ground ones. */
  *process(batch: readonly Step[]): Search<Step[]> {
    const { registry } = this.services;
    let steps = yield* this.simplify(this.shorten(batch));
    const isSlight = this.batches++ > 0 && sizeOf(steps) < MIN_INSTRUCTIVE_SIZE;
    if (!this.substitutes || isSlight) return steps;
    steps = steps.concat(steps.flatMap((step) => commonEquations(registry.bank, step)));
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const rest = this.solve(steps);
      if (rest.length === steps.length) break;
      steps = yield* this.simplify(rest);
    }
    const units: Step[] = [];
    const rest: Step[] = [];
    for (const step of steps) (this.learnUnit(step) ? units : rest).push(step);
    return units.length === 0 ? steps : units.concat(yield* this.simplify(rest));
  }

  /** Gives the eliminated constants their values. */
  complete(model: Model): void {
    const constants: Term[] = [];
    for (const { term, definition } of this.learnt) {
      if (definition === undefined) continue;
      model.define(term.symbol, [], definition);
      constants.push(term);
    }
    const values = constants.map((constant) => model.evaluate(constant, this.services.budget));
    values.forEach((value, i) => value && model.define(constants[i].symbol, [], value));
  }

  /** Spares a long first batch a pass of the simplifier over what is about to go. */
  private shorten(batch: readonly Step[]): readonly Step[] {
    const { bank } = this.services.registry;
    if (this.batches > 0 || !this.substitutes || sizeOf(batch) < LONG_BATCH) return batch;
    const steps = conjuncts(bank, batch);
    if (steps.length < LONG_BATCH) return steps;
    return this.solve(gatherCliques(bank, steps));
  }

  /** Learns the definitions among the steps, and returns the others. */
  private solve(steps: readonly Step[]): Step[] {
    const { registry, budget, statistics } = this.services;
    const forms = solvedForms(registry, budget, steps, this.isEliminable);
    const used = new Set<Step>();
    forms.forEach((form, constant) => {
      this.learn(constant, form, form.target);
      used.add(form.source);
    });
    if (forms.size > 0) statistics.add("solvedConstants", forms.size);
    return steps.filter((step) => !used.has(step));
  }

  private *simplify(steps: readonly Step[]): Search<Step[]> {
    const { bank } = this.services.registry;
    const simplified: Step[] = [];
    for (const step of conjuncts(bank, steps)) {
      for (const stack = [step.formula]; stack.length > 0;) {
        this.simplifier.work(stack, VISITS_PER_PAUSE);
        if (this.services.budget.shouldYield) yield;
      }
      simplified.push(this.simplifier.step(step));
    }
    return conjuncts(bank, simplified);
  }

  private learn(term: Term, replacement: Replacement, definition?: Term): void {
    if (this.simplifier.learn(term, replacement)) this.learnt.push({ term, definition });
  }

  /** If the step is a literal, learns its atom's value, and that of a term equated to a value. */
  private learnUnit(step: Step): boolean {
    const { bank } = this.services.registry;
    const negated = isNegation(step.formula);
    const atom = negated ? step.formula.args[0] : step.formula;
    const isEquation = atom.symbol.connective === "=" && atom.args[0].sort !== bank.bool;
    if (isValue(atom) || (atom.symbol.kind === "logical" && !isEquation)) return false;
    const premises = [step];
    const side = isEquation && !negated ? atom.args.findIndex(isValue) : -1;
    if (side < 0) this.learn(atom, { target: bank.truth(!negated), premises });
    else this.learn(atom.args[1 - side], { target: atom.args[side], premises });
    return true;
  }
}
