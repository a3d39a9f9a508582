import { expectRecord } from "@satura/kernel";
import { memoryLimits } from "./memory.js";
import type { Language, RunOptions } from "./options.js";
import { Session } from "./session.js";

/** How long a run keeps the thread before it lets the event loop turn. */
const MILLISECONDS_PER_TASK = 25;

async function runText(source: string, language: Language, options: RunOptions): Promise<string> {
  let output = "";
  const session = new Session({
    ...expectRecord("options", options),
    ...(options.memoryInUse ? {} : memoryLimits(options.megabytes)),
    onOutput: (text) => (output += `${text}\n`),
  });
  const run = session.run(source, language);
  for (let pauseAt = Date.now() + MILLISECONDS_PER_TASK; run.next().done !== true;) {
    if (Date.now() < pauseAt) continue;
    await new Promise((resume) => setTimeout(resume, 0));
    pauseAt = Date.now() + MILLISECONDS_PER_TASK;
  }
  return output;
}

/** Runs an SMT-LIB script, and returns what the command line would print on stdout. */
export function runSmtlib(source: string, options: RunOptions = {}): Promise<string> {
  return runText(source, "smt2", options);
}

/** Solves a TPTP problem, and returns what the command line would print on stdout. */
export function runTptp(source: string, options: RunOptions = {}): Promise<string> {
  return runText(source, "tptp", options);
}
