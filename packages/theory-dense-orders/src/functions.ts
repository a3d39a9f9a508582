/**
 * Functions that share an order: their axioms only compare arguments and results. Such axioms are
 * local if every finite map that obeys them extends to the rationals. That holds in two cases,
 * which are told by evaluating the clauses and not by their wording:
 *
 * - Each clause speaks of one application, and leaves a place for the result wherever the
 *   arguments lie. The witnesses of density are of this kind.
 * - The clauses make the function monotone or antitone in some arguments, strictly or not, and
 *   perhaps keep it above or below one of them. A map on a full grid of arguments then extends by
 *   multilinear interpolation, and beyond the grid with slope 0 or ±1.
 *
 * Zarba, "C-tableaux", 2004, section 9; Ganzinger, Sofronie-Stokkermans and Waldmann, "Modular
 * proof systems for partial functions with Evans equality", 2006, Example 60.
 */
import { isGround, isVariable, termsOf, tuples } from "@satura/kernel";
import type { Budget, FunctionSymbol, PlainClause, Step, Term, TermBank } from "@satura/kernel";
import { instanceOf } from "@satura/kernel/calculus";
import { holds, sidesOf, upTo, type Relation } from "./total.js";

const MAX_ARITY = 4;
/** How one element compares with another. */
const SIGNS = [-1, 0, 1];

export interface SharedFunction {
  readonly symbol: FunctionSymbol;
  readonly clauses: readonly PlainClause[];
  /** Whether some clause relates two applications. */
  readonly isMonotone: boolean;
  /** What it shows of the order, if its result must lie there. */
  readonly witnesses: "above" | "below" | "between" | undefined;
}

/** A clause, with its one or two applications of the function. */
interface Law {
  readonly clause: PlainClause;
  readonly calls: readonly Term[];
  readonly comparisons: readonly (readonly Term[])[];
}

class Laws {
  private readonly pointwise: readonly Law[];
  private readonly pairwise: readonly Law[];
  private readonly positions: readonly number[];

  constructor(
    laws: readonly Law[],
    symbol: FunctionSymbol,
    private readonly test: (clause: PlainClause, valueOf: (term: Term) => number) => boolean,
  ) {
    this.pointwise = laws.filter(({ calls }) => calls.length === 1);
    this.pairwise = laws.filter(({ calls }) => calls.length === 2);
    this.positions = upTo(symbol.domain.length);
  }

  get isMonotone(): boolean {
    return this.pairwise.length > 0;
  }

  get areLocal(): boolean {
    const spots = this.positions.map((i) => 2 * i + 1);
    const hasRoom = [...tuples(spots.map(() => spots))].every(
      (args) => this.places(args).length > 0,
    );
    return hasRoom && (!this.isMonotone || this.interpolate());
  }

  get witnesses(): SharedFunction["witnesses"] {
    const forces = (args: readonly number[], place: number): boolean =>
      args.length === this.positions.length && this.places(args).join() === `${place}`;
    if (forces([1], 2)) return "above";
    if (forces([1], 0)) return "below";
    return forces([1, 3], 2) || forces([3, 1], 2) ? "between" : undefined;
  }

  /** Where the result may lie if the arguments are at the odd numbers `args`. */
  private places(args: readonly number[]): number[] {
    return upTo(2 * args.length + 1).filter((result) =>
      this.pointwise.every(({ clause, calls: [call] }) =>
        this.test(clause, (term) => (term === call ? result : args[call.args.indexOf(term)])),
      ),
    );
  }

  /** Whether the result may move by `change` when the arguments move by `moves`. */
  private allows(moves: readonly number[], change: number): boolean {
    return this.pairwise.every(({ clause, calls: [from, to] }) => {
      if (moves.some((move, i) => move !== 0 && from.args[i] === to.args[i])) return true;
      return [1, -1].every((way) =>
        this.test(
          clause,
          (term) => way * (term === to ? change : (moves[to.args.indexOf(term)] ?? 0)),
        ),
      );
    });
  }

  private interpolate(): boolean {
    const { positions } = this;
    const slopes = positions.map((i) =>
      SIGNS.filter((change) =>
        this.allows(
          positions.map((j) => Number(i === j)),
          change,
        ),
      ),
    );
    const isInterval = (signs: readonly number[]): boolean =>
      signs.length === 1 || signs.includes(0);
    if (!slopes.every(isInterval)) return false;
    // The laws must say no more than the slopes do.
    const areImplied = [...tuples(positions.map(() => SIGNS))].every((moves) =>
      [...tuples(moves.map((move, i) => slopes[i].map((slope) => slope * move)))].every(
        (changes) => {
          const [falls, rises] = [changes.includes(-1), changes.includes(1)];
          return (falls && rises ? SIGNS : [Number(rises) - Number(falls)]).every((change) =>
            this.allows(moves, change),
          );
        },
      ),
    );
    const bounding = new Set(
      this.pointwise.flatMap(({ calls: [call], comparisons }) =>
        comparisons.flat().flatMap((side) => (side === call ? [] : call.args.indexOf(side))),
      ),
    );
    if (!areImplied || bounding.size > 1) return false;
    const [bound] = bounding;
    if (bounding.size === 0) return true;
    const sides = new Set(this.places(positions.map(() => 1)).map((place) => Math.sign(place - 1)));
    return isInterval([...sides]) && slopes.every((own, i) => own.includes(i === bound ? 1 : 0));
  }
}

