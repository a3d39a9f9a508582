/** A copy of a typed array with room for `length` elements. */
export function grown<A extends Int8Array | Uint8Array | Int32Array | Float64Array>(
  array: A,
  length: number,
): A {
  const copy = new (array.constructor as new (length: number) => A)(length);
  copy.set(array);
  return copy;
}

/** The room to make for `count` elements. Allocating costs far more than a few kilobytes do. */
export function roomFor(count: number): number {
  return count < 16 ? 16 : count < 4096 ? 8 * count : 2 * count;
}

/** A stack of integers that, unlike an array, keeps its storage when it is emptied. */
export class IntStack {
  items = new Int32Array(16);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) this.items = grown(this.items, roomFor(this.size));
    this.items[this.size++] = item;
  }

  pushTriple(first: number, second: number, third: number): void {
    const { size } = this;
    if (size + 3 > this.items.length) this.items = grown(this.items, roomFor(size + 3));
    const { items } = this;
    items[size] = first;
    items[size + 1] = second;
    items[size + 2] = third;
    this.size = size + 3;
  }

  pop(): number {
    return this.items[--this.size];
  }

  toArray(): number[] {
    const array: number[] = [];
    for (let i = 0; i < this.size; i++) array.push(this.items[i]);
    return array;
  }
}
