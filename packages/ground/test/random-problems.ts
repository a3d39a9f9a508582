/** Random ground formulas over one declared sort, and a naive way to decide them. */
import {
  subterms,
  type FunctionSymbol,
  type Random,
  type Term,
  type TermBank,
} from "@satura/kernel";

export class RandomFormulas {
  private readonly constants: Term[];
  private readonly flags: Term[];
  private readonly f: FunctionSymbol;
  private readonly g: FunctionSymbol;
  private readonly h: FunctionSymbol;
  private readonly p: FunctionSymbol;

  constructor(
    private readonly bank: TermBank,
    private readonly random: Random,
    constants = 3,
  ) {
    const sort = bank.declareSort("U");
    this.constants = Array.from({ length: constants }, (_, i) =>
      bank.apply(bank.declare(`c${i}`, [], sort)),
    );
    if (random.chance(0.3)) this.constants.push(bank.element(sort, 0), bank.element(sort, 2));
    this.flags = ["q", "r"].map((name) => bank.apply(bank.declare(name, [], bank.bool)));
    this.f = bank.declare("f", [sort], sort);
    this.g = bank.declare("g", [sort, sort], sort);
    this.h = bank.declare("h", [bank.bool], sort);
    this.p = bank.declare("p", [sort], bank.bool);
  }

  term(depth: number): Term {
    const { bank, random } = this;
    const below = (): Term => this.term(depth - 1);
    const choice = depth <= 0 ? 9 : random.below(12);
    if (choice < 3) return bank.apply(this.f, [below()]);
    if (choice === 3) return bank.apply(this.g, [below(), below()]);
    if (choice === 4) return bank.apply(this.h, [this.formula(depth - 1)]);
    if (choice === 5) return bank.ite(this.formula(depth - 1), below(), below());
    return random.pick(this.constants);
  }

  formula(depth: number): Term {
    const { bank, random } = this;
    const below = (): Term => this.formula(depth - 1);
    const term = (): Term => this.term(Math.min(depth, 1));
    const choice = depth <= 0 ? 8 + random.below(8) : random.below(16);
    if (choice < 3) return bank.or([below(), below()]);
    if (choice === 3) return bank.and([below(), below()]);
    if (choice < 6) return bank.not(below());
    if (choice === 6) return bank.equal(below(), below());
    if (choice === 7) return bank.ite(below(), below(), below());
    if (choice === 8) return random.pick(this.flags);
    if (choice === 9) return bank.distinct([term(), term(), term()]);
    if (choice === 10) return bank.apply(this.p, [term()]);
    const equation = bank.equal(term(), term());
    return random.chance(0.4) ? bank.not(equation) : equation;
  }
}

/** Tries every way to give the applications values, up to the names of the values. */
export function isSatisfiable(bank: TermBank, formulas: readonly Term[]): boolean {
  const terms = [...subterms(formulas)];
  const literals = terms.filter((term) => term.symbol.kind === "value" && term.sort !== bank.bool);
  const values = new Map<Term, number>();
  const table = new Map<string, number>();
  const wanted = new Set(formulas);

  const computed = (term: Term, args: number[]): number | undefined => {
    switch (term.symbol.connective) {
      case "not":
        return 1 - args[0];
      case "and":
        return Math.min(...args);
      case "or":
        return Math.max(...args);
      case "=":
        return Number(args[0] === args[1]);
      case "distinct":
        return Number(new Set(args).size === args.length);
      case "ite":
        return args[args[0] === 1 ? 1 : 2];
      default:
        if (term.symbol.kind !== "value") return undefined;
        return term.sort === bank.bool ? Number(term === bank.true) : literals.indexOf(term);
    }
  };

  const extend = (index: number, used: number): boolean => {
    if (index === terms.length) return true;
    const term = terms[index];
    const args = term.args.map((arg) => values.get(arg) ?? 0);
    const key = `${term.symbol.id} ${args.join()}`;
    const isFormula = term.sort === bank.bool;
    const attempt = (value: number): boolean => {
      values.set(term, value);
      if (wanted.has(term) && value === 0) return false;
      return extend(index + 1, isFormula ? used : Math.max(used, value + 1));
    };
    const forced = computed(term, args) ?? table.get(key);
    if (forced !== undefined) return attempt(forced);
    for (let value = 0; value <= (isFormula ? 1 : used); value++) {
      table.set(key, value);
      if (attempt(value)) return true;
    }
    table.delete(key);
    return false;
  };
  return extend(0, literals.length);
}
