// `npm start -- FILE`: installs and builds what the command needs if it must, then runs it.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import "../../packages/satura/bin/compiler-flags.js";
import { ensureInstalled, root } from "./install.js";

const home = join(root, "packages/satura");
const builder = join(root, "tools/build/cli.js");

function changedSince(path, time) {
  if (!existsSync(path)) return false;
  const status = statSync(path);
  if (status.mtimeMs > time) return true;
  return (
    status.isDirectory() && readdirSync(path).some((name) => changedSince(join(path, name), time))
  );
}

function isStale() {
  const bundle = join(home, "dist/cli/main.cjs");
  if (!existsSync(bundle)) return true;
  const { mtimeMs } = statSync(bundle);
  const sources = readdirSync(join(root, "packages")).map((name) =>
    join(root, "packages", name, "src"),
  );
  return [builder, join(home, "package.json"), ...sources].some((path) =>
    changedSince(path, mtimeMs),
  );
}

if (isStale()) {
  ensureInstalled();
  const { status } = spawnSync(process.execPath, [builder], { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(3);
}

// npm runs scripts in the root, but the arguments are relative to where it was called.
process.chdir(process.env.INIT_CWD ?? process.cwd());
process.argv[1] = join(home, "bin/satura.js");
createRequire(import.meta.url)(process.argv[1]);
