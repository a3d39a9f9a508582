import type { Budget } from "../control/index.js";
import { Model } from "../model/index.js";
import type { Registry } from "../plugin/index.js";
import type { Step } from "../proof/index.js";
import { isGround, subterms, type FunctionSymbol, type Term } from "../terms/index.js";

/**
 * The finite part of an infinite model. It gives the values of the ground terms of some formulas,
 * and of whatever depends on those alone. It declines to evaluate a quantifier, or one of the
 * `axiomatised` functions at other arguments, where its tables need not satisfy the axioms.
 */
export class PartialModel extends Model {
  private terms: ReadonlySet<Term> | undefined;
  private entries: Set<Term | undefined> | undefined;

  constructor(
    registry: Registry,
    private readonly base: Model,
    private readonly formulas: readonly Step[],
    private readonly axiomatised: ReadonlySet<FunctionSymbol>,
  ) {
    super(registry);
    for (const symbol of base.symbols) {
      const { entries, parameters, otherwise } = base.interpretation(symbol);
      this.define(symbol, parameters, otherwise);
      for (const { args, value, isVouchedFor } of entries.values()) {
        this.set(symbol, args, value, isVouchedFor);
      }
    }
  }

  override evaluate(term: Term, budget?: Budget): Term | undefined {
    if (term.quantified) return undefined;
    const known = (this.terms ??= subterms(this.formulas.map(({ formula }) => formula)));
    if (!known.has(term)) {
      const entries = (this.entries ??= new Set(this.entriesOf(known)));
      const isKnown = (entry: Term | undefined): boolean =>
        entry !== undefined && entries.has(entry);
      if (!this.entriesOf(subterms([term])).every(isKnown)) return undefined;
    }
    return this.base.evaluate(term, budget);
  }

  /** The applications of axiomatised functions among `terms`, with values for arguments. */
  private entriesOf(terms: Iterable<Term>): (Term | undefined)[] {
    return [...terms]
      .filter((term) => this.axiomatised.has(term.symbol) && isGround(term))
      .map(({ symbol, args }) => {
        const values = args.flatMap((arg) => this.base.evaluate(arg) ?? []);
        return values.length === args.length ? this.bank.apply(symbol, values) : undefined;
      });
  }
}
