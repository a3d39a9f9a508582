import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = resolve(fileURLToPath(import.meta.url), "../../..");

/** Installs the dependencies on a fresh clone. Its output goes to stderr, away from the answers. */
export function ensureInstalled() {
  if (existsSync(resolve(root, "node_modules/.package-lock.json"))) return;
  const { status } = spawnSync("npm ci --no-audit --no-fund --ignore-scripts --include=dev", {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}
