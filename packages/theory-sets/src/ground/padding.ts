/** The elements without a name that bring sets up to their sizes. */
import { append, type GroundHost, type ModelBuilder, type Sort, type Term } from "@satura/kernel";
import { MAX_ELEMENTS, tooLarge } from "../language/semantics.js";

interface Block {
  /** Its place among the new elements of its sort. */
  readonly start: number;
  readonly end: number;
  /** The classes of the sets that hold it. */
  readonly classes: ReadonlySet<Term>;
}

export class Padding {
  private readonly blocks = new Map<Sort, Block[]>();
  /** Constants that stand for new elements of a sort whose size the model chooses. */
  private readonly spares = new Map<Sort, Term[]>();
  private built:
    { readonly builder: ModelBuilder; readonly elements: Map<Sort, Term[]> } | undefined;

  /** `pointsOf` gives the terms of a sort at which some set is read. */
  constructor(
    private readonly host: GroundHost,
    readonly pointsOf: (sort: Sort) => readonly Term[],
  ) {}

  clear(): void {
    this.blocks.clear();
    this.built = undefined;
  }

  /**
   * Reserves elements for some regions. `full` means that the sort has too few left, and `again`
   * that the host has new terms to look at first.
   */
  reserve(
    sort: Sort,
    regions: readonly (readonly [bigint, Iterable<Term>])[],
  ): "reserved" | "full" | "again" {
    const { host } = this;
    const wanted = regions.reduce((sum, [count]) => sum + Number(count), 0);
    const room = host.registry.cardinality(sort) - this.classesOfPoints(sort).size;
    // Sets that must differ do so at a named element, so two groups may share the others.
    let start = this.reserved(sort) + wanted > room ? 0 : this.reserved(sort);
    const total = start + wanted;
    if (total > MAX_ELEMENTS) throw tooLarge();
    if (total > room) return "full";
    if (this.needsSpares(sort)) {
      const missing = total - (this.spares.get(sort)?.length ?? 0);
      for (let i = 0; i < missing; i++) {
        const spare = host.bank.freshConstant("element", sort);
        append(this.spares, sort, spare);
        host.add(spare);
      }
      if (missing > 0) return "again";
      if (this.freeSpares(sort).length < total) return "full";
    }
    for (const [count, sets] of regions) {
      const classes = new Set([...sets].map((set) => host.congruence.find(set)));
      append(this.blocks, sort, { start, end: start + Number(count), classes });
      start += Number(count);
    }
    return "reserved";
  }

  elementsOf(set: Term, builder: ModelBuilder): Term[] {
    const [sort] = set.sort.args;
    const root = this.host.congruence.find(set);
    return (this.blocks.get(sort) ?? []).flatMap(({ start, end, classes }) =>
      classes.has(root) ? this.elements(sort, builder).slice(start, end) : [],
    );
  }

  private elements(sort: Sort, builder: ModelBuilder): Term[] {
    if (this.built?.builder !== builder) this.built = { builder, elements: new Map() };
    const { elements } = this.built;
    if (!elements.has(sort)) elements.set(sort, this.choose(sort, builder));
    return elements.get(sort) as Term[];
  }

  private choose(sort: Sort, builder: ModelBuilder): Term[] {
    if (this.needsSpares(sort)) return this.freeSpares(sort).map((spare) => builder.valueOf(spare));
    const taken = new Set(this.pointsOf(sort).map((point) => builder.valueOf(point)));
    const elements: Term[] = [];
    for (let index = 0, count = this.reserved(sort); elements.length < count; index++) {
      const value = builder.model.valueAt(sort, index);
      this.host.budget.spend(30);
      if (!taken.has(value)) elements.push(value);
    }
    return elements;
  }

  /** Quantifiers range over the classes of such a sort, so a new element needs a class. */
  private needsSpares(sort: Sort): boolean {
    return [...this.host.registry.withParts([sort])].some(
      (part) => part.theory === "" && part !== this.host.bank.bool,
    );
  }

  private freeSpares(sort: Sort): Term[] {
    const taken = this.classesOfPoints(sort);
    const isFree = (spare: Term): boolean =>
      taken.size < taken.add(this.host.congruence.find(spare)).size;
    return (this.spares.get(sort) ?? []).filter(isFree);
  }

  private classesOfPoints(sort: Sort): Set<Term> {
    return new Set(this.pointsOf(sort).map((point) => this.host.congruence.find(point)));
  }

  private reserved(sort: Sort): number {
    return (this.blocks.get(sort) ?? []).reduce((most, { end }) => Math.max(most, end), 0);
  }
}
