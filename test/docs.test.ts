import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { examplesIn, runExample } from "./support/examples.js";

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

const examples = pages.flatMap(({ page, text }) => examplesIn(page, text));

describe("the docs", () => {
  it.each(examples)("print what they say: $title", async (example) => {
    expect((await runExample(example)).trimEnd()).toBe(example.output.trimEnd());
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
