/** Steps on equations that keep satisfiability, but are safe only before the search starts. */
import {
  clauseFormula,
  derive,
  deriveClause,
  freeVariables,
  isGround,
  Matcher,
} from "@satura/kernel";
import { isVariable, substitute, subterms, transform } from "@satura/kernel";
import type { Host, PlainClause, PlainLiteral, Term, TermBank } from "@satura/kernel";
import { hasDistinctVariables } from "./predicates.js";

const MAX_DEFINITIONS = 100;
const MAX_BODY_SIZE = 20;
const MAX_GROWN_SIZE = 400;
const MAX_NAMED_SIZE = 60;

export function mapSides(
  literals: readonly PlainLiteral[],
  map: (side: Term) => Term,
): PlainLiteral[] {
  return literals.map(({ positive, left, right }) => ({
    positive,
    left: map(left),
    right: map(right),
  }));
}

export function sidesOf(literals: readonly PlainLiteral[]): Term[] {
  return literals.flatMap(({ left, right }) => [left, right]);
}

function bothWays({ left, right }: PlainLiteral): [Term, Term][] {
  return [
    [left, right],
    [right, left],
  ];
}

/** `x ≠ t ∨ C` becomes `C[t/x]`. */
export function resolveVariables(bank: TermBank, clause: PlainClause): PlainClause {
  const solves = ([x, t]: [Term, Term]): boolean => isVariable(x) && !freeVariables(t).includes(x);
  for (;;) {
    const literal = clause.literals.find((l) => !l.positive && bothWays(l).some(solves));
    if (literal === undefined) return clause;
    const binding = new Map(bothWays(literal).filter(solves).slice(0, 1));
    const rest = clause.literals.filter((other) => other !== literal);
    const literals = mapSides(rest, (side) => substitute(bank, side, binding));
    if (sidesOf(literals).some((side) => side.size > MAX_GROWN_SIZE)) return clause;
    clause = deriveClause(bank, literals, "equality-resolution", [clause]);
  }
}

function definitionOf(bank: TermBank, { literals }: PlainClause): [Term, Term] | undefined {
  if (literals.length !== 1 || !literals[0].positive || literals[0].right === bank.true)
    return undefined;
  return bothWays(literals[0]).find(
    ([head, body]) =>
      head.symbol.kind === "free" &&
      body.size <= MAX_BODY_SIZE &&
      hasDistinctVariables(head) &&
      [...subterms([body])].every((t) =>
        isVariable(t) ? head.args.includes(t) : t.symbol !== head.symbol,
      ),
  );
}

/** Replaces each function that a unit `f(x…) = t` defines, and drops the definition. */
export function unfoldFunctions(
  { bank, budget }: Pick<Host, "bank" | "budget">,
  input: readonly PlainClause[],
): readonly PlainClause[] {
  const matcher = new Matcher({ bank, budget });
  let clauses: readonly (PlainClause | undefined)[] = input;
  for (let i = 0, count = 0; i < clauses.length && count < MAX_DEFINITIONS; i++) {
    const definition = clauses[i];
    const sides = definition && definitionOf(bank, definition);
    if (definition === undefined || sides === undefined) continue;
    const [head, body] = sides;
    const unchanged = new Map<Term, Term>();
    const unfolded = clauses.map((clause) => {
      if (clause === undefined || clause === definition) return undefined;
      const redexes: Term[] = [];
      const rewrite = (term: Term): Term => {
        matcher.undo();
        if (term.symbol !== head.symbol || !matcher.match(head, term)) return term;
        redexes.push(term, matcher.apply(body));
        return redexes[redexes.length - 1];
      };
      budget.spend(4 * clause.literals.length);
      const mentions = sidesOf(clause.literals).some(
        (side) => transform(bank, side, rewrite, unchanged) !== side,
      );
      if (!mentions) return clause;
      redexes.length = 0;
      const cache = new Map<Term, Term>();
      const literals = mapSides(clause.literals, (side) => transform(bank, side, rewrite, cache));
      const parents = [clause.step, definition.step];
      const step = derive(clauseFormula(bank, literals), "demodulation", parents, "", redexes);
      return { literals, step, goal: clause.goal };
    });
    count++;
    budget.spend(3 * unchanged.size);
    if ([...unchanged].every(([from, to]) => to.size <= Math.max(from.size, MAX_GROWN_SIZE)))
      clauses = unfolded;
  }
  return clauses.filter((clause) => clause !== undefined);
}

/**
 * Defines a constant for each ground subterm of the goal, which makes everything about those terms
 * small. Smallbone, "Twee: an equational theorem prover", 2021.
 */
export function nameGoalTerms(bank: TermBank, clauses: readonly PlainClause[]): PlainClause[] {
  const sides = clauses.flatMap((clause) => (clause.goal ? sidesOf(clause.literals) : []));
  const names = new Map<Term, Term>();
  const definitions: PlainClause[] = [];
  for (const term of subterms(sides)) {
    if (!isGround(term) || term.args.length === 0 || term.sort === bank.bool) continue;
    if (term.size > MAX_NAMED_SIZE) continue;
    const name = bank.freshConstant("goal", term.sort);
    const flat = bank.apply(
      term.symbol,
      term.args.map((arg) => names.get(arg) ?? arg),
    );
    const step = derive(bank.equal(name, flat), "definition", [], "", [name]);
    names.set(term, name);
    definitions.push({ literals: [{ positive: true, left: flat, right: name }], step, goal: true });
  }
  return [...definitions, ...clauses];
}
