/**
 * The rewriting approach as published: one saturation of the axioms with the flat problem.
 * Armando, Ranise and Rusinowitch, "A rewriting approach to satisfiability procedures", 2003.
 */
import { clauseFormula, derive } from "@satura/kernel";
import type { Host, Outcome, PlainClause, Search, Sort, TermBank } from "@satura/kernel";
import type { Definition } from "@satura/kernel/calculus";
import type { Preparation } from "./preparation.js";
import { Saturator, type Limits } from "./saturator.js";
import { variableActiveSorts } from "./side-conditions.js";
import { divergent, refuted, satisfied, saturatedSetOf } from "./verdict.js";

/** More clauses come from a long `distinct`, which the case search never shows to saturation. */
const MAX_CLAUSES = 2000;
const MAX_CLAUSES_PER_DEFINITION = 10;

/** Whether no cases arise: Horn axioms, and ground clauses that are units or negative. */
export function isConjunction({ axioms, flat, reductions }: Preparation): boolean {
  const positives = ({ literals }: PlainClause): number =>
    literals.filter((l) => l.positive).length;
  const unitsOnly = reductions.some((reduction) => reduction.unitsOnly);
  return (
    flat.clauses.length <= MAX_CLAUSES + MAX_CLAUSES_PER_DEFINITION * flat.definitions.length &&
    axioms.every((axiom) => positives(axiom) <= 1) &&
    flat.clauses.every((c) => c.literals.length <= 1 || (!unitsOnly && positives(c) === 0))
  );
}

export function definingClauses(bank: TermBank, { term, name, step }: Definition): PlainClause[] {
  if (term.sort !== bank.bool) {
    return [{ literals: [{ positive: true, left: term, right: name }], step, goal: false }];
  }
  return [true, false].map((positive) => {
    const literals = [
      { positive, left: term, right: bank.true },
      { positive: !positive, left: name, right: bank.true },
    ];
    const formula = clauseFormula(bank, literals);
    return { literals, step: derive(formula, "propositional", [step]), goal: false };
  });
}

/** Whether something besides the saturation depends on which constants of these sorts are equal. */
function needsArrangement(preparation: Preparation, bounded: ReadonlySet<Sort>): boolean {
  return (
    preparation.reductions.some((reduction) => reduction.review !== undefined) ||
    [...preparation.terms()].some((term) => term.symbol.kind === "value" && bounded.has(term.sort))
  );
}

/** Gives `undefined` if the problem turns out to need case splitting. */
export function* saturateConjunction(
  host: Host,
  preparation: Preparation,
  limits: Limits,
): Search<Outcome | undefined> {
  const { flat, reductions } = preparation;
  const saturator = new Saturator(host, preparation);
  try {
    if (!(yield* saturator.admitsAxioms(limits))) return divergent(preparation);
    saturator.add(flat.definitions.flatMap((each) => definingClauses(host.bank, each)));
    saturator.add(flat.clauses);
    const attempt = yield* saturator.run(limits.whole);
    if (attempt === undefined) return divergent(preparation);
    const { saturation } = attempt;
    if (saturation.refutation !== undefined) return refuted(preparation, saturation.refutation);

    const bounded = variableActiveSorts(saturation.active);
    if (bounded.size > 0 && needsArrangement(preparation, bounded)) return undefined;
    const saturated = saturatedSetOf(host, preparation, saturation, bounded);
    const lemmas = reductions.flatMap((reduction) => reduction.review?.(saturated) ?? []);
    if (lemmas.length > 0) return void preparation.add(lemmas);
    return satisfied(host, preparation, { saturation, saturated });
  } finally {
    saturator.report();
  }
}
