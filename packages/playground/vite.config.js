import { defineConfig } from "vite";
import { theoriesOnDemand } from "./vite-on-demand.js";

const packages = `${import.meta.dirname}/..`;

export default defineConfig({
  base: "./",
  resolve: {
    alias: [
      { find: /^satura$/, replacement: `${packages}/satura/src/index.ts` },
      { find: /^@satura\/([\w-]+)\/(\w+)$/, replacement: `${packages}/$1/src/$2.ts` },
      { find: /^@satura\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  // The development server takes its plugins from the top, and a build from `worker`.
  plugins: [theoriesOnDemand()],
  worker: { format: "es", plugins: () => [theoriesOnDemand()] },
  build: { chunkSizeWarningLimit: 1500 },
});
