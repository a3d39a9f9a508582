/** What a finished saturation allows us to answer. */
import { clauseFormula, postorder, showSort } from "@satura/kernel";
import type { Host, Model, Outcome, PlainClause, SaturatedSet } from "@satura/kernel";
import type { Saturation, Sort, Step, Term } from "@satura/kernel";
import type { Preparation } from "./preparation.js";
import { variableActiveSorts } from "./side-conditions.js";
import { TermModel } from "./term-model.js";

export function refuted({ theories }: Preparation, refutation: Step): Outcome {
  return { status: "unsat", refutation, theories };
}

export function undecided({ theories }: Preparation, reasons: readonly string[]): Outcome {
  return { status: "unknown", reasons, theories };
}

export function divergent(preparation: Preparation): Outcome {
  const bounded = [...variableActiveSorts(preparation.axioms)];
  return undecided(preparation, [
    bounded.length > 0
      ? `an axiom equates a bare variable of ${showSort(bounded[0])}, so the axioms are not ` +
        "variable-inactive and need not saturate; declare a finite sort as an enumeration"
      : "the axioms do not saturate under any ordering tried, so they are not known to be " +
        "terminating; a plugin can give them an ordering",
  ]);
}

/** `classOf` maps a constant of the problem to the one that the saturation knows it by. */
export function saturatedSetOf(
  host: Host,
  preparation: Preparation,
  saturation: Saturation,
  bounded: ReadonlySet<Sort>,
  classOf: (constant: Term) => Term = (constant) => constant,
): SaturatedSet {
  const { bank } = host;
  const active = [...saturation.active];
  const model = new TermModel(host, saturation.ordering, active);
  const images = new Map<Term, Term>();
  const named = (term: Term): Term => preparation.nameOf(term) ?? term;
  const isKnown = (term: Term): boolean => images.has(term) || named(term).args.length === 0;
  const known = (term: Term): Term => images.get(term) ?? classOf(named(term));
  let clauses: PlainClause[] | undefined;
  return {
    problem: preparation.flat,
    bounded,
    get clauses() {
      return (clauses ??= active.map((clause) => saturation.plain(clause)));
    },
    normalForm(term) {
      postorder(term, isKnown, (part) =>
        images.set(part, bank.apply(part.symbol, part.args.map(known))),
      );
      const element = model.normalForm(known(term));
      return term.sort === bank.bool ? bank.truth(element === bank.true) : element;
    },
    exposed: (sort) => preparation.exposed(sort),
  };
}

export interface Evidence {
  readonly saturated: SaturatedSet | undefined;
  readonly model: Model | undefined;
  /** The side conditions that failed. */
  readonly vetoes: readonly string[];
}

/** With a veto, `sat` must rest on the model alone. */
export function satisfied(host: Host, preparation: Preparation, evidence: Evidence): Outcome {
  const { bank, budget } = host;
  const { saturated, model, vetoes } = evidence;
  const { theories, problem } = preparation;
  if (vetoes.length > 0) {
    const holds = problem.formulas.every(
      (step) => model?.evaluate(step.formula, budget) === bank.true,
    );
    return holds ? { status: "sat", model, theories } : undecided(preparation, vetoes);
  }
  const saturatedSet =
    saturated && (() => saturated.clauses.map(({ literals }) => clauseFormula(bank, literals)));
  return { status: "sat", decidedBy: "saturation", model, theories, saturatedSet };
}
