/** A pass prepares a problem once, for all the methods, and knows the way back for their models. */
import type { Search } from "../control/index.js";
import type { Model } from "../model/index.js";
import type { Step } from "../proof/index.js";
import type { FunctionSymbol } from "../terms/index.js";
import type { Host, Request } from "./method.js";
import type { Problem } from "./problem.js";

/** What a pass made of a problem. */
export interface Transformed {
  /**
   * They replace the problem's formulas, and are derived from them by steps that can be checked.
   * A step that an earlier check has had should be the same object and in the same place, since
   * that is how methods know what they can keep.
   */
  readonly formulas: readonly Step[];
  /** Turns a model of `formulas` into one of the problem, by defining what the pass took away. */
  restore?(model: Model): void;
  /**
   * Whether the problem has laws for a symbol that `formulas` do not mention. A model of those then
   * has no default for it.
   */
  leavesOut?(symbol: FunctionSymbol): boolean;
  /**
   * Promises that every model of `formulas`, once restored, is one of the problem. Otherwise `sat`
   * stands only if the problem evaluates to true in the restored model.
   */
  readonly preservesModels: boolean;
}

/** Ends with `undefined` if the pass has nothing to do. */
export type Transform = (problem: Problem, request: Request) => Search<Transformed | undefined>;

export interface Pass {
  readonly name: string;
  /** Runs before the others, because it makes the formulas that they should see. */
  readonly isEarly?: boolean;
  /** Lets a certificate of `sat` go through it, as through a method that is a reduction. */
  readonly isReduction?: boolean;
  /** Called once per solver; what the transform holds on to lasts from one check to the next. */
  start(host: Host): Transform;
}

/** The part of a pass that looks at one formula at a time. */
export interface FormulaRewriter extends Omit<Transformed, "formulas" | "leavesOut"> {
  /** Whether to look at the formulas at all. By default it always does. */
  applies?(problem: Problem, request: Request): boolean;
  /**
   * The steps that replace `step`; `undefined` to keep it. It is asked once for a step, so the
   * result must hold whatever else is asserted or popped.
   */
  rewrite(step: Step): readonly Step[] | undefined;
}

/** A pass that rewrites each formula by itself, and keeps the results across checks. */
export function formulaPass(name: string, start: (host: Host) => FormulaRewriter): Pass {
  return {
    name,
    start(host) {
      const rewriter = start(host);
      const results = new WeakMap<Step, readonly Step[]>();
      return function* (problem, request) {
        if (rewriter.applies?.(problem, request) === false) return undefined;
        const formulas: Step[] = [];
        let isChanged = false;
        for (const step of problem.formulas) {
          let result = results.get(step);
          if (result === undefined) results.set(step, (result = rewriter.rewrite(step) ?? [step]));
          isChanged ||= result.length !== 1 || result[0] !== step;
          for (const one of result) formulas.push(one);
          if (host.budget.shouldYield) yield;
        }
        if (!isChanged) return undefined;
        const { preservesModels } = rewriter;
        return { formulas, preservesModels, restore: (model) => rewriter.restore?.(model) };
      };
    },
  };
}
