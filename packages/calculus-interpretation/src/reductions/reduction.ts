import type { Hypothesis, Term } from "@satura/kernel";

/** Simpler formulas, any model of which gives a model of a problem. The converse need not hold. */
export interface Reduction {
  /** Completes "interpretation with …". */
  readonly name: string;
  readonly formulas: readonly Term[];
  /** What the way back needs, besides the construction of the formulas. */
  readonly hypotheses: readonly Hypothesis[];
  /** A term with the value of a ground term of the problem, up to the names of elements. */
  translate(term: Term): Term | undefined;
}

/** `second` reduces the formulas of `first`. */
export function composed(first: Reduction, second: Reduction): Reduction {
  return {
    name: `${first.name} and ${second.name}`,
    formulas: second.formulas,
    hypotheses: [...first.hypotheses, ...second.hypotheses],
    translate(term) {
      const image = first.translate(term);
      return image?.symbol.kind === "value" ? image : image && second.translate(image);
    },
  };
}
