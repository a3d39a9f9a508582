// An install from git gets only the root package, so it must hold the whole of `satura` by itself.
import { join } from "node:path";
import { build } from "tsup";
import { root } from "../bootstrap/install.js";

await build({
  config: false,
  entry: [join(root, "packages/satura/src/index.ts")],
  outDir: join(root, "dist/standalone"),
  format: ["esm", "cjs"],
  dts: { resolve: [/^@satura\//], compilerOptions: { incremental: false } },
  platform: "neutral",
  target: "es2022",
  tsconfig: join(root, "tools/build/tsconfig.json"),
  clean: true,
  silent: true,
});
await import("../build/cli.js");
