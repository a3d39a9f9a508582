/** Checks this theory's proof steps. A clause is checked by refuting its negated literals. */
import type { Budget, Step, Term, TermBank } from "@satura/kernel";
import { isNumeric, operatorOf } from "@satura/numbers";
import { definitionOf } from "../roots.js";
import { checkCongruent, checkResidues } from "./residues.js";
import { Ring } from "./ring.js";
import { isSatisfiable, TooLarge, type Condition } from "./sign-tables.js";

/** A covering whose check would take longer stays trusted. */
const MAX_STEPS = 3_000_000;

/** What must hold for a literal to be false. */
function denialOf(ring: Ring, literal: Term): Condition[] {
  const isNegated = literal.symbol.connective === "not";
  const atom = isNegated ? literal.args[0] : literal;
  const operator = operatorOf(atom);
  const isEquation = atom.symbol.connective === "=" && isNumeric(atom.args[0].sort);
  if (!isEquation && operator !== "<" && operator !== "<=") return [];
  const holding = isEquation ? [0] : operator === "<" ? [-1] : [-1, 0];
  const sum = ring.plus(ring.read(atom.args[0]), ring.read(atom.args[1]), -1);
  return [{ sum, signs: [-1, 0, 1].filter((sign) => holding.includes(sign) === isNegated) }];
}

function checkCovering(clause: Term, budget: Budget | undefined): boolean | undefined {
  let left = MAX_STEPS;
  const ring = new Ring((steps) => {
    budget?.spend(steps);
    if ((left -= steps) < 0) throw new TooLarge();
  });
  try {
    const literals = clause.symbol.connective === "or" ? clause.args : [clause];
    if (
      !isSatisfiable(
        ring,
        literals.flatMap((literal) => denialOf(ring, literal)),
      )
    )
      return true;
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
  // It fails over the reals, but may yet hold of integers.
  return ring.variables.every(({ sort }) => sort.name !== "Int") ? false : undefined;
}

export function checkStep(bank: TermBank, step: Step, budget?: Budget): boolean | undefined {
  const { rule, formula, certificate } = step;
  if (rule === "root") return certificate.some((term) => definitionOf(bank, term) === formula);
  const ring = new Ring((steps) => budget?.spend(steps));
  if (rule === "congruent") return checkCongruent(bank, ring, formula);
  if (rule === "residues") return checkResidues(bank, ring, formula, certificate);
  return rule === "covering" ? checkCovering(formula, budget) : undefined;
}
