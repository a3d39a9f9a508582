/** Measures memory where the runtime allows it, so that a run stops before the heap is full. */
import type { Limits } from "@satura/kernel";

/** Loads one of Node's modules. They are loaded late, since most runs never need them. */
type Loader = (name: string) => unknown;

interface Runtime {
  readonly memoryUsage: { rss(): number };
  constrainedMemory?(): number | undefined;
  getBuiltinModule?: Loader;
}

interface V8 {
  getHeapStatistics(): Record<"heap_size_limit" | "used_heap_size" | "external_memory", number>;
  setFlagsFromString(flags: string): void;
}

const MEGABYTE = 2 ** 20;
/** A run this short cannot fill any heap, and is spared the cost of measuring. */
const UNMEASURED_MILLISECONDS = 40;
/** Below this, no machine is in danger. */
const SMALL = 128 * MEGABYTE;
/** V8 counts the young generation in its limit, though lasting objects cannot use it. */
const YOUNG_GENERATION = 48 * MEGABYTE;
/** Leaves room for a table that doubles between two measurements. */
const USABLE_PART = 0.7;
/** A collection must bring usage this far below the limit, or the run would do little else. */
const AFTER_COLLECTION = 0.85;

/** The bytes of heap that a run may fill. */
export function usableHeap(load: Loader): number {
  const limit = (load("node:v8") as V8).getHeapStatistics().heap_size_limit;
  return USABLE_PART * Math.max(limit - YOUNG_GENERATION, limit / 4);
}

/** The `--max-old-space-size` under which `megabytes` are usable. */
export function heapSizeFor(megabytes: number): number {
  return Math.ceil(megabytes / USABLE_PART) + 64;
}

function collectGarbage(load: Loader): void {
  (load("node:v8") as V8).setFlagsFromString("--expose-gc");
  (load("node:vm") as { runInNewContext(code: string): () => void }).runInNewContext("gc")();
}

/** Limits that hold a run to `megabytes`, to the heap and to the machine. None in a browser. */
export function memoryLimits(megabytes = Number.MAX_SAFE_INTEGER, loader?: Loader): Limits {
  const runtime = (globalThis as { process?: Runtime }).process;
  const load = loader ?? runtime?.getBuiltinModule;
  if (runtime === undefined || load === undefined) return {};

  const firstLook = Date.now() + UNMEASURED_MILLISECONDS;
  let machine: number | undefined;
  const fullness = (): number => {
    const heap = (load("node:v8") as V8).getHeapStatistics();
    const total = heap.used_heap_size + heap.external_memory;
    const part = Math.max(total / (megabytes * MEGABYTE), heap.used_heap_size / usableHeap(load));
    if (total < SMALL) return part;
    const os = load("node:os") as { totalmem(): number };
    machine ??= Math.min(os.totalmem(), runtime.constrainedMemory?.() || Infinity);
    if (total < machine / 8) return part;
    return Math.max(part, runtime.memoryUsage.rss() / (0.9 * machine));
  };
  const memoryInUse = (): number => {
    if (Date.now() < firstLook || fullness() <= 1) return 0;
    collectGarbage(load);
    return fullness() <= AFTER_COLLECTION ? 0 : Infinity;
  };
  return { megabytes, memoryInUse };
}

/** Whether `error` says that a value has grown past what the runtime can hold. */
export function isExhaustion(error: unknown): error is RangeError {
  const sizes = /maximum (?:BigInt )?size|allocation failed|Invalid string length/i;
  return error instanceof RangeError && sizes.test(error.message);
}
