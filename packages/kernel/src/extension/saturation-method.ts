/** What the calculi that run a saturation of their own have in common. */
import type { SaturationCertificate } from "../plugin/certificate.js";
import type { Search } from "../control/index.js";
import type { Host, Outcome, Problem } from "../plugin/index.js";
import type { Unifier } from "../unification/index.js";
import { Clause } from "../saturation/clause.js";
import type { Selection } from "../saturation/options.js";
import type { Saturation } from "../saturation/saturation.js";

/** Selects the largest negative literal, unless a positive one exceeds all others. */
export const selectUnlessReductive: Selection = ({ literals, eligible }) => {
  if (eligible.length === 1 && literals[eligible[0]].positive) return [];
  const size = (i: number): number => literals[i].left.size + literals[i].right.size;
  const negative = [...literals.keys()].filter((i) => !literals[i].positive);
  return negative.sort((i, j) => size(j) - size(i)).slice(0, 1);
};

/** The instance of a premise under a unifier, as a step of its own. */
export function instanceUnder(unifier: Unifier, premise: Clause, offset: number): Clause {
  const literals = premise.literals.map((literal) => unifier.applyToLiteral(literal, offset));
  const same = literals.every((literal, i) => literal === premise.literals[i]);
  return same ? premise : new Clause(literals, "substitution", [premise]);
}

/** What a saturation that has run out of inferences hands to the gate. */
export function certificateOf(saturation: Saturation, calculus: string): SaturationCertificate {
  const { ledger, active, ordering, options } = saturation;
  return {
    kind: "saturated-set",
    calculus,
    obstacles: ledger.reasons,
    clauses: () => [...active].map((clause) => saturation.proofOf(clause).formula),
    ordering,
    selection: options.selection,
  };
}

/** Runs a saturation of `problem` to its end, with every symbol taken as free. */
export function* decideBySaturation(
  { bank, statistics }: Pick<Host, "bank" | "statistics">,
  { shape }: Problem,
  saturation: Saturation,
  calculus: string,
): Search<Outcome> {
  for (const search = saturation.run(); ; yield) {
    const { done } = search.next();
    saturation.report(statistics, calculus);
    if (done === true) break;
  }
  const { refutation, ledger } = saturation;
  if (refutation !== undefined) return { status: "unsat", refutation };
  const symbols = [...shape.symbols];
  if (
    symbols.some(({ kind, range, theory }) => kind === "value" && range !== bank.bool && !theory) &&
    symbols.some(({ connective }) => connective === "=" || connective === "distinct")
  ) {
    ledger.record(`${calculus} is not complete for equations over distinct objects`);
  }
  return { status: "sat", certificate: certificateOf(saturation, calculus) };
}
