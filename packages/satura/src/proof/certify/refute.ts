/** Looks for the refutations that the checker asks for. */
import type { Obligation } from "@satura/checker";
import { assertion, subterms } from "@satura/kernel";
import type { FunctionSymbol, Request, Search, Step, Term } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";
import type { Inquiry } from "@satura/kernel/query";

export function defaultRequest({ request: { seed, lane } }: Inquiry): Request {
  const evidence = { proof: true, core: false, model: false };
  return { engine: "auto", choice: "auto", isAlone: false, ...evidence, seed, lane };
}

/** Ever larger parts of the facts: a few are usually enough, and the rest slow the search. */
function selections({ denial, facts }: Obligation): (readonly Term[])[] {
  const symbolsOf = (formula: Term): Set<FunctionSymbol> =>
    new Set([...subterms([formula])].map(({ symbol }) => symbol));
  const own = symbolsOf(denial);
  const isNear = (fact: Term): boolean =>
    [...symbolsOf(fact)].every(
      (symbol) => symbol.kind !== "free" || symbol.fresh || own.has(symbol),
    );
  const ground = facts.filter(({ quantified }) => !quantified);
  const near = facts.filter(isNear);
  const parts = denial.quantified ? [near, facts] : [ground, facts];
  return parts[0].length === facts.length ? [facts] : parts;
}

/** Each attempt has `steps` steps. */
export function* refute(
  inquiry: Inquiry,
  obligation: Obligation,
  steps: number,
): Search<Step | undefined> {
  for (const facts of selections(obligation)) {
    const formulas = [
      ...facts.map((fact) => assertion(fact)),
      assertion(obligation.denial, "goal"),
    ];
    const search = inquiry.solve(formulas, defaultRequest(inquiry));
    const outcome = yield* within(inquiry.budget, steps, search);
    if (outcome?.status === "unsat") return outcome.refutation;
  }
  return undefined;
}
