import { Budget, InputError } from "@satura/kernel";
import type { FunctionSymbol, Identifier, Registry, Sort, Term, TermBank } from "@satura/kernel";
import { didYouMean, Schemes, ScopedMap, Vocabulary } from "@satura/kernel/reader";
import { CORE_OPERATORS, PROTECTED_NAME } from "./core-theory.js";
import { Macros, type Macro } from "./macros.js";
import { isWithheld, NONE, sameSorts } from "./meaning.js";
import type { Datatype, Meaning, SortMeaning } from "./meaning.js";
import { Resolver } from "./resolver.js";
import { whyUnsupported } from "./standard-names.js";

interface Overloads {
  readonly meanings: readonly Meaning[];
  readonly era: number;
}

export interface EnvironmentMark {
  readonly functions: number;
  readonly sorts: number;
  readonly instances?: number;
}

/** After this many unknown names, the search for near ones is no longer worth its time. */
const MAX_SUGGESTIONS = 20;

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

  private readonly resolver: Resolver;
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
    this.resolver = new Resolver(this);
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

  /** @internal */
  instancesOf(name: string): readonly Sort[] {
    return this.instances.get(name) ?? NONE;
  }

  noteInstance(sort: Sort): void {
    const known = this.instancesOf(sort.name);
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
    const term = this.bank.current(this.resolver.resolve(id, args));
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

  number(text: string): Term {
    return this.resolver.number(text);
  }
}
