import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createLeanSolver, groundMethods } from "@satura/solver";
import { groundArrays } from "@satura/theory-arrays";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";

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

describe("the lean solver, with equality and arrays", () => {
  it("takes at most 60 KB", () => {
    const entry = `export { createLeanSolver, groundMethods } from "@satura/solver";
      export { groundArrays } from "@satura/theory-arrays";`;
    expect(gzippedKilobytes(entry)).toBeLessThanOrEqual(60);
  });

  it("refutes, checks its models, and declines what it has no method for", () => {
    const solver = createLeanSolver(groundMethods(), { theories: [groundArrays()] });
    const t = solver.terms;
    const U = t.declareSort("U");
    const f = t.declareFunction("f", [U], U);
    const a = t.constant("a", t.arrayOf(U, U));
    const [i, j, e] = ["i", "j", "e"].map((name) => t.constant(name, U));
    solver.assert(t.distinct(f(t.select(t.store(a, i, e), j)), f(e)));
    expect(solver.check()).toMatchObject({ status: "sat", checked: true });
    expect(solver.check(t.eq(i, j)).status).toBe("unsat");
    expect(solver.check(t.forall([U], (x) => t.eq(x, e))).reasons).toEqual([
      "no method of the auto engine handles this problem",
    ]);
  });
});
