/** What the current assignment says each class of collections holds. */
import type { Congruence, Term } from "@satura/kernel";

/** The weight that an `at` term has now. */
export type Weigh = (read: Term) => bigint;

/** The first `at` term for an element, and its weight. */
interface Entry {
  readonly element: Term;
  readonly weight: bigint;
}

const NOTHING: ReadonlyMap<Term, Entry> = new Map();

export class Contents {
  /** By the class of the collection, and then by that of the element. */
  private readonly tables = new Map<Term, Map<Term, Entry>>();

  /** `generics` has, for a sort whose collections may be infinite, an element like all unnamed ones. */
  constructor(
    private readonly congruence: Congruence,
    reads: readonly Term[],
    weigh: Weigh,
    private readonly generics: ReadonlyMap<Term["sort"], Term>,
  ) {
    for (const read of reads) {
      const [element, collection] = read.args;
      const root = congruence.find(collection);
      const table = this.tables.get(root) ?? new Map<Term, Entry>();
      const point = congruence.find(element);
      if (!table.has(point))
        this.tables.set(root, table.set(point, { element, weight: weigh(read) }));
    }
  }

  /** The weight of the elements at which a collection is not read. */
  fallback(collection: Term): bigint {
    const generic = this.generics.get(collection.sort);
    return (generic && this.tableOf(collection).get(this.congruence.find(generic))?.weight) ?? 0n;
  }

  weight(element: Term, collection: Term): bigint {
    const entry = this.tableOf(collection).get(this.congruence.find(element));
    return entry?.weight ?? this.fallback(collection);
  }

  /** One term for each element at which a collection is read. */
  points(collection: Term): Term[] {
    return [...this.tableOf(collection).values()].map(({ element }) => element);
  }

  /** Those that it holds. */
  members(collection: Term): Term[] {
    return this.points(collection).filter((element) => this.weight(element, collection) > 0n);
  }

  total(collection: Term): bigint {
    return [...this.tableOf(collection).values()].reduce((sum, { weight }) => sum + weight, 0n);
  }

  /** A text that two collections of a sort share if nothing here tells them apart. */
  key(collection: Term): string {
    const fallback = this.fallback(collection);
    const exceptions = [...this.tableOf(collection)].filter(
      ([, { weight }]) => weight !== fallback,
    );
    const texts = exceptions.map(([point, { weight }]) => `${point.id}:${weight}`);
    return [collection.sort.id, fallback, ...texts.sort()].join();
  }

  private tableOf(collection: Term): ReadonlyMap<Term, Entry> {
    return this.tables.get(this.congruence.find(collection)) ?? NOTHING;
  }
}
