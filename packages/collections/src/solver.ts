/**
 * A collection holds the elements at which it is read with a positive weight, and no others. The
 * solver looks for an element at which that breaks an operator's definition, and for collections
 * that should differ and do not, and gives the lemma that rules it out.
 * Bansal, Barrett, Reynolds and Tinelli, "Reasoning with finite sets and cardinality constraints
 * in SMT", 2018; de Moura and Bjørner, "Generalized, efficient array decision procedures", 2009.
 */
import { append, type FinalCheck, type GroundHost, type GroundSolver } from "@satura/kernel";
import type { Lit, ModelBuilder, Sort, Term } from "@satura/kernel";
import type { Collections } from "./collections.js";
import { Contents } from "./contents.js";
import type { Laws } from "./laws.js";
import { Traversals } from "./traversals/instances.js";

/** A count takes an equation for each pair of elements. */
const MAX_COUNTED = 200;

export abstract class CollectionSolver<C extends Collections> implements GroundSolver {
  readonly usesCongruence = true;

  /** Each after its arguments. */
  protected readonly collections: Term[] = [];
  /** The `at` terms. */
  protected readonly reads: Term[] = [];
  /** The collections whose `card` is a term. */
  protected readonly sized = new Set<Term>();
  protected readonly generics = new Map<Sort, Term>();
  /** The `at` terms that are to get their definitions only when those are broken. */
  protected readonly quiet = new Set<Term>();

  protected readonly traversals: Traversals;

  private readonly equations: [Term, Lit][] = [];
  /** The collections that a function reads whole, so that their classes need different values. */
  private readonly observed = new Set<Term>();
  private readonly counted = new Map<Term, Set<Term>>();
  private built: { readonly builder: ModelBuilder; readonly contents: Contents } | undefined;

  constructor(
    protected readonly host: GroundHost,
    protected readonly c: C,
    private readonly laws: Laws<C>,
  ) {
    this.traversals = new Traversals(host, c, (...instance) => this.state(...instance));
  }

  abstract finalCheck(): FinalCheck;
  abstract buildValue(term: Term, builder: ModelBuilder): Term;

  addTerm(term: Term, lit: Lit): void {
    const { c } = this;
    if (term.symbol.connective === "=") return void this.equations.push([term, lit]);
    if (c.isSort(term.sort)) this.collections.push(term);
    const [first, second] = term.args;
    switch (c.operatorOf(term)) {
      case "at":
        this.reads.push(term);
        if (c.isSort(first.sort)) this.share(first);
        if (!this.quiet.has(term)) this.state("definition", second, first);
        break;
      case "unit":
        this.state("definition", term, first);
        break;
      case "card":
        this.sized.add(first);
        this.state("size", first);
        break;
      case "choose":
        this.share(first);
        this.state("expansion", term);
        break;
      case "subset":
      case "is_singleton":
        this.state("expansion", term);
        break;
      case "fold":
        this.share(first);
        this.traversals.add(term);
        break;
      case "filter":
      case "map":
        this.traversals.add(term);
    }
  }

  share(term: Term): void {
    this.observed.add(term);
  }

  /** Gives an instance of a law, and says whether it is new. */
  protected state(rule: string, subject: Term, ...others: Term[]): boolean {
    const formula = this.laws[rule](this.c, subject, others);
    this.host.budget.spend(20 + others.length * Math.min(others.length, MAX_COUNTED));
    if (formula === undefined) return false;
    return this.host.lemma(formula, { rule, certificate: [subject, ...others] });
  }

  /** Rules out the wrong weights of some elements in a collection that has a definition. */
  protected repair(collection: Term, elements: readonly Term[]): boolean[] {
    return elements.map((element) => this.state("definition", collection, element));
  }

