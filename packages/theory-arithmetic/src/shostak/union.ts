import { derive, isGround, isVariable, subterms, transform } from "@satura/kernel";
import type {
  Budget,
  Host,
  PlainClause,
  Registry,
  Sort,
  Step,
  Term,
  TermBank,
} from "@satura/kernel";
import { termsOf } from "@satura/kernel/calculus";
import type { ShostakTheory } from "./theory.js";

/** Shostak theories with different sorts, at work on terms that may mix them with other symbols. */
export class Union {
  readonly bank: TermBank;
  readonly budget: Budget;
  private readonly registry: Registry;

  constructor(
    { bank, budget, registry }: Pick<Host, "bank" | "budget" | "registry">,
    readonly theories: readonly ShostakTheory[],
  ) {
    this.bank = bank;
    this.budget = budget;
    this.registry = registry;
  }

  readonly interprets = (term: Term): boolean =>
    this.theories.some((theory) => theory.interprets(term));

  solverOf(sort: Sort): ShostakTheory | undefined {
    return this.theories.find((theory) => theory.solves(sort));
  }

  isInfinite(sort: Sort): boolean {
    const size = this.registry.size(sort);
    return size === "countable" || size === "uncountable";
  }

  /** Different constants that are values of an infinite sort with a solver, if its plugin has them. */
  valuesOf(sort: Sort, count: number): Term[] | undefined {
    const { registry } = this;
    const hasValues = this.isInfinite(sort) && registry.theory(sort.theory)?.valueAt !== undefined;
    if (!hasValues || this.solverOf(sort) === undefined) return undefined;
    const values = Array.from({ length: count }, (_, index) => registry.valueAt(sort, index));
    return values.every(({ symbol }) => symbol.kind === "value") ? values : undefined;
  }

  /** Whether one of the theories applies an operator to a term with a variable. */
  computesIn(clause: Pick<PlainClause, "literals">): boolean {
    const owners = this.theories.map(({ name }) => name);
    return [...termsOf([clause])].some(
      (term) => !isGround(term) && owners.includes(term.symbol.theory),
    );
  }

  /** The outermost subterms that no theory interprets, once for each occurrence. */
  unknownsOf(root: Term): Term[] {
    const [unknowns, pending]: Term[][] = [[], [root]];
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      this.budget.spend(2);
      if (this.interprets(term)) for (const arg of term.args) pending.push(arg);
      else unknowns.push(term);
    }
    return unknowns;
  }

  /** Canonizes below free symbols too. The equations that it uses go into `lemmas`. */
  canonize(root: Term, lemmas?: Step[]): Term {
    const { bank } = this;
    return transform(bank, root, (term) => {
      this.budget.spend(4);
      const theory = this.theories.find((one) => one.interprets(term));
      const result = theory?.canonize(term, bank) ?? term;
      if (result !== term)
        lemmas?.push(derive(bank.equal(term, result), "rewrite", [], theory?.name));
      return result;
    });
  }

  /** The sides that are an unknown which the other side lacks. */
  isolatedSides(left: Term, right: Term): Term[] {
    return [left, right].filter(
      (side) =>
        side.symbol.kind !== "value" &&
        !this.interprets(side) &&
        !this.unknownsOf(side === left ? right : left).includes(side),
    );
  }

  /** What `unknown` equals exactly when the canonical sides do. It is no unknown of the result. */
  isolate(unknown: Term, left: Term, right: Term): Term | undefined {
    if (unknown.symbol.kind === "value") return undefined;
    this.budget.spend(20 + 4 * (left.args.length + right.args.length));
    if (this.isolatedSides(left, right).includes(unknown)) return unknown === left ? right : left;
    return this.solverOf(left.sort)?.isolate?.(unknown, left, right, this.bank);
  }

  /** A variable that `isOpen`, and the term without it that it equals exactly when the sides do. */
  solveForVariable(
    left: Term,
    right: Term,
    isOpen: (variable: Term) => boolean = () => true,
  ): [variable: Term, value: Term] | undefined {
    for (const unknown of [left, right].flatMap((side) => this.unknownsOf(side))) {
      const value = isVariable(unknown) && isOpen(unknown) && this.isolate(unknown, left, right);
      if (value && !subterms([value]).has(unknown)) return [unknown, value];
    }
    return undefined;
  }
}
