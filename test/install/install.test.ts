// These tests use what `npm run build` left, as `npm test` arranges.
import { execSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { apiPages } from "../../tools/package/api.js";
import { publishedPackages } from "../../tools/package/packages.js";

const root = join(import.meta.dirname, "../..");
const scratch = mkdtempSync(join(tmpdir(), "satura-install-"));
const packages = publishedPackages();
const PROBLEM =
  "(declare-sort U 0) (declare-const a (Array U U)) (declare-const i U) (assert (distinct (select (store a i i) i) i)) (check-sat)";

// npm passes its own settings down in the environment; a user's shell has none of them.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|loglevel))/.test(name),
  ),
);
const run = (cwd, command) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });

function tarball(name) {
  const { manifest } = packages.find((candidate) => candidate.name === name);
  return join(
    root,
    "dist/packages",
    `${manifest.name.replace("@", "").replace("/", "-")}-${manifest.version}.tgz`,
  );
}

function everything() {
  return packages.filter(({ name }) => name !== "cluster").map(({ name }) => tarball(name));
}

function project(specifiers, files = {}) {
  const folder = mkdtempSync(join(scratch, "project-"));
  for (const [name, text] of Object.entries({
    "package.json": "{}",
    "problem.smt2": PROBLEM,
    ...files,
  })) {
    writeFileSync(join(folder, name), text);
  }
  run(
    folder,
    `npm install --no-audit --no-fund --prefer-offline ${specifiers.map((s) => `"${s}"`).join(" ")}`,
  );
  return folder;
}

const USES_OF_SATURA = {
  "esm.mjs": `import { runSmtlib } from "satura"; console.log(await runSmtlib("${PROBLEM}"));`,
  "common.cjs": `require("satura").runSmtlib("${PROBLEM}").then(console.log);`,
  "typed.mts": `import { runSmtlib } from "satura"; export const output: Promise<string> = runSmtlib("", { engine: "cdcl" });`,
};

function expectSaturaToWork(folder) {
  for (const command of [
    "npx --no-install satura problem.smt2",
    "node esm.mjs",
    "node common.cjs",
  ]) {
    expect(run(folder, command).trim()).toBe("unsat");
  }
  run(
    folder,
    `node "${root}/node_modules/typescript/bin/tsc" --noEmit --strict --module nodenext typed.mts`,
  );
}

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe("the tarballs", () => {
  beforeAll(() => void run(root, "node tools/package/pack.js"));

  it.each(packages)(
    "hold $name in a form that publint and TypeScript accept",
    async ({ name, manifest }) => {
      const { publint } = await import("publint");
      const { checkPackage, createPackageFromTarballData } = await import("@arethetypeswrong/core");
      const bytes = new Uint8Array(readFileSync(tarball(name)));
      expect(
        (await publint({ pack: { tarball: bytes.buffer }, level: "warning" })).messages,
      ).toEqual([]);
      const contents = createPackageFromTarballData(bytes);
      expect((await checkPackage(contents)).problems).toEqual([]);
      for (const file of ["README.md", "LICENSE"]) {
        expect(contents.fileExists(`/node_modules/${manifest.name}/${file}`), file).toBe(true);
      }
    },
  );

  it("give the command and the library, and take a theory from outside", () => {
    const plugin = mkdtempSync(join(scratch, "plugin-"));
    writeFileSync(
      join(plugin, "package.json"),
      JSON.stringify({
        name: "satura-pairs",
        version: "1.0.0",
        type: "module",
        exports: "./index.js",
      }),
    );
    writeFileSync(
      join(plugin, "index.js"),
      `import { defineTheory } from "@satura/smtlib";
      export default defineTheory({ name: "pairs", smtlib: \`(declare-sort Pair 0) (declare-sort Item 0)
        (declare-fun pair (Item Item) Pair) (declare-fun fst (Pair) Item)
        (assert (forall ((x Item) (y Item)) (= (fst (pair x y)) x)))\` });`,
    );
    run(plugin, "npm pack");
    const folder = project([...everything(), join(plugin, "satura-pairs-1.0.0.tgz")], {
      ...USES_OF_SATURA,
      "pairs.smt2":
        "(declare-const a Item) (check-sat) (assert (distinct (fst (pair a a)) a)) (check-sat)",
      "pairs.test.mjs": `import { test } from "node:test";
        import { conformance } from "@satura/testkit";
        import pairs from "satura-pairs";
        conformance(test, pairs, { count: 5 });`,
    });
    expectSaturaToWork(folder);
    expect(run(folder, "node --test-reporter=tap pairs.test.mjs")).toMatch(/# pass 3\n# fail 0/);
    expect(run(folder, "npx --no-install satura --plugin satura-pairs pairs.smt2")).toBe(
      "sat\nunsat\n",
    );
  });

  it("let a project have only the solver, the reader and one theory", () => {
    const needed = ["kernel", "ground", "solver", "smtlib", "numbers", "theory-arrays"];
    const folder = project(needed.map(tarball), {
      "main.mjs": `import { createSolver } from "@satura/solver";
        import { runScript } from "@satura/smtlib";
        import { arrays } from "@satura/theory-arrays";
        console.log(await runScript(createSolver({ theories: [arrays()] }), "${PROBLEM}"));
        console.log(await runScript(createSolver(), "(declare-const x Int) (check-sat) (get-info :reason-unknown)"));`,
    });
    expect(run(folder, "node main.mjs")).toMatch(
      /^unsat\s[^]*unknown[^]*@satura\/theory-arithmetic/,
    );
  });
});

it.each(packages)(
  "$name declares every package that its source imports",
  ({ folder, manifest }) => {
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    const imported = readdirSync(join(folder, "src"), { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .flatMap((file) => [
        ...readFileSync(join(folder, "src", file), "utf8").matchAll(
          /^(?:import|export|}).* from "(@satura\/[\w-]+)[\w/]*";$/gm,
        ),
      ])
      .map(([, name]) => name);
    expect([...new Set(imported)].filter((name) => !declared.includes(name))).toEqual([]);
  },
);

it.skipIf(!existsSync(join(root, ".git")))(
  "an install from git gives the command and the library",
  () => {
    expectSaturaToWork(project([`git+${pathToFileURL(root).href}`], USES_OF_SATURA));
  },
);

it.skipIf(!existsSync(join(root, ".git")))(
  "the generator makes a theory that builds and passes its tests",
  () => {
    const clone = join(scratch, "clone");
    run(scratch, `git clone --quiet "${root}" clone`);
    run(clone, "npm ci --ignore-scripts --no-audit --no-fund --prefer-offline");
    run(clone, "npx nx g theory priority-bags");
    run(clone, "npx nx build @satura/theory-priority-bags");
    expect(run(clone, "npx vitest run packages/theory-priority-bags --no-color")).toMatch(
      /Tests +4 passed/,
    );
  },
);

it("docs/api shows the public API as it is; `npm run api` updates it", async () => {
  for (const [file, text] of await apiPages())
    expect(readFileSync(join(root, "docs/api", file), "utf8")).toBe(text);
});
