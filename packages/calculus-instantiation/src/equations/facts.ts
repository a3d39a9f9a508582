import { append, derive } from "@satura/kernel";
import type { PlainLiteral, Step, Term, TermBank } from "@satura/kernel";
import { literalFormula } from "@satura/kernel/calculus";

/** The asserted literals, against which the conditions of rewrite rules are tested. */
export class Facts {
  private readonly steps = new Map<Term, Step>();
  /** For each term, the assertions of `distinct` that list it. */
  private readonly groups = new Map<Term, { step: Step; members: ReadonlySet<Term> }[]>();

  constructor(
    private readonly bank: TermBank,
    asserted: readonly Step[],
  ) {
    const pending = [...asserted];
    for (const step of pending) {
      const { formula } = step;
      if (this.steps.has(formula)) continue;
      this.steps.set(formula, step);
      if (formula.symbol.connective === "and") {
        for (const part of formula.args) pending.push(derive(part, "propositional", [step]));
      } else if (formula.symbol.connective === "distinct") {
        const group = { step, members: new Set(formula.args) };
        for (const member of group.members) append(this.groups, member, group);
      }
    }
  }

  /** The steps by which a literal is false, if it evidently is. */
  against({ positive, left, right }: PlainLiteral): Step[] | undefined {
    if (left === right) return positive ? undefined : [];
    if (positive && left.symbol.kind === "value" && right.symbol.kind === "value") return [];
    const step =
      this.steps.get(literalFormula(this.bank, { positive: !positive, left, right })) ??
      this.groups.get(left)?.find(({ members }) => positive && members.has(right))?.step;
    return step && [step];
  }
}
