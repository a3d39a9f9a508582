/** Measures memory where the runtime allows it, so that a run stops before the heap is full. */
import type { Limits } from "@satura/kernel";

/** Loads one of Node's modules. They are loaded late, since most runs never need them. */
type Loader = (name: string) => unknown;

interface Runtime {
  memoryUsage(): { rss: number; heapUsed: number; external: number };
  constrainedMemory?(): number | undefined;
  getBuiltinModule?: Loader;
}

interface V8 {
  getHeapStatistics(): { heap_size_limit: number };
  setFlagsFromString(flags: string): void;
}

const MEGABYTE = 2 ** 20;
/** No heap is so small that less than this is a danger to it. */
const SURELY_SAFE = 24 * MEGABYTE;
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

  const fullness = (): number => {
    const { rss, heapUsed, external } = runtime.memoryUsage();
    const ofRequest = (heapUsed + external) / (megabytes * MEGABYTE);
    if (heapUsed + external < SURELY_SAFE) return ofRequest;
    const installed = (load("node:os") as { totalmem(): number }).totalmem();
    const machine = Math.min(installed, runtime.constrainedMemory?.() || Infinity);
    return Math.max(ofRequest, heapUsed / usableHeap(load), rss / (0.9 * machine));
  };
  const memoryInUse = (): number => {
    if (fullness() <= 1) return 0;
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
