import { GroundEngine, Simplifier } from "@satura/ground";
import { assertion } from "@satura/kernel";
import type { Host, Search, Term } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";

const STEPS_PER_QUESTION = 100_000;
const STEPS_PER_ENGINE = 1500;

/** Answers small questions with the ground engine, to which a quantified formula is an atom. */
export class Oracle {
  private readonly simplifier: Simplifier;
  private readonly known = new Map<Term, boolean>();

  constructor(readonly host: Host) {
    this.simplifier = new Simplifier(host);
  }

  simplify(term: Term): Term {
    return this.simplifier.term(term);
  }

  /** True only if closed formulas cannot all hold, whatever their free symbols mean. */
  *refutes(formulas: readonly Term[]): Search<boolean> {
    const { host, known } = this;
    const { bank, budget } = host;
    const formula = this.simplify(bank.and(formulas));
    if (formula.symbol.kind === "value") return formula === bank.false;
    let isRefuted = known.get(formula);
    if (isRefuted === undefined) {
      budget.spend(STEPS_PER_ENGINE);
      const engine = new GroundEngine(host);
      engine.assert(assertion(formula));
      isRefuted = (yield* within(budget, STEPS_PER_QUESTION, engine.solve())) === "unsat";
      known.set(formula, isRefuted);
    }
    return isRefuted;
  }

  entails(premises: readonly Term[], conclusion: Term): Search<boolean> {
    return this.refutes([...premises, this.host.bank.not(conclusion)]);
  }
}
