/**
 * Membership needs no values, so it is settled at the first level of the final check, and then the
 * relations. Filters, maps, folds and sizes wait for the last call: a group of sets whose sizes are
 * wrong gets the laws of its operators, then its Venn diagram if that is small, and otherwise one
 * new element at a time. Bansal, Barrett, Reynolds and Tinelli, "Reasoning with finite sets and
 * cardinality constraints in SMT", 2018.
 */
import { CollectionSolver, type Contents } from "@satura/collections";
import {
  append,
  type FinalCheck,
  type GroundHost,
  type Lit,
  type ModelBuilder,
  type Sort,
  type Term,
} from "@satura/kernel";
import { isSelect, isStore } from "@satura/theory-arrays";
import { setValue } from "../language/semantics.js";
import { meaningOf, setsOf, type Sets } from "../language/sets.js";
import { certificateOf, lawsIn } from "./laws.js";
import { Padding } from "./padding.js";
import { RELATIONAL, Relations, type Instance } from "./relations.js";
import { regionsOf, type Diagram } from "./venn.js";

/** A diagram has an equation for each pair of its named elements. */
const MAX_NAMED = 40;
const MAX_COMPARED = 6;
const FEW = 8n;

export class SetSolver extends CollectionSolver<Sets> {
  private readonly padding: Padding;
  private readonly relations: Term[] = [];
  /** By sort of sets: those that may hold an element that no singleton names. */
  private readonly unbounded = new Map<Sort, Term[]>();
  /** The tuples whose components the closure holds. */
  private readonly opened = new Set<Term>();
  /** By set: the elements that its diagrams have named. */
  private readonly named = new Map<Term, readonly Term[]>();
  private readonly guesses: Lit[] = [];
  private readonly shrunk = new Map<Term, Lit>();
  private contents: Contents | undefined;

  constructor(host: GroundHost) {
    super(host, setsOf(host.bank), lawsIn(host.registry));
    this.padding = new Padding(host, (sort) =>
      this.reads.map(({ args }) => args[0]).filter((it) => it.sort === sort),
    );
  }

  override addTerm(term: Term, lit: Lit): void {
    super.addTerm(term, lit);
    const operator = this.c.operatorOf(term);
    if (RELATIONAL.includes(operator)) this.relations.push(term);
    if (operator === "complement" || operator === "from_array")
      append(this.unbounded, term.sort, term);
    if (!this.host.isExhaustive && term.symbol.kind === "free" && term.args.length === 0)
      this.probe(term);
    if (operator === "card") this.state("capacity", term.args[0]);
    if (operator === "to_array") this.state("array", term);
  }

  finalCheck(): FinalCheck {
    this.padding.clear();
    const hasGenerics = [...this.unbounded].map(([sort, sets]) => this.chooseGeneric(sort, sets));
    if (hasGenerics.includes("progress")) return "progress";
    const contents = (this.contents = this.readContents((term) => term));
    const verdict = this.checkElements(contents);
    if (verdict !== "consistent") return verdict;
    return hasGenerics.find((it) => it !== "consistent") ?? this.checkRelations(contents);
  }

  lastCall(): FinalCheck {
    const contents = this.contents as Contents;
    if (!this.host.isExhaustive && this.compareSizes()) return "progress";
    const traversed = this.checkTraversals(contents);
    if (traversed === "progress") return traversed;
    const groups = this.missized(contents);
    if (this.shrink(groups.flat(), contents)) return "progress";
    for (const group of groups) {
      const verdict = this.relateSizes(group)
        ? "progress"
        : (this.pad(group, contents) ?? this.count(group, contents));
      if (verdict !== "consistent") return verdict;
    }
    return traversed;
  }

  buildValue(set: Term, builder: ModelBuilder): Term {
    const contents = this.contentsIn(builder);
    const fallback = contents.fallback(set);
    const points = contents.points(set).filter((it) => contents.weight(it, set) !== fallback);
    const exceptions = new Set([
      ...points.map((it) => builder.valueOf(it)),
      ...this.padding.elementsOf(set, builder),
    ]);
    return setValue(builder.model, set.sort, { isCofinite: fallback > 0n, exceptions });
  }

  protected override repair(set: Term, elements: readonly Term[]): boolean[] {
    const { c, host } = this;
    const contents = this.contents as Contents;
    if (elements.length === 0 || c.operatorOf(set) !== "union") return super.repair(set, elements);
    const holders = new Map(
      set.args.flatMap((operand) =>
        contents.members(operand).map((it) => [host.congruence.find(it), operand]),
      ),
    );
    return elements.map((element) => {
      const holder = holders.get(host.congruence.find(element));
      if (holder === undefined) return this.state("definition", set, element);
      this.quiet.add(c.at(element, set));
      return this.state("inclusion", set, holder, element);
    });
  }

