// A search runs hundreds of functions, few of them for long, and by default V8 spends half of the
// first second optimising them. These flags make it wait longer and do less. Node has no other call
// for that. docs/benchmarks.md has what they save.
/* eslint-disable @typescript-eslint/no-require-imports */
const COMMON = [
  "--max-inlined-bytecode-size=80",
  "--max-inlined-bytecode-size-cumulative=200",
  "--no-turbo-loop-peeling",
  "--no-parallel-scavenge",
];
/** For the V8 of Node 20 and of Node 24. Another has other flags, and reports one that it does not know. */
const BY_VERSION = {
  11.3: ["--interrupt-budget=350000"],
  13.6: [
    "--invocation-count-for-turbofan=30000",
    "--invocation-count-for-maglev=2500",
    "--max-maglev-inlined-bytecode-size=80",
    "--max-maglev-inlined-bytecode-size-cumulative=200",
  ],
};

// The optimiser runs on another thread, and aborts the process if its flags change under it. So
// this file must load before any code is hot, and does nothing if an option may have preloaded some.
const options = `${process.execArgv.join(" ")} ${process.env.NODE_OPTIONS ?? ""}`;
const mayPreload = /(^|\s)(-r|--require|--import|--(experimental-)?loader)\b/.test(options);

const own = BY_VERSION[parseFloat(process.versions.v8)];
if (!mayPreload && own !== undefined) {
  require("node:v8").setFlagsFromString([...COMMON, ...own].join(" "));
}
