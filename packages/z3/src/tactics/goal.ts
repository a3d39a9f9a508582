import { Z3Error } from "../errors.js";
import type { Bool } from "../expressions/bool.js";
import { flattened } from "../expressions/collections.js";
import type { Factory } from "../expressions/factory.js";
import { Owned } from "../expressions/owned.js";
import { dimacsOf } from "../graph/dimacs.js";
import { applies, partsOf, type Node } from "../graph/node.js";
import { textOf } from "../graph/text.js";
import { Z3_goal_prec } from "../kinds.js";
import { Connectives } from "../rewriting/connectives.js";
import type { Model } from "../solving/model.js";

/** Turns a model of a subgoal into one of the goal that it came from. */
export type Conversion = (model: Model) => Model;

/** The formulas that `formula` asserts, without those that are plainly true. */
export function conjunctsOf(logic: Connectives, formula: Node): Node[] {
  const [conjuncts, seen]: [Node[], Set<Node>] = [[], new Set([logic.true])];
  for (const pending = [formula]; pending.length > 0;) {
    const next = pending.pop() as Node;
    if (seen.size === seen.add(next).size) continue;
    const denied = applies(next, "not") && applies(next.args[0], "or") ? next.args[0] : undefined;
    const parts = applies(next, "and") ? next.args : denied?.args.map((arg) => logic.not(arg));
    if (parts === undefined) conjuncts.push(next);
    else for (const part of parts.toReversed()) pending.push(part);
  }
  return conjuncts;
}

/** A conjunction of formulas, which tactics turn into subgoals. */
export class Goal extends Owned {
  /** @internal */
  readonly formulas: Node[] = [];
  private readonly logic: Connectives;

  /** `conversions` lead from the first goal to this one, one for each tactic applied. */
  constructor(
    factory: Factory,
    private readonly conversions: readonly Conversion[] = [],
  ) {
    super(factory);
    this.logic = new Connectives(factory.graph);
  }

  add(...formulas: (Bool | boolean)[]): void {
    this.include(flattened<Bool | boolean>(formulas).map((one) => this.factory.formula(one)));
  }

  /** @internal */
  subgoal(formulas: readonly Node[], conversion: Conversion = (model) => model): Goal {
    const goal = new Goal(this.factory, [...this.conversions, conversion]);
    goal.include(formulas);
    return goal;
  }

  size(): number {
    return this.formulas.length;
  }

  get(index: number): Bool {
    if (index in this.formulas) return this.factory.wrap(this.formulas[index]);
    throw new Z3Error(`the index ${index} is out of bounds`);
  }

  depth(): number {
    return this.conversions.length;
  }

  inconsistent(): boolean {
    return this.formulas[0] === this.logic.false;
  }

  /** No tactic here approximates. */
  precision(): number {
    return Z3_goal_prec.Z3_GOAL_PRECISE;
  }

  reset(): void {
    this.formulas.length = 0;
  }

  numExprs(): number {
    return partsOf(this.formulas).size;
  }

  isDecidedSat(): boolean {
    return this.size() === 0;
  }

  isDecidedUnsat(): boolean {
    return this.inconsistent();
  }

  convertModel(model: Model): Model {
    return this.conversions.reduceRight((later, convert) => convert(later), model);
  }

  asExpr(): Bool {
    const { factory, formulas, logic } = this;
    if (formulas.length > 1) return factory.apply("and", formulas);
    return factory.wrap(formulas.at(0) ?? logic.true);
  }

  dimacs(includeNames = true): string {
    return dimacsOf(this.factory.graph, this.formulas, includeNames);
  }

  override toString(): string {
    const lines = this.formulas.map((formula) => `\n  ${textOf(this.factory.graph, formula, 2)}`);
    return `(goal${lines.join("")})`;
  }

  private include(formulas: readonly Node[]): void {
    for (const part of formulas.flatMap((formula) => conjunctsOf(this.logic, formula))) {
      if (part === this.logic.false) this.formulas.length = 0;
      if (!this.inconsistent()) this.formulas.push(part);
    }
  }
}

/** The subgoals that a tactic leaves. The goal can be satisfied exactly if one of them can. */
export class ApplyResult extends Owned {
  readonly [index: number]: Goal;

  constructor(
    factory: Factory,
    private readonly goals: readonly Goal[],
  ) {
    super(factory);
    Object.assign(this, goals);
  }

  length(): number {
    return this.goals.length;
  }

  getSubgoal(index: number): Goal {
    if (index in this.goals) return this.goals[index];
    throw new Z3Error(`the index ${index} is out of bounds`);
  }

  override toString(): string {
    return ["(goals", ...this.goals, ")"].join("\n");
  }
}
