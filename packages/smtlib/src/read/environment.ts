import { Budget, InputError, isInputError } from "@satura/kernel";
import { Schemes, ScopedMap, type Scheme } from "@satura/kernel/reader";
import type {
  DatatypeDeclaration,
  FunctionSymbol,
  Identifier,
  Registry,
  Sort,
  Term,
  TermBank,
} from "@satura/kernel";
import { didYouMean, Vocabulary } from "@satura/kernel/reader";
import { abbreviated } from "./abbreviations.js";
import { applyCore, CORE_OPERATORS, PROTECTED_NAME } from "./core-theory.js";
import { Macros, type Macro } from "./macros.js";
import { whyUnsupported } from "./standard-names.js";

/** What a function name stands for. */
export interface Meaning {
  /** The argument sorts, unless the name is polymorphic. */
  readonly domain?: readonly Sort[];
  /** Set for a function with sort parameters. */
  readonly rank?: Omit<Scheme, "at">;
  /** Set for a declared function. */
  readonly symbol?: FunctionSymbol;
  /** Set for a constructor, a selector or a tester. */
  readonly datatype?: Datatype;
  /** Set for a term labelled with `:named`. */
  readonly labelled?: Term;
  apply(id: Identifier, args: readonly Term[]): Term;
}

interface Overloads {
  readonly meanings: readonly Meaning[];
  readonly era: number;
}

export interface Datatype extends DatatypeDeclaration {
  /** Applies one of its constructors, selectors or testers. */
  apply(id: Identifier, args: readonly Term[]): Term;
}

export interface SortMeaning {
  readonly datatype?: Datatype;
  readonly arity: number;
  /** How many levels of nesting a defined sort stands for. */
  readonly depth?: number;
  /** Whether the bare name stands for the sort applied to the parameters in scope. */
  implicitArguments?(): boolean;
  apply(args: readonly Sort[]): Sort;
}

export interface EnvironmentMark {
  readonly functions: number;
  readonly sorts: number;
  readonly instances?: number;
}

const NONE: readonly never[] = [];
const SET_OPERATIONS: ReadonlyMap<string, string> = new Map([
  ["and", "intersection"],
  ["or", "union"],
  ["not", "complement"],
]);
const ARITHMETIC = /^(?:[-+*]|[<>]=?)$/;
/** After this many unknown names, the search for near ones is no longer worth its time. */
const MAX_SUGGESTIONS = 20;

export function identifier(name: string, indices: readonly string[] = NONE, as?: Sort): Identifier {
  return { name, indices, as };
}

function sameSorts(left: readonly Sort[] | undefined, right: readonly Sort[]): boolean {
  return left?.length === right.length && left.every((sort, i) => sort === right[i]);
}

function isWithheld({ domain, datatype, rank }: Meaning): boolean {
  return domain === undefined && datatype === undefined && rank === undefined;
}

/** The names in scope: the script's own, which hide those of the plugins. */
export class Environment {
  readonly bank: TermBank;
  readonly vocabulary: Vocabulary;
  readonly macros: Macros;
  readonly schemes: Schemes;
  /** The names bound by `let`, `match`, quantifiers and parameter lists. */
  readonly locals = new ScopedMap<Term>();
  /** In a logic without integers, `1` means `1.0`. */
  numeralsAreDecimals = false;
  /** Whether a formula among numbers is 1 or 0, as in Z3. */
  countsTruths = false;

  private readonly functions = new ScopedMap<Overloads>();
  private readonly sorts = new ScopedMap<{ meaning: SortMeaning; era: number }>();
  /** The sorts and functions that need no declaration, once the script has used them. */
  private readonly predeclaredSorts = new Map<string, SortMeaning>();
  private readonly predeclaredFunctions = new Map<string, readonly Meaning[]>();
  /** The instances of each parametric sort that the script has written. */
  private readonly instances = new ScopedMap<readonly Sort[]>();
  /** Names from an earlier era may be declared again. */
  private era = 0;
  private suggestions = 0;

