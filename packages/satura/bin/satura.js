#!/usr/bin/env node
// Loads the bundled command and its chunks through V8's code cache. This folder is CommonJS, which starts sooner.
// Node 20 has no call for such a cache, and docs/benchmarks.md has what it saves.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const folder = join(__dirname, "../dist/cli");

function readIfPresent(file) {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** Written at exit, so that it holds the functions that a run compiled. */
function saveCache(script, cache) {
  const draft = `${cache}.${process.pid}`;
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    fs.writeFileSync(draft, script.createCachedData());
    fs.renameSync(draft, cache);
  } catch {
    // A read-only installation runs without a cache.
  }
}

/** Runs one of the build's files, which has a cache of its own, and returns what it exports. */
function load(name, own = { exports: {} }) {
  const filename = join(folder, name);
  const cache = filename.replace(/cjs$/, "cache");
  const cachedData = readIfPresent(cache);
  // The build refuses a file that is not ASCII.
  const source = fs.readFileSync(filename).toString("latin1");
  const script = new Script(`(function (require, module, __filename, __dirname) {${source}\n})`, {
    filename,
    cachedData,
  });
  if (cachedData === undefined || script.cachedDataRejected || process.env.SATURA_EXTEND_CACHE) {
    process.once("exit", () => saveCache(script, cache));
  }
  const ownRequire = Object.assign((id) => require(id.startsWith(".") ? join(folder, id) : id), {
    resolve: require.resolve,
    withCache: load,
  });
  script.runInThisContext()(ownRequire, own, filename, folder);
  return own.exports;
}

function run() {
  require("./compiler-flags.js");
  if (!fs.existsSync(join(folder, "main.cjs"))) {
    console.error("error: Satura has not been built; run npm run build");
    process.exit(3);
  }
  load("main.cjs", module);
}

const addressSpace = process.env.SATURA_ADDRESS_SPACE;
if (addressSpace) require("./confined.js")(__filename, Number(addressSpace));
else run();
