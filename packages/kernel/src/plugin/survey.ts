import type { Step } from "../proof/index.js";
import {
  postorder,
  TermNumbers,
  type FunctionSymbol,
  type Sort,
  type Term,
} from "../terms/index.js";

/** Follows the operators, sorts and theories of one problem after another, from what is new alone. */
export class Survey {
  readonly operators = new Set<FunctionSymbol>();
  readonly sorts = new Set<Sort>();
  readonly theories = new Set<string>();
  /** The position of the first formula with a variable. */
  private firstQuantified = Infinity;
  /** The formulas so far, each with the lengths of `terms` and `findings` before it. */
  private readonly steps: Step[] = [];
  private readonly marks: [terms: number, findings: number][] = [];
  private readonly seen = new TermNumbers();
  private readonly terms: Term[] = [];
  private readonly findings: [Set<unknown>, unknown][] = [];

  get quantified(): boolean {
    return this.firstQuantified < Infinity;
  }

  update(formulas: readonly Step[]): this {
    const { steps, marks, seen, terms, findings } = this;
    let common = 0;
    while (common < steps.length && steps[common] === formulas[common]) common++;
    if (common < steps.length) {
      const [termCount, findingCount] = marks[common];
      for (const term of terms.splice(termCount)) seen.set(term, 0);
      for (const [set, item] of findings.splice(findingCount)) set.delete(item);
      steps.length = marks.length = common;
      if (this.firstQuantified >= common) this.firstQuantified = Infinity;
    }
    for (let i = common; i < formulas.length; i++) {
      steps.push(formulas[i]);
      if (formulas[i].formula.variableMask !== 0)
        this.firstQuantified = Math.min(this.firstQuantified, i);
      marks.push([terms.length, findings.length]);
      postorder(formulas[i].formula, this.isSeen, this.visit);
    }
    return this;
  }

  private readonly isSeen = (term: Term): boolean => this.seen.get(term) === 1;

  private readonly visit = (term: Term): void => {
    const { symbol, sort } = term;
    this.seen.set(term, 1);
    this.terms.push(term);
    if (isOperator(symbol)) this.note(this.operators, symbol);
    if (symbol.theory !== "") this.note(this.theories, symbol.theory);
    if (this.sorts.has(sort)) return;
    for (const parts = [sort]; parts.length > 0;) {
      const part = parts.pop() as Sort;
      if (!this.note(this.sorts, part)) continue;
      if (part.theory !== "") this.note(this.theories, part.theory);
      parts.push(...part.args);
    }
  };

  private note<Item>(set: Set<Item>, item: Item): boolean {
    if (set.has(item)) return false;
    this.findings.push([set.add(item), item]);
    return true;
  }
}

export function isOperator({ kind }: FunctionSymbol): boolean {
  return kind === "logical" || kind === "interpreted";
}
