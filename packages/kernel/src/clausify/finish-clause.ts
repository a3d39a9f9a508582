import { derive, type Step } from "../proof/index.js";
import { freeVariables, isGround, substitute, type Term, type TermBank } from "../terms/index.js";
import { lemmasOf, type DraftClause } from "./clause-sets.js";
import type { PlainClause, PlainLiteral } from "./plain-clause.js";

function plainLiteral(bank: TermBank, literal: Term): PlainLiteral {
  const positive = literal.symbol.connective !== "not";
  const atom = positive ? literal : literal.args[0];
  if (atom.symbol.connective === "=") return { positive, left: atom.args[0], right: atom.args[1] };
  return { positive, left: atom, right: bank.true };
}

/** Merges repeated literals and numbers the variables from 0. A tautology gives `undefined`. */
export function finishClause(
  bank: TermBank,
  draft: DraftClause,
  source: Step,
  goal: boolean,
): PlainClause | undefined {
  const distinct = new Set(draft.literals);
  let literals = [...distinct];
  if (literals.some((l) => l.symbol.connective === "not" && distinct.has(l.args[0])))
    return undefined;

  const formula = bank.or(literals);
  let step = source;
  if (formula !== source.formula) {
    step = derive(formula, "propositional", [source, ...lemmasOf(draft.support)]);
  }
  if (!isGround(formula)) {
    const numbering = new Map(freeVariables(formula).map((v, i) => [v, bank.variable(i, v.sort)]));
    const numbered = substitute(bank, formula, numbering);
    literals = literals.length === 1 ? [numbered] : [...numbered.args];
    if (numbered !== formula) step = derive(numbered, "substitution", [step]);
  }
  return { literals: literals.map((literal) => plainLiteral(bank, literal)), step, goal };
}
