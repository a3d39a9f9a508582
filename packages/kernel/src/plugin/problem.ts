import type { Step } from "../proof/index.js";
import {
  postorder,
  subterms,
  TermNumbers,
  type FunctionSymbol,
  type Sort,
  type Term,
} from "../terms/index.js";
import { isOperator, type Survey } from "./survey.js";

/** What methods choose by. */
export interface Shape {
  /** Every distinct subterm, each after its arguments. */
  readonly terms: ReadonlySet<Term>;
  readonly symbols: ReadonlySet<FunctionSymbol>;
  /**
   * The connectives and the theories' operators. Like `sorts` and `theories`, and unlike the two
   * above, it is cheap enough to look at in every check of a growing problem.
   */
  readonly operators: ReadonlySet<FunctionSymbol>;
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
    private readonly survey?: Survey,
  ) {
    this.original = original ?? this;
  }

  get shape(): Shape {
    return (this.cachedShape ??= new LazyShape(this.formulas, this.survey));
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

/** Each part is worked out when it is first asked for, since a small check needs few of them. */
class LazyShape implements Shape {
  private readonly known: { -readonly [Part in keyof Shape]?: Shape[Part] } = {};

  constructor(
    private readonly steps: readonly Step[],
    private readonly survey?: Survey,
  ) {}

  get terms(): ReadonlySet<Term> {
    return (this.known.terms ??= subterms(this.steps.map(({ formula }) => formula)));
  }

  get symbols(): ReadonlySet<FunctionSymbol> {
    return (this.known.symbols ??= symbolsOf(this.steps.map(({ formula }) => formula)));
  }

  get operators(): ReadonlySet<FunctionSymbol> {
    return (this.known.operators ??= new Set(
      this.survey?.update(this.steps).operators ?? [...this.symbols].filter(isOperator),
    ));
  }

  get sorts(): ReadonlySet<Sort> {
    this.known.sorts ??= this.survey && new Set(this.survey.update(this.steps).sorts);
    if (this.known.sorts !== undefined) return this.known.sorts;
    const sorts = new Set<Sort>();
    for (const { range } of this.symbols) sorts.add(range);
    for (const sort of sorts) for (const parameter of sort.args) sorts.add(parameter);
    return (this.known.sorts = sorts);
  }

  get theories(): ReadonlySet<string> {
    this.known.theories ??= this.survey && new Set(this.survey.update(this.steps).theories);
    if (this.known.theories !== undefined) return this.known.theories;
    const theories = new Set<string>();
    for (const { theory } of this.symbols) theories.add(theory);
    for (const { theory } of this.sorts) theories.add(theory);
    theories.delete("");
    return (this.known.theories = theories);
  }

  get quantified(): boolean {
    return (this.known.quantified ??=
      this.survey?.update(this.steps).quantified ??
      this.steps.some(({ formula }) => formula.variableMask !== 0));
  }
}
