/**
 * Whether a comprehension follows from the axioms of set theory: its formula confines the members to a set
 * that the parameters determine. Avron, "A framework for formalizing set theories based on the use
 * of static set terms", 2008, calls such a formula safe.
 */
import { binderOf, freeVariables, isQuantifier, isVariable, unwind } from "@satura/kernel";
import type { FunctionSymbol, Host, Recursion, Term } from "@satura/kernel";
import { isAtom } from "../equivalences.js";
import type { Comprehension, Definitions } from "./definitions.js";

/** Nested equivalences are read in both polarities, which could take exponential time. */
const FUEL = 20_000;

type Variables = ReadonlySet<Term>;

function without(variables: Variables, bound: readonly Term[]): Variables {
  return new Set([...variables].filter((variable) => !bound.includes(variable)));
}

export class Safety {
  /** The undefined predicates that must hold only among the given elements, and not of new sets. */
  readonly confining = new Set<FunctionSymbol>();
  /** The one predicate that has power sets. Tuples of the others are coded in it. */
  private membership: FunctionSymbol | undefined;
  private fuel = FUEL;

  constructor(
    private readonly host: Host,
    private readonly definitions: Definitions,
  ) {}

  isSafe(comprehension: Comprehension): boolean {
    const { bank } = this.host;
    const parameters = comprehension.container.args.map(({ sort }) => bank.freshVariable(sort));
    const { members, body } = this.definitions.instance(comprehension, parameters);
    this.fuel = FUEL;
    const confined = unwind(this.confined(body, true, new Set(parameters)));
    return members.every((member) => this.isConfined(member, confined));
  }

  /** Only the sort of containers gets new elements. */
  private isConfined(term: Term, known: Variables): boolean {
    return freeVariables(term).every((x) => known.has(x) || x.sort !== this.definitions.sort);
  }

  /** The variables that range over a set where the formula has this value, if the `known` ones do. */
  private *confined(formula: Term, positive: boolean, known: Variables): Recursion<Variables> {
    const { bank, budget } = this.host;
    const { connective } = formula.symbol;
    const [left, right] = formula.args;
    budget.spend(10 + 2 * known.size);
    if (this.fuel-- < 0) return known;
    if (connective === "not") return yield this.confined(left, !positive, known);
    if (isAtom(bank, formula)) return positive ? this.byAtom(formula, known) : known;
    if (connective === (positive ? "and" : "or"))
      return yield this.byAll(formula.args, () => positive, known);
    if (connective === (positive ? "or" : "and"))
      return yield this.byAny(formula.args.map((arg) => this.confined(arg, positive, known)));
    if (connective === "=" && left.sort === bank.bool) {
      const cases = [true, false].map((value) =>
        this.byAll(formula.args, (i) => (i === 0 ? value : value === positive), known),
      );
      return yield this.byAny(cases);
    }
    if (connective === "=" && positive) {
      const equated = [left, right].filter((_, i) => this.isConfined(formula.args[1 - i], known));
      return new Set([...known, ...equated.filter(isVariable)]);
    }
    if (!isQuantifier(formula)) return known;
    const { variables, body } = binderOf(formula);
    const outer = without(known, variables);
    const found = yield (connective === "exists") === positive
      ? this.confined(body, positive, outer)
      : this.bySubset(variables[0], body, positive, outer);
    return new Set([...known, ...without(found, variables)]);
  }

  private byAtom({ symbol, args }: Term, known: Variables): Variables {
    const { containers, predicates } = this.definitions;
    const position = containers.get(symbol);
    if (predicates.has(symbol)) return known;
    if (position === undefined) this.confining.add(symbol);
    else if (!this.isConfined(args[position], known)) return known;
    return new Set([...known, ...args.filter(isVariable)]);
  }

  private *byAll(
    parts: readonly Term[],
    valueOf: (index: number) => boolean,
    known: Variables,
  ): Recursion<Variables> {
    for (let size = -1; size < known.size;) {
      size = known.size;
      for (const [i, part] of parts.entries()) known = yield this.confined(part, valueOf(i), known);
    }
    return known;
  }

  private *byAny([first, ...others]: readonly Recursion<Variables>[]): Recursion<Variables> {
    let common = yield first;
    for (const other of others) {
      const found = yield other;
      common = new Set([...common].filter((variable) => found.has(variable)));
    }
    return common;
  }

  /** In `∀y. y ∈ x → F`, where `F` confines `y` to a set, `x` is confined to its power set. */
  private *bySubset(
    y: Term,
    body: Term,
    positive: boolean,
    known: Variables,
  ): Recursion<Variables> {
    const { bank } = this.host;
    const { containers, sort } = this.definitions;
    if (body.symbol.connective !== (positive ? "or" : "and") || y.sort !== sort) return known;
    const cases = body.args.map((arg) => (positive ? arg : bank.negate(arg)));
    for (const denial of cases) {
      const { symbol, args } = bank.negate(denial);
      const position = containers.get(symbol);
      if (position === undefined || args.length !== 2 || args[1 - position] !== y) continue;
      if (!isVariable(args[position]) || (this.membership ?? symbol) !== symbol) continue;
      const claim = bank.or(cases.filter((other) => other !== denial));
      if (!(yield this.confined(claim, true, known)).has(y)) continue;
      if ((this.membership ??= symbol) === symbol) return new Set([...known, args[position]]);
    }
    return known;
  }
}
