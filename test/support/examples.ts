// A fenced example that is directly followed by a `text` block must print that text.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { format } from "node:util";
import { runSmtlib, runTptp } from "satura";
import { vi } from "vitest";

const root = resolve(import.meta.dirname, "../..");

const EXAMPLE = /^```(smt2|tptp|js|ts)\n((?:(?!^```).*\n)*)```\n+```text\n((?:(?!^```).*\n)*)```/gm;

export function examplesIn(page, text) {
  return [...text.matchAll(EXAMPLE)].map(([, language, source, output], i) => ({
    title: `${page} ${i + 1}`,
    language,
    source,
    output,
  }));
}

/** The options of a first line such as `; satura --engine saturation --model`. */
function optionsOf(source) {
  const flags = /^[;%] satura (.*)/.exec(source)?.[1] ?? "";
  const entries = [...flags.matchAll(/--(\w+)(?: (?!--)(\S+))?/g)].map(([, name, value = true]) => [
    name,
    name === "theories" || name === "methods"
      ? value.split(",")
      : name === "steps"
        ? Number(value)
        : value,
  ]);
  return { steps: 1e8, ...Object.fromEntries(entries) };
}

async function runModule(title, language, source) {
  const path = join(root, ".cache/examples", `${title.replace(/\W/g, "-")}.${language}`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, source);
  let output = "";
  const log = vi
    .spyOn(console, "log")
    .mockImplementation((...args) => (output += `${format(...args)}\n`));
  try {
    await import(path);
  } finally {
    log.mockRestore();
  }
  return output;
}

export function runExample({ title, language, source }) {
  const run = { smt2: runSmtlib, tptp: runTptp }[language];
  return run ? run(source, optionsOf(source)) : runModule(title, language, source);
}
