import type { Worker } from "node:worker_threads";
import { builtIn } from "../built-ins.js";
import { StreamIntake, type Delivery } from "../intake.js";
import { heapLimitsFor, isOutOfMemory } from "../threads.js";
import type { Flags } from "../options.js";
import type { Output } from "../output.js";
import { Progress } from "../progress.js";
import { LANE_ARGUMENT, raceMemory, type LaneData, type LaneMessage } from "./race.js";

const MILLISECONDS_PER_PROGRESS = 250;

export interface RaceOutcome {
  readonly errors: number;
  /** Why the input was not run to its end. */
  readonly stop?: "interrupted" | "memout";
}

function startLanes(file: string, flags: Flags, count: number): Worker[] {
  const memory = raceMemory(count);
  const share = flags.memory && Math.ceil(flags.memory / count);
  const resourceLimits = share === undefined ? {} : heapLimitsFor(share);
  return Array.from({ length: count }, (_, index) => {
    const workerData: LaneData = {
      file,
      flags: { ...flags, memory: share },
      lane: { index, count },
      memory,
    };
    const { Worker } = builtIn("node:worker_threads");
    return new Worker(__filename, { argv: [LANE_ARGUMENT], workerData, resourceLimits });
  });
}

/** Runs `input`, or standard input without it, on `flags.jobs` threads and prints in order. */
export function runRace(
  file: string,
  flags: Flags,
  input: Delivery | undefined,
  output: Output,
): Promise<RaceOutcome> {
  const lanes = startLanes(file, flags, flags.jobs ?? 1);
  const broadcast = (delivery: Delivery | undefined): void => {
    if (delivery !== undefined) for (const lane of lanes) lane.postMessage(delivery);
  };
  const progress = new Progress(undefined);
  const waiting = new Map<number, LaneMessage[]>();
  let current = 0;
  let errors = 0;

  return new Promise<RaceOutcome>((resolve, reject) => {
    const print = (message: LaneMessage): void => {
      if ("text" in message)
        return (message.kind === "output" ? output.line : output.diagnostic)(message.text);
      errors += message.errors;
      if (message.kind === "finished") resolve({ errors });
      current = message.kind === "finished" ? Infinity : current + 1;
    };
    const receive = (message: LaneMessage): void => {
      const queue = waiting.get(message.check) ?? [];
      queue.push(message);
      waiting.set(message.check, queue);
      progress.clear();
      for (let due = waiting.get(current); due !== undefined; due = waiting.get(current)) {
        waiting.delete(current);
        due.forEach(print);
      }
      output.flush();
    };
    const take = (next: () => Delivery | undefined): void => {
      try {
        broadcast(next());
      } catch (error) {
        reject(error);
      }
    };
    const fail = (error: unknown): void =>
      isOutOfMemory(error) ? resolve({ errors, stop: "memout" }) : reject(error);
    for (const lane of lanes) lane.on("message", receive).on("error", fail);
    process.once("SIGINT", () => resolve({ errors, stop: "interrupted" }));
    if (input === undefined) {
      const intake = new StreamIntake(flags);
      process.stdin.on("data", (bytes: Buffer) => take(() => intake.add(bytes)));
      process.stdin.on("end", () => take(() => intake.end()));
    } else {
      broadcast(input);
      setInterval(progress.update, MILLISECONDS_PER_PROGRESS).unref();
    }
  }).finally(() => progress.clear());
}
