const MIN_BATCH = 1000;

/** Names in nested scopes. An inner binding hides an outer one until `restore` undoes it. */
export class ScopedMap<T> {
  private readonly visible = new Map<string, T | undefined>();
  private readonly boundNames: string[] = [];
  private readonly hidden: (T | undefined)[] = [];

  /** The present state, for `restore`. */
  get mark(): number {
    return this.boundNames.length;
  }

  get(name: string): T | undefined {
    return this.visible.get(name);
  }

  *names(): Iterable<string> {
    for (const [name, value] of this.visible) if (value !== undefined) yield name;
  }

  namesSince(mark: number): string[] {
    return this.boundNames.slice(mark);
  }

  bind(name: string, value: T): void {
    this.boundNames.push(name);
    this.hidden.push(this.visible.get(name));
    this.visible.set(name, value);
  }

  restore(mark: number): void {
    while (this.boundNames.length > mark) {
      const name = this.boundNames.pop() as string;
      this.visible.set(name, this.hidden.pop());
    }
    // A large `Map` slows down when one key is deleted and added in turn, so keys go in batches.
    if (this.visible.size < 2 * mark + MIN_BATCH) return;
    for (const [name, value] of this.visible) if (value === undefined) this.visible.delete(name);
  }
}
