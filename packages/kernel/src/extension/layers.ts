/**
 * Arranges each of a series of problems as scopes over what it shares with the earlier ones, so that
 * a method which follows the assertion stack keeps its work on that part.
 */
import { derive, isAssertion, roleOf, type Placed, type Step } from "../proof/index.js";
import type { Term } from "../terms/index.js";

/** An instance is derived anew for each problem. It is the same if its parents are. */
function isSame(a: Step, b: Step | undefined): boolean {
  if (a === b) return true;
  if (b === undefined || a.parents.length === 0 || a.parents.length !== b.parents.length)
    return false;
  return a.rule === b.rule && a.parents.every((parent, i) => parent === b.parents[i]);
}

interface Entry {
  readonly source: Step;
  readonly placed: Placed;
}

function entry(source: Step, level: number): Entry {
  // A copy of an assertion would be another assertion, in cores and proofs.
  const base = isAssertion(source) ? derive(source.formula, "propositional", [source]) : source;
  return { source, placed: { ...base, level, role: roleOf(source) === "goal" ? "goal" : "axiom" } };
}

export class Layers {
  private readonly layers: Entry[][] = [];
  private last: ReadonlyMap<Term, Step> | undefined;

  /** Steps for the same formulas. The first problem stays as it is, since it may be the only one. */
  arrange(formulas: readonly Step[]): readonly Step[] {
    const { last } = this;
    const present = (this.last = new Map(formulas.map((step) => [step.formula, step])));
    if (last === undefined) return formulas;
    const stays = ({ source }: Entry): boolean => isSame(source, present.get(source.formula));
    const broken = this.layers.findIndex((layer) => !layer.every(stays));
    if (broken >= 0) this.layers.length = broken;

    const { layers } = this;
    const kept = new Set(layers.flat().map(({ source }) => source.formula));
    const rest = [...present.values()].filter(({ formula }) => !kept.has(formula));
    const isOld = (step: Step): boolean => isSame(step, last.get(step.formula));
    for (const steps of [rest.filter(isOld), rest.filter((step) => !isOld(step))])
      if (steps.length > 0) layers.push(steps.map((step) => entry(step, layers.length)));
    return layers.flat().map(({ placed }) => placed);
  }
}
