import type { Step } from "../proof/index.js";
import {
  postorder,
  subterms,
  TermNumbers,
  type FunctionSymbol,
  type Sort,
  type Term,
} from "../terms/index.js";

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

  /** The problem as it was before any pass. */
  readonly original: Problem;

  constructor(
    readonly formulas: readonly Step[],
    original?: Problem,
  ) {
    this.original = original ?? this;
  }

  get shape(): Shape {
    return (this.cachedShape ??= shapeOf(this.formulas.map((step) => step.formula)));
  }
}

/** Marks by id are several times faster than the set of terms, which few ground problems need. */
function symbolsOf(formulas: readonly Term[]): Set<FunctionSymbol> {
  const symbols = new Set<FunctionSymbol>();
  const marks = new TermNumbers();
  const done = (term: Term): boolean => marks.get(term) === 1;
  const visit = (term: Term): void => {
    marks.set(term, 1);
    symbols.add(term.symbol);
  };
  for (const formula of formulas) postorder(formula, done, visit);
  return symbols;
}

function shapeOf(formulas: readonly Term[]): Shape {
  let terms: Set<Term> | undefined;
  const symbols = symbolsOf(formulas);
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
  return {
    get terms() {
      return (terms ??= subterms(formulas));
    },
    symbols,
    sorts,
    theories,
    quantified,
  };
}
