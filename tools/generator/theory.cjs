/* eslint-disable @typescript-eslint/no-require-imports */
const { execSync } = require("node:child_process");
const { formatFiles, generateFiles, readJson, writeJson } = require("@nx/devkit");

module.exports = async function generateTheory(tree, { name: given, install }) {
  const name = given.replace(/^theory-/, "");
  const folder = `packages/theory-${name}`;
  if (tree.exists(`${folder}/package.json`)) throw new Error(`${folder} exists already`);

  const factory = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const sort = factory[0].toUpperCase() + factory.slice(1);
  generateFiles(tree, `${__dirname}/files`, folder, { name, factory: `${factory}Theory`, sort });

  // Another theory's manifest is the model, so that the new package is built and published alike.
  const model = readJson(tree, "packages/theory-equality/package.json");
  const range = `^${readJson(tree, "packages/kernel/package.json").version}`;
  writeJson(tree, `${folder}/package.json`, {
    ...model,
    name: `@satura/theory-${name}`,
    description: `The theory of ${name.replaceAll("-", " ")} for the Satura theorem prover`,
    dependencies: { "@satura/smtlib": range },
    peerDependencies: { "@satura/kernel": range },
    nx: { tags: ["layer:plugin"] },
  });
  tree.write(
    `.changeset/theory-${name}.md`,
    `---\n"@satura/theory-${name}": minor\n---\n\nDecide problems about ${name}.\n`,
  );
  await formatFiles(tree);

  return () => {
    if (install)
      execSync("npm install --ignore-scripts --no-audit --no-fund", {
        cwd: tree.root,
        stdio: "inherit",
      });
  };
};
