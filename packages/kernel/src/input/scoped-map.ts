/** Names in nested scopes. An inner binding hides an outer one until `restore` undoes it. */
export class ScopedMap<T> {
  private readonly visible = new Map<string, T>();
  private readonly boundNames: string[] = [];
  private readonly hidden: (T | undefined)[] = [];

  /** The present state, for `restore`. */
  get mark(): number {
    return this.boundNames.length;
  }

  get(name: string): T | undefined {
    return this.visible.get(name);
  }

  names(): Iterable<string> {
    return this.visible.keys();
  }

  values(): Iterable<T> {
    return this.visible.values();
  }

  bind(name: string, value: T): void {
    this.boundNames.push(name);
    this.hidden.push(this.visible.get(name));
    this.visible.set(name, value);
  }

  restore(mark: number): void {
    while (this.boundNames.length > mark) {
      const name = this.boundNames.pop() as string;
      const outer = this.hidden.pop();
      if (outer === undefined) this.visible.delete(name);
      else this.visible.set(name, outer);
    }
  }
}
