import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../bootstrap/install.js";

/** The packages that are published, each with its folder and manifest. */
export function publishedPackages() {
  return readdirSync(join(root, "packages"))
    .map((name) => {
      const folder = join(root, "packages", name);
      return {
        name,
        folder,
        manifest: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")),
      };
    })
    .filter(({ manifest }) => manifest.private !== true);
}
