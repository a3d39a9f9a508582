import { Z3Error } from "../errors.js";

export interface StatisticsEntry {
  readonly key: string;
  readonly value: number;
  readonly isUint: boolean;
  readonly isDouble: boolean;
}

/** The keys are Satura's, not Z3's. */
export class Statistics implements Iterable<StatisticsEntry> {
  constructor(private readonly counts: Readonly<Record<string, number>>) {}

  size(): number {
    return this.keys().length;
  }

  keys(): string[] {
    return Object.keys(this.counts);
  }

  get(key: string): number {
    if (Object.hasOwn(this.counts, key)) return this.counts[key];
    throw new Z3Error(`Statistics key not found: ${key}`);
  }

  entries(): StatisticsEntry[] {
    return Object.entries(this.counts).map(([key, value]) => {
      const isUint = Number.isInteger(value);
      return { key, value, isUint, isDouble: !isUint };
    });
  }

  [Symbol.iterator](): Iterator<StatisticsEntry> {
    return this.entries().values();
  }

  release(): void {
    // The garbage collector frees it.
  }
}
