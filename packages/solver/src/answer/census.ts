import { postorder, type Problem, type Sort, type Step, type Term } from "@satura/kernel";

/** The theories of a problem's first formulas, up to and including `step`. */
interface Prefix {
  readonly step: Step;
  readonly theories: readonly string[];
  /** How many terms had been seen before `step`. */
  readonly seen: number;
}

/** Lists the theories of one problem after another, looking only at the formulas that are new. */
export class TheoryCensus {
  private readonly prefixes: Prefix[] = [];
  private readonly seen = new Set<Term>();
  private readonly order: Term[] = [];
  private theories: readonly string[] = [];
  private checks = 0;

  /** The sorted names of the problem's theories, and `others`. */
  of(problem: Problem, others: readonly string[] = []): string[] {
    // Most solvers check once, and then the methods have surveyed the problem already.
    if (this.checks++ > 0) this.update(problem.formulas);
    else {
      for (const theory of problem.shape.theories) this.add(theory);
      for (const { theory } of problem.formulas) this.add(theory);
    }
    for (const theory of others) this.add(theory);
    return this.theories.slice();
  }

  private update(formulas: readonly Step[]): void {
    const { prefixes, seen, order } = this;
    let common = 0;
    while (common < prefixes.length && prefixes[common].step === formulas[common]) common++;
    if (common < prefixes.length) {
      while (order.length > prefixes[common].seen) seen.delete(order.pop() as Term);
      prefixes.length = common;
    }
    this.theories = prefixes.at(-1)?.theories ?? [];
    for (let i = common; i < formulas.length; i++) {
      const step = formulas[i];
      const before = order.length;
      this.add(step.theory);
      postorder(step.formula, this.isSeen, this.visit);
      prefixes.push({ step, theories: this.theories, seen: before });
    }
  }

  private readonly isSeen = (term: Term): boolean => this.seen.has(term);

  private readonly visit = (term: Term): void => {
    this.seen.add(term);
    this.order.push(term);
    this.add(term.symbol.theory);
    this.add(term.sort.theory);
    if (term.sort.args.length > 0) this.addParameters(term.sort);
  };

  private addParameters(root: Sort): void {
    const sorts = new Set(root.args);
    for (const sort of sorts) {
      this.add(sort.theory);
      for (const parameter of sort.args) sorts.add(parameter);
    }
  }

  private add(theory: string): void {
    if (theory === "" || this.theories.includes(theory)) return;
    this.theories = [...this.theories, theory].sort();
  }
}
