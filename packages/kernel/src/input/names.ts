/** Gives each thing that a printer writes a name that nothing else has. */
export class Names {
  private readonly assigned = new Map<object, string>();
  private readonly taken = new Set<string>();
  private readonly nextSuffix = new Map<string, number>();

  /** `isReserved` marks the names that a made-up one must avoid, such as the user's. */
  constructor(private readonly isReserved: (name: string) => boolean) {}

  /** The name of `owner`: on the first call, `wanted` or a numbered variant of it. */
  of(owner: object, wanted: string): string {
    let name = this.assigned.get(owner);
    if (name === undefined) this.assigned.set(owner, (name = this.fresh(wanted)));
    return name;
  }

  fresh(wanted: string): string {
    let name = wanted;
    let suffix = this.nextSuffix.get(wanted) ?? 1;
    while (this.taken.has(name) || this.isReserved(name)) name = `${wanted}_${suffix++}`;
    if (suffix > 1) this.nextSuffix.set(wanted, suffix);
    this.taken.add(name);
    return name;
  }
}
