/**
 * Rank-1 polymorphism on top of sorted terms. A sort parameter is a declared sort that is marked as
 * one. A polymorphic function is a scheme, with one free symbol for each list of actual sorts.
 * Blanchette and Paskevich, "TFF1: the TPTP typed first-order form with rank-1 polymorphism", 2013.
 */
import type { Vocabulary } from "../plugin/vocabulary.js";
import type { Registry } from "../plugin/registry.js";
import { InputError } from "../errors/index.js";
import type { Signature } from "../plugin/signature.js";
import { postorder, showSort, withArgs } from "../terms/index.js";
import type { FunctionSymbol, Sort, Term, TermBank } from "../terms/index.js";

export const SORT_PARAMETERS = "sort-parameters";
/** The operator that says of a formula that it holds whatever sorts its parameters are. */
export const FOR_ALL_SORTS = "for-all-sorts";

export type SortBindings = ReadonlyMap<Sort, Sort>;

/** What has instances: a polymorphic function, or a declared sort with parameters. */
export interface Family<Member> {
  readonly name: string;
  readonly at: (args: readonly Sort[]) => Member;
}

export interface Scheme extends Family<FunctionSymbol> {
  readonly parameters: readonly Sort[];
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

export interface Instance<Member = unknown> {
  readonly family: Family<Member>;
  readonly args: readonly Sort[];
}

class Tables {
  readonly parameters = new Set<Sort>();
  readonly names = new Set<string>();
  readonly sorts = new Map<Sort, Instance<Sort>>();
  readonly symbols = new Map<FunctionSymbol, Instance<FunctionSymbol>>();
}

const tables = (): Tables => new Tables();

function family<Member>(
  name: string,
  table: Map<Member, Instance<Member>>,
  make: (args: readonly Sort[]) => Member,
): Family<Member> {
  const members = new Map<string, Member>();
  const result: Family<Member> = {
    name,
    at(args) {
      const key = args.map(({ id }) => id).join();
      let member = members.get(key);
      if (member === undefined) {
        members.set(key, (member = make(args)));
        table.set(member, { family: result, args });
      }
      return member;
    },
  };
  return result;
}

/**
 * Whether a sort is a parameter or is built from one. A formula is polymorphic only by the sorts of
 * its own terms, so whoever keeps terms or sorts out of its sight must show these or refuse them.
 */
export function hasSortParameter(bank: TermBank, sort: Sort): boolean {
  const { parameters } = bank.memo(tables);
  const parts = new Set(parameters.size > 0 ? [sort] : []);
  for (const part of parts) for (const arg of part.args) parts.add(arg);
  return [...parts].some((part) => parameters.has(part));
}

/** The sort parameters, sort constructors and schemes of one bank. */
export class Schemes {
  readonly bank: TermBank;
  private readonly tables: Tables;

  constructor(
    readonly registry: Registry,
    private readonly vocabulary: Vocabulary,
  ) {
    this.bank = registry.bank;
    this.tables = this.bank.memo(tables);
  }

  /** Whether any parameter has been declared. Until then, nothing is polymorphic. */
  get areInUse(): boolean {
    return this.tables.parameters.size > 0;
  }

  declareParameter(name: string): Sort {
    if (this.registry.theory(SORT_PARAMETERS) === undefined)
      throw new InputError("polymorphism needs the plugin sortParameters()", "unsupported");
    const sort = this.bank.declareSort(name);
    this.tables.parameters.add(sort);
    return sort;
  }

  declareSort(name: string): Family<Sort> {
    return family(name, this.tables.sorts, (args) => this.bank.declareSort(name, args));
  }

  declareFunction(
    name: string,
    parameters: readonly Sort[],
    domain: readonly Sort[],
    range: Sort,
  ): Scheme {
    this.tables.names.add(name);
    const members = family(name, this.tables.symbols, (args) => {
      const bindings = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
      return this.bank.declare(
        name,
        domain.map((sort) => this.sortAt(sort, bindings)),
        this.sortAt(range, bindings),
      );
    });
    return Object.assign(members, { parameters, domain, range });
  }

  /** Whether some polymorphic function has this name. */
  isDeclared(name: string): boolean {
    return this.tables.names.has(name);
  }

  isParameter(sort: Sort): boolean {
    return this.tables.parameters.has(sort);
  }

  instanceOf(member: Sort | FunctionSymbol): Instance | undefined {
    const instance =
      "kind" in member ? this.tables.symbols.get(member) : this.tables.sorts.get(member);
    return instance?.args.length === 0 ? undefined : instance;
  }

  /** The parameters in `sorts`, from left to right. */
  parametersOf(sorts: Iterable<Sort>): Sort[] {
    const seen = new Set<Sort>();
    // Sorts nest only as deep as the readers' limit.
    const visit = (sort: Sort): void => {
      if (seen.size < seen.add(sort).size) sort.args.forEach(visit);
    };
    for (const sort of this.areInUse ? sorts : []) visit(sort);
    return [...seen].filter((sort) => this.isParameter(sort));
  }

  parametersIn(formula: Term): Sort[] {
    if (!this.areInUse) return [];
    const seen = new Set<Term>();
    postorder(
      formula,
      (term) => seen.has(term),
      (term) => seen.add(term),
    );
    return this.parametersOf(
      [...seen].flatMap(({ sort, symbol }) => [sort, ...(this.instanceOf(symbol)?.args ?? [])]),
    );
  }

