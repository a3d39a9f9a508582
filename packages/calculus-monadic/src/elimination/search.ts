/** Restrict, then Instantiate, and then the ground formulas that are left are decided. */
import { isMonadic } from "./recognise.js";
import { Problem, theorem } from "@satura/kernel";
import { ancestors, freeVariables, isGround, subterms } from "@satura/kernel";
import type { Host, Model, Outcome, Request, Search, Sort, Term } from "@satura/kernel";
import { instanceAt } from "./lemmas.js";
import { Reduction } from "./reduction.js";

/** The ground terms of each sort, with one made up for a sort that has only variables. */
function domainsOf({ bank }: Host, terms: ReadonlySet<Term>): Map<Sort, Term[]> {
  const domains = new Map<Sort, Term[]>();
  for (const term of terms) {
    if (term.sort === bank.bool) continue;
    if (!domains.has(term.sort)) domains.set(term.sort, []);
    if (isGround(term)) domains.get(term.sort)?.push(term);
  }
  for (const [sort, domain] of domains) {
    if (domain.length === 0) domain.push(bank.freshConstant("any", sort));
  }
  return domains;
}

function closeDomains(model: Model, domains: ReadonlyMap<Sort, readonly Term[]>): void {
  const universes = [...domains].map(([sort, terms]) => {
    const values = new Set(terms.map((term) => model.evaluate(term) as Term));
    // What the model leaves open takes the first value, which therefore must not change.
    const first = model.valueAt(sort, 0);
    return { sort, values: values.delete(first) ? [first, ...values] : [...values] };
  });
  for (const { sort, values } of universes) model.setUniverse(sort, values);
}

export function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const { bank, budget, statistics } = host;
  const reduction = new Reduction(host);
  const reduced = yield* reduction.reduce(problem.formulas, request.proof);
  const steps = [...reduced, ...[...reduction.witnesses].map(({ axiom }) => axiom)];
  statistics.add("monadic.witnesses", reduction.witnesses.size);
  const leaves = [...problem.shape.terms].filter(({ args }) => args.length === 0);
  const domains = domainsOf(host, subterms([...leaves, ...steps.map(({ formula }) => formula)]));

  const ground = steps.filter(({ formula }) => isGround(formula));
  for (const step of steps.filter(({ formula }) => !isGround(formula))) {
    const [{ sort }] = freeVariables(step.formula);
    for (const term of domains.get(sort) as Term[]) {
      budget.spend(50 + 4 * Math.min(step.formula.size, 500));
      ground.push(instanceAt(bank, step, term));
      if (budget.shouldYield) yield;
    }
  }
  const outcome = yield* host.solve(ground, { ...request, engine: "cdcl" });
  if (outcome.status === "unsat" && request.proof) {
    yield* reduction.justify(ancestors(outcome.refutation));
  }
  if (outcome.status !== "sat") return outcome;
  if (outcome.model !== undefined) closeDomains(outcome.model, domains);
  const certificate = theorem(
    "elimination of monadic quantifiers",
    [{ needs: "a problem in the monadic class", holds: (input) => isMonadic(bank, input) }],
    { parts: [{ problem: new Problem(ground), outcome }] },
  );
  return { status: "sat", certificate, model: outcome.model };
}