  /** Arithmetic has no reason to prefer small sizes, so each large one is once tried smaller. */
  private shrink(sets: readonly Term[], contents: Contents): boolean {
    const { c, host, shrunk } = this;
    const limitOf = (set: Term): bigint => contents.total(set) + 2n;
    const large = sets.filter(
      (it) => this.sized.has(it) && !shrunk.has(it) && this.sizeOf(it) > limitOf(it),
    );
    for (const set of large) {
      const lit = host.literal(c.arithmetic.le(c.card(set), c.number(limitOf(set))));
      host.watch(lit);
      shrunk.set(set, lit);
    }
    if (large.length > 0) host.steer([...shrunk.values()]);
    return large.length > 0;
  }

  /** A larger constant has an element that a smaller one lacks, which a quantifier may rule out. */
  private compareSizes(): boolean {
    const constants = [...this.sized]
      .filter(({ symbol }) => symbol.kind === "free")
      .slice(0, MAX_COMPARED);
    const differences = constants.flatMap((large) =>
      constants
        .filter(
          (small) =>
            small.sort === large.sort &&
            this.sizeOf(small) > 0n &&
            this.sizeOf(small) < this.sizeOf(large),
        )
        .map((small) => this.c.difference(large, small)),
    );
    return differences.map((it) => this.state("size", it)).includes(true);
  }

  /** Gives quantifiers an element at which to see whether a set is finite. */
  private probe(set: Term): void {
    if (meaningOf(set.sort) === "arrays") append(this.unbounded, set.sort, set);
    else this.state("finiteness", set);
  }

  /**
   * Reads the sets that may be infinite at an element that no singleton holds. All the elements
   * without a name then behave as it does. A sort too small for that is read at each of its values.
   */
  private chooseGeneric(sort: Sort, sets: readonly Term[]): FinalCheck {
    const { c, host } = this;
    const { registry, congruence } = host;
    const [elementSort] = sort.args;
    const units = this.collections.filter((it) => it.sort === sort && c.operatorOf(it) === "unit");
    const listed = units.map(({ args }) => args[0]);
    const size = registry.cardinality(elementSort);
    const isSmall = size <= Math.max(listed.length, 1);
    const generic = c.outside(listed.length > 0 ? listed : [c.choose(c.empty(sort))]);
    const points = isSmall
      ? Array.from({ length: size }, (_, i) => registry.valueAt(elementSort, i))
      : [generic];
    const news = sets.flatMap((set) => points.map((point) => this.readAt(point, set)));
    if (isSmall) this.generics.delete(sort);
    else {
      this.generics.set(sort, generic);
      news.push(this.state("outside", generic));
    }
    if (news.includes(true)) return "progress";
    if (!isSmall && listed.some((it) => congruence.find(it) === congruence.find(generic))) {
      return { incomplete: "a set may hold all of a declared sort" };
    }
    const hasArrays = sets.some((set) => c.operatorOf(set) === "from_array");
    return hasArrays ? this.readArrays(sort, sets) : "consistent";
  }

  /** Takes in a membership, and says whether it is new. */
  private readAt(element: Term, set: Term): boolean {
    const count = this.reads.length;
    this.host.literal(this.c.at(element, set));
    return this.reads.length > count;
  }

  /** An array and its set agree at each element that either side names. */
  private readArrays(sort: Sort, sets: readonly Term[]): FinalCheck {
    const points = new Set(
      this.reads.filter(({ args }) => args[1].sort === sort).map(({ args }) => args[0]),
    );
    const arrays = sets.filter((set) => this.c.operatorOf(set) === "from_array");
    for (const array of arrays.flatMap(({ args }) => this.host.congruence.members(args[0]))) {
      for (let base = array; isStore(base); base = base.args[0]) points.add(base.args[1]);
    }
    for (const lit of this.host.relevantLiterals()) {
      const atom = this.host.formula(lit & ~1);
      if (isSelect(atom) && atom.args[1].sort === sort.args[0]) points.add(atom.args[1]);
    }
    const news = arrays.flatMap((set) =>
      [...points].map((point) => this.state("definition", set, point)),
    );
    return news.includes(true) ? "progress" : { incomplete: "an array is used as a set" };
  }

  /** A new element first tries to be an old one, or else each would call for another. */
  private guess([rule, relation, ...others]: Instance): void {
    const { c, host, guesses } = this;
    const tuple = others[others.length - 1];
    const old = c.tuples.componentsOf(tuple);
    const own =
      rule === "exit"
        ? c.tuples.componentsOf(c.exit(relation.args[0], others[0], tuple))[1]
        : c.link(relation.args, tuple);
    const partner = rule === "exit" ? old[1] : old.find(({ sort }) => sort === own.sort);
    if (partner === undefined) return;
    const lit = host.literal(host.bank.equal(own, partner));
    host.watch(lit);
    guesses.push(lit);
  }

