/** The elements without a name that bring sets up to their sizes. */
import { append, type GroundHost, type ModelBuilder, type Sort, type Term } from "@satura/kernel";
import { MAX_ELEMENTS, tooLarge } from "../language/semantics.js";

interface Block {
  readonly count: number;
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
    private readonly pointsOf: (sort: Sort) => readonly Term[],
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
    const total = regions.reduce((sum, [count]) => sum + Number(count), this.reserved(sort));
    const size = host.registry.size(sort);
    if (total > MAX_ELEMENTS) throw tooLarge();
    if (typeof size === "bigint" && total + this.classesOfPoints(sort).size > size) return "full";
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
      append(this.blocks, sort, { count: Number(count), classes });
    }
    return "reserved";
  }

  elementsOf(set: Term, builder: ModelBuilder): Term[] {
    const [sort] = set.sort.args;
    const root = this.host.congruence.find(set);
    let end = 0;
    return (this.blocks.get(sort) ?? []).flatMap(({ count, classes }) => {
      end += count;
      return classes.has(root) ? this.elements(sort, builder).slice(end - count, end) : [];
    });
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
    return (this.blocks.get(sort) ?? []).reduce((sum, { count }) => sum + count, 0);
  }
}
