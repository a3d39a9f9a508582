/** The clausal form of a problem, which is made once for all the methods that ask. */
import type { Search } from "../control/index.js";
import type { Step } from "../proof/index.js";
import { clausifyEach, type ClausifyContext } from "./clausify.js";
import type { PlainClause } from "./plain-clause.js";

interface Formulas {
  readonly formulas: readonly Step[];
}

/** The clauses, or the search for them, which whoever needs them takes further. */
type Progress = PlainClause[][] | Search<PlainClause[][]>;

const noProgress = (): WeakMap<object, Progress> => new WeakMap();

/** The clauses of each formula in turn. They share names, so none of them may be left out. */
export function* clausesByFormula(
  context: ClausifyContext,
  problem: Formulas,
): Search<readonly (readonly PlainClause[])[]> {
  const known = context.bank.cache(noProgress);
  for (;;) {
    const progress = known.get(problem) ?? clausifyEach(context, problem.formulas);
    if (Array.isArray(progress)) return progress;
    // A search that throws cannot be taken further.
    known.delete(problem);
    const step = progress.next();
    known.set(problem, step.done === true ? step.value : progress);
    if (step.done !== true) yield;
  }
}

export function* clausesOf(context: ClausifyContext, problem: Formulas): Search<PlainClause[]> {
  return (yield* clausesByFormula(context, problem)).flat();
}
