import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";

const root = join(import.meta.dirname, "../..");

/** Bundles for the browser, which fails on any import from Node. */
function gzippedKilobytes(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: root },
    tsconfig: join(root, "tsconfig.base.json"),
    platform: "browser",
    format: "esm",
    bundle: true,
    minify: true,
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

it("everything bundles for the browser", () => {
  expect(gzippedKilobytes(`export * from "satura";`)).toBeGreaterThan(0);
});
