/** The ordering conditions of inferences, tested under the built-in rules' current unifier. */
import type { PlainLiteral } from "../../clausify/index.js";
import { EQUAL, GREATER, INCOMPARABLE, LESS } from "../../ordering/index.js";
import type { Term } from "../../terms/index.js";
import type { Clause } from "../clause.js";
import type { Saturation } from "../saturation.js";

/** One side of an eligible literal, which is not smaller than the other side. */
export interface Side {
  readonly clause: Clause;
  readonly index: number;
  readonly term: Term;
  readonly other: Term;
}

export function eligibleSides(clause: Clause): Side[] {
  const sides: Side[] = [];
  for (const index of clause.eligible) {
    const { left, right } = clause.literals[index];
    const orientation = clause.orientations[index];
    if (orientation !== LESS) sides.push({ clause, index, term: left, other: right });
    if (orientation === LESS || orientation === INCOMPARABLE) {
      sides.push({ clause, index, term: right, other: left });
    }
  }
  return sides;
}

export function staysGreater(
  { ownUnifier: unifier, ordering }: Saturation,
  side: Side,
  offset: number,
): boolean {
  if (side.clause.orientations[side.index] !== INCOMPARABLE) return true;
  const term = unifier.apply(side.term, offset);
  const other = unifier.apply(side.other, offset);
  return term !== other && !ordering.greater(other, term);
}

/** A literal that was not maximal is below one that was, so only those need a look. */
export function staysEligible(
  { ownUnifier: unifier, literalOrder }: Saturation,
  clause: Clause,
  index: number,
  offset: number,
  strictly: boolean,
): boolean {
  if (clause.hasSelection || clause.eligible.length === 1) return true;
  const literal = unifier.applyToLiteral(clause.literals[index], offset);
  for (const rival of clause.eligible) {
    if (rival === index) continue;
    const comparison = literalOrder(
      unifier.applyToLiteral(clause.literals[rival], offset),
      literal,
    );
    if (comparison === GREATER || (strictly && comparison === EQUAL)) return false;
  }
  return true;
}

/** Appends the instances of all literals but one. */
export function addOthers(
  { ownUnifier: unifier }: Saturation,
  { literals }: Clause,
  except: number,
  offset: number,
  result: PlainLiteral[],
): PlainLiteral[] {
  for (let i = 0; i < literals.length; i++) {
    if (i !== except) result.push(unifier.applyToLiteral(literals[i], offset));
  }
  return result;
}
