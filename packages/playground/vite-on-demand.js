// Makes a dynamic import of each package that `satura` lists as deferred, so that it gets a file of
// its own. src/worker/input/on-demand.ts is the half that runs in the worker.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { normalizePath } from "vite";

const path = (relative) => normalizePath(resolve(import.meta.dirname, relative));
const [LIST, ENTRY] = [path("../satura/src/deferred.ts"), path("../satura/src/index.ts")];
const LOADER = path("src/worker/input/on-demand.ts");
const IMPORT = /^import \{ (\w+) \} from "(@satura\/[\w-]+)";/gm;
const EXPORT = /^export \{[^}]*\} from "(@satura\/[\w-]+)";/gm;

export function theoriesOnDemand() {
  const list = readFileSync(LIST, "utf8");
  const isLoaded = (name) => list.includes(`load: () => ${name}()`);
  const deferred = [...list.matchAll(IMPORT)].flatMap(([, name, from]) =>
    isLoaded(name) ? from : [],
  );
  return {
    name: "theories-on-demand",
    enforce: "pre",
    transform(code, id) {
      if (id === ENTRY)
        return code.replace(EXPORT, (line, from) => (deferred.includes(from) ? "" : line));
      if (id !== LIST) return undefined;
      const lazy = code.replace(IMPORT, (line, name, from) =>
        isLoaded(name)
          ? `const ${name} = onDemand(async () => (await import("${from}")).${name});`
          : line,
      );
      return `import { onDemand } from ${JSON.stringify(LOADER)};${lazy}`;
    },
  };
}
