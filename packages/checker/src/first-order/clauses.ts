/** Clauses as sets of signed equations. An atom `P` is `P = true`. */
import {
  freeVariables,
  isGround,
  substitute,
  type Budget,
  type Term,
  type TermBank,
} from "@satura/kernel";
import { literalsOf } from "../ground/formulas.js";
import { EMPTY, match, type Substitution } from "./matching.js";

export interface Literal {
  readonly positive: boolean;
  readonly sides: readonly Term[];
}

export type Clause = readonly Literal[];

/** `undefined` if the formula has a quantifier. */
export function clauseOf(bank: TermBank, formula: Term): Clause | undefined {
  if (formula.quantified) return undefined;
  return literalsOf(formula).map((literal) => {
    let [atom, positive] = [literal, true];
    while (atom.symbol.connective === "not") [atom, positive] = [atom.args[0], !positive];
    return { positive, sides: atom.symbol.connective === "=" ? atom.args : [atom, bank.true] };
  });
}

export function bothWays({ sides: [left, right] }: Literal): Term[][] {
  return [
    [left, right],
    [right, left],
  ];
}

export function without(clause: Clause, literal: Literal): Literal[] {
  return clause.filter((other) => other !== literal);
}

export function mapTerms(clause: Clause, image: (term: Term) => Term): Clause {
  return clause.map(({ positive, sides }) => ({ positive, sides: sides.map(image) }));
}

export function instanceOf(bank: TermBank, clause: Clause, substitution: Substitution): Clause {
  return mapTerms(clause, (term) => substitute(bank, term, substitution));
}

function variablesOf(clause: Clause): Term[] {
  return [...new Set(clause.flatMap(({ sides }) => sides.flatMap((side) => freeVariables(side))))];
}

export function renamedApart(bank: TermBank, clause: Clause, other: Clause): Clause {
  const first = variablesOf(other).reduce((next, { variable }) => Math.max(next, variable + 1), 0);
  const renaming = new Map(
    variablesOf(clause).map((v, i) => [v, bank.variable(first + i, v.sort)]),
  );
  return instanceOf(bank, clause, renaming);
}

export function isGroundLiteral({ sides }: Literal): boolean {
  return sides.every(isGround);
}

function isAbsurd({ positive, sides: [left, right] }: Literal): boolean {
  if (left === right) return !positive;
  return positive && left.symbol.kind === "value" && right.symbol.kind === "value";
}

/** Whether some instance of `general` has only literals of `specific`, and absurd ones. */
export function subsumes(budget: Budget, general: Clause, specific: Clause): boolean {
  const matches = (literal: Literal, given: Substitution): Substitution[] =>
    specific
      .filter((target) => target.positive === literal.positive)
      .flatMap(bothWays)
      .flatMap((sides) => match(literal.sides, sides, given) ?? []);
  // The literals with the fewest matches go first, so that a failure shows early.
  const literals = general
    .filter((literal) => !isAbsurd(literal))
    .map((literal) => ({ literal, choices: matches(literal, EMPTY).length }))
    .sort((a, b) => a.choices - b.choices);
  const pending: [number, Substitution][] = [[0, EMPTY]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [done, given] = next;
    if (done === literals.length) return true;
    budget.spend(10 * specific.length);
    for (const extended of matches(literals[done].literal, given).reverse()) {
      pending.push([done + 1, extended]);
      if (extended.size === given.size) break;
    }
  }
  return false;
}
