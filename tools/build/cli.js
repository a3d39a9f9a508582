// Builds the command as one file, which starts far sooner than twenty packages would.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = resolve(fileURLToPath(import.meta.url), "../../..");
const home = resolve(root, "packages/satura");
const outdir = resolve(home, "dist/cli");

/** One problem for each engine, so that the code cache holds the functions that short runs call. */
const WARM_UP = `
(declare-sort U 0) (declare-fun f (U) U) (declare-const a U) (declare-const x Int)
(declare-const m (Array Int U)) (declare-const v (_ BitVec 4)) (declare-const p Bool)
(define-fun g ((u U)) Bool (let ((w (f u))) (or p (= w u))))
(assert (and (g a) (not p) (< 0 (+ x 1) 3))) (check-sat)
(push) (assert (distinct (select (store m x a) x) (f a))) (check-sat) (pop)
(push) (assert (= (bvadd v #x1) (bvnot v))) (check-sat) (pop)
(assert (forall ((u U)) (distinct (f u) u))) (check-sat)`;

const startUp = {
  name: "start-up",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/import-module\.js$/ }, () => ({
      path: "./import-module.cjs",
      external: true,
    }));
    // Commander needs this module only for subcommands in other programs, and it is slow to load.
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      importer.includes("commander") ? { path, namespace: "on-demand" } : undefined,
    );
    onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      contents: `exports.spawn = (...args) => require("${path}").spawn(...args);`,
    }));
  },
};

rmSync(outdir, { recursive: true, force: true });
mkdirSync(outdir, { recursive: true });
await build({
  entryPoints: ["main", "import-module"].map((name) => resolve(home, `src/cli/${name}.ts`)),
  outdir,
  outExtension: { ".js": ".cjs" },
  bundle: true,
  minifyWhitespace: true,
  legalComments: "eof",
  platform: "node",
  target: "node20",
  external: ["@satura/cluster"],
  tsconfig: resolve(root, "tsconfig.base.json"),
  plugins: [startUp],
  logLevel: "error",
});

const { status, stderr } = spawnSync(
  process.execPath,
  [resolve(home, "bin/satura.js"), "--steps=1000000", "-"],
  { input: WARM_UP, encoding: "utf8" },
);
if (status !== 0) {
  console.error(`The command was built, but fails on a simple script:\n${stderr}`);
  process.exit(1);
}
