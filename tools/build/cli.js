// Builds the command as one file, which starts far sooner than twenty packages would, and its chunks.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildChunks } from "./chunks.js";
import { indexArrays } from "./index-arrays.js";

const root = resolve(fileURLToPath(import.meta.url), "../../..");
const home = resolve(root, "packages/satura");
const outdir = resolve(home, "dist/cli");

/** One problem for each engine, so that the code cache holds the functions that short runs call. */
const SCRIPT = `
(declare-sort U 0) (declare-fun f (U) U) (declare-const a U) (declare-const x Int)
(declare-const m (Array Int U)) (declare-const v (_ BitVec 4)) (declare-const p Bool)
(define-fun g ((u U)) Bool (let ((w (f u))) (or p (= w u))))
(assert (and (g a) (not p) (< 0 (+ x 1) 3))) (check-sat)
(push) (assert (distinct (select (store m x a) x) (f a))) (check-sat) (pop)
(push) (assert (= (bvadd v #x1) (bvnot v))) (check-sat) (pop)
(assert (forall ((u U)) (distinct (f u) u))) (check-sat)`;
/** A condition as verifiers write them: datatypes, arithmetic, and axioms with and without patterns. */
const CONDITION = `
(set-logic ALL) (set-info :smt-lib-version 2.6) (declare-sort U 0)
(declare-datatypes ((L 0)) (((nil) (cons (head U) (tail L)))))
(declare-fun size (L) Int) (declare-fun at (L Int) U) (declare-fun ok (U) Bool)
(assert (= (size nil) 0))
(assert (forall ((u U) (l L)) (! (= (size (cons u l)) (+ 1 (size l))) :pattern ((cons u l)))))
(assert (forall ((l L)) (and (<= 0 (size l)) (= (= (size l) 0) ((_ is nil) l)))))
(assert (forall ((x Int) (y Int) (z Int)) (=> (<= x y) (=> (<= 0 z) (<= (* x z) (* y z))))))
(declare-const l L) (declare-const u U) (declare-const n Int)
(assert (forall ((i Int)) (=> (and (<= 0 i) (< i (size l))) (ok (at l i)))))
(assert (not (forall ((k Int))
  (=> (and (< 0 k) (< (* 2 k) (size (cons u l))) (= n (ite (> k 3) (- k 1) 0)))
    (exists ((j Int)) (and (>= j n) (ok (at l j)) (ok (at l n))))))))
(check-sat)`;
const PROBLEM = `fof(a, axiom, ! [X, Y] : (f(X, Y) = f(Y, X) & (p(X) => q(X)))). cnf(b, axiom, p(a)).
fof(c, conjecture, ? [X] : (q(X) & f(X, b) = f(b, a))).`;

/**
 * Libraries that few runs need, each with the file that it gets to itself. Our own modules are never
 * imported late: esbuild would wrap all that they import in initialisers, which slows every start.
 */
const LIBRARIES = {
  "cli-progress": "cli-progress",
  "csv-stringify/sync": "csv-stringify",
  tinyglobby: "tinyglobby",
};

/** A stand-in for a module of one function, which loads it on the first call. */
function onDemand(path, name) {
  return { path, namespace: "on-demand", pluginData: name };
}

const startUp = {
  name: "start-up",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/import-module\.js$/ }, () =>
      onDemand("./import-module.cjs", "importModule"),
    );
    // Commander needs this module only for subcommands in other programs, and it is slow to load.
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      importer.includes("commander") ? onDemand(path, "spawn") : undefined,
    );
    onResolve({ filter: /^[\w-]+(\/\w+)?$/ }, ({ path, kind }) => {
      if (!Object.hasOwn(LIBRARIES, path)) return undefined;
      const file = `./${LIBRARIES[path]}.cjs`;
      if (kind === "dynamic-import") return { path: file, external: true };
      if (path === "csv-stringify/sync") return onDemand(file, "stringify");
      throw new Error(`${path} must be imported late, with import()`);
    });
    onLoad({ filter: /./, namespace: "on-demand" }, ({ path, pluginData: name }) => ({
      contents: `exports.${name} = (...args) => require("${path}").${name}(...args);`,
    }));
  },
};

// V8 would take an old cache for a new file of the same length.
for (const name of existsSync(outdir) ? readdirSync(outdir) : []) {
  if (name.endsWith(".cache")) rmSync(resolve(outdir, name), { force: true });
}
const main = resolve(home, "src/cli/main.ts");
const tsconfig = resolve(root, "tsconfig.base.json");
const options = {
  absWorkingDir: root,
  bundle: true,
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "eof",
  platform: "node",
  target: "node20",
  tsconfig,
  plugins: [indexArrays(main, tsconfig)],
  logLevel: "error",
};
const deferred = await buildChunks(resolve(home, "src/deferred.ts"), outdir, options);
const files = {
  ...options,
  outdir,
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.url": "__filename" },
};
await build({
  ...files,
  entryPoints: [
    resolve(home, "src/cli/import-module.ts"),
    ...Object.entries(LIBRARIES).map(([library, out]) => ({ in: library, out })),
  ],
});
await build({
  ...files,
  entryPoints: [main],
  external: ["./*.cjs"],
  // A script that comes from the code cache cannot call import().
  supported: { "dynamic-import": false },
  plugins: [startUp, deferred, ...options.plugins],
});

// The launcher reads these files as Latin-1. esbuild escapes strings and names, but not patterns.
for (const name of readdirSync(outdir).filter((file) => file.endsWith(".cjs"))) {
  const bytes = readFileSync(resolve(outdir, name));
  const at = bytes.findIndex((byte) => byte > 0x7f);
  if (at < 0) continue;
  // Otherwise `npm start` would take the build for a fresh one.
  rmSync(resolve(outdir, "main.cjs"));
  const place = bytes.toString("utf8", Math.max(0, at - 40), at + 40);
  throw new Error(`${name} must be ASCII; use a \\u escape in the source of: ${place}`);
}

for (const [name, text] of [
  ["warm-up.smt2", SCRIPT],
  ["condition.smt2", CONDITION],
  ["warm-up.p", PROBLEM],
]) {
  const file = resolve(outdir, name);
  writeFileSync(file, text);
  const args = [resolve(home, "bin/satura.js"), "--steps=1000000", "--timeout=60", file];
  const env = { ...process.env, SATURA_EXTEND_CACHE: "1" };
  const { status, stderr } = spawnSync(process.execPath, args, { env, encoding: "utf8" });
  rmSync(file);
  if (status !== 0) throw new Error(`the command was built, but fails on ${name}:\n${stderr}`);
}
