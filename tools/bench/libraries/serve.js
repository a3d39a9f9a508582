// Solves the files of a job one after another in this process, and writes a line for each.
import { readFileSync, writeSync } from "node:fs";

const WARM_UP = "(declare-const x Int) (assert (< 0 x 2)) (check-sat)";
const MILLISECONDS_PER_POLL = 50;

function processorSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** `solve` takes a script and resolves to its output. The process ends at the first timeout. */
export async function serve(solve) {
  const { limit, paths } = JSON.parse(readFileSync(0, "utf8"));
  await solve(WARM_UP);
  for (const path of paths) {
    const text = readFileSync(path, "utf8");
    const start = processorSeconds();
    const report = (output) =>
      writeSync(3, `${JSON.stringify({ output, seconds: processorSeconds() - start })}\n`);
    const timer = setInterval(() => {
      if (processorSeconds() - start <= limit) return;
      report("");
      process.kill(process.pid, "SIGKILL");
    }, MILLISECONDS_PER_POLL);
    report(await solve(text));
    clearInterval(timer);
  }
  process.exit();
}
