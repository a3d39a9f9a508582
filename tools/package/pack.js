// Writes the tarball of every built package to dist/packages.
import { execSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root } from "../bootstrap/install.js";
import { publishedPackages } from "./packages.js";

const packages = publishedPackages();
for (const { folder } of packages) copyFileSync(join(root, "LICENSE"), join(folder, "LICENSE"));

rmSync(join(root, "dist/packages"), { recursive: true, force: true });
mkdirSync(join(root, "dist/packages"), { recursive: true });
const workspaces = packages.map(({ name }) => `--workspace=packages/${name}`).join(" ");
execSync(`npm pack --loglevel=warn --pack-destination=dist/packages ${workspaces}`, {
  cwd: root,
  stdio: "inherit",
});