/** Whether each comparison is of the two results, or of their arguments at one position. */
function isParallel({ calls: [from, to], comparisons }: Law): boolean {
  const pairs = [[from, to], ...from.args.map((arg, i) => [arg, to.args[i]])];
  const isApart = from.args.every((arg, i) => [-1, i].includes(to.args.indexOf(arg)));
  const isComparable = pairs.every(([a, b]) => a === b || a.sort === from.sort);
  return (
    isApart &&
    isComparable &&
    comparisons.every(([a, b]) => pairs.some((pair) => pair.includes(a) && pair.includes(b)))
  );
}

function lawOf(
  clause: PlainClause,
  symbol: FunctionSymbol,
  order: FunctionSymbol,
): Law | undefined {
  const comparisons = clause.literals.map((literal) => sidesOf(literal, order) ?? []);
  const sides = new Set(comparisons.flat());
  const calls = [...sides].filter((side) => side.symbol === symbol);
  const isGeneric = ({ args }: Term): boolean =>
    args.every(isVariable) && new Set(args).size === args.length;
  const known = new Set([...calls, ...calls.flatMap(({ args }) => args)]);
  if (comparisons.some(({ length }) => length === 0) || !calls.every(isGeneric)) return undefined;
  if (![...sides].every((side) => known.has(side))) return undefined;
  const law = { clause, calls, comparisons };
  return calls.length === 1 || (calls.length === 2 && isParallel(law)) ? law : undefined;
}

function openSymbols(clause: PlainClause): FunctionSymbol[] {
  return [...termsOf([clause])].flatMap((term) =>
    isGround(term) || isVariable(term) ? [] : term.symbol,
  );
}

/** Whether a clause applies one of `symbols` to a variable. */
export function quantifiesUnder(clause: PlainClause, symbols: readonly FunctionSymbol[]): boolean {
  return openSymbols(clause).some((symbol) => symbols.includes(symbol));
}

/** The functions of which `axioms` say only what is local over the order. */
export function sharedFunctions(
  axioms: readonly PlainClause[],
  order: FunctionSymbol,
  relation: Relation,
): SharedFunction[] {
  const candidates = new Set(
    axioms.filter((clause) => quantifiesUnder(clause, [order])).flatMap(openSymbols),
  );
  return [...candidates].flatMap((symbol) => {
    const { kind, range, domain } = symbol;
    if (kind !== "free" || range !== order.domain[0] || domain.length > MAX_ARITY) return [];
    const clauses = axioms.filter((clause) => quantifiesUnder(clause, [symbol]));
    const found = clauses.flatMap((clause) => lawOf(clause, symbol, order) ?? []);
    if (found.length < clauses.length) return [];
    const laws = new Laws(found, symbol, (clause, valueOf) =>
      holds(clause, order, relation, valueOf),
    );
    return laws.areLocal
      ? { symbol, clauses, isMonotone: laws.isMonotone, witnesses: laws.witnesses }
      : [];
  });
}

/** The instances that say all that a function's axioms have to say about the ground `terms`. */
export function* localInstances(
  { bank, budget }: { readonly bank: TermBank; readonly budget: Budget },
  { symbol, clauses, isMonotone }: SharedFunction,
  terms: Iterable<Term>,
): Iterable<Step> {
  const applications = [...terms].filter((term) => term.symbol === symbol && isGround(term));
  const axes = symbol.domain.map((_, i) => [...new Set(applications.map(({ args }) => args[i]))]);
  for (const clause of clauses) {
    const calls = [...termsOf([clause])].filter((term) => term.symbol === symbol);
    const places = new Map(
      calls.flatMap(({ args }) => args.map((variable, i) => [variable, axes[i]] as const)),
    );
    const variables = [...places.keys()];
    for (const values of isMonotone
      ? tuples([...places.values()])
      : applications.map(({ args }) => args)) {
      budget.spend(60);
      yield instanceOf(
        bank,
        clause,
        new Map(variables.map((variable, i) => [variable, values[i]])),
      );
    }
  }
}
