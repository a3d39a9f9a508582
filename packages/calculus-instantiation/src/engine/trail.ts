/** Undoes, when a scope is popped, what was done inside it. */
export class Trail {
  private readonly undos: (() => void)[] = [];
  private readonly marks: number[] = [];

  /** Outside every scope nothing is ever undone, so nothing needs to be recorded. */
  get isOpen(): boolean {
    return this.marks.length > 0;
  }

  record(undo: () => void): void {
    if (this.isOpen) this.undos.push(undo);
  }

  push(): void {
    this.marks.push(this.undos.length);
  }

  pop(): void {
    for (const undo of this.undos.splice(this.marks.pop() ?? 0).reverse()) undo();
  }
}
