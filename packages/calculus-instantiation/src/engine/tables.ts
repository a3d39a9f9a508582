import type { Term } from "@satura/kernel";

/** An integer for each term, zero until it is set. */
export class TermNumbers {
  private numbers = new Int32Array(1024);

  get(term: Term): number {
    return term.id < this.numbers.length ? this.numbers[term.id] : 0;
  }

  set(term: Term, value: number): void {
    if (term.id >= this.numbers.length) {
      const larger = new Int32Array(2 * term.id);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[term.id] = value;
  }
}

/** Folds an id into a hash that stays a small integer. */
export function combine(hash: number, id: number): number {
  const mixed = Math.imul(hash ^ id, 0x9e3779b1) + 0x7f4a7c15;
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}
