export function doubled<T extends Int32Array | Float32Array | Uint8Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

/** A binary heap of integers by key; of equal keys, the smaller integer comes first. */
export class Heap {
  private keys = new Float32Array(16);
  private items = new Int32Array(16);
  private size = 0;

  push(item: number, exactKey: number): void {
    if (this.size === this.items.length) {
      this.keys = doubled(this.keys);
      this.items = doubled(this.items);
    }
    const { keys, items } = this;
    const key = Math.fround(exactKey);
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (keys[parent] < key || (keys[parent] === key && items[parent] < item)) break;
      keys[hole] = keys[parent];
      items[hole] = items[parent];
      hole = parent;
    }
    keys[hole] = key;
    items[hole] = item;
  }

  /** The heap must not be empty. */
  pop(): number {
    const { keys, items } = this;
    const first = items[0];
    const last = --this.size;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && this.before(child + 1, child)) child++;
      if (this.before(last, child)) break;
      keys[hole] = keys[child];
      items[hole] = items[child];
      hole = child;
    }
    keys[hole] = keys[last];
    items[hole] = items[last];
    return first;
  }

  private before(i: number, j: number): boolean {
    const { keys, items } = this;
    return keys[i] < keys[j] || (keys[i] === keys[j] && items[i] < items[j]);
  }
}
