import { defineConfig } from "vite";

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
  worker: { format: "es" },
  build: { chunkSizeWarningLimit: 1500 },
});
