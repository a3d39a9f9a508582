import { defineConfig } from "vitest/config";

const packages = `${import.meta.dirname}/packages`;

export default defineConfig({
  resolve: {
    alias: [
      { find: /^satura$/, replacement: `${packages}/satura/src/index.ts` },
      { find: /^@satura\/([\w-]+)\/(\w+)$/, replacement: `${packages}/$1/src/$2.ts` },
      { find: /^@satura\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts", "tools/**/*.test.ts"],
    // Nothing in the source keeps global state, so test files can share loaded modules.
    isolate: false,
    // Transforming the source takes longer than most test files do.
    experimental: { fsModuleCache: true, fsModuleCachePath: ".cache/vitest" },
    // Searches make much short-lived garbage, which a larger young generation collects less often.
    execArgv: ["--max-semi-space-size=64"],
    // Tests are bounded by step budgets. This only stops one that hangs.
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