  constructor(
    readonly registry: Registry,
    readonly budget = new Budget(),
  ) {
    this.bank = registry.bank;
    this.vocabulary = new Vocabulary(registry);
    this.schemes = new Schemes(registry, this.vocabulary);
    this.macros = new Macros(this.bank, budget);
  }

  get mark(): EnvironmentMark {
    return {
      functions: this.functions.mark,
      sorts: this.sorts.mark,
      instances: this.instances.mark,
    };
  }

  restore(mark: EnvironmentMark): void {
    this.functions.restore(mark.functions);
    this.sorts.restore(mark.sorts);
    this.instances.restore(mark.instances ?? 0);
  }

  functionsSince(mark: EnvironmentMark): string[] {
    return this.functions.namesSince(mark.functions);
  }

  /** Keeps the names usable, but lets a new declaration replace any of them. */
  release(): void {
    this.era++;
  }

  meanings(name: string): readonly Meaning[] {
    const own = this.functions.get(name)?.meanings;
    const given = this.predeclaredFunctions.get(name);
    return own && given ? [...own, ...given] : (own ?? given ?? NONE);
  }

  /** The declared functions. Those that `release` has given up count only if they are `inUse`. */
  declaredSymbols(inUse: readonly FunctionSymbol[]): FunctionSymbol[] {
    const used = new Set(inUse);
    return [...this.entries()].flatMap(([name, { symbol }]) =>
      symbol && (this.functions.get(name)?.era === this.era || used.has(symbol)) ? symbol : [],
    );
  }

  predeclare(name: string, meaning: SortMeaning): SortMeaning {
    const { datatype } = meaning;
    this.predeclaredSorts.set(name, meaning);
    for (const constructor of datatype?.constructors ?? []) {
      for (const own of [constructor, ...constructor.fields])
        this.predeclaredFunctions.set(own.name, [
          { datatype, apply: (datatype as Datatype).apply },
        ]);
    }
    return meaning;
  }

  noteInstance(sort: Sort): void {
    const known: readonly Sort[] = this.instances.get(sort.name) ?? NONE;
    if (sort.args.length > 0 && !known.includes(sort))
      this.instances.bind(sort.name, [...known, sort]);
  }

  *entries(): Iterable<readonly [string, Meaning]> {
    for (const name of this.functions.names()) {
      for (const meaning of this.meanings(name)) yield [name, meaning];
    }
  }

  sortNames(): Iterable<string> {
    return this.sorts.names();
  }

  sortMeaning(name: string): SortMeaning | undefined {
    return this.sorts.get(name)?.meaning ?? this.predeclaredSorts.get(name);
  }

  bindSort(name: string, meaning: SortMeaning): void {
    if (name === "Bool" || this.sorts.get(name)?.era === this.era) {
      throw new InputError(`the sort ${name} is already declared`);
    }
    this.sorts.bind(name, { meaning, era: this.era });
  }

  /** One name may have several meanings, as long as their argument sorts differ. */
  bind(name: string, meaning: Meaning): void {
    const present = this.functions.get(name);
    const rivals = present?.era === this.era ? present.meanings : NONE;
    const { domain } = meaning;
    const clashes = (rival: Meaning): boolean =>
      Boolean(rival.rank ?? meaning.rank) ||
      (domain !== undefined && sameSorts(rival.domain, domain));
    if (PROTECTED_NAME.test(name) || rivals.some(clashes)) {
      throw new InputError(`${name} is already declared`);
    }
    this.functions.bind(name, { meanings: [meaning].concat(rivals), era: this.era });
  }

  /** Makes each use of a name whose declaration failed fail too, whatever else it could mean. */
  withhold(name: string, what: "sort" | "function", cause: InputError): void {
    const apply = (): never => {
      if (cause.kind === "unsupported") throw cause;
      throw new InputError(`${name} cannot be used, because its declaration failed`);
    };
    // Its era is over at once, so that a corrected declaration can follow.
    const era = this.era - 1;
    if (what === "sort") {
      if (name === "Bool" || this.sorts.get(name)?.era === this.era) return;
      this.sorts.bind(name, { meaning: { arity: -1, apply }, era });
    } else if (!PROTECTED_NAME.test(name)) {
      const present = this.functions.get(name);
      const isCurrent = present?.era === this.era;
      if (isCurrent && present.meanings.some(isWithheld)) return;
      // A declaration that is only unsupported is valid, and stays among the name's overloads.
      if (cause.kind === "unsupported") this.bind(name, { apply });
      else if (!isCurrent) this.functions.bind(name, { meanings: [{ apply }], era });
    }
  }