  private checkRelations(contents: Contents): FinalCheck {
    const { c, host, opened } = this;
    const tuples = this.relations
      .flatMap((it) => [it, ...it.args])
      .flatMap((it) => contents.members(it));
    const closed = tuples.filter((tuple) => !opened.has(tuple));
    for (const tuple of closed) {
      opened.add(tuple);
      for (const component of c.tuples.componentsOf(tuple)) host.add(component);
    }
    if (closed.length > 0) return "progress";
    const relations = new Relations(host, c, contents, (sort) =>
      this.collections.filter(
        (it) => it.sort === sort && c.listedIn(it) === undefined && c.combination(it) === undefined,
      ),
    );
    const instances = this.relations.flatMap((operation) => relations.instances(operation));
    if (instances.length === 0) return "consistent";
    // Instances that bring new elements wait for those that do not.
    const bringsElement = ([rule]: Instance): boolean =>
      ["decomposition", "arrival", "exit"].includes(rule);
    if (instances.filter((it) => !bringsElement(it) && this.state(...it)).length > 0)
      return "progress";
    const stated = instances.filter((it) => bringsElement(it) && this.state(...it));
    if (stated.length > 0) {
      for (const instance of stated) this.guess(instance);
      host.steer([...this.guesses]);
      return "progress";
    }
    return { incomplete: "a relation holds a tuple that its operands do not give" };
  }

  /** Brings a group up to its sizes by its diagram; `undefined` if that cannot be done. */
  private pad(group: readonly Term[], contents: Contents): FinalCheck | undefined {
    const { c, host } = this;
    const diagram = this.diagramOf(group, contents);
    const regions = diagram.named.length > MAX_NAMED ? undefined : regionsOf(c, diagram);
    host.budget.spend(diagram.sets.length * (regions?.length ?? 300));
    if (regions === undefined) return undefined;
    if (this.state("regions", ...certificateOf(c, diagram))) return "progress";
    // A relation's tuples must have names, since other tuples follow from them.
    const related = new Set(this.relations.flatMap((it) => [it, ...it.args]));
    for (const set of this.traversals.collections) related.add(set);
    if (group.some((set) => related.has(set))) return undefined;
    const counts = regions.map(
      ({ size, sets }) => [c.integerOf(host.valueOf(size)), sets] as const,
    );
    // Quantifiers are instantiated only at elements that have names.
    if (!host.isExhaustive && counts.reduce((sum, [count]) => sum + count, 0n) <= FEW)
      return undefined;
    const outcome = this.padding.reserve(
      group[0].sort.args[0],
      counts.filter(([count]) => count > 0n),
    );
    return outcome === "full" ? undefined : outcome === "again" ? "progress" : "consistent";
  }

  /** The group, after the empty set and the singletons that it uses or equals. */
  private diagramOf(group: readonly Term[], contents: Contents): Diagram {
    const { c, isFixed } = this;
    const { congruence, bank } = this.host;
    const roots = new Set(group.map((set) => congruence.find(set)));
    const operands = group.flatMap((set) => (c.combination(set) ? set.args : []));
    const twins = [...roots].flatMap((root) =>
      congruence
        .members(root)
        .filter(isFixed)
        .sort((a, b) => a.id - b.id)
        .slice(0, 1),
    );
    const fixed = [...operands.filter(isFixed), ...twins].sort((a, b) => a.id - b.id);
    const sets = [...new Set([...fixed, ...group])];

    const firsts = new Map<Term, Term>();
    const equations = sets.flatMap((set) => {
      const first = firsts.get(congruence.find(set));
      if (first === undefined) firsts.set(congruence.find(set), set);
      return first === undefined || isFixed(set) ? [] : bank.equal(first, set);
    });
    const named = new Set([
      ...(this.named.get(group[0]) ?? []),
      ...fixed.flatMap(({ args }) => args),
    ]);
    const classes = new Set([...named].map((it) => congruence.find(it)));
    const points = this.padding.pointsOf(group[0].sort.args[0]);
    // Where room is scarce, the elements that no set holds take some of it too.
    const room = this.host.registry.cardinality(group[0].sort.args[0]);
    const isScarce = group.some(
      (it) => this.sized.has(it) && this.sizeOf(it) > room - points.length,
    );
    const listed = (set: Term): Term[] => (isScarce ? contents.points(set) : contents.members(set));
    for (const element of sets.flatMap(listed)) {
      if (classes.size < classes.add(congruence.find(element)).size) named.add(element);
    }
    this.named.set(group[0], [...named]);
    return { sets, equations, named: [...named] };
  }
}