  /** `formula`, said of all sorts if it has parameters. */
  close(formula: Term): Term {
    return this.parametersIn(formula).length === 0 ? formula : forAllSorts(this.bank, formula);
  }

  /** Extends `bindings` so that `pattern` becomes `sort`. After a failure they are of no use. */
  match(pattern: Sort, sort: Sort, bindings: Map<Sort, Sort>): boolean {
    if (this.isParameter(pattern))
      return bindings.set(pattern, bindings.get(pattern) ?? sort).get(pattern) === sort;
    if (pattern.args.length === 0) return pattern === sort;
    const isAlike = pattern.name === sort.name && pattern.args.length === sort.args.length;
    return (
      isAlike &&
      pattern.args.every((arg, i) => this.match(arg, sort.args[i], bindings)) &&
      this.sortAt(pattern, bindings) === sort
    );
  }

  /** The sorts that the parameters of `signature` must be, for `args` and the sort `as` to fit. */
  infer(signature: Omit<Scheme, "at">, args: readonly Term[], as: Sort | undefined): SortBindings {
    const { name, parameters, domain, range } = signature;
    const pairs = args.slice(0, domain.length).map(({ sort }, i) => [domain[i], sort]);
    if (as !== undefined) pairs.push([range, as]);
    // A bare parameter is bound last, since its argument may yet be converted, as 1 is to a real.
    const isBare = ([pattern]: readonly Sort[]): number => Number(this.isParameter(pattern));
    const bindings = new Map<Sort, Sort>();
    for (const [pattern, sort] of pairs.sort((a, b) => isBare(a) - isBare(b))) {
      if (
        this.match(pattern, sort, bindings) ||
        this.parametersOf([pattern]).every((one) => bindings.has(one))
      )
        continue;
      throw new InputError(`${name} expects ${showSort(pattern)}, but got ${showSort(sort)}`);
    }
    if (args.length !== domain.length) this.vocabulary.conform(name, args, domain);
    if (parameters.every((parameter) => bindings.has(parameter))) return bindings;
    throw new InputError(`the sort of ${name} is ambiguous; write (as ${name} Sort)`);
  }

  sortAt(sort: Sort, bindings: SortBindings): Sort {
    const args = sort.args.map((arg) => this.sortAt(arg, bindings));
    if (args.every((arg, i) => arg === sort.args[i])) return bindings.get(sort) ?? sort;
    const id = { name: sort.name, indices: sort.indices, as: undefined };
    const image =
      this.tables.sorts.get(sort)?.family.at(args) ??
      this.datatypeSignature(sort)?.sort?.(this.bank, id, args) ??
      this.vocabulary.sort(id, args);
    return image ?? this.unsupported(sort.name);
  }

  /** The terms with other sorts for their parameters. A variable keeps its index. */
  termsAt(roots: readonly Term[], bindings: SortBindings): Term[] {
    const images = new Map<Term, Term>();
    const image = (term: Term): Term => images.get(term) as Term;
    for (const root of roots) {
      postorder(
        root,
        (term) => images.has(term),
        (term) => images.set(term, this.applicationAt(term, term.args.map(image), bindings)),
      );
    }
    return roots.map(image);
  }

  private applicationAt(term: Term, args: readonly Term[], bindings: SortBindings): Term {
    const { bank } = this;
    const { symbol } = term;
    const sort = this.sortAt(term.sort, bindings);
    if (term.variable >= 0) return bank.variable(term.variable, sort);
    const instance = this.tables.symbols.get(symbol);
    if (instance !== undefined)
      return bank.apply(
        instance.family.at(instance.args.map((arg) => this.sortAt(arg, bindings))),
        args,
      );
    if (symbol.connective === "ite") return bank.ite(args[0], args[1], args[2]);
    const isUnchanged =
      sort === term.sort && args.every((arg, i) => arg.sort === term.args[i].sort);
    if (isUnchanged || symbol.kind === "logical") return withArgs(bank, term, args);
    const id = { name: symbol.name, indices: symbol.indices, as: sort };
    const own = [term.sort, ...symbol.domain.slice(0, 1)].flatMap((one) =>
      one.theory === symbol.theory ? (this.datatypeSignature(one) ?? []) : [],
    );
    const result =
      own.reduce<Term | undefined>(
        (found, signature) => found ?? signature.term?.(bank, id, args),
        undefined,
      ) ?? this.vocabulary.term(id, args);
    return result?.sort === sort && result.symbol.theory === symbol.theory
      ? result
      : this.unsupported(symbol.name);
  }

  private datatypeSignature(sort: Sort): Signature | undefined {
    const theory = this.registry.theory(sort.theory);
    const declaration = theory?.declarationOf?.(sort);
    return declaration && theory?.declareDatatypes?.(this.bank, [declaration]).signature;
  }

  private unsupported(name: string): never {
    throw new InputError(`${name} cannot be used with a sort parameter`, "unsupported");
  }
}

/** No method knows this operator and no model evaluates it, so only its instances ever count. */
export function forAllSorts(bank: TermBank, formula: Term): Term {
  const spec = {
    theory: SORT_PARAMETERS,
    operator: FOR_ALL_SORTS,
    domain: [bank.bool],
    range: bank.bool,
  };
  return bank.apply(bank.operator(spec), [formula]);
}
