/** How long after it is told to stop a run ends, by the wall clock. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runSmtlib, runTptp } from "satura";
import { ROOT } from "../bench/paths.js";

export const COMMAND = [process.execPath, join(ROOT, "packages/satura/bin/satura.js")];
/** A run that is this late is killed. */
const PATIENCE = 10_000;

export interface Stop {
  readonly late: number;
  readonly output: string;
}

async function run(args: readonly string[], due: number, interrupts: boolean): Promise<Stop> {
  const child = spawn(COMMAND[0], [COMMAND[1], ...args], {
    timeout: due + PATIENCE,
    killSignal: "SIGKILL",
  });
  const start = performance.now();
  const timer = interrupts ? setTimeout(() => child.kill("SIGINT"), due) : undefined;
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  await once(child, "close");
  clearTimeout(timer);
  return { late: performance.now() - start - due, output };
}

/** Each stops a run on `path` after `due` milliseconds. A time limit leaves out Node's own start. */
export const STOPPERS: Readonly<Record<string, (path: string, due: number) => Promise<Stop>>> = {
  async timeout(path, due) {
    const start = await run(["--version"], 0, false);
    const { late, output } = await run([path, "--timeout", `${due / 1000}`], due, false);
    return { late: late - start.late, output };
  },
  "Ctrl-C": (path, due) => run([path], due, true),
  async signal(path, due) {
    const text = readFileSync(path, "utf8");
    const options = { signal: AbortSignal.timeout(due), seconds: (due + PATIENCE) / 1000 };
    const start = performance.now();
    const output = await (path.endsWith(".p") ? runTptp : runSmtlib)(text, options);
    return { late: performance.now() - start - due, output };
  },
};
