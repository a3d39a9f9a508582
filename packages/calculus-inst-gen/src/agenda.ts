const MAX_WEIGHT = 200;

/** A bucket queue. Lighter tasks come first, but each `age` makes all later ones heavier. */
export class Agenda<T> {
  private readonly buckets: ({ tasks: T[]; next: number } | undefined)[] = [];
  private least = 0;
  private penalty = 0;

  age(): void {
    this.penalty++;
  }

  push(task: T, weight: number): void {
    const rank = Math.min(weight, MAX_WEIGHT) + (this.penalty >> 1);
    (this.buckets[rank] ??= { tasks: [], next: 0 }).tasks.push(task);
    this.least = Math.min(this.least, rank);
  }

  pop(): T | undefined {
    for (; this.least < this.buckets.length; this.least++) {
      const bucket = this.buckets[this.least];
      if (bucket !== undefined && bucket.next < bucket.tasks.length) {
        return bucket.tasks[bucket.next++];
      }
      this.buckets[this.least] = undefined;
    }
    return undefined;
  }
}
