/** The reasons why a run that finds no contradiction may still not answer `sat`. */
export class Ledger {
  private readonly entries = new Set<string>();

  /** `reason` is shown to the user: name what was given up and, if possible, what to do. */
  record(reason: string): void {
    this.entries.add(reason);
  }

  get isComplete(): boolean {
    return this.entries.size === 0;
  }

  get reasons(): string[] {
    return [...this.entries];
  }
}
