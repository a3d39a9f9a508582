/** Ground formulas that are to be refuted, each simplified by the literals among the others. */
import { flattenJunction, isConstant, subterms } from "@satura/kernel";
import type { Host, Term } from "@satura/kernel";
import { atomOf } from "../definitions/laws.js";
import type { Library } from "./library.js";
import { isConstructed, Rewriter, type InstanceLog } from "./rewriter.js";

const MAX_UPDATES = 300;

interface Fact {
  readonly formula: Term;
  /** What it rewrites, if it is a literal. */
  readonly left: Term | undefined;
  readonly parts: ReadonlySet<Term>;
}

/** Whether a formula is a connective over formulas. */
export function isCompound({ symbol, args }: Term): boolean {
  const isOpaque = symbol.connective === "forall" || symbol.connective === "exists";
  const operand = args.at(-1)?.sort;
  return symbol.kind === "logical" && !isOpaque && operand === symbol.range;
}

export class Context {
  readonly rewriter: Rewriter;
  isRefuted = false;
  private facts: Fact[] = [];

  constructor(
    private readonly host: Host,
    private readonly library: Library,
    log: InstanceLog,
    formulas: readonly Term[],
  ) {
    this.rewriter = new Rewriter(host, library, log);
    this.add(formulas);
  }

  get formulas(): Term[] {
    return this.facts.map(({ formula }) => formula);
  }

  /** The formulas, without those that only say what has replaced a constant. */
  get essentials(): Term[] {
    const isAlias = ({ left }: Fact): boolean => left !== undefined && isConstant(left);
    return this.facts.filter((fact) => !isAlias(fact)).map(({ formula }) => formula);
  }

  add(formulas: readonly Term[]): void {
    const { bank } = this.host;
    const { rewriter } = this;
    const pending = [...formulas];
    for (const [updates, given] of pending.entries()) {
      const normal = updates < MAX_UPDATES ? rewriter.normalise(given) : given;
      this.isRefuted ||= normal === bank.false;
      if (this.isRefuted) return;
      const [formula, ...others] = flattenJunction(bank, [normal], "and");
      pending.push(...others);
      if (formula === bank.true || this.facts.some((fact) => fact.formula === formula)) continue;
      const rule = updates < MAX_UPDATES ? this.ruleOf(formula) : undefined;
      if (rule !== undefined) pending.push(...this.withdraw(rule[0]));
      if (rule !== undefined) rewriter.assume(...rule);
      this.facts.push({ formula, left: rule?.[0], parts: subterms([formula]) });
      this.host.budget.spend(20 + 2 * Math.min(formula.size, 500));
    }
  }

  /** Takes out the facts that a new rule for `left` will simplify. */
  private withdraw(left: Term): Term[] {
    const stale = this.facts.filter(({ parts }) => parts.has(left));
    this.facts = this.facts.filter(({ parts }) => !parts.has(left));
    for (const fact of stale) if (fact.left) this.rewriter.assume(fact.left, undefined);
    return stale.map(({ formula }) => formula);
  }

  /** Constants are replaced where possible, and calls by constructors; else the ordering decides. */
  private ruleOf(literal: Term): [Term, Term] | undefined {
    const { bank } = this.host;
    const atom = atomOf(literal);
    if (isCompound(atom)) return undefined;
    if (literal.symbol.connective !== "=") return [atom, bank.truth(atom === literal)];
    const [a, b] = literal.args;
    const sides: [Term, Term] = this.library.ordering.greater(a, b) ? [a, b] : [b, a];
    const ways = [sides, sides.toReversed() as [Term, Term]].filter(
      ([left, right]) => left.symbol.kind === "free" && !subterms([right]).has(left),
    );
    return (
      ways.find(([left]) => isConstant(left)) ??
      ways.find(([, right]) => isConstructed(right)) ??
      ways.find(([left]) => left === sides[0]) ?? [atom, bank.true]
    );
  }
}
