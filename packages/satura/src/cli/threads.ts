/** What the threads of `--jobs` and of a batch share. */
import type { ResourceLimits } from "node:worker_threads";
import { heapSizeFor } from "../run/memory.js";
import { builtIn } from "./built-ins.js";
import { codeOf } from "./exit.js";

/** Short problems make garbage fast, and a large young generation collects it cheaply. */
const YOUNG_MEGABYTES = 48;

/** The limits under which a thread can use `megabytes`. */
export function heapLimitsFor(megabytes: number): ResourceLimits {
  // If the process was started with this flag, it would override the limits of every new thread.
  builtIn("node:v8").setFlagsFromString("--max-old-space-size=0");
  return {
    maxOldGenerationSizeMb: heapSizeFor(megabytes),
    maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
  };
}

export function isOutOfMemory(error: unknown): boolean {
  return codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY";
}
