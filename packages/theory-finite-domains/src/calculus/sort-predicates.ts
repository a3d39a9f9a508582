/**
 * A bounded sort written as a predicate: `¬S(x) ∨ x = 1 ∨ … ∨ x = n`, with `S(1)`, …, `S(n)`.
 * These define `S`, so a positive `S(t)` becomes the equations, and a negative one a clause for
 * each digit. A guarded variable thus only ever stands for a digit.
 */
import { clauseFormula, derive, isVariable, substitute } from "@satura/kernel";
import type { PlainClause, PlainLiteral, Step, Term, TermBank } from "@satura/kernel";
import { readBound } from "../bounds/detect.js";
import { substituteInLiteral } from "../sorts.js";

const MAX_CLAUSES = 20_000;

interface SortPredicate {
  readonly atom: Term;
  readonly bound: PlainClause;
  /** The clause `S(d)` for each digit `d`. */
  readonly facts: ReadonlyMap<Term, PlainClause>;
}

function recognise(
  bank: TermBank,
  bound: PlainClause,
  units: ReadonlyMap<Term, PlainClause>,
): SortPredicate | undefined {
  const guard = bound.literals.find(({ positive }) => !positive);
  if (guard?.right !== bank.true || guard.left.args.length !== 1) return undefined;
  const literals = bound.literals.filter((literal) => literal !== guard);
  const [variable] = guard.left.args;
  const hasVariable = ({ left, right }: PlainLiteral): boolean =>
    (left === variable) !== (right === variable);
  const digits = literals.map(({ left, right }) => (left === variable ? right : left));
  if (!literals.every(hasVariable) || digits.some(isVariable) || !isVariable(variable))
    return undefined;
  if (readBound({ ...bound, literals }) === undefined) return undefined;
  const facts = new Map<Term, PlainClause>();
  for (const digit of digits) {
    const fact = units.get(bank.apply(guard.left.symbol, [digit]));
    if (fact === undefined) return undefined;
    facts.set(digit, fact);
  }
  return { atom: guard.left, bound, facts };
}

/** The clauses that say the same as `clause` without `literal`, which is about the predicate. */
function unfold(
  bank: TermBank,
  clause: PlainClause,
  literal: PlainLiteral,
  sort: SortPredicate,
): PlainClause[] {
  const [term] = literal.left.args;
  const rest = clause.literals.filter((other) => other !== literal);
  const instance = (step: Step, variable: Term, by: Term): Step =>
    derive(substitute(bank, step.formula, new Map([[variable, by]])), "substitution", [step]);
  const conclude = (literals: readonly PlainLiteral[], parents: Step[]): PlainClause => ({
    literals,
    step: derive(clauseFormula(bank, literals), "congruence", parents),
    goal: clause.goal,
  });
  const equation = (right: Term): PlainLiteral => ({
    positive: literal.positive,
    left: term,
    right,
  });
  if (literal.positive) {
    const range = instance(sort.bound.step, sort.atom.args[0], term);
    return [conclude([...rest, ...[...sort.facts.keys()].map(equation)], [clause.step, range])];
  }
  return [...sort.facts].map(([digit, fact]) => {
    if (!isVariable(term)) return conclude([...rest, equation(digit)], [clause.step, fact.step]);
    const bindings = new Map([[term, digit]]);
    const literals = rest.map((other) => substituteInLiteral(bank, other, bindings));
    return conclude(literals, [instance(clause.step, term, digit), fact.step]);
  });
}

/** `undefined` if there is no such predicate, or unfolding it would give too many clauses. */
export function withoutSortPredicates(
  bank: TermBank,
  clauses: readonly PlainClause[],
): PlainClause[] | undefined {
  const isFact = ({ literals }: PlainClause): boolean =>
    literals.length === 1 && literals[0].positive && literals[0].right === bank.true;
  const units = new Map(clauses.filter(isFact).map((fact) => [fact.literals[0].left, fact]));
  const found = clauses.flatMap((clause) => recognise(bank, clause, units) ?? []);
  if (found.length === 0) return undefined;
  const sorts = new Map(found.map((sort) => [sort.atom.symbol, sort]));
  const defining = new Set(
    [...sorts.values()].flatMap((sort) => [sort.bound, ...sort.facts.values()]),
  );
  const pending = clauses.filter((clause) => !defining.has(clause));
  const result: PlainClause[] = [];
  for (let clause = pending.pop(); clause !== undefined; clause = pending.pop()) {
    const literal = clause.literals.find(({ left }) => sorts.has(left.symbol));
    if (literal === undefined) result.push(clause);
    else {
      const sort = sorts.get(literal.left.symbol) as SortPredicate;
      for (const part of unfold(bank, clause, literal, sort)) pending.push(part);
    }
    if (result.length > clauses.length + MAX_CLAUSES) return undefined;
  }
  return result.reverse();
}
