/** A step function on the integers, as the points at which it changes. */
export class Changes {
  size = 0;
  /** A point times `scale`, plus the place of its amount, so that sorting needs no callback. */
  private readonly keys: Float64Array;
  private readonly amounts: Float64Array;
  private readonly scale: number;

  constructor(capacity: number) {
    this.keys = new Float64Array(capacity);
    this.amounts = new Float64Array(capacity);
    this.scale = 2 ** (32 - Math.clz32(capacity));
  }

  add(low: number, high: number, amount: number): void {
    const { keys, amounts, scale, size } = this;
    keys[size] = low * scale + size;
    amounts[size] = amount;
    keys[size + 1] = (high + 1) * scale + size + 1;
    amounts[size + 1] = -amount;
    this.size = size + 2;
  }

  sort(): void {
    this.keys.subarray(0, this.size).sort();
  }

  pointAt(i: number): number {
    return Math.floor(this.keys[i] / this.scale);
  }

  amountAt(i: number): number {
    return this.amounts[this.keys[i] - this.pointAt(i) * this.scale];
  }
}
