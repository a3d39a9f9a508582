import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.keys(exports).map((path) => path.slice("./".length) || "index");

/** How every library package is built. tsup runs in the package's folder. */
export default defineConfig({
  entry: entries.map((name) => `src/${name}.ts`),
  // Entries must share their classes. With `treeshake`, Rollup writes the chunks for CommonJS.
  splitting: entries.length > 1,
  treeshake: entries.length > 1,
  format: ["esm", "cjs"],
  // `npm run typecheck` checks the source, and the other packages' types are built already.
  dts: { compilerOptions: { incremental: false, noCheck: true, paths: {}, types: [] } },
  clean: true,
  platform: "neutral",
  target: "es2022",
  external: [/^@satura\//],
  tsconfig: `${import.meta.dirname}/tsconfig.json`,
  silent: true,
});