  /** The symbol that a `declare-fun` stands for. */
  declare(name: string, domain: readonly Sort[], range: Sort): FunctionSymbol {
    return this.bank.declare(name, domain, range);
  }

  /** Makes `name` stand for an existing symbol. */
  bindSymbol(name: string, symbol: FunctionSymbol): void {
    const { bank, vocabulary } = this;
    const { domain } = symbol;
    this.bind(name, {
      domain,
      symbol,
      apply: (_, args) => bank.apply(symbol, vocabulary.conform(name, args, domain)),
    });
  }

  bindMacro(name: string, macro: Macro): void {
    const domain = macro.parameters.map((parameter) => parameter.sort);
    const apply = (_: Identifier, args: readonly Term[]): Term =>
      this.macros.apply(macro, this.vocabulary.conform(name, args, domain));
    this.bind(name, { domain, apply });
  }

  apply(id: Identifier, args: readonly Term[]): Term {
    const term = this.bank.current(this.resolve(id, args));
    return id.as === undefined ? term : this.vocabulary.expect(term, id.as, id.name);
  }

  unknown(what: "sort" | "symbol", name: string): InputError {
    const unsupported = whyUnsupported(name, this.registry);
    if (unsupported !== undefined) return unsupported;
    const own =
      what === "sort"
        ? [this.sorts.names(), ["Bool"]]
        : [this.locals.names(), this.functions.names(), CORE_OPERATORS.keys()];
    const worthwhile = this.suggestions++ < MAX_SUGGESTIONS;
    const hint = worthwhile ? didYouMean(name, ...own, this.vocabulary.names()) : "";
    return new InputError(`unknown ${what} ${name}${hint}`);
  }

  private resolve(id: Identifier, args: readonly Term[]): Term {
    const { name, indices } = id;
    if (indices.length > 0) {
      const constructors = /^(?:is|update(?:-field)?)$/.test(name)
        ? this.meanings(indices[0])
        : NONE;
      if (constructors.length > 0) return this.choose(constructors, id, args);
      return this.mappedSets(id, args) ?? this.builtIn(id, args) ?? this.reject(name);
    }
    const local = this.locals.get(name);
    const read = local && (args.length === 0 ? local : this.cellOf(local, args));
    if (read !== undefined) return read;
    const meanings = this.meanings(name);
    if (meanings.length > 0) return this.choose(meanings, id, args);
    return applyCore(name, args, this.vocabulary) ?? this.builtIn(id, args) ?? this.reject(name);
  }

  /** Z3's `is-C` for `(_ is C)`. No datatype declares it, so every declared name comes first. */
  private olderTester(id: Identifier, args: readonly Term[]): Term | undefined {
    if (id.indices.length > 0 || !id.name.startsWith("is-")) return undefined;
    const constructor = id.name.slice("is-".length);
    const meanings = this.meanings(constructor).filter(({ domain, rank }) => !(domain ?? rank));
    if (meanings.length === 0) return undefined;
    return this.choose(meanings, identifier("is", [constructor], id.as), args);
  }

  /** To Z3 a set is an array of truth values, over which a connective can be mapped. */
  private mappedSets({ name, indices }: Identifier, args: readonly Term[]): Term | undefined {
    const operation =
      name === "map" && args.at(0)?.sort.name === "Set"
        ? SET_OPERATIONS.get(indices[0])
        : undefined;
    return operation === undefined ? undefined : this.vocabulary.term(identifier(operation), args);
  }

  /** As in Z3, an array can be applied like a function. */
  private cellOf(array: Term, indexes: readonly Term[]): Term | undefined {
    if (array.sort.name !== "Array" || array.sort.theory === "") return undefined;
    return this.vocabulary.term(identifier("select"), [array, ...indexes]);
  }

