// A fenced example that is directly followed by a `text` block must print that text.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { format } from "node:util";
import { runSmtlib, runTptp } from "satura";
import { describe, expect, it, vi } from "vitest";

const root = resolve(import.meta.dirname, "..");
const list = (folder) =>
  readdirSync(join(root, folder), { recursive: folder === "docs" }).map(
    (name) => `${folder}/${name}`,
  );
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...list("docs"),
  ...list("packages").map((folder) => `${folder}/README.md`),
]
  .filter((page) => page.endsWith(".md") && existsSync(join(root, page)))
  .map((page) => ({ page, text: readFileSync(join(root, page), "utf8") }));

const EXAMPLE = /^```(smt2|tptp|js|ts)\n((?:(?!^```).*\n)*)```\n+```text\n((?:(?!^```).*\n)*)```/gm;
const examples = pages.flatMap(({ page, text }) =>
  [...text.matchAll(EXAMPLE)].map(([, language, source, output], i) => ({
    title: `${page} ${i + 1}`,
    language,
    source,
    output,
  })),
);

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

describe("the docs", () => {
  it.each(examples)("print what they say: $title", async ({ title, language, source, output }) => {
    const run = { smt2: runSmtlib, tptp: runTptp }[language];
    const actual = await (run
      ? run(source, optionsOf(source))
      : runModule(title, language, source));
    expect(actual.trimEnd()).toBe(output.trimEnd());
  });

  it("link only to files that exist", () => {
    const broken = pages.flatMap(({ page, text }) =>
      [...text.replace(/^```[^]*?^```|`[^`\n]*`/gm, "").matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
        .filter(([, target]) => !existsSync(resolve(root, dirname(page), target)))
        .map(([, target]) => `${page}: ${target}`),
    );
    expect(broken).toEqual([]);
  });
});
