/**
 * Which variable to decide next: the one most involved in recent conflicts.
 * Biere and Fröhlich, "Evaluating CDCL variable scoring schemes", 2015.
 */
import { grown, type IntStack } from "../arrays.js";

export const NO_VARIABLE = -1;

export interface DecisionOrder {
  resize(capacity: number): void;
  add(variable: number): void;
  /** Called for each variable that becomes unassigned. */
  release(variable: number): void;
  /** Rewards the variables of one conflict. */
  bump(variables: IntStack, values: Int8Array): void;
  /** The best unassigned variable. */
  next(values: Int8Array): number;
  score(variable: number): number;
}

const RESCALE_ABOVE = 1e100;
/** In place of a position in the heap. */
const ABSENT = -1;
const UNTOUCHED = -2;

/**
 * Exponentially decaying activities in a binary heap (VSIDS). Most variables of a large problem are
 * never in a conflict. They stay out of the heap and come last, oldest first: a circuit's inputs
 * before its gates.
 */
export class ActivityHeap implements DecisionOrder {
  private activity = new Float64Array(0);
  private heap = new Int32Array(0);
  private positions = new Int32Array(0);
  private size = 0;
  private increment = 1;
  private count = 0;
  /** Before this one, every untouched variable is assigned. */
  private firstUntouched = 0;

  constructor(private readonly decay: number) {}

  resize(capacity: number): void {
    this.activity = grown(this.activity, capacity);
    this.heap = grown(this.heap, capacity);
    this.positions = grown(this.positions, capacity);
  }

  add(variable: number): void {
    this.activity[variable] = 1e-3 / (1 + variable);
    this.positions[variable] = UNTOUCHED;
    this.count++;
  }

  release(variable: number): void {
    const position = this.positions[variable];
    if (position >= 0) return;
    if (position === ABSENT) this.raise(variable, this.size++);
    else this.firstUntouched = Math.min(this.firstUntouched, variable);
  }

  reward(variable: number): void {
    this.activity[variable] += this.increment;
    const position = this.positions[variable];
    if (position !== ABSENT) this.raise(variable, position >= 0 ? position : this.size++);
  }

  bump(variables: IntStack): void {
    const { activity } = this;
    for (let i = 0; i < variables.size; i++) this.reward(variables.items[i]);
    this.increment /= this.decay;
    if (this.increment < RESCALE_ABOVE) return;
    for (let variable = 0; variable < activity.length; variable++) {
      activity[variable] /= RESCALE_ABOVE;
    }
    this.increment /= RESCALE_ABOVE;
  }

  next(values: Int8Array): number {
    const { heap } = this;
    while (this.size > 0) {
      const best = heap[0];
      if (values[2 * best] === 0) return best;
      this.positions[best] = ABSENT;
      if (--this.size > 0) this.sink(heap[this.size]);
    }
    let first = this.firstUntouched;
    while (first < this.count && values[2 * first] !== 0) first++;
    this.firstUntouched = first;
    return first < this.count ? first : NO_VARIABLE;
  }

  score(variable: number): number {
    return this.activity[variable];
  }

  private raise(variable: number, from: number): void {
    const { activity, heap, positions } = this;
    const score = activity[variable];
    let at = from;
    while (at > 0) {
      const above = (at - 1) >> 1;
      const parent = heap[above];
      if (activity[parent] >= score) break;
      heap[at] = parent;
      positions[parent] = at;
      at = above;
    }
    heap[at] = variable;
    positions[variable] = at;
  }

  private sink(variable: number): void {
    const { activity, heap, positions, size } = this;
    const score = activity[variable];
    let at = 0;
    for (let below = 1; below < size; below = 2 * at + 1) {
      if (below + 1 < size && activity[heap[below + 1]] > activity[heap[below]]) below++;
      const child = heap[below];
      if (activity[child] <= score) break;
      heap[at] = child;
      positions[child] = at;
      at = below;
    }
    heap[at] = variable;
    positions[variable] = at;
  }
}

