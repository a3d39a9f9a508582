/**
 * When a saturation modulo Shostak theories shows a model. The thesis proves that for ground
 * clauses (Theorem 3.27), and it lifts to variables that are shielded (section 3.4.2): if no
 * operator is applied to them where inferences take place, canonical instances stay canonical, and
 * plain unification finds every overlap. The model is made of canonical terms, so it serves only for
 * sorts that formulas cannot tell from those.
 */
import { isGround, isVariable, showSort, showTerm, subterms } from "@satura/kernel";
import type { Host, PlainClause, Problem } from "@satura/kernel";
import type { Saturation, Term } from "@satura/kernel";
import { GREATER, LESS, termsOf, type Certificate, type Clause } from "@satura/kernel/calculus";
import type { Union } from "../union.js";

/** The sides of eligible literals that are not smaller than the other side. */
function leadingSides({ literals, eligible, orientations }: Clause): Term[] {
  return eligible.flatMap((index) => {
    const { left, right } = literals[index];
    return orientations[index] === GREATER
      ? left
      : orientations[index] === LESS
        ? right
        : [left, right];
  });
}

function isShielded(union: Union, side: Term): boolean {
  if (isVariable(side)) return union.solverOf(side.sort) === undefined;
  return (
    !union.interprets(side) &&
    [...subterms([side])].every((term) => isGround(term) || !union.interprets(term))
  );
}

function obstaclesOfSorts({ bank, registry }: Host, union: Union, { shape }: Problem): string[] {
  const sorts = [...registry.withParts(shape.sorts)].filter(({ theory }) => theory !== "");
  const misfit = sorts.find(
    (sort) =>
      union.solverOf(sort)?.isFree?.(sort) !== true ||
      registry.size(sort) !== registry.size(sorts[0]),
  );
  if (misfit !== undefined) return [`a model of canonical terms need not fit ${showSort(misfit)}`];
  const isOdd = (term: Term): boolean =>
    term.symbol.kind === "value"
      ? term.sort !== bank.bool && !union.interprets(term)
      : term.symbol.kind === "free" && term.symbol.domain.includes(bank.bool);
  return [...shape.terms].some(isOdd)
    ? ["the canonizers know neither distinct objects nor formulas as arguments"]
    : [];
}

/** For a saturation of `input`, the problem's clauses, that has run out of inferences. */
export function certify(
  host: Host,
  union: Union,
  problem: Problem,
  input: readonly PlainClause[],
  { active, ledger }: Saturation,
): Certificate {
  const exposed = [...active].flatMap(leadingSides).find((side) => !isShielded(union, side));
  const terms = termsOf(input);
  const unknown = new Set(
    [...terms].filter((term) => !union.interprets(term)).map((t) => t.symbol),
  );
  return {
    kind: "saturated-set",
    calculus: "shostak",
    obstacles: [
      ...ledger.reasons,
      ...(exposed
        ? [`${showTerm(exposed, 60)} may overlap other terms only modulo its theory`]
        : []),
      ...obstaclesOfSorts(host, union, problem),
    ],
    account: {
      terms,
      axioms: input.filter((clause) => !isGround(clause.step.formula)),
      theoryAxioms: [],
      bounded: new Set(),
      interprets: (symbol) => !unknown.has(symbol),
      interpretsSort: (sort) => union.solverOf(sort) !== undefined,
      solves: () => false,
    },
  };
}
