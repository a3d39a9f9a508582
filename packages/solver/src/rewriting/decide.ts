/** From a problem to its outcome: flatten it, try the short cuts, and search the cases. */
import type { Outcome, Search } from "@satura/kernel";
import { CaseSearch } from "./case-search.js";
import { isConjunction, saturateConjunction } from "./conjunction.js";
import { decideCases } from "./own-procedure.js";
import { inputClauses, Preparation } from "./preparation.js";
import type { Limits } from "./saturator.js";
import { compile } from "./stages.js";
import { isProvedToTerminate } from "./strategies.js";
import { tidyAxioms } from "./tidy-axioms.js";
import type { Task, Variant } from "./variants.js";
import { undecided } from "./verdict.js";

const UNLIMITED: Limits = { axiomsAlone: Infinity, whole: Infinity };

/** Ample for axioms that are a decision procedure. Past them, other methods get the time. */
function limitsFor(preparation: Preparation): Limits {
  if (isProvedToTerminate(preparation)) return UNLIMITED;
  const size = preparation.flat.definitions.length;
  return { axiomsAlone: 500_000, whole: 1_500_000 + 30_000 * size + 1000 * size ** 2 };
}

export function* decide(task: Task, variant: Variant): Search<Outcome> {
  const { host, problem, request } = task;
  const clauses = tidyAxioms(host.bank, yield* inputClauses(host, problem));
  const preparation = new Preparation(host, problem, clauses, variant.reductions(task));
  const reasons = variant.declines?.(task, preparation);
  if (reasons !== undefined) return undecided(preparation, reasons);

  const limits = variant.isLimited(task) ? limitsFor(preparation) : UNLIMITED;
  if (variant.takesShortCuts) {
    const own = preparation.ownProcedure;
    if (own !== undefined) return yield* decideCases(host, preparation, request, own);
    if (isConjunction(preparation)) {
      const outcome = yield* saturateConjunction(host, preparation, limits);
      if (outcome !== undefined) return outcome;
    }
  }
  const solvers = variant.solvers(task, preparation);
  const compiled = variant.compiles ? yield* compile(host, preparation) : [];
  return yield* new CaseSearch(host, preparation, request, { solvers, compiled, limits }).run();
}
