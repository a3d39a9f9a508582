/**
 * Makes two terms one element if nothing tells them apart, as extensionality and laws such as
 * `a ∪ b = b ∪ a` demand. Equality becomes a defined relation, and that it is a congruence joins the
 * formulas, so the guess at it need not be right.
 * Wand, "Final algebra semantics and data type extensions", 1979.
 */
import type { Definition, Definitions, Law } from "@satura/calculus-induction";
import {
  binderOf,
  freeVariables,
  isConstant,
  isGround,
  isVariable,
  substitute,
  subterms,
  transform,
} from "@satura/kernel";
import type { FunctionSymbol, Sort, Term, TermBank } from "@satura/kernel";
import type { Representation } from "./representation.js";

export class Quotient {
  /** For each carrier. */
  readonly relations = new Map<Sort, Definition>();
  /** Whether a law of extensionality gave a relation, so that nothing but a quotient is likely to do. */
  isStated = false;
  /** Equations that name a term. They may as well hold of the terms themselves, which is easier. */
  private readonly namings = new Set<Term>();
  private readonly images = new Map<Term, Term>();

  constructor(
    private readonly bank: TermBank,
    private readonly representation: Representation,
    laws: readonly Law[],
    definitions: Definitions,
  ) {
    for (const sort of representation.carriers) {
      const parameters = [bank.freshVariable(sort), bank.freshVariable(sort)];
      const stated = this.stated(laws, parameters);
      const body = stated ?? this.observed(definitions, parameters);
      this.isStated ||= stated !== undefined;
      const symbol = bank.freshSymbol("same", [sort, sort], bank.bool);
      if (body !== undefined) this.relations.set(sort, { symbol, parameters, body });
    }
    const named = new Set<Term>();
    for (const { step } of laws) {
      const { formula } = step;
      if (formula.symbol.connective !== "=" || !isGround(formula)) continue;
      const isName = (side: Term, i: number): boolean =>
        side.symbol.kind === "free" &&
        isConstant(side) &&
        !named.has(side) &&
        !subterms([formula.args[1 - i]]).has(side);
      const comparesInside = formula.args.some((side) => this.translate(side) !== side);
      if (comparesInside || !formula.args.some(isName)) continue;
      this.namings.add(formula);
      for (const term of subterms([formula])) named.add(term);
    }
  }

  /** A formula that implies the translation of an asserted one. */
  demand(asserted: Term): Term {
    if (!this.namings.has(asserted)) return this.translate(asserted);
    const [left, right] = asserted.args.map((side) => this.translate(side));
    return this.bank.equal(left, right);
  }

  /** A formula with the relations in place of equality. */
  translate(root: Term): Term {
    const { bank, relations } = this;
    const replace = (term: Term): Term => {
      const { symbol, args } = term;
      const isComparison = symbol.connective === "=" || symbol.connective === "distinct";
      if (!isComparison || !relations.has(args[0].sort)) return term;
      if (symbol.connective === "=") return this.same(args[0], args[1]);
      return bank.and(
        args.flatMap((a, i) => args.slice(0, i).map((b) => bank.not(this.same(a, b)))),
      );
    };
    return transform(bank, root, replace, this.images);
  }

  same(left: Term, right: Term): Term {
    const symbol = this.relations.get(left.sort)?.symbol;
    return symbol ? this.bank.apply(symbol, [left, right]) : this.bank.equal(left, right);
  }

  /** That each relation is an equivalence, and that every function respects it in each argument. */
  get obligations(): Term[] {
    const { bank, relations } = this;
    const closed = (formula: Term): Term => bank.forall(freeVariables(formula), formula);
    const equivalences = [...relations.keys()].flatMap((sort) => {
      const [a, b, c] = [sort, sort, sort].map((each) => bank.freshVariable(each));
      const euclidean = bank.implies(bank.and([this.same(a, b), this.same(a, c)]), this.same(b, c));
      return [this.same(a, a), euclidean];
    });
    const respects = ({ domain }: FunctionSymbol, position: number): boolean =>
      relations.has(domain[position]);
    // What observes the elements goes first, since the proofs for the constructors need that.
    const isBuilder = ({ range }: FunctionSymbol): number => Number(relations.has(range));
    const symbols = this.representation.symbols.toSorted((f, g) => isBuilder(f) - isBuilder(g));
    const congruences = symbols.flatMap((symbol) =>
      [...symbol.domain.keys()]
        .filter((i) => respects(symbol, i))
        .map((i) => {
          const args = symbol.domain.map((sort) => bank.freshVariable(sort));
          const other = bank.freshVariable(symbol.domain[i]);
          const results = [args, args.with(i, other)].map((each) => bank.apply(symbol, each));
          return bank.implies(this.same(args[i], other), this.same(results[0], results[1]));
        }),
    );
    return [...equivalences, ...congruences].map(closed);
  }

  /** The premises of a law of extensionality, `… → a = b`. */
  private stated(laws: readonly Law[], parameters: readonly Term[]): Term | undefined {
    const { bank } = this;
    const [{ sort }] = parameters;
    const equates = (term: Term): boolean =>
      term.symbol.connective === "=" && term.args[0].sort === sort;
    for (const { variables, disjuncts } of laws) {
      const equation = disjuncts.find((each) => equates(each) && each.args.every(isVariable));
      const premises = disjuncts
        .filter((each) => each !== equation)
        .map((each) => bank.negate(each));
      if (equation === undefined || variables.length !== 2 || premises.length === 0) continue;
      if ([...subterms(premises)].some(equates)) continue;
      return substitute(
        bank,
        bank.and(premises),
        new Map(variables.map((v, i) => [v, parameters[i]])),
      );
    }
    return undefined;
  }

  /** That the defined functions from one element into other sorts agree. */
  private observed(definitions: Definitions, parameters: readonly Term[]): Term | undefined {
    const { bank } = this;
    const { carriers, symbols } = this.representation;
    const [{ sort }] = parameters;
    const observers = symbols.filter(({ domain, range }) => {
      const subjects = domain.filter((each) => carriers.has(each));
      return !carriers.has(range) && subjects.length === 1 && subjects[0] === sort;
    });
    const agreements = observers
      .filter((symbol) => definitions.get(symbol)?.body.quantified === false)
      .map((symbol) => {
        const args = symbol.domain.map((each) => bank.freshVariable(each));
        const position = symbol.domain.indexOf(sort);
        const [left, right] = parameters.map((each) =>
          bank.apply(symbol, args.with(position, each)),
        );
        return bank.forall(args.toSpliced(position, 1), bank.equal(left, right));
      });
    return agreements.length === 0 ? undefined : bank.and(agreements);
  }
}

/**
 * Where a relation compares a function within a range only, as that of sequences does, the function
 * respects it if it is constant outside that range. These are the guesses that it is.
 */
export function guessesOutsideRanges(
  bank: TermBank,
  relation: Term,
  blank: (sort: Sort) => Term,
): Term[] {
  return [...subterms([relation])].flatMap((term) => {
    const body = term.symbol.connective === "forall" ? binderOf(term).body : undefined;
    const equation = body?.symbol.connective === "or" ? body.args[body.args.length - 1] : undefined;
    if (body === undefined || equation?.symbol.connective !== "=") return [];
    const outside = bank.or(body.args.slice(0, -1));
    const call = equation.args.find((side) =>
      freeVariables(outside).every((v) => side.args.includes(v)),
    );
    if (call === undefined) return [];
    return bank.forall(
      freeVariables(call),
      bank.implies(outside, bank.equal(call, blank(call.sort))),
    );
  });
}
