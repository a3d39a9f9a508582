/** What a finished saturation allows us to answer. */
import { clauseFormula, postorder, showSort } from "@satura/kernel";
import { certificateOf, type Certificate, type SaturatedSet } from "@satura/kernel/calculus";
import type { Host, Outcome, PlainClause } from "@satura/kernel";
import type { Saturation, Sort, Step, Term } from "@satura/kernel";
import { obstaclesOfTheories } from "../gate/index.js";
import type { Preparation } from "./preparation.js";
import { accountOf, variableActiveSorts } from "./side-conditions.js";
import { TermModel } from "./term-model.js";
import { modelOf, type SolvedValues } from "./valuation.js";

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

/** A saturation that has run out of inferences in a case. */
export interface Finish {
  readonly saturation: Saturation;
  readonly saturated: SaturatedSet;
  readonly solves?: (theory: string) => boolean;
  /** The values that the ground solvers gave, and why those may not fit. */
  readonly solved?: SolvedValues;
  readonly obstacles?: readonly string[];
}

export function satisfied(host: Host, preparation: Preparation, finish: Finish): Outcome {
  const { saturation, saturated, solves = () => false, solved } = finish;
  const { bank, registry } = host;
  const { bounded } = saturated;
  const account = accountOf(preparation, solves, bounded);
  const obstacles = saturation.ledger.reasons.concat(preparation.obstacles, finish.obstacles ?? []);
  const certificate: Certificate = {
    ...certificateOf(saturation, "saturation"),
    obstacles,
    account,
    clauses: () => saturated.clauses.map(({ literals }) => clauseFormula(bank, literals)),
  };
  // Where the certificate will not pass, a total model is a guess that may.
  const isPartial =
    (saturated.problem.axioms.length > 0 || preparation.problem.shape.quantified) &&
    obstacles.length + obstaclesOfTheories(registry, preparation.sorts, account).length === 0;
  const model =
    bounded.size > 0 ? undefined : modelOf(host, preparation, saturated, isPartial, solved);
  return { status: "sat", certificate, model, theories: preparation.theories };
}
