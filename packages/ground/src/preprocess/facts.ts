/**
 * What the assertions have taught: a constant's definition, or an atom's value. A fact applies to
 * all later assertions until its scope is popped.
 */
import type { Model, Term } from "@satura/kernel";
import type { Services } from "../engine/core.js";
import type { Replacement, Simplifier } from "./simplifier.js";

export class Facts {
  /** The terms that facts replace, with the definition if the term is an eliminated constant. */
  private readonly learnt: { term: Term; definition: Term | undefined }[] = [];
  private readonly scopes: number[] = [];

  constructor(private readonly simplifier: Simplifier) {}

  push(): void {
    this.scopes.push(this.learnt.length);
  }

  pop(): void {
    for (const { term } of this.learnt.splice(this.scopes.pop() ?? 0)) this.simplifier.forget(term);
  }

  learn(term: Term, replacement: Replacement, definition?: Term): void {
    if (this.simplifier.learn(term, replacement)) this.learnt.push({ term, definition });
  }

  /** Gives the eliminated constants their values. */
  restore(model: Model, { budget }: Services): void {
    const constants: Term[] = [];
    for (const { term, definition } of this.learnt) {
      if (definition === undefined) continue;
      model.define(term.symbol, [], definition);
      constants.push(term);
    }
    const values = constants.map((constant) => model.evaluate(constant, budget));
    values.forEach((value, i) => value && model.define(constants[i].symbol, [], value));
  }
}
