import { isGround, type Problem, type Request } from "@satura/kernel";

/** What the table looks at. */
export interface Features {
  readonly request: Request;
  /** `pure` is first-order logic with equality; `mixed` has quantifiers and theories. */
  readonly kind: "ground" | "pure" | "mixed";
  readonly formulas: number;
  /** The size of the formulas that have variables. */
  readonly axiomSize: number;
  readonly hasTheories: boolean;
  readonly hasPatterns: boolean;
  readonly terms: number;
  readonly openTerms: number;
  readonly groundTerms: number;
}

/** The costly ones are worked out when a row first asks for them. */
export class LazyFeatures implements Features {
  readonly kind: Features["kind"];
  readonly formulas: number;
  readonly axiomSize: number = 0;
  private open: number | undefined;

  constructor(
    private readonly problem: Problem,
    readonly request: Request,
  ) {
    for (const { formula } of problem.formulas)
      if (!isGround(formula)) this.axiomSize += formula.size;
    this.formulas = problem.formulas.length;
    this.kind = this.axiomSize === 0 ? "ground" : this.hasTheories ? "mixed" : "pure";
  }

  get hasTheories(): boolean {
    return this.problem.shape.theories.size > 0;
  }

  get hasPatterns(): boolean {
    return [...this.problem.shape.symbols].some(({ connective }) => connective === "pattern");
  }

  get terms(): number {
    return this.problem.shape.terms.size;
  }

  get openTerms(): number {
    return (this.open ??= [...this.problem.shape.terms].filter((term) => !isGround(term)).length);
  }

  get groundTerms(): number {
    return this.terms - this.openTerms;
  }
}
