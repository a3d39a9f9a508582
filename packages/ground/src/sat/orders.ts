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
const ABSENT = -1;

/** Exponentially decaying activities in a binary heap (VSIDS). */
export class ActivityHeap implements DecisionOrder {
  private activity = new Float64Array(0);
  private heap = new Int32Array(0);
  private positions = new Int32Array(0);
  private size = 0;
  private increment = 1;

  constructor(private readonly decay: number) {}

  resize(capacity: number): void {
    this.activity = grown(this.activity, capacity);
    this.heap = grown(this.heap, capacity);
    this.positions = grown(this.positions, capacity);
  }

  add(variable: number): void {
    this.raise(variable, this.size++);
  }

  release(variable: number): void {
    if (this.positions[variable] === ABSENT) this.raise(variable, this.size++);
  }

  bump(variables: IntStack): void {
    const { activity, positions, increment } = this;
    for (let i = 0; i < variables.size; i++) {
      const variable = variables.items[i];
      activity[variable] += increment;
      if (positions[variable] !== ABSENT) this.raise(variable, positions[variable]);
    }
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
    return NO_VARIABLE;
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

/** A list in which bumped variables move to the front (VMTF). */
export class MoveToFront implements DecisionOrder {
  private older = new Int32Array(0);
  private newer = new Int32Array(0);
  private stamps = new Float64Array(0);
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
    sortByKey(variables.items, variables.size, this.stamps);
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

  private prepend(variable: number): void {
    this.older[variable] = this.front;
    this.newer[variable] = NO_VARIABLE;
    if (this.front !== NO_VARIABLE) this.newer[this.front] = variable;
    this.front = variable;
    this.stamps[variable] = ++this.clock;
  }
}

/** Shell's sort, which on these short lists beats the built-in one with its callback. */
function sortByKey(items: Int32Array, size: number, keys: Float64Array): void {
  let gap = 1;
  while (gap * 9 < size) gap = 3 * gap + 1;
  for (; gap > 0; gap = (gap / 3) | 0) {
    for (let i = gap; i < size; i++) {
      const item = items[i];
      const key = keys[item];
      let at = i;
      for (; at >= gap && keys[items[at - gap]] > key; at -= gap) items[at] = items[at - gap];
      items[at] = item;
    }
  }
}
