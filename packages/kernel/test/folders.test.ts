import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, it } from "vitest";

const source = join(import.meta.dirname, "../src");

it("has folders that import one way, types included", () => {
  const folderOf = (file) => file.split(/[\\/]/)[0];
  const imports = new Map();
  for (const file of readdirSync(source, { recursive: true })) {
    if (!file.endsWith(".ts") || dirname(file) === ".") continue;
    const own = imports.get(folderOf(file)) ?? new Set();
    for (const [, path] of readFileSync(join(source, file), "utf8").matchAll(/ from "(\..*)";/g)) {
      own.add(folderOf(relative(source, join(source, dirname(file), path))));
    }
    own.delete(folderOf(file));
    imports.set(folderOf(file), own);
  }
  expect(imports.size).toBeGreaterThan(10);
  for (let size = 0; size !== imports.size;) {
    size = imports.size;
    for (const [folder, own] of imports) {
      if ([...own].every((other) => !imports.has(other))) imports.delete(folder);
    }
  }
  expect([...imports.keys()]).toEqual([]);
});
