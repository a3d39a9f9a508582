/** Measures memory where the runtime allows it, so that a run stops before the heap is full. */
import type { Limits } from "@satura/kernel";

/** Loads one of Node's modules. They are loaded late, since most runs never need them. */
type Loader = (name: string) => unknown;

interface Runtime {
  readonly memoryUsage: { rss(): number };
  readonly execArgv: readonly string[];
  readonly env: { readonly NODE_OPTIONS?: string };
  readonly versions: { readonly node: string };
  constrainedMemory?(): number | undefined;
  getBuiltinModule?: Loader;
}

interface Threads {
  readonly resourceLimits: { readonly maxOldGenerationSizeMb?: number };
}

interface V8 {
  getHeapStatistics(): Record<"heap_size_limit" | "used_heap_size" | "external_memory", number>;
  setFlagsFromString(flags: string): void;
}

const MEGABYTE = 2 ** 20;
/** Below this, no heap is in danger, and the module that tells a thread's limit is slow to load. */
const TINY = 16 * MEGABYTE;
/** Below this, no machine is in danger. */
const SMALL = 128 * MEGABYTE;
/** The most that V8 counts in its limit for the young generation, which lasting objects cannot use. */
const YOUNG_GENERATION = { untilNode20: 48 * MEGABYTE, later: 192 * MEGABYTE };
/** Leaves room for a table that doubles between two measurements. */
const USABLE_PART = 0.7;
/** A collection must bring usage this far below the limit, or the run would do little else. */
const AFTER_COLLECTION = 0.85;

/** The size of the old generation in megabytes, if the thread or the process was given one. */
function statedHeap(load: Loader, { execArgv, env }: Runtime): number | undefined {
  const stated = (load("node:worker_threads") as Threads).resourceLimits.maxOldGenerationSizeMb;
  const flags = `${env.NODE_OPTIONS} ${execArgv.join(" ")}`;
  const flagged = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ]([1-9]\d*)/g)].at(-1)?.[1];
  return stated ?? (flagged === undefined ? undefined : Number(flagged));
}

/** The bytes of heap that a run may fill. */
export function usableHeap(load: Loader): number {
  const runtime = load("node:process") as Runtime;
  const limit = (load("node:v8") as V8).getHeapStatistics().heap_size_limit;
  const young = YOUNG_GENERATION[parseInt(runtime.versions.node) <= 20 ? "untilNode20" : "later"];
  const stated = MEGABYTE * (statedHeap(load, runtime) ?? Infinity);
  return USABLE_PART * (stated <= limit ? stated : Math.max(limit - young, limit / 4));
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
  const runtime = (globalThis as unknown as { process?: Runtime }).process;
  const load = loader ?? runtime?.getBuiltinModule;
  if (runtime === undefined || load === undefined) return {};

  let machine: number | undefined;
  let usable: number | undefined;
  const fullness = (): number => {
    const heap = (load("node:v8") as V8).getHeapStatistics();
    const total = heap.used_heap_size + heap.external_memory;
    if (heap.used_heap_size < TINY) return total / (megabytes * MEGABYTE);
    usable ??= usableHeap(load);
    const part = Math.max(total / (megabytes * MEGABYTE), heap.used_heap_size / usable);
    if (total < SMALL) return part;
    const os = load("node:os") as { totalmem(): number };
    machine ??= Math.min(os.totalmem(), runtime.constrainedMemory?.() || Infinity);
    if (total < machine / 8) return part;
    return Math.max(part, runtime.memoryUsage.rss() / (0.9 * machine));
  };
  const memoryInUse = (): number => {
    if (fullness() <= 1) return 0;
    collectGarbage(load);
    return fullness() <= AFTER_COLLECTION ? 0 : Infinity;
  };
  return { megabytes, memoryInUse };
}
