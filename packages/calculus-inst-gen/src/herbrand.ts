/** A finite model of function-free clauses, from all their instances over the constants. */
import { GroundEngine } from "@satura/ground";
import { derive, freeVariables, substitute } from "@satura/kernel";
import type { Host, Model, PlainClause, Search, Sort, Term } from "@satura/kernel";

const MAX_INSTANCES = 100_000;

/** `undefined` if there are too many instances. */
export function* herbrandModel(
  host: Host,
  clauses: readonly PlainClause[],
  constants: ReadonlyMap<Sort, readonly Term[]>,
): Search<Model | undefined> {
  const { bank, budget } = host;
  const domainOf = ({ sort }: Term): readonly Term[] => constants.get(sort) ?? [];
  const sizes = clauses.map(({ step }) =>
    freeVariables(step.formula).reduce((size, variable) => size * domainOf(variable).length, 1),
  );
  if (sizes.reduce((sum, size) => sum + size, 0) > MAX_INSTANCES) return undefined;
  const engine = new GroundEngine(host);
  for (const terms of constants.values()) for (const term of terms) engine.add(term);
  for (const [i, { step }] of clauses.entries()) {
    const variables = freeVariables(step.formula);
    for (let index = 0; index < sizes[i]; index++) {
      const bindings = new Map<Term, Term>();
      let rest = index;
      for (const variable of variables) {
        const domain = domainOf(variable);
        bindings.set(variable, domain[rest % domain.length]);
        rest = Math.floor(rest / domain.length);
      }
      budget.spend(20 + 4 * step.formula.size);
      engine.assert(derive(substitute(bank, step.formula, bindings), "substitution", [step]));
      if (budget.shouldYield) yield;
    }
  }
  if ((yield* engine.solve()) === "unsat") throw new Error("Inst-Gen missed a contradiction");
  const candidate = engine.candidate();
  for (const [sort, terms] of constants) {
    if (sort === bank.bool) continue;
    candidate.model.setUniverse(sort, [...new Set(terms.map((term) => candidate.valueOf(term)))]);
  }
  return candidate.model;
}