  private applyMeaning(meaning: Meaning, id: Identifier, args: readonly Term[]): Term {
    const { domain, datatype } = meaning;
    if (domain?.length === 0 && args.length > 0)
      return this.cellOf(meaning.apply(id, NONE), args) ?? meaning.apply(id, args);
    // As in Z3, a bare `nil` is that of the one sort of lists that the script has written.
    const sorts =
      datatype && args.length === 0 && !id.as ? this.instances.get(datatype.name) : undefined;
    return meaning.apply(sorts?.length === 1 ? { ...id, as: sorts[0] } : id, args);
  }

  /** Prefers a meaning that fits without conversions, and then the latest that fits at all. */
  private choose(meanings: readonly Meaning[], id: Identifier, args: readonly Term[]): Term {
    const tester = id.indices.length > 0;
    let complaint: unknown;
    if (meanings.length > 1 && !tester) {
      const sorts = args.map((arg) => arg.sort);
      const exact = meanings.find((meaning) => sameSorts(meaning.domain, sorts));
      if (exact !== undefined) return exact.apply(id, args);
    }
    // A withheld declaration might have fitted without conversions.
    const mayConvert = !tester && !meanings.some(isWithheld);
    for (const meaning of meanings) {
      if (!mayConvert && (meaning.domain ?? meaning.rank) !== undefined) continue;
      try {
        const term = this.applyMeaning(meaning, id, args);
        return id.as === undefined ? term : this.vocabulary.expect(term, id.as, id.name);
      } catch (error) {
        if (!isInputError(error)) throw error;
        complaint ??= error;
      }
    }
    // A declaration takes a theory's name over only for the argument sorts that it states.
    const term = mayConvert ? this.builtIn(id, args) : undefined;
    if (term !== undefined) return term;
    throw complaint ?? new InputError(`${id.indices[0]} is not a constructor`);
  }

  private builtIn(id: Identifier, args: readonly Term[]): Term | undefined {
    return (
      this.vocabulary.term(id, this.counted(id, args)) ??
      this.olderTester(id, args) ??
      this.abstractValue(id, args) ??
      abbreviated(id, args, {
        apply: (name, operands, indices) =>
          this.vocabulary.term(identifier(name, indices), operands) ?? this.reject(name),
        number: (text) => this.number(text),
        bank: this.bank,
      })
    );
  }

  private counted({ name }: Identifier, args: readonly Term[]): readonly Term[] {
    const { bank } = this;
    if (!this.countsTruths || !ARITHMETIC.test(name)) return args;
    return args.map((arg) =>
      arg.sort === bank.bool ? bank.ite(arg, this.number("1"), this.number("0")) : arg,
    );
  }

  /** Reads back what models print: `(as @U_0 U)` for an element, and `-1` as Z3 does. */
  private abstractValue({ name, as }: Identifier, args: readonly Term[]): Term | undefined {
    if (args.length > 0) return undefined;
    if (/^-\d+(?:\.\d+)?$/.test(name)) {
      const magnitude = this.number(name.slice(1));
      return this.vocabulary.term(identifier("-"), [magnitude]);
    }
    const index = /_(\d{1,15})$/.exec(name)?.[1];
    if (index === undefined || as?.theory !== "" || as === this.bank.bool) return undefined;
    // Any other spelling may be meant as another element. The printer adds `@` to avoid a clash.
    const element = this.bank.element(as, Number(index));
    const bare = (text: string): string => text.replace(/^@+/, "@");
    return bare(name) === bare(element.symbol.name) ? element : undefined;
  }

  number(text: string): Term {
    const whole = !text.includes(".");
    const term =
      whole && !this.numeralsAreDecimals
        ? this.vocabulary.literal("numeral", text)
        : this.vocabulary.literal("decimal", whole ? `${text}.0` : text.replace(/\.$/, ".0"));
    return term ?? this.reject(text);
  }

  private reject(name: string): never {
    if (this.locals.get(name) === undefined) throw this.unknown("symbol", name);
    throw new InputError(`${name} is a variable, and takes no arguments`);
  }
}
