/**
 * Functions that share an order: their axioms only compare arguments and results. Such axioms are
 * local if every finite map that obeys them extends to the rationals. That holds in three cases,
 * which are told by evaluating the clauses and not by their wording:
 *
 * - Each clause speaks of one application, and leaves a place for the result wherever the
 *   arguments lie. The witnesses of density are of this kind, and predicates that comparisons define.
 * - The clauses make the function monotone or antitone in some arguments, strictly or not, and
 *   perhaps keep it above or below one of them. A map on a full grid of arguments then extends by
 *   multilinear interpolation, and beyond the grid with slope 0 or ±1.
 * - Wherever a new tuple of arguments lies, what any two others demand of its result can be met at
 *   once. Each demand is an interval, so all can, and the map extends one tuple after the other.
 *
 * Zarba, "C-tableaux", 2004, section 9; Ganzinger, Sofronie-Stokkermans and Waldmann, "Modular
 * proof systems for partial functions with Evans equality", 2006, Example 60.
 */
import { isGround, isVariable } from "@satura/kernel";
import type { Budget, FunctionSymbol, PlainClause, Step, Term, TermBank } from "@satura/kernel";
import { instanceOf, termsOf, tuples } from "@satura/kernel/calculus";
import { holds, sidesOf, upTo, type Relation } from "./total.js";

const MAX_ARITY = 4;
/** The ways to place the arguments of two or three applications grow fast with their number. */
const MAX_ARITY_BY_ONE = { bounded: 2, unbounded: 3 };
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

function isInterval(signs: readonly number[]): boolean {
  return signs.length === 1 || signs.includes(0);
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
    return hasRoom && (!this.isMonotone || this.interpolate() || this.extendsByOne());
  }

  get witnesses(): SharedFunction["witnesses"] {
    const forces = (args: readonly number[], place: number): boolean =>
      args.length === this.positions.length && this.places(args).join() === `${place}`;
    if (forces([1], 2)) return "above";
    if (forces([1], 0)) return "below";
    return forces([1, 3], 2) || forces([3, 1], 2) ? "between" : undefined;
  }

  /** Where below `limit` the result may lie if the arguments are at the odd numbers `args`. */
  private places(args: readonly number[], limit = 2 * args.length + 1): number[] {
    return upTo(limit).filter((result) =>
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

  private extendsByOne(): boolean {
    const { positions } = this;
    const isBounded = this.pointwise.length > 0;
    if (positions.length > MAX_ARITY_BY_ONE[isBounded ? "bounded" : "unbounded"]) return false;
    const allowed = new Map(
      [...tuples(positions.map(() => SIGNS))].map((moves) => [
        moves.join(),
        SIGNS.filter((change) => this.allows(moves, change)),
      ]),
    );
    const changes = (from: readonly number[], to: readonly number[]): number[] =>
      allowed.get(to.map((arg, i) => Math.sign(arg - from[i])).join()) as number[];
    const fits =
      (from: readonly number[], value: number, to: readonly number[]) => (result: number) =>
        changes(from, to).includes(Math.sign(result - value));
    const points = (count: number): number[][] => [
      ...tuples(positions.map(() => upTo(count).map((i) => 2 * i + 1))),
    ];
    const [origin] = points(1);
    if (!changes(origin, origin).includes(0) || ![...allowed.values()].every(isInterval))
      return false;

    // The new tuple is in the middle, which leaves room for every order of three.
    const middle = positions.map(() => 5);
    const around = points(5);
    const betweenTwo = around.every((first) =>
      around.every((second) =>
        changes(first, second).every((change) =>
          upTo(7)
            .filter(fits(first, 3, middle))
            .some(fits(second, 3 + 2 * change, middle)),
        ),
      ),
    );
    if (!betweenTwo || !isBounded) return betweenTwo;

    // Arguments lie four apart and known results two, so that a new result fits into every gap.
    const count = 2 * positions.length;
    const placed = points(count).map((point) => {
      const args = point.map((arg) => 2 * arg + 1);
      return { args, places: this.places(args, 4 * count + 3) };
    });
    return placed.every(
      ({ args, places }) =>
        places.every((place, i) => i === 0 || place === places[i - 1] + 1) &&
        placed.every((known) =>
          known.places.every(
            (value) => value % 2 === 0 || places.some(fits(known.args, value, args)),
          ),
        ),
    );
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

function isGeneric({ args }: Term): boolean {
  return args.every(isVariable) && new Set(args).size === args.length;
}

/** Whether the clauses only tie a predicate to how its arguments lie, and always leave it a value. */
function isDefinable(
  symbol: FunctionSymbol,
  clauses: readonly PlainClause[],
  order: FunctionSymbol,
  relation: Relation,
): boolean {
  const cases = clauses.flatMap((clause) => {
    const own = clause.literals.find(({ left }) => left.symbol === symbol);
    if (own === undefined || !own.left.args.every(isVariable)) return [];
    const { args } = own.left;
    const literals = clause.literals.filter((literal) => literal !== own);
    const compares = literals.every((one) => sidesOf(one, order)?.every((x) => args.includes(x)));
    return compares ? { value: own.positive, args, literals } : [];
  });
  const spots = upTo(symbol.domain.length);
  const hasValue = (places: readonly number[]): boolean => {
    const forced = cases.filter((one) => {
      const placeOf = (x: Term): number => places[one.args.indexOf(x)];
      const applies = one.args.every((x, i) => placeOf(x) === places[i]);
      return applies && !holds(one, order, relation, placeOf);
    });
    return forced.every(({ value }) => value === forced[0].value);
  };
  return cases.length === clauses.length && [...tuples(spots.map(() => spots))].every(hasValue);
}

function lawOf(
  clause: PlainClause,
  symbol: FunctionSymbol,
  order: FunctionSymbol,
): Law | undefined {
  const comparisons = clause.literals.map((literal) => sidesOf(literal, order) ?? []);
  const sides = new Set(comparisons.flat());
  const calls = [...sides].filter((side) => side.symbol === symbol);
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
    if (kind !== "free" || symbol === order || domain.length > MAX_ARITY) return [];
    const clauses = axioms.filter((clause) => quantifiesUnder(clause, [symbol]));
    if (range === order.range && isDefinable(symbol, clauses, order, relation))
      return { symbol, clauses, isMonotone: false, witnesses: undefined };
    if (range !== order.domain[0]) return [];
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
    const variables = isMonotone ? [...places.keys()] : calls[0].args;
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
