/**
 * Evans's semantics in ordinary logic, with a predicate for the domain of each partial function.
 * A term is undefined if its arguments are defined and its head has no value there, and irrelevant
 * if some argument is not defined. An equation is true if both sides are defined and equal, half
 * true if both are undefined or either is irrelevant, and false otherwise. The connectives are
 * Kleene's, and an assertion holds if it is at least half true.
 * Ganzinger, Sofronie-Stokkermans and Waldmann, "Modular proof systems for partial functions with
 * Evans equality", 2006, Definitions 4 to 6.
 */
import { isQuantifier, postorder, withArgs } from "@satura/kernel";
import type { FunctionSymbol, Term, TermBank } from "@satura/kernel";

interface Reading {
  /** Its value where it is defined. For a formula: that it is wholly true. */
  readonly value: Term;
  /** For a formula: that it is at least half true. */
  readonly possible: Term;
  /** For a formula: that it is not half true. */
  readonly defined: Term;
  readonly relevant: Term;
}

export class EvansTranslation {
  private readonly readings = new Map<Term, Reading>();
  private readonly domains = new Map<FunctionSymbol, FunctionSymbol>();

  constructor(
    private readonly bank: TermBank,
    partial: readonly FunctionSymbol[],
  ) {
    for (const symbol of partial) {
      this.domains.set(symbol, bank.freshSymbol("defined", symbol.domain, bank.bool));
    }
  }

  /** A conjecture follows unless it can be wholly false, so its negation is read `strictly`. */
  translate(formula: Term, strictly: boolean): Term {
    postorder(
      formula,
      (term) => this.readings.has(term),
      (term) => this.readings.set(term, this.read(term)),
    );
    const { value, possible } = this.readings.get(formula) as Reading;
    return strictly ? value : possible;
  }

  private read(term: Term): Reading {
    const { bank } = this;
    const args = term.args.map((arg) => this.readings.get(arg) as Reading);
    const isTotal = (arg: Reading): boolean => arg.defined === bank.true;
    if (
      term.symbol.connective === "pattern" ||
      (args.every(isTotal) && !this.domains.has(term.symbol))
    ) {
      return { value: term, possible: term, defined: bank.true, relevant: bank.true };
    }
    const rebuild = (part: "value" | "possible"): Term =>
      withArgs(
        bank,
        term,
        args.map((arg) => arg[part]),
      );
    const { connective } = term.symbol;
    if (connective === "and" || connective === "or" || isQuantifier(term)) {
      return this.formula(rebuild("value"), rebuild("possible"));
    }
    if (connective === "not") return this.negation(args[0]);
    if (connective === "=") return this.equation(args[0], args[1]);
    if (connective === "distinct") {
      const pairs = args.flatMap((a, i) =>
        args.slice(0, i).map((b) => this.negation(this.equation(a, b))),
      );
      return this.formula(
        bank.and(pairs.map((p) => p.value)),
        bank.and(pairs.map((p) => p.possible)),
      );
    }
    if (connective === "ite") return this.conditional(args[0], args[1], args[2]);

    const value = rebuild("value");
    const relevant = this.all(args.map((arg) => arg.defined));
    if (term.sort === bank.bool) return this.atom(relevant, value);
    const domain = this.domains.get(term.symbol);
    const defined = domain ? this.all([relevant, bank.apply(domain, value.args)]) : relevant;
    return { value, possible: value, defined, relevant };
  }

  private all(conditions: readonly Term[]): Term {
    return this.bank.and([...new Set(conditions)].filter((each) => each !== this.bank.true));
  }

  private formula(value: Term, possible: Term): Reading {
    const defined = this.bank.implies(possible, value);
    return { value, possible, defined, relevant: defined };
  }

  /** `truth` where `decided` holds, and half true elsewhere. */
  private atom(decided: Term, truth: Term): Reading {
    return this.formula(this.all([decided, truth]), this.bank.implies(decided, truth));
  }

  private negation({ value, possible }: Reading): Reading {
    return this.formula(this.bank.not(possible), this.bank.not(value));
  }

  private equation(left: Reading, right: Reading): Reading {
    const { bank } = this;
    const equal = bank.equal(left.value, right.value);
    if (left.value.sort === bank.bool)
      return this.atom(this.all([left.defined, right.defined]), equal);
    const decided = this.all([
      left.relevant,
      right.relevant,
      bank.or([left.defined, right.defined]),
    ]);
    return this.atom(decided, this.all([left.defined, right.defined, equal]));
  }

  /** Only the chosen branch matters, so that a condition can guard a partial function. */
  private conditional(condition: Reading, then: Reading, otherwise: Reading): Reading {
    const choose = (part: keyof Reading): Term =>
      this.bank.ite(condition.value, then[part], otherwise[part]);
    const defined = this.all([condition.defined, choose("defined")]);
    const value = choose("value");
    if (value.sort === this.bank.bool) return this.atom(defined, value);
    return {
      value,
      possible: value,
      defined,
      relevant: this.all([condition.defined, choose("relevant")]),
    };
  }
}
