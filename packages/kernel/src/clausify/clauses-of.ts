import type { Budget, Search } from "../control/index.js";
import type { Step } from "../proof/index.js";
import type { TermBank } from "../terms/index.js";
import { clausifyInTurns } from "./clausify.js";
import type { PlainClause } from "./plain-clause.js";

/** The clauses, or the search for them, which whoever needs them takes further. */
type Progress = PlainClause[] | Search<PlainClause[]>;

const noProgress = (): WeakMap<object, Progress> => new WeakMap();

/** The clausal form of a problem, which is made once for all the methods that ask. */
export function* clausesOf(
  context: { readonly bank: TermBank; readonly budget: Budget },
  problem: { readonly formulas: readonly Step[] },
): Search<PlainClause[]> {
  const known = context.bank.cache(noProgress);
  for (;;) {
    const progress = known.get(problem) ?? clausifyInTurns(context, problem.formulas);
    if (Array.isArray(progress)) return progress.slice();
    // A search that throws cannot be taken further.
    known.delete(problem);
    const step = progress.next();
    known.set(problem, step.done === true ? step.value : progress);
    if (step.done !== true) yield;
  }
}
