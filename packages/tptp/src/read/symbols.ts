import { InputError } from "@satura/kernel";
import type { FunctionSymbol, LiteralKind, Registry, Sort, Term, TermBank } from "@satura/kernel";
import { didYouMean, INPUT_LIMITS, Vocabulary } from "@satura/kernel/reader";
import { Choices } from "./choice.js";
import { Polymorphism } from "./polymorphism.js";
import { Tuples } from "./tuples.js";

const ARITHMETIC =
  /^\$(?:int|rat|real|sum|difference|uminus|product|abs|(?:quotient|remainder)(?:_[etf])?|floor|ceiling|truncate|round|(?:less|greater)(?:eq)?|(?:is|to)_(?:int|rat|real))$/;

/** TPTP has one sort of individuals, however many problems a solver reads. */
function individualsOf(bank: TermBank): Sort {
  return bank.declareSort("$i");
}

/** The sorts and symbols of a problem: those declared, and those typed by their first use. */
export class Symbols {
  readonly bank: TermBank;
  readonly vocabulary: Vocabulary;
  readonly individuals: Sort;
  readonly tuples: Tuples;
  readonly choices: Choices;
  readonly polymorphism: Polymorphism;
  /** In order of appearance. */
  readonly functions: FunctionSymbol[] = [];
  readonly sorts = new Map<string, Sort>();
  /** The distinct objects, and the numbers of the untyped languages. */
  readonly objects = new Set<Term>();
  /** Those that first occur in the statement that is being read. */
  readonly newObjects = new Set<Term>();
  /** Whether the problem has anything that `fof` lacks, such as a type or `$ite`. */
  usesTypes = false;
  /** Set once the problem has been read. Later symbols are those that a proof introduces. */
  sealed = false;

  private readonly byName = new Map<string, FunctionSymbol[]>();
  private readonly declared = new Set<FunctionSymbol>();
  private readonly untypedDomains: (readonly Sort[] | undefined)[] = [];
  private readonly withheld = new Map<string, InputError>();

  constructor(private readonly registry: Registry) {
    this.bank = registry.bank;
    this.vocabulary = new Vocabulary(registry);
    this.tuples = new Tuples(registry, this.vocabulary);
    this.choices = new Choices(this.bank);
    this.polymorphism = new Polymorphism(registry, this.vocabulary);
    this.individuals = this.bank.memo(individualsOf);
  }

  has(name: string): boolean {
    return this.byName.has(name) || this.sorts.has(name);
  }

  /** Makes a symbol of a plugin's axioms known by its name, as if the problem had used it. */
  adopt(symbol: FunctionSymbol): void {
    const name = this.choices.names.get(symbol) ?? symbol.name;
    const namesakes = this.byName.get(name) ?? [];
    if (!namesakes.includes(symbol)) this.byName.set(name, [...namesakes, symbol]);
  }

  /** Makes each use of `name` fail as its declaration did. */
  withhold(name: string, cause: InputError): void {
    this.withheld.set(name, cause);
  }

  declareSort(name: string): void {
    this.usesTypes = true;
    if (!this.sorts.has(name)) this.sorts.set(name, this.bank.declareSort(name));
  }

  /** What is to be proved of every type is proved of a new one, of which nothing is known. */
  arbitrarySort(stem: string): Sort {
    let name = stem;
    while (this.has(name) || this.polymorphism.isConstructor(name)) name += "_";
    this.declareSort(name);
    return this.sort(name);
  }

  sort(name: string): Sort {
    const sort = this.sorts.get(name);
    if (sort !== undefined) return sort;
    const hint = didYouMean(name, this.sorts.keys());
    throw this.withheld.get(name) ?? new InputError(`unknown type ${name}${hint}`);
  }

  definedSort(name: string): Sort {
    if (name === "$i" || name === "$iType") return this.individuals;
    this.usesTypes = true;
    if (name === "$o" || name === "$oType") return this.bank.bool;
    if (name === "$tType")
      throw new InputError("a type is supported only as an outermost variable", "unsupported");
    return this.vocabulary.sort({ name, indices: [], as: undefined }, []) ?? this.unknown(name);
  }

