import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { root } from "./install.js";

function changedSince(path, time) {
  if (!existsSync(path)) return false;
  const status = statSync(path);
  if (status.mtimeMs > time) return true;
  return (
    status.isDirectory() && readdirSync(path).some((name) => changedSince(join(path, name), time))
  );
}

/** Whether `output`, a bundle of all packages, is missing or older than what it is built from. */
export function isStale(output) {
  if (!existsSync(join(root, output))) return true;
  const { mtimeMs } = statSync(join(root, output));
  const sources = readdirSync(join(root, "packages")).map((name) => `packages/${name}/src`);
  return ["tools/build", "tools/package", "packages/satura/package.json", ...sources].some((path) =>
    changedSince(join(root, path), mtimeMs),
  );
}
