/**
 * Clauses that bound the size of a sort.
 * Bonacina, Ghilardi, Nicolini, Ranise and Zucchelli, "Decidability and undecidability results for
 * Nelson-Oppen and rewrite-based decision procedures", 2006, section 5.
 */
import { derive, isGround, isVariable, substitute } from "@satura/kernel";
import type { PlainClause, PlainLiteral, Sort, Step, Term, TermBank } from "@satura/kernel";

/** The clause `variable = digits[0] ∨ variable = digits[1] ∨ …`. Digits may be equal. */
export interface Enumeration {
  readonly variable: Term;
  readonly digits: readonly Term[];
  readonly step: Step;
}

export interface Bound {
  readonly sort: Sort;
  /** No model has more elements of the sort. */
  readonly size: number;
  readonly clause: PlainClause;
  enumerate(bank: TermBank): Enumeration;
}

function readEnumeration(clause: PlainClause): Bound | undefined {
  const [first] = clause.literals;
  const variable = isVariable(first.left) ? first.left : first.right;
  const digits = clause.literals.map(({ left, right }) => (left === variable ? right : left));
  const fits = ({ positive, left, right }: PlainLiteral): boolean =>
    positive && (left === variable || right === variable);
  if (!isVariable(variable) || !clause.literals.every(fits) || !digits.every(isGround)) {
    return undefined;
  }
  const enumerate = (): Enumeration => ({ variable, digits, step: clause.step });
  return { sort: variable.sort, size: digits.length, clause, enumerate };
}

/**
 * Colours the variables of a clause of equations between variables so that it is false whenever
 * different colours stand for different elements.
 */
function falsifyingColours(literals: readonly PlainLiteral[]): Map<Term, number> | undefined {
  const sort = literals[0]?.left.sort;
  const fits = (side: Term): boolean => isVariable(side) && side.sort === sort;
  if (!literals.every(({ left, right }) => fits(left) && fits(right))) return undefined;
  const classes = new Map(literals.flatMap((l) => [l.left, l.right]).map((x) => [x, x]));
  for (const { positive, left, right } of literals) {
    const [from, to] = [classes.get(left), classes.get(right) as Term];
    if (!positive) classes.forEach((root, x) => root === from && classes.set(x, to));
  }
  const edges = literals
    .filter(({ positive }) => positive)
    .map(({ left, right }) => [classes.get(left) as Term, classes.get(right) as Term]);
  if (edges.length === 0 || edges.some(([x, y]) => x === y)) return undefined;
  const colours = new Map<Term, number>();
  for (const root of new Set(classes.values())) {
    const neighbours = edges.filter((edge) => edge.includes(root)).flat();
    const taken = new Set(neighbours.map((x) => colours.get(x)));
    let colour = 0;
    while (taken.has(colour)) colour++;
    colours.set(root, colour);
  }
  return new Map([...classes].map(([x, root]) => [x, colours.get(root) as number]));
}

/**
 * Names for elements, each of which is, if possible, one that differs from those before it. The
 * `parents` say that it is possible as long as `variable` differs from those.
 */
export function newElements(
  bank: TermBank,
  sort: Sort,
  size: number,
): { variable: Term; digits: Term[]; parents: Step[] } {
  const variable = bank.variable(0, sort);
  const digits = [bank.freshConstant("digit", sort)];
  const isNew = (term: Term): Term => bank.and(digits.map((d) => bank.not(bank.equal(term, d))));
  const parents: Step[] = [];
  while (digits.length < size) {
    const bound = bank.freshVariable(sort);
    const more = bank.exists([bound], isNew(bound));
    const digit = bank.freshConstant("digit", sort);
    parents.push(
      derive(bank.or([bank.not(more), isNew(digit)]), "skolem", [], "", [more, digit]),
      derive(bank.or([more, bank.not(isNew(variable))]), "instance", [], "", [more, variable]),
    );
    digits.push(digit);
  }
  return { variable, digits, parents };
}

/** A further element would falsify the clause. The derivation uses only rules of pure logic. */
function nameElements(
  bank: TermBank,
  clause: PlainClause,
  colours: ReadonlyMap<Term, number>,
  size: number,
): Enumeration {
  const { variable, digits, parents } = newElements(bank, clause.literals[0].left.sort, size);
  const bindings = new Map([...colours].map(([x, colour]) => [x, digits[colour] ?? variable]));
  parents.push(
    derive(substitute(bank, clause.step.formula, bindings), "substitution", [clause.step]),
  );
  const formula = bank.or(digits.map((digit) => bank.equal(variable, digit)));
  return { variable, digits, step: derive(formula, "congruence", parents) };
}

export function readBound(clause: PlainClause): Bound | undefined {
  if (clause.literals.length === 0) return undefined;
  const colours = falsifyingColours(clause.literals);
  if (colours === undefined) return readEnumeration(clause);
  const size = [...colours.values()].reduce((a, b) => Math.max(a, b));
  const enumerate = (bank: TermBank): Enumeration => nameElements(bank, clause, colours, size);
  return { sort: clause.literals[0].left.sort, size, clause, enumerate };
}

/** The least bound that a clause states for each sort. */
export function statedBounds(clauses: readonly PlainClause[]): Map<Sort, Bound> {
  const bounds = new Map<Sort, Bound>();
  for (const clause of clauses) {
    const bound = readBound(clause);
    if (bound === undefined || bound.size >= (bounds.get(bound.sort)?.size ?? Infinity)) continue;
    bounds.set(bound.sort, bound);
  }
  return bounds;
}
