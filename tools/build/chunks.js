// Builds each package that the command loads on demand as a file of its own. Such a chunk takes what
// it imports from the main file, or from another chunk, so that no package exists twice in a run.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";

const OURS = /^@satura\//;
const packageOf = (specifier) => specifier.split("/").slice(0, 2).join("/");
const fileOf = (specifier) => `${specifier.replace(OURS, "").replace("/", "-")}.cjs`;

/** The packages that `satura` needs from the start: all but the deferred ones and what only they use. */
function residentPackages(root, deferred) {
  const needs = (folder) => {
    const manifest = JSON.parse(readFileSync(resolve(root, "packages", folder, "package.json")));
    const all = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    return all.filter((name) => OURS.test(name));
  };
  const resident = new Set(needs("satura").filter((name) => !deferred.has(name)));
  for (const name of resident)
    for (const other of needs(name.replace(OURS, ""))) resident.add(other);
  return resident;
}

async function exportsOf(specifier, options) {
  const { metafile } = await build({
    ...options,
    stdin: { contents: `export * from "${specifier}";`, resolveDir: options.absWorkingDir },
    format: "esm",
    plugins: [],
    write: false,
    metafile: true,
  });
  return Object.values(metafile.outputs)[0].exports;
}

/** Resolves each of our packages to which it `applies` to the module that `contents` writes. */
function standIns(name, applies, contents) {
  return {
    name,
    setup({ onResolve, onLoad, initialOptions }) {
      onResolve({ filter: OURS }, (args) =>
        applies(args) ? { path: args.path, namespace: name } : undefined,
      );
      onLoad({ filter: /./, namespace: name }, async ({ path }) => ({
        contents: await contents(path),
        resolveDir: initialOptions.absWorkingDir,
      }));
    },
  };
}

/**
 * The module through which chunks get their imports. `taken` lists those by package. The launcher
 * adds `require.withCache`; a pool's thread has only `require`.
 */
function exchange(taken) {
  const modules = [...taken].map(([specifier, names], i) => ({
    head: `import { ${[...names].map((name) => `${name} as ${name}$${i}`)} } from "${specifier}";`,
    row: `"${specifier}": () => ({ ${[...names].map((name) => `${name}: ${name}$${i}`)} })`,
  }));
  return `${modules.map(({ head }) => head).join("\n")}
    const resident = { ${modules.map(({ row }) => row)} }, loaded = {}, load = require.withCache ?? require;
    export const take = (from, file, name) =>
      (loaded[from] ??= resident[from]?.() ?? load("./" + file)(take))[name];`;
}

/** Writes the chunks, and returns the plugin with which the main file is built. */
export async function buildChunks(list, outdir, options) {
  const imports = readFileSync(list, "utf8").matchAll(/^import \{ (\w+) \} from "(@satura.*)";/gm);
  const deferred = new Map([...imports].map(([, name, specifier]) => [specifier, name]));
  const resident = residentPackages(options.absWorkingDir, deferred);
  const [pending, taken, known] = [new Set(deferred.keys()), new Map(), new Map()];
  const call = (from, name) => `take("${from}","${fileOf(from)}","${name}")`;
  const borrowed = async (from) => {
    if (!known.has(from)) known.set(from, exportsOf(from, options));
    const names = await known.get(from);
    return names
      .map((name) => `export const ${name} = /* @__PURE__ */ ${call(from, name)};`)
      .join("");
  };

  for (const specifier of pending) {
    const outfile = resolve(outdir, fileOf(specifier));
    await build({
      ...options,
      stdin: { contents: `export * from "${specifier}";`, resolveDir: options.absWorkingDir },
      outfile,
      format: "iife",
      globalName: "chunk",
      banner: { js: '"use strict"; module.exports = (take) => {' },
      footer: { js: "return chunk; };" },
      plugins: [
        standIns("borrowed", ({ path }) => path !== specifier, borrowed),
        ...options.plugins,
      ],
    });
    const calls = readFileSync(outfile, "utf8").matchAll(/take\("(@[^"]+)","[^"]+","([^"]+)"\)/g);
    for (const [, from, name] of calls) {
      if (resident.has(packageOf(from))) taken.set(from, (taken.get(from) ?? new Set()).add(name));
      else pending.add(from);
    }
  }

  const EXCHANGE = "@satura/exchange";
  return standIns(
    "deferred",
    ({ path, importer }) =>
      path === EXCHANGE || (importer === list && deferred.has(path) && !resident.has(path)),
    (path) =>
      path === EXCHANGE
        ? exchange(taken)
        : `import { take } from "${EXCHANGE}";
           export const ${deferred.get(path)} = () => ${call(path, deferred.get(path))}();`,
  );
}
