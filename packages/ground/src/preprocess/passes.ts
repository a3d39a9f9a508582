/** The passes that `cdcl` always has. `speedUps()` adds the others. */
import type { Search, Step } from "@satura/kernel";
import { conjuncts } from "./conjuncts.js";
import type { GroundPass, Preprocessor } from "./preprocessor.js";
import { solvedForms } from "./solved-forms.js";

const VISITS_PER_PAUSE = 500;
const MAX_ROUNDS = 8;

/** The conjuncts of the steps, in normal form under the rewrite rules and the facts. */
export function* rewritten(
  steps: readonly Step[],
  { services, simplifier }: Preprocessor,
): Search<Step[]> {
  const { bank } = services.registry;
  const results: Step[] = [];
  for (const step of conjuncts(bank, steps)) {
    for (const stack = [step.formula]; stack.length > 0;) {
      simplifier.work(stack, VISITS_PER_PAUSE);
      if (services.budget.shouldYield) yield;
    }
    results.push(simplifier.step(step));
  }
  return conjuncts(bank, results);
}

/** Learns the definitions among the steps, and returns the others; `undefined` if there are none. */
export function withoutDefinitions(
  steps: readonly Step[],
  { services, facts, isEliminable }: Preprocessor,
): Step[] | undefined {
  const forms = solvedForms(services.registry, services.budget, steps, isEliminable);
  if (forms.size === 0) return undefined;
  const used = new Set<Step>();
  forms.forEach((form, constant) => {
    facts.learn(constant, form, form.target);
    used.add(form.source);
  });
  services.statistics.add("solvedConstants", forms.size);
  return steps.filter((step) => !used.has(step));
}

export const REWRITE: GroundPass = { name: "rewrite", applies: () => true, run: rewritten };

export const SOLVE_EQUATIONS: GroundPass = {
  name: "solve-equations",
  applies: ({ teaches }) => teaches,
  *run(steps, preprocessor) {
    let result: Step[] | undefined;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const rest = withoutDefinitions(result ?? steps, preprocessor);
      if (rest === undefined) break;
      result = yield* rewritten(rest, preprocessor);
    }
    return result;
  },
};

export const BASIC_PASSES: readonly GroundPass[] = [REWRITE, SOLVE_EQUATIONS];