  protected readContents(valueOf: (term: Term) => Term): Contents {
    const { c, host } = this;
    const weigh = (read: Term): bigint =>
      read.sort === host.bank.bool
        ? BigInt(host.value(host.literal(read)) > 0)
        : c.integerOf(valueOf(read));
    host.budget.spend(5 * this.reads.length);
    return new Contents(host.congruence, this.reads, weigh, this.generics);
  }

  protected contentsIn(builder: ModelBuilder): Contents {
    if (this.built?.builder !== builder) {
      this.built = { builder, contents: this.readContents((term) => builder.valueOf(term)) };
    }
    return this.built.contents;
  }

  /** Checks the operators that work element by element, and then the disequations. */
  protected checkElements(contents: Contents): FinalCheck {
    const repairs = this.collections.flatMap((it) => this.repair(it, this.faultsOf(it, contents)));
    if (repairs.length === 0) repairs.push(...this.tellApart(contents));
    if (repairs.length === 0) return "consistent";
    return repairs.includes(true)
      ? "progress"
      : { incomplete: `the weights of ${this.c.theory} disagree` };
  }

  /** A collection with too many elements is counted first, or a map could add to it for ever. */
  protected checkTraversals(contents: Contents): FinalCheck {
    const isOverfull = (it: Term): boolean => contents.total(it) > this.sizeOf(it);
    if (this.traversals.collections.length === 0) return "consistent";
    return [...this.sized].some(isOverfull)
      ? { incomplete: "a collection is larger than its size" }
      : this.traversals.check(contents);
  }

  /**
   * The collections, in groups that operators and equations connect. One that holds only elements
   * that it names connects nothing.
   */
  protected groups(): Term[][] {
    const { c, host } = this;
    const { isFixed } = this;
    const fixedClasses = new Set(
      this.collections.filter(isFixed).map((it) => host.congruence.find(it)),
    );
    const neighbours = new Map<Term, Term[]>();
    const connect = (a: Term, b: Term): void => {
      append(neighbours, a, b);
      append(neighbours, b, a);
    };
    for (const term of this.collections) {
      const root = host.congruence.find(term);
      if (!fixedClasses.has(root)) connect(term, root);
      if (c.combination(term) === undefined) continue;
      for (const arg of term.args) if (!isFixed(arg)) connect(term, arg);
    }
    host.budget.spend(10 * this.collections.length);
    const leaders = new Map<Term, Term>();
    const groups = new Map<Term, Term[]>();
    for (const term of this.collections) {
      if (!leaders.has(term)) {
        const reached = new Set([term]);
        for (const it of reached) {
          leaders.set(it, term);
          for (const next of neighbours.get(it) ?? []) reached.add(next);
        }
      }
      append(groups, leaders.get(term) as Term, term);
    }
    return [...groups.values()];
  }

  /** The groups in which a collection's size is not that of the elements it is known to hold. */
  protected missized(contents: Contents): Term[][] {
    if (this.sized.size === 0) return [];
    return this.groups().filter((group) => group.some((it) => this.isMissized(it, contents)));
  }

  /** Relates the sizes of all the operations in a group to those of their operands. */
  protected relateSizes(group: readonly Term[]): boolean {
    const { c, host } = this;
    const roots = new Set(group.map((it) => host.congruence.find(it)));
    const isOperation = (it: Term): boolean => this.isFixed(it) || c.combination(it) !== undefined;
    const operations = [...roots]
      .flatMap((root) => host.congruence.members(root))
      .filter(isOperation);
    return operations
      .filter((it) => !this.sized.has(it))
      .map((it) => this.state("size", it))
      .includes(true);
  }

