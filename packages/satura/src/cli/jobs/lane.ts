import type { MessagePort } from "node:worker_threads";
import { finish } from "@satura/kernel";
import type { Search } from "@satura/kernel";
import { undecided, type CheckOptions, type CheckResult } from "@satura/kernel/query";
import { builtIn } from "../built-ins.js";
import { deliver, type Delivery } from "../intake.js";
import { openSession } from "../open-session.js";
import { Watchdog } from "../watchdog.js";
import { Race, type LaneData, type LaneMessage } from "./race.js";

/** The body of one thread of `--jobs`. */
export async function runLane(): Promise<void> {
  const threads = builtIn("node:worker_threads");
  const port = threads.parentPort as MessagePort;
  const data = threads.workerData as LaneData;
  const race = new Race(data);
  const watchdog = new Watchdog(false);
  let check = 0;
  let speaks = data.lane.index === 0;
  let errorsBefore = 0;

  const send = (message: LaneMessage): void => void (speaks && port.postMessage(message));
  const close = (kind: "handover" | "finished"): void => {
    send({ check, kind, errors: session.errors - errorsBefore });
    errorsBefore = session.errors;
  };

  function contest(
    search: (options: CheckOptions) => Search<CheckResult>,
    asked: CheckOptions,
  ): CheckResult {
    close("handover");
    const number = ++check;
    speaks = false;
    const signal = {
      get aborted(): boolean {
        return race.isDecided(number);
      },
    };
    if (signal.aborted) return undecided("another thread answered");
    const result = watchdog.check(search({ ...asked, lane: data.lane, signal }), asked);
    const final = result.status !== "unknown" || result.limit === "timeout";
    speaks = final ? race.claim(number) : race.giveUp(number);
    return speaks ? result : undecided("another thread answered");
  }

  const session = await openSession(data.file, data.flags, {
    lane: data.lane,
    onOutput: (text) => send({ check, kind: "output", text }),
    onDiagnostic: (text) => send({ check, kind: "diagnostic", text }),
    supervise: contest,
  });
  port.on("message", (delivery: Delivery) => {
    if (delivery.kind === "whole") watchdog.expect(delivery.text);
    finish(deliver(delivery, session));
    if (delivery.kind === "piece" && !session.script.exited) return;
    close("finished");
    race.leave();
    port.close();
  });
}
