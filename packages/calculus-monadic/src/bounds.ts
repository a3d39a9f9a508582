/** The statements on which Restrict branches: that a class has at most so many elements. */
import { derive, substitute } from "@satura/kernel";
import type { PlainClause, PlainLiteral, Step, Term, TermBank } from "@satura/kernel";
import { literalFormula, openQuantifier, skolemTerms } from "@satura/kernel/calculus";

/** `∃y1 … yn. ∀x. C(x) ∨ x = y1 ∨ … ∨ x = yn`. The class is what falsifies `C`. */
export class Bound {
  readonly formula: Term;
  readonly supposed: Step;
  readonly denied: Step;
  /** Constants for the `y`s, in ascending order. */
  readonly witnesses: readonly Term[];
  /** What the bound says of its witnesses. */
  readonly clause: PlainClause;

  /** The `literals` of `C` have the variable `x`, whose index is 0. */
  constructor(
    private readonly bank: TermBank,
    readonly x: Term,
    readonly literals: readonly PlainLiteral[],
    size: number,
  ) {
    const [z, ...ys] = Array.from({ length: size + 1 }, () => bank.freshVariable(x.sort));
    const own = literals.map((l) => substitute(bank, literalFormula(bank, l), new Map([[x, z]])));
    const body = bank.or([...own, ...ys.map((y) => bank.equal(z, y))]);
    const formula = (this.formula = bank.exists(ys, bank.forall([z], body)));
    this.supposed = derive(formula, "hypothesis");
    this.denied = derive(bank.not(formula), "hypothesis");

    const witnesses = (this.witnesses = ys.map(({ sort }) => bank.freshConstant("w", sort)));
    const all = openQuantifier(bank, "skolem", formula, witnesses);
    const one = openQuantifier(bank, "instance", all.body, [x]);
    this.clause = {
      literals: [...literals, ...witnesses.map((right) => ({ positive: true, left: x, right }))],
      step: derive(one.body, "propositional", [this.supposed, all.step, one.step]),
      goal: false,
    };
  }

  /** Whether this bounds the class that falsifies `literals`, or a larger one. */
  covers({ x, literals }: Pick<Bound, "x" | "literals">): boolean {
    const isAmong = ({ positive, left }: PlainLiteral): boolean =>
      literals.some((other) => other.positive === positive && other.left === left);
    return x === this.x && this.literals.every(isAmong);
  }

  /** If the bound is denied, an element of the class that is none of `terms`, and the proof of that. */
  outsider(terms: readonly Term[], variables: readonly Term[]): { term: Term; step: Step } {
    const { bank, formula } = this;
    const all = openQuantifier(bank, "instance", formula, terms);
    const [term] = skolemTerms(bank, all.body, variables);
    const one = openQuantifier(bank, "skolem", all.body, [term]);
    const step = derive(bank.not(one.body), "propositional", [this.denied, all.step, one.step]);
    return { term, step };
  }
}

/** Makes each bound once, so that what one branch learns about it holds in the others. */
export class Bounds {
  private readonly known = new Map<string, Bound>();

  constructor(private readonly bank: TermBank) {}

  get(x: Term, literals: readonly PlainLiteral[], size: number): Bound {
    const codes = literals.map(({ positive, left }) => 2 * left.id + Number(positive));
    const key = [x.id, size, ...codes.sort((a, b) => a - b)].join();
    let bound = this.known.get(key);
    if (bound === undefined) this.known.set(key, (bound = new Bound(this.bank, x, literals, size)));
    return bound;
  }

  /** The bounds whose denial is among `steps`, the tightest first. */
  deniedIn(steps: readonly Step[]): Bound[] {
    const used = new Set(steps);
    const bounds = [...this.known.values()].filter(({ denied }) => used.has(denied));
    return bounds.sort((a, b) => a.witnesses.length - b.witnesses.length);
  }
}
