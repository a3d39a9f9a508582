/** The literals that make formulas true in a model: one case of each `or`, `ite` and `abs`. */
import { withArgs, type Term, type TermBank } from "@satura/kernel";
import { decidersOf } from "@satura/kernel/calculus";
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
    const choose = (parts: readonly Term[]): Term =>
      parts.find((part) => wanted.has(part)) ?? parts[0];
    const deciders = decidersOf(bank, formula, this.holds, choose);
    for (const part of deciders ?? []) wanted.add(part);
    if (deciders !== undefined || formula.symbol.kind === "value") return;
    const args = formula.args.map((arg) => this.resolve(arg));
    const atom = withArgs(bank, formula, args);
    this.literals.add(this.holds(formula) ? atom : bank.not(atom));
  }

  private readonly holds = (formula: Term): boolean => this.valueOf(formula) === this.bank.true;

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
