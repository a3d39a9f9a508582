// Runs the command where the address space is limited, as Why3 limits it. Node 24 reserves 512 MB
// of it for compiled code before any script runs, unless it is started with --jitless. Only a
// thread can be given a smaller reserve, so the command runs on one, with the compilers back on.
/* eslint-disable @typescript-eslint/no-require-imports */
const { setFlagsFromString } = require("node:v8");
const { Worker } = require("node:worker_threads");

/** What Node takes without a heap, and with the reserves below, in megabytes. */
const OVERHEAD = 700;
const LEAST_HEAP = 64;

module.exports = function runConfined(command, megabytes) {
  const env = { ...process.env, SATURA_ADDRESS_SPACE: "", NODE_OPTIONS: "" };
  const resourceLimits = { codeRangeSizeMb: 64, maxYoungGenerationSizeMb: 24 };
  if (megabytes > 0) {
    resourceLimits.maxOldGenerationSizeMb = Math.max(LEAST_HEAP, megabytes - OVERHEAD);
  }
  setFlagsFromString("--no-jitless --turbofan --no-regexp-interpret-all");
  new Worker(command, { argv: process.argv.slice(2), env, resourceLimits })
    .on("error", ({ message }) => console.error(`error: ${message}`))
    .on("exit", (status) => (process.exitCode = status));
};