  /** Ties the size of one collection to its known elements, which may bring one more. */
  protected count(group: readonly Term[], contents: Contents): FinalCheck {
    const { c, host } = this;
    const wrong = group.filter((it) => this.isMissized(it, contents));
    const collection =
      wrong.find((it) => contents.total(it) > this.sizeOf(it)) ??
      // The emptiest comes first, or the others could grow for ever while it stays wrong.
      wrong.reduce((a, b) => (contents.total(b) < contents.total(a) ? b : a));
    const known = this.counted.get(collection) ?? new Set<Term>();
    this.counted.set(collection, known);
    const classes = new Set([...known].map((it) => host.congruence.find(it)));
    for (const member of contents.members(collection)) {
      if (!classes.has(host.congruence.find(member))) known.add(member);
    }
    if (known.size > MAX_COUNTED || !this.state("counting", collection, ...known)) {
      return { incomplete: `a size needs more than ${MAX_COUNTED} elements to be told apart` };
    }
    // The new element is to try first to make up the whole size.
    const elements = [...known, c.another(collection, [...known])];
    if (c.at(elements[0], collection).sort !== host.bank.bool) {
      const total = c.sumOverDistinct(elements, (it) => c.weight(it, collection));
      const suffices = host.literal(host.rewrite(c.arithmetic.le(c.card(collection), total)));
      host.watch(suffices);
      host.steer([suffices]);
    }
    return "progress";
  }

  /** Whether it is empty or has one element, by its operator. */
  protected readonly isFixed = (term: Term): boolean =>
    ["empty", "unit"].includes(this.c.operatorOf(term) ?? "");

  protected sizeOf(collection: Term): bigint {
    return this.c.integerOf(this.host.valueOf(this.c.card(collection)));
  }

  private isMissized(collection: Term, contents: Contents): boolean {
    return this.sized.has(collection) && contents.total(collection) !== this.sizeOf(collection);
  }

  /** The elements whose weight in a collection is not the one that its operator gives. */
  private faultsOf(collection: Term, contents: Contents): Term[] {
    const { c, host } = this;
    const { args } = collection;
    const operator = c.operatorOf(collection);
    if (operator === "empty" || operator === "unit") {
      const own = args.length > 0 ? host.congruence.find(args[0]) : undefined;
      return contents.members(collection).filter((it) => host.congruence.find(it) !== own);
    }
    const combine = c.combination(collection);
    if (combine === undefined) return [];
    const weights = new Map<Term, [Term, bigint[]]>();
    const hasFallback = this.generics.has(collection.sort);
    for (const term of [collection, ...args]) {
      for (const element of contents.points(term)) {
        const point = host.congruence.find(element);
        const entry = weights.get(point) ?? [element, []];
        // Of a long union, only the operands that hold the element matter.
        if (term !== collection && !hasFallback && args.length > 2)
          entry[1].push(contents.weight(element, term));
        weights.set(point, entry);
      }
    }
    host.budget.spend(args.length + 8 * weights.size);
    return [...weights.values()].flatMap(([element, some]) => {
      const operands =
        hasFallback || args.length <= 2 ? args.map((it) => contents.weight(element, it)) : some;
      return combine(operands) === contents.weight(element, collection) ? [] : element;
    });
  }

  /** Gives a witness for each two collections that must differ and look the same. */
  private tellApart(contents: Contents): boolean[] {
    const { host } = this;
    const keys = new Map<Term, string>();
    const keyOf = (term: Term): string => {
      const root = host.congruence.find(term);
      return keys.get(root) ?? (keys.set(root, contents.key(root)).get(root) as string);
    };
    host.budget.spend(4 * (this.equations.length + this.observed.size + this.reads.length));
    const pairs = this.equations
      .filter(([{ args }, lit]) => host.value(lit) < 0 && keyOf(args[0]) === keyOf(args[1]))
      .map(([{ args }]) => args);
    if (pairs.length === 0) {
      const holders = new Map<string, Term>();
      for (const term of this.observed) {
        const holder = holders.get(keyOf(term)) ?? term;
        holders.set(keyOf(term), holder);
        if (host.congruence.find(holder) === host.congruence.find(term)) continue;
        const equation = host.bank.equal(holder, term);
        host.prefer(host.literal(equation));
        pairs.push(equation.args);
      }
    }
    return pairs.map(([left, right]) => this.state("extensionality", left, right));
  }
}
