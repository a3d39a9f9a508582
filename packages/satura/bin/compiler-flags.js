// A search runs hundreds of functions, few of them for long, and by default V8 spends half of the
// first second optimising them. These flags make it wait longer and do less.
/* eslint-disable @typescript-eslint/no-require-imports */
const FLAGS = [
  "--interrupt-budget=350000",
  "--max-inlined-bytecode-size=80",
  "--max-inlined-bytecode-size-cumulative=200",
  "--no-turbo-loop-peeling",
  "--no-parallel-scavenge",
];

// The optimiser runs on another thread, and aborts the process if its flags change under it. So
// this file must load before any code is hot, and does nothing if an option may have preloaded some.
const options = `${process.execArgv.join(" ")} ${process.env.NODE_OPTIONS ?? ""}`;
const mayPreload = /(^|\s)(-r|--require|--import|--(experimental-)?loader)\b/.test(options);

// Later versions of V8 have other flags, and report one that they do not know.
if (!mayPreload && process.versions.v8.startsWith("11.")) {
  require("node:v8").setFlagsFromString(FLAGS.join(" "));
}
