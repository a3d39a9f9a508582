/** Named counters. Hot loops count in fields of their own and add the totals here. */
export class Statistics {
  private counters = new Map<string, number>();

  add(name: string, amount = 1): void {
    this.counters.set(name, (this.counters.get(name) ?? 0) + amount);
  }

  /** The counts since the last call. */
  take(): Record<string, number> {
    const counts: Record<string, number> = {};
    this.counters.forEach((count, name) => (counts[name] = count));
    this.counters = new Map();
    return counts;
  }
}
