import type { Expression, SortType } from "../builder/index.js";
import type { Budget } from "../control/index.js";
import type { Registry } from "../plugin/registry.js";
import { InputError } from "../plugin/signature.js";
import { postorder, showTerm } from "../terms/index.js";
import type { FunctionSymbol, Sort, Term, TermBank } from "../terms/index.js";
import { Evaluator } from "./evaluator.js";
import { keyOf, type Interpretation, type TableEntry } from "./interpretation.js";
import type { Values } from "./values.js";

interface MutableInterpretation extends Interpretation {
  readonly entries: Map<string, TableEntry>;
  parameters: readonly Term[];
  otherwise: Term;
}

/**
 * A total interpretation of the free symbols, and of whatever the theories leave open. What has
 * not been set is the default value of its sort.
 */
export class Model implements Values {
  readonly bank: TermBank;
  private readonly interpretations = new Map<FunctionSymbol, MutableInterpretation>();
  private readonly finiteSorts = new Map<Sort, readonly Term[]>();
  private readonly evaluator: Evaluator;

  constructor(private readonly registry: Registry) {
    this.bank = registry.bank;
    this.evaluator = new Evaluator(registry, this, this.interpretations);
  }

  /** Sets the value of `symbol` at a tuple of values. */
  set(symbol: FunctionSymbol, args: readonly Term[], value: Term): void {
    this.edit(symbol).entries.set(keyOf(args), { args, value });
  }

  /** Defines `symbol` outside its table. Definitions may use each other, but not in a cycle. */
  define(symbol: FunctionSymbol, parameters: readonly Term[], body: Term): void {
    const interpretation = this.edit(symbol);
    interpretation.parameters = parameters;
    interpretation.otherwise = body;
  }

  /** Fixes the elements of a declared sort, so that quantifiers over it can be evaluated. */
  setUniverse(sort: Sort, elements: readonly Term[]): void {
    this.evaluator.forget();
    this.finiteSorts.set(sort, elements);
  }

  get universes(): ReadonlyMap<Sort, readonly Term[]> {
    return this.finiteSorts;
  }

  /** The symbols that have been set or defined. */
  get symbols(): FunctionSymbol[] {
    return [...this.interpretations.keys()];
  }

  interpretation(symbol: FunctionSymbol): Interpretation {
    return this.interpretations.get(symbol) ?? this.blank(symbol);
  }

  cardinality(sort: Sort): number {
    return this.finiteSorts.get(sort)?.length ?? this.registry.cardinality(sort, this);
  }

  valueAt(sort: Sort, index: number): Term {
    return this.finiteSorts.get(sort)?.[index] ?? this.registry.valueAt(sort, index, this);
  }

  /** The value of a closed term, or `undefined` if it depends on a quantifier over too many values. */
  evaluate(term: Term, budget?: Budget): Term | undefined {
    return this.evaluator.evaluate(term, budget);
  }

  /** The value of a term as JavaScript has it: a boolean, a bigint, a map, and so on. */
  get<S extends SortType>(term: Expression<S>): S["value"] {
    if (!this.bank.owns(term.sort)) throw new InputError("this term belongs to another solver");
    const value = this.evaluate(term);
    if (value === undefined)
      throw new InputError(`cannot evaluate ${showTerm(term, 60)} in the model`);
    const converted = new Map<Term, unknown>();
    const convert = (part: Term): unknown => {
      if (part.sort === this.bank.bool) return part === this.bank.true;
      const args = part.args.map((arg) => converted.get(arg));
      return (
        this.registry.theory(part.symbol.theory)?.builder?.toJavaScript(part, args) ??
        showTerm(part, Infinity)
      );
    };
    postorder(
      value,
      (part) => converted.has(part),
      (part) => converted.set(part, convert(part)),
    );
    return converted.get(value);
  }

  private blank(symbol: FunctionSymbol): MutableInterpretation {
    return { entries: new Map(), parameters: [], otherwise: this.valueAt(symbol.range, 0) };
  }

  private edit(symbol: FunctionSymbol): MutableInterpretation {
    this.evaluator.forget();
    let interpretation = this.interpretations.get(symbol);
    if (interpretation === undefined) {
      this.interpretations.set(symbol, (interpretation = this.blank(symbol)));
    }
    return interpretation;
  }
}
