// Writes docs/api from the built type declarations, so that a change to the public API shows in review.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { format } from "prettier";
import { root } from "../bootstrap/install.js";
import { publishedPackages } from "./packages.js";

const PRIVATE_MEMBER = /^(?: *\/\*\*(?:(?!\*\/)[^])*\*\/\n)? *private .*\n/gm;

/** A package with several entries has a file for each, and others with what they share. */
function declarationsIn(folder) {
  const files = readdirSync(folder).filter((name) => name.endsWith(".d.ts"));
  const texts = files.map((name) => {
    const text = readFileSync(join(folder, name), "utf8").replace(PRIVATE_MEMBER, "");
    return files.length === 1 ? text : `// ${name}\n${text}`;
  });
  // A shared file has a hash of its content in its name.
  return texts.join("\n").replace(/^(\/\/ \w+|.* from '\.\/\w+)-[\w-]{8}\./gm, "$1.");
}

/** The text of each page, by file name. */
export async function apiPages() {
  const packages = publishedPackages();
  const rows = packages.map(
    ({ name, manifest }) => `| [${manifest.name}](${name}.md) | ${manifest.description} |`,
  );
  const pages = [
    [
      "README.md",
      `# API reference\n\n\`npm run api\` generates these pages. Members marked \`@internal\` may change in any release.\n\n| Package | What it is |\n| - | - |\n${rows.join("\n")}\n`,
    ],
    ...packages.map(({ name, folder, manifest }) => {
      const declarations = declarationsIn(join(folder, "dist"));
      return [
        `${name}.md`,
        `# ${manifest.name}\n\n${manifest.description}.\n\n\`\`\`\`ts\n${declarations}\`\`\`\`\n`,
      ];
    }),
  ];
  const formatted = pages.map(async ([file, text]) => [
    file,
    await format(text, { parser: "markdown", printWidth: 100 }),
  ]);
  return new Map(await Promise.all(formatted));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const folder = join(root, "docs/api");
  const pages = await apiPages();
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [file, text] of pages) writeFileSync(join(folder, file), text);
}
