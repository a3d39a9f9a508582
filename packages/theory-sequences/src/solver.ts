import type { GroundHost, Lit, Sort, Term } from "@satura/kernel";
import { WordSolver } from "./ground/solver.js";
import { sequencesOf } from "./terms.js";

export class SequenceSolver extends WordSolver {
  constructor(host: GroundHost) {
    super(host, sequencesOf(host.bank));
  }

  /** Out of range, `nth` is a free function. */
  override addTerm(term: Term, lit: Lit): void {
    super.addTerm(term, lit);
    if (this.words.operatorOf(term) === "nth") this.host.add(term);
  }

  protected fill(): boolean {
    return true;
  }

  protected reduce(term: Term): void {
    this.reductions.reduce(term);
  }

  protected spareLetter(sort: Sort, count: number): number {
    const { words, host } = this;
    const element = words.elementSort(sort);
    const index = element === words.arithmetic.int ? count % 1000 : 0;
    return words.letterOf(host.registry.valueAt(element, index));
  }
}
