/**
 * Replaces each subterm `f(x)` of a clause by a variable `y` and the literal `f(x) ≠ y`.
 *
 * A variable that stands alone in a positive equation can tell an element from its duplicate. It
 * is made to range over the `present` elements only, so that a search of one size covers all the
 * smaller ones.
 * Claessen, Lillieström and Smallbone, "Sort it out with monotonicity", 2011.
 */
import { isVariable, subterms } from "@satura/kernel";
import type { Host, PlainClause, PlainLiteral, Search, Term } from "@satura/kernel";
import { UnionFind } from "@satura/kernel/calculus";
import type { Domain, FlatClause, FlatLiteral, FlatProblem } from "./flat.js";
import { InferredSorts } from "./sort-inference.js";
import { split } from "./split.js";

const isValue = (term: Term): boolean => term.symbol.kind === "value";
const isApplication = (term: Term): boolean => !isVariable(term) && !isValue(term);

/** The side that keeps its symbol comes first. */
function oriented({ left, right }: PlainLiteral): readonly [Term, Term] {
  const swaps = isApplication(right) && (!isApplication(left) || right.size > left.size);
  return swaps ? [right, left] : [left, right];
}

/** `undefined` for a clause that is true because values differ. */
function flattenClause(
  { bank }: Host,
  sorts: InferredSorts,
  clause: PlainClause,
): FlatClause | undefined {
  const isAtom = ({ left }: PlainLiteral): boolean => left.sort === bank.bool;
  const classes = new UnionFind<Term>();
  const roots: Term[] = [];
  for (const literal of clause.literals) {
    const [head, other] = oriented(literal);
    if (isAtom(literal) || literal.positive) {
      for (const arg of isApplication(head) ? head.args : [head]) roots.push(arg);
      if (!isAtom(literal)) roots.push(other);
      continue;
    }
    roots.push(head, other);
    const [a, b] = [classes.find(head), classes.find(other)];
    if (a !== b && isValue(a) && isValue(b)) return undefined;
    if (isValue(a)) classes.union(a, b);
    else classes.union(b, a);
  }

  const variables: Domain[] = [];
  const numbers = new Map<Term, number>();
  const argument = (term: Term): number => {
    const root = classes.find(term);
    if (isValue(root)) return ~sorts.pin(root);
    if (!numbers.has(root)) numbers.set(root, variables.push(sorts.domain(clause, root)) - 1);
    return numbers.get(root) as number;
  };

  const literals: FlatLiteral[] = [];
  const addRow = (positive: boolean, term: Term, result: readonly Term[]): void => {
    const args = [...term.args, ...result].map(argument);
    literals.push({ positive, relation: sorts.relation(term), args });
  };
  const named = subterms(roots);
  const guarded = new Set<number>();
  for (const term of named) {
    if (!isApplication(term)) continue;
    addRow(false, term, [term]);
    guarded.add(argument(term));
  }
  for (const literal of clause.literals) {
    const [head, other] = oriented(literal);
    if (isAtom(literal)) addRow(literal.positive, head, []);
    if (isAtom(literal) || !literal.positive) continue;
    const keepsHead = isApplication(head) && !named.has(head);
    const sides = (keepsHead ? [other] : [head, other]).map(argument);
    if (keepsHead) addRow(true, head, [other]);
    else literals.push({ positive: true, relation: "equal", args: sides });
    for (const side of sides) {
      if (side < 0 || guarded.has(side) || !variables[side].open) continue;
      variables[side].monotone = false;
      guarded.add(side);
      literals.push({ positive: false, relation: "present", args: [side] });
    }
  }
  return { literals, variables };
}

/** `values` are elements of declared sorts that a model must have, whether a clause names them or not. */
export function* flatten(
  host: Host,
  clauses: readonly PlainClause[],
  values: readonly Term[],
): Search<FlatProblem> {
  const { budget } = host;
  const sorts = new InferredSorts(host);
  for (const clause of clauses) {
    sorts.add(clause);
    if (budget.shouldYield) yield;
  }
  for (const value of values) sorts.pin(value);
  const parts: FlatClause[] = [];
  for (const clause of clauses) {
    const flat = flattenClause(host, sorts, clause);
    if (flat === undefined) continue;
    budget.spend(30 * flat.literals.length);
    for (const part of yield* split(budget, flat)) parts.push(part);
    if (budget.shouldYield) yield;
  }
  const relations = new Set(sorts.relations);
  for (const { literals } of parts) {
    for (const { relation } of literals) if (typeof relation !== "string") relations.add(relation);
  }
  // Short clauses go first, since the units among their instances cut the others short.
  parts.sort((a, b) => a.literals.length - b.literals.length);
  return { domains: sorts.domains, relations: [...relations], clauses: parts };
}
