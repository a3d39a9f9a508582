import { Model } from "../model/index.js";
import type { Registry } from "../plugin/index.js";
import type { Step } from "../proof/index.js";
import { isGround, subterms } from "../terms/index.js";

/**
 * The finite part of an infinite model: what `base` gives to the ground terms of some formulas.
 * Elsewhere the tables of `base` need not satisfy the axioms, so this model has no values there.
 */
export class PartialModel extends Model {
  constructor(registry: Registry, base: Model, formulas: readonly Step[]) {
    super(registry, true);
    for (const term of subterms(formulas.map(({ formula }) => formula))) {
      if (isGround(term)) this.tabulate(term, (part) => base.evaluate(part));
    }
  }
}