  /** A declaration may be repeated, but not changed. */
  declare(name: string, domain: readonly Sort[], range: Sort): void {
    const rival = this.byName.get(name)?.find((other) => other.domain.length === domain.length);
    if (rival && (rival.range !== range || rival.domain.some((sort, i) => sort !== domain[i]))) {
      throw new InputError(`${name} already has another type`);
    }
    this.declared.add(rival ?? this.add(name, domain, range));
  }

  /** An undeclared name is a different symbol for each arity, and as a predicate. */
  apply(name: string, args: readonly Term[], predicate: boolean): Term {
    const { bank, declared } = this;
    if (this.withheld.has(name)) throw this.withheld.get(name);
    const range = predicate ? bank.bool : this.individuals;
    const namesakes = this.byName.get(name);
    const symbol =
      namesakes?.find(
        (s) => s.domain.length === args.length && (s.range === range || declared.has(s)),
      ) ??
      namesakes?.find((s) => declared.has(s)) ??
      this.add(
        name,
        (this.untypedDomains[args.length] ??= args.map(() => this.individuals)),
        range,
      );
    return bank.apply(symbol, this.vocabulary.conform(name, args, symbol.domain));
  }

  applyDefined(name: string, args: readonly Term[]): Term {
    const { bank, vocabulary } = this;
    if (name === "$distinct") return bank.distinct(vocabulary.alike(name, args));
    if (name === "$true" || name === "$false") {
      vocabulary.conform(name, args, []);
      return bank.truth(name === "$true");
    }
    if (ARITHMETIC.test(name) && args.some((arg) => arg.sort === this.individuals)) {
      throw new InputError(`${name} on untyped terms is not supported; use tff`, "unsupported");
    }
    return (
      this.tuples.inspect(name, args) ??
      vocabulary.term({ name, indices: [], as: undefined }, args) ??
      this.unknown(name)
    );
  }

  object(text: string): Term {
    const term = this.bank.value("", text, this.individuals);
    if (!this.objects.has(term)) this.newObjects.add(term);
    this.objects.add(term);
    return term;
  }

  /** In `cnf` and `fof` a number is an individual that differs from every other number. */
  number(kind: LiteralKind, text: string, typed: boolean): Term {
    if (Math.abs(Number(/[eE](.*)/.exec(text)?.[1] ?? 0)) > INPUT_LIMITS.exponent) {
      throw new InputError(`an exponent may be at most ${INPUT_LIMITS.exponent}`);
    }
    this.usesTypes ||= typed;
    if (typed) return this.vocabulary.literal(kind, text) ?? this.unknown("$int", "a number");
    if (kind === "numeral")
      return this.object(text.replace(/^\+?(-?)0*(?=\d)/, "$1").replace(/^-0$/, "0"));
    throw new InputError("fractions outside tff are not supported", "unsupported");
  }

  private add(name: string, domain: readonly Sort[], range: Sort): FunctionSymbol {
    const { bank, sealed } = this;
    const symbol = sealed
      ? bank.freshSymbol(`${name}_`, domain, range)
      : bank.declare(name, domain, range);
    this.byName.set(name, this.byName.get(name)?.concat(symbol) ?? [symbol]);
    this.functions.push(symbol);
    return symbol;
  }

  private unknown(name: string, shown = name): never {
    const integers = { name: "$int", indices: [], as: undefined };
    if (ARITHMETIC.test(name) && this.vocabulary.sort(integers, []) === undefined) {
      const plugin = "the arithmetic plugin, from the package @satura/theory-arithmetic";
      throw new InputError(`${shown} needs ${plugin}`, "unsupported");
    }
    const hint = didYouMean(name, this.vocabulary.names(), ["$true", "$false", "$distinct"]);
    throw new InputError(`${shown} is not supported${hint}`, "unsupported");
  }
}
