import { literalFormula, type PlainLiteral } from "../clausify/index.js";
import type { Comparison } from "../ordering/index.js";
import { derive, type Step } from "../proof/index.js";
import type { Term, TermBank } from "../terms/index.js";
import { NONE } from "../terms/lists.js";

/** A case of a split: it is taken to hold until it is retracted. */
export interface Assumption {
  readonly id: number;
  /** A ground literal that proofs show negated in each dependent clause, or `true` for none. */
  readonly formula: Term;
  /** Once false, it stays false. */
  readonly holds: boolean;
}

/** `retired` clauses were active and are no longer. */
export type ClauseState = "new" | "active" | "retired";

/** The union of two lists that are sorted by id; one of the two if it holds the other. */
export function unite(a: readonly Assumption[], b: readonly Assumption[]): readonly Assumption[] {
  if (a.length === 0) return b;
  if (a === b || b.length === 0) return a;
  const union: Assumption[] = [];
  let j = 0;
  for (let i = 0; i < a.length; i++) {
    for (; j < b.length && b[j].id <= a[i].id; j++) if (b[j] !== a[i]) union.push(b[j]);
    union.push(a[i]);
  }
  while (j < b.length) union.push(b[j++]);
  return union.length === a.length ? a : union;
}

/** A clause of a saturation, with the inference that made it. */
export class Clause {
  /** Whether it descends from a negated conjecture. */
  goal = false;
  /** The length of the longest chain of generating inferences behind it. */
  depth = 0;
  assumptions: readonly Assumption[] = NONE;
  /** No rule simplifies or deletes a protected clause. */
  protected = false;
  /** A calculus's own data. Conclusions do not inherit it. */
  annotation: unknown = undefined;
  /** Its proof, if it is an input or `stepOf` has built one. */
  step: Step | undefined = undefined;

  /** The saturation sets the remaining fields when it activates the clause. */
  state: ClauseState = "new";
  /** Counts activations. */
  id = -1;
  /** Above the index of every variable. */
  variableCount = 0;
  /** How the left side of each literal compares with its right side. */
  orientations: readonly Comparison[] = NONE;
  /** The indices of the selected literals, or else of the maximal ones. */
  eligible: readonly number[] = NONE;
  hasSelection = false;

  /** An atom `P` is `P = true`. `theory` and `certificate` go into the proof step. */
  constructor(
    public literals: readonly PlainLiteral[],
    readonly rule: string,
    readonly parents: readonly Clause[],
    readonly theory = "",
    readonly certificate: readonly Term[] = NONE,
  ) {
    for (let i = 0; i < parents.length; i++) {
      const parent = parents[i];
      if (parent.goal) this.goal = true;
      if (parent.depth > this.depth) this.depth = parent.depth;
      if (parent.assumptions.length > 0) {
        this.assumptions = unite(this.assumptions, parent.assumptions);
      }
    }
  }

  /** A clause that has a proof already, such as a `PlainClause`. */
  static from(source: {
    readonly literals: readonly PlainLiteral[];
    readonly step: Step;
    readonly goal: boolean;
  }): Clause {
    const clause = new Clause([...source.literals], source.step.rule, NONE, source.step.theory);
    clause.step = source.step;
    clause.goal = source.goal;
    return clause;
  }

  /** Whether all its assumptions still hold. */
  get isLive(): boolean {
    const assumptions = this.assumptions;
    for (let i = 0; i < assumptions.length; i++) if (!assumptions[i].holds) return false;
    return true;
  }

  /** The number of symbol and variable occurrences. */
  get size(): number {
    let size = 0;
    for (const { left, right } of this.literals) size += left.size + right.size;
    return size;
  }

  /** The same clause with the same proof, but never activated. */
  copy(): Clause {
    const copy = new Clause(this.literals, this.rule, this.parents, this.theory, this.certificate);
    const { goal, depth, assumptions, annotation, step } = this;
    return Object.assign(copy, {
      goal,
      depth,
      assumptions,
      annotation,
      step,
      protected: this.protected,
    });
  }
}

export function stepOf(bank: TermBank, root: Clause): Step {
  const pending = [root];
  while (pending.length > 0) {
    const clause = pending[pending.length - 1];
    const before = pending.length;
    if (clause.step === undefined) {
      for (const parent of clause.parents) if (parent.step === undefined) pending.push(parent);
    }
    if (pending.length > before) continue;
    pending.pop();
    clause.step ??= derive(
      guardedFormula(bank, clause),
      clause.rule,
      clause.parents.map((parent) => parent.step as Step),
      clause.theory,
      clause.certificate,
    );
  }
  return root.step as Step;
}

function guardedFormula(bank: TermBank, { literals, assumptions }: Clause): Term {
  const shown = assumptions.filter(({ formula }) => formula !== bank.true);
  const guards = shown.map(({ formula }) => bank.negate(formula));
  return bank.or([...literals.map((literal) => literalFormula(bank, literal)), ...guards]);
}
