/** The literals that make formulas true in a model: one case of each `or`, `ite` and `abs`. */
import { withArgs, type Term, type TermBank } from "@satura/kernel";
import { arithmeticOf, numberOf, operatorOf, Q } from "@satura/numbers";

export type Valuation = (term: Term) => Term;

class Implicant {
  readonly literals = new Set<Term>();
  /** Formulas whose truth values are to be explained. It grows while it is read. */
  readonly wanted = new Set<Term>();
  private readonly resolved = new Map<Term, Term>();

  constructor(
    private readonly bank: TermBank,
    private readonly valueOf: Valuation,
  ) {}

  explain(formula: Term): void {
    const { bank, wanted } = this;
    const { symbol, args } = formula;
    const { connective } = symbol;
    const truth = this.holds(formula);
    if (connective === "ite") wanted.add(args[0]).add(this.branchOf(formula));
    else if (connective === (truth ? "or" : "and")) {
      const deciding = args.filter((arg) => this.holds(arg) === truth);
      wanted.add(deciding.find((arg) => wanted.has(arg)) ?? deciding[0]);
    } else if (connective === "distinct") {
      const equations = args.flatMap((a, i) => args.slice(i + 1).map((b) => bank.equal(a, b)));
      wanted.add(bank.or(equations));
    } else if (connective !== undefined && args[0].sort === bank.bool) {
      for (const arg of args) wanted.add(arg);
    } else if (symbol.kind !== "value") {
      const atom = withArgs(
        bank,
        formula,
        args.map((arg) => this.resolve(arg)),
      );
      this.literals.add(truth ? atom : bank.not(atom));
    }
  }

  private holds(formula: Term): boolean {
    return this.valueOf(formula) === this.bank.true;
  }

  private branchOf({ args }: Term): Term {
    return args[this.holds(args[0]) ? 1 : 2];
  }

  /** The term that `term` is in the model's case, if it has cases. */
  private caseOf(term: Term): Term | undefined {
    const terms = arithmeticOf(this.bank);
    const [first] = term.args;
    if (term.symbol.connective === "ite") {
      this.wanted.add(first);
      return this.branchOf(term);
    }
    if (operatorOf(term) !== "abs") return undefined;
    this.wanted.add(terms.lt(first, terms.numeral(0, first.sort)));
    return Q.sign(numberOf(this.valueOf(first)) ?? 0) < 0 ? terms.apply("-", [first]) : first;
  }

  private resolve(root: Term): Term {
    const { resolved } = this;
    for (const pending = [root]; pending.length > 0;) {
      const term = pending[pending.length - 1];
      const chosen = resolved.has(term) ? term : this.caseOf(term);
      const needed = chosen === undefined ? term.args : [chosen];
      const missing = needed.filter((part) => !resolved.has(part));
      for (const part of missing) pending.push(part);
      if (missing.length > 0) continue;
      const parts = needed.map((part) => resolved.get(part) as Term);
      resolved.set(term, chosen === undefined ? withArgs(this.bank, term, parts) : parts[0]);
      pending.pop();
    }
    return resolved.get(root) as Term;
  }
}

export function implicantOf(bank: TermBank, formulas: readonly Term[], valueOf: Valuation): Term[] {
  const implicant = new Implicant(bank, valueOf);
  for (const formula of formulas) implicant.wanted.add(formula);
  for (const formula of implicant.wanted) implicant.explain(formula);
  return [...implicant.literals];
}
