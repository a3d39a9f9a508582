// Runs a TypeScript tool against the packages' source: node run.js ENTRY [ARGUMENT…]
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureInstalled, root } from "./install.js";

ensureInstalled();
const { build } = await import("esbuild");
const [entry] = process.argv.splice(2, 1);
const outfile = resolve(root, ".cache/tools", `${entry.replace(/\W/g, "-")}.mjs`);
const thirdParty = {
  name: "third-party",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === "entry-point" || /^(@satura\/|satura$)/.test(path) ? undefined : { external: true },
    ),
};
await build({
  entryPoints: [resolve(entry)],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  tsconfig: resolve(root, "tsconfig.base.json"),
  plugins: [thirdParty],
  logLevel: "error",
});
process.env.SATURA_ROOT = root;
await import(pathToFileURL(outfile).href);