const MAX_STAMP = 2 ** 29;

/** A list in which bumped variables move to the front (VMTF). */
export class MoveToFront implements DecisionOrder {
  private older = new Int32Array(0);
  private newer = new Int32Array(0);
  private stamps = new Int32Array(0);
  private readonly sorter = new KeySorter();
  private clock = 0;
  private front = NO_VARIABLE;
  /** Every variable in front of this one is assigned. */
  private cursor = NO_VARIABLE;

  resize(capacity: number): void {
    this.older = grown(this.older, capacity);
    this.newer = grown(this.newer, capacity);
    this.stamps = grown(this.stamps, capacity);
  }

  add(variable: number): void {
    this.prepend(variable);
    this.cursor = variable;
  }

  release(variable: number): void {
    const { cursor, stamps } = this;
    if (cursor === NO_VARIABLE || stamps[variable] > stamps[cursor]) this.cursor = variable;
  }

  bump(variables: IntStack, values: Int8Array): void {
    const { older, newer } = this;
    if (this.clock > MAX_STAMP) this.renumber();
    this.sorter.sort(variables, this.stamps);
    for (let i = 0; i < variables.size; i++) {
      const variable = variables.items[i];
      if (variable === this.front) continue;
      if (variable === this.cursor) this.cursor = newer[variable];
      older[newer[variable]] = older[variable];
      if (older[variable] !== NO_VARIABLE) newer[older[variable]] = newer[variable];
      this.prepend(variable);
      if (values[2 * variable] === 0) this.cursor = variable;
    }
  }

  next(values: Int8Array): number {
    let { cursor } = this;
    while (cursor !== NO_VARIABLE && values[2 * cursor] !== 0) cursor = this.older[cursor];
    return (this.cursor = cursor);
  }

  score(variable: number): number {
    return this.stamps[variable];
  }

  private renumber(): void {
    let stamp = (this.clock = this.stamps.length);
    for (let variable = this.front; variable !== NO_VARIABLE; variable = this.older[variable]) {
      this.stamps[variable] = stamp--;
    }
  }

  private prepend(variable: number): void {
    this.older[variable] = this.front;
    this.newer[variable] = NO_VARIABLE;
    if (this.front !== NO_VARIABLE) this.newer[this.front] = variable;
    this.front = variable;
    this.stamps[variable] = ++this.clock;
  }
}

const MIN_RADIX_SORTED = 24;

/** Sorts short lists several times faster than the built-in sort, with its callback, does. */
class KeySorter {
  private spare = new Int32Array(0);
  private readonly counts = new Int32Array(256);

  sort(list: IntStack, keys: Int32Array): void {
    const { items, size } = list;
    if (size >= MIN_RADIX_SORTED) return this.sortByRadix(list, keys);
    for (let i = 1; i < size; i++) {
      const item = items[i];
      let at = i;
      for (; at > 0 && keys[items[at - 1]] > keys[item]; at--) items[at] = items[at - 1];
      items[at] = item;
    }
  }

  private sortByRadix(list: IntStack, keys: Int32Array): void {
    const { counts } = this;
    const { size } = list;
    if (this.spare.length < size) this.spare = new Int32Array(list.items.length);
    let least = keys[list.items[0]];
    let greatest = least;
    for (let i = 1; i < size; i++) {
      least = Math.min(least, keys[list.items[i]]);
      greatest = Math.max(greatest, keys[list.items[i]]);
    }
    for (let shift = 0; shift < 32 && (greatest - least) >> shift > 0; shift += 8) {
      const { items } = list;
      const { spare } = this;
      counts.fill(0);
      for (let i = 0; i < size; i++) counts[((keys[items[i]] - least) >> shift) & 255]++;
      for (let digit = 1; digit < 256; digit++) counts[digit] += counts[digit - 1];
      for (let i = size - 1; i >= 0; i--) {
        spare[--counts[((keys[items[i]] - least) >> shift) & 255]] = items[i];
      }
      list.items = spare;
      this.spare = items;
    }
  }
}
