// Installs, builds, lints, type-checks and tests, then prints one line with the counts.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { ensureInstalled, root } from "./install.js";

async function succeeds(command) {
  const [status] = await once(spawn(command, { cwd: root, shell: true, stdio: "inherit" }), "exit");
  return status === 0;
}

ensureInstalled();
const stages = [
  await succeeds("npm run build"),
  // Each of these keeps one core busy.
  ...(await Promise.all(["npm run lint", "npm run typecheck"].map(succeeds))),
];

const report = resolve(root, ".cache/vitest.json");
rmSync(report, { force: true });
const vitest = "npx vitest run --maxWorkers=2 --reporter=default --reporter=json";
const testsPassed = await succeeds(`${vitest} --outputFile=.cache/vitest.json`);
const counts = existsSync(report) ? JSON.parse(readFileSync(report, "utf8")) : {};

const failedTests = Math.max(counts.numFailedTests ?? 0, testsPassed ? 0 : 1);
const failed = failedTests + stages.filter((passed) => !passed).length;
if (counts.numPendingTests > 0) {
  console.log(`Skipped ${counts.numPendingTests} tests that need a peer or the shared corpus.`);
}
console.log(`${counts.numPassedTests ?? 0} passed, ${failed} failed`);
process.exit(failed === 0 ? 0 : 1);
