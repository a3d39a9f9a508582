/**
 * Runs the definitions on small random values, to weed out false conjectures before a proof is
 * tried. Claessen and Hughes, "QuickCheck", 2000.
 */
import { Random } from "@satura/kernel";
import type { Host, Sort, Term } from "@satura/kernel";
import { arithmeticOf, isNumeric } from "@satura/theory-arithmetic";
import { constructorsOf, isDatatypeSort } from "@satura/theory-datatypes";
import type { Definitions } from "../definitions/definition.js";

const TESTS = 100;
/** Evaluation recurses, and gives up at this depth or after this many calls. */
const MAX_DEPTH = 1200;
const MAX_CALLS = 1500;
const MAX_VALUE_SIZE = 400;
const ELEMENTS = 3;

/** `undefined` for what cannot be computed, or is not specified. */
export type Value = Term | undefined;

export class Tester {
  private readonly random = new Random(1);
  private readonly calls = new Map<Term, Value>();
  private readonly samples = new Map<Term, Term[]>();
  private readonly verdicts = new Map<Term, boolean>();
  private callsLeft = 0;

  constructor(
    private readonly host: Host,
    private readonly definitions: Definitions,
  ) {}

  /** Whether a formula is true in some test and false in none. Its constants are the inputs. */
  isPlausible(formula: Term): boolean {
    const verdict = this.verdicts.get(formula) ?? this.passes(formula);
    this.verdicts.set(formula, verdict);
    return verdict;
  }

  private passes(formula: Term): boolean {
    const { bank } = this.host;
    let passes = 0;
    for (let test = 0; test < TESTS; test++) {
      this.callsLeft = MAX_CALLS;
      const value = this.evaluate(formula, (leaf) => this.sample(leaf, test), 0);
      if (value === bank.false) return false;
      if (value === bank.true) passes++;
    }
    return passes > 0;
  }

  /** The value of a constant or a variable in one test. */
  sample(leaf: Term, test: number): Term {
    const samples = this.samples.get(leaf) ?? [];
    this.samples.set(leaf, samples);
    return (samples[test] ??= this.generate(leaf.sort, this.random.below(3 + (test % 5))));
  }

  /** The head of `term` at values. */
  apply(term: Term, args: readonly Term[]): Value {
    this.callsLeft = MAX_CALLS;
    return this.call(term, args, 0);
  }

  /** A value with about `size` constructors along its spine. */
  private generate(sort: Sort, size: number): Term {
    const { bank, registry, budget } = this.host;
    const { random } = this;
    budget.spend(5);
    if (isNumeric(sort)) return arithmeticOf(bank).numeral(random.below(7) - 2, sort);
    if (!isDatatypeSort(sort))
      return registry.valueAt(sort, random.below(Math.min(ELEMENTS, registry.cardinality(sort))));
    if (size < -2) return registry.valueAt(sort, 0);
    const all = constructorsOf(sort).map(({ symbol }) => symbol);
    const fitting = all.filter(({ domain }) => domain.includes(sort) === size > 0);
    const symbol = random.pick(fitting.length > 0 ? fitting : all);
    const branches = symbol.domain.filter((field) => field === sort).length;
    const sizeOf = (field: Sort): number => {
      if (field === sort) return branches > 1 ? random.below(Math.max(size, 1)) : size - 1;
      return size > 0 ? random.below(Math.min(size + 2, 4)) - Number(size < 2) : size - 1;
    };
    return bank.apply(
      symbol,
      symbol.domain.map((field) => this.generate(field, sizeOf(field))),
    );
  }

  private evaluate(term: Term, leaf: (term: Term) => Value, depth: number): Value {
    const { bank, budget } = this.host;
    const { symbol, args } = term;
    if (symbol.kind === "value") return term;
    if (args.length === 0 && symbol.kind !== "interpreted") return leaf(term);
    if (depth > MAX_DEPTH || term.quantified) return undefined;
    budget.spend(1);
    const { connective } = symbol;
    if (connective === "ite") {
      const condition = this.evaluate(args[0], leaf, depth + 1);
      return condition && this.evaluate(args[condition === bank.true ? 1 : 2], leaf, depth + 1);
    }
    const decisive = connective === "or" || connective === "and" ? connective === "or" : undefined;
    const values: Term[] = [];
    for (const arg of args) {
      const value = this.evaluate(arg, leaf, depth + 1);
      if (value === undefined) return undefined;
      if (decisive !== undefined && value === bank.truth(decisive)) return value;
      values.push(value);
    }
    return decisive === undefined ? this.call(term, values, depth) : bank.truth(!decisive);
  }

  private call(term: Term, args: readonly Term[], depth: number): Value {
    const { bank, registry, budget } = this.host;
    const { symbol } = term;
    if (symbol.connective === "not") return bank.negate(args[0]);
    if (symbol.connective === "=") return bank.truth(args[0] === args[1]);
    if (symbol.connective === "distinct") return bank.truth(new Set(args).size === args.length);
    if (symbol.kind !== "free") {
      const value = registry.theory(symbol.theory)?.evaluate?.(term, args, registry);
      const size = value === undefined ? Infinity : value.size + value.symbol.name.length;
      return size <= MAX_VALUE_SIZE ? value : undefined;
    }
    const key = bank.apply(symbol, args);
    budget.spend(4);
    if (this.calls.has(key)) return this.calls.get(key);
    if (this.callsLeft-- <= 0) return undefined;
    const definition = this.definitions.get(symbol);
    let value: Value;
    if (definition !== undefined) {
      const leaf = (each: Term): Value => args[definition.parameters.indexOf(each)];
      value = this.evaluate(
        definition.body,
        (each) => leaf(each) ?? this.sample(each, 0),
        depth + 2,
      );
    } else if (!symbol.fresh) value = this.generate(symbol.range, this.random.below(3));
    if (value !== undefined || depth === 0) this.calls.set(key, value);
    return value;
  }
}
