// An install from git gets only the root package, so it must hold the whole of `satura` by itself.
import { join } from "node:path";
import { build } from "tsup";
import { root } from "../bootstrap/install.js";
import { isStale } from "../bootstrap/stale.js";

// npm runs this script twice for an install from git.
if (isStale("dist/standalone/index.d.ts")) {
  await build({
    config: false,
    entry: [join(root, "packages/satura/src/index.ts")],
    outDir: join(root, "dist/standalone"),
    format: ["esm", "cjs"],
    dts: {
      resolve: [/^@satura\//],
      compilerOptions: { incremental: false, noCheck: true, types: [] },
    },
    platform: "neutral",
    target: "es2022",
    tsconfig: join(root, "tools/build/tsconfig.json"),
    clean: true,
    silent: true,
  });
}
if (isStale("packages/satura/dist/cli/main.cjs")) await import("../build/cli.js");
