import { defineConfig } from "tsup";

/** How every library package is built. tsup runs in the package's folder. */
export default defineConfig({
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  dts: { compilerOptions: { incremental: false } },
  clean: true,
  platform: "neutral",
  target: "es2022",
  external: [/^@satura\//],
  tsconfig: `${import.meta.dirname}/tsconfig.json`,
  silent: true,
});
