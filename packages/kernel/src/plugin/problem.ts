import type { Step } from "../proof/index.js";
import { subterms, type FunctionSymbol, type Sort, type Term } from "../terms/index.js";

/** What methods choose by. */
export interface Shape {
  /** Every distinct subterm, each after its arguments. */
  readonly terms: ReadonlySet<Term>;
  readonly symbols: ReadonlySet<FunctionSymbol>;
  /** The sorts of the terms, and the parameters of those. */
  readonly sorts: ReadonlySet<Sort>;
  /** The plugins whose sorts or symbols occur. */
  readonly theories: ReadonlySet<string>;
  /** Whether any variable occurs. */
  readonly quantified: boolean;
}

/** A conjunction of formulas: a user's assertions, or steps that a method derived from them. */
export class Problem {
  private cachedShape: Shape | undefined;

  constructor(readonly formulas: readonly Step[]) {}

  get shape(): Shape {
    return (this.cachedShape ??= shapeOf(this.formulas.map((step) => step.formula)));
  }
}

function shapeOf(formulas: readonly Term[]): Shape {
  const terms = subterms(formulas);
  const symbols = new Set<FunctionSymbol>();
  for (const term of terms) symbols.add(term.symbol);
  const sorts = new Set<Sort>();
  const theories = new Set<string>();
  for (const symbol of symbols) {
    sorts.add(symbol.range);
    theories.add(symbol.theory);
  }
  for (const sort of sorts) {
    theories.add(sort.theory);
    for (const parameter of sort.args) sorts.add(parameter);
  }
  theories.delete("");
  const quantified = formulas.some((formula) => formula.variableMask !== 0);
  return { terms, symbols, sorts, theories, quantified };
}
