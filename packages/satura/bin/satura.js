#!/usr/bin/env node
// Loads the bundled command through V8's code cache. This folder is CommonJS, which starts sooner.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require("node:fs");
const { createRequire } = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

const folder = join(__dirname, "../dist/cli");
const bundle = join(folder, "main.cjs");
const cache = join(folder, "main.cache");

function readIfPresent(file) {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** Written at exit, so that it holds the functions that a run compiled. */
function saveCache(script) {
  const draft = `${cache}.${process.pid}`;
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    fs.writeFileSync(draft, script.createCachedData());
    fs.renameSync(draft, cache);
  } catch {
    // A read-only installation runs without a cache.
  }
}

function run() {
  require("./compiler-flags.js");
  const source = readIfPresent(bundle);
  if (source === undefined) {
    console.error("error: Satura has not been built; run npm run build");
    process.exit(3);
  }
  const cachedData = readIfPresent(cache);
  const script = new Script(`(function (require, module, __filename, __dirname) {${source}\n})`, {
    filename: bundle,
    cachedData,
  });
  if (cachedData === undefined || script.cachedDataRejected || process.env.SATURA_EXTEND_CACHE) {
    process.once("exit", () => saveCache(script));
  }
  script.runInThisContext()(createRequire(bundle), module, bundle, folder);
}

const addressSpace = process.env.SATURA_ADDRESS_SPACE;
if (addressSpace) require("./confined.js")(__filename, Number(addressSpace));
else run();
