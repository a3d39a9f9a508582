// `npm start -- FILE`: installs and builds what the command needs if it must, then runs it.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import "../../packages/satura/bin/compiler-flags.js";
import { ensureInstalled, root } from "./install.js";
import { isStale } from "./stale.js";

const home = join(root, "packages/satura");
const builder = join(root, "tools/build/cli.js");

if (isStale("packages/satura/dist/cli/main.cjs")) {
  ensureInstalled();
  const { status } = spawnSync(process.execPath, [builder], { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(3);
}

// npm runs scripts in the root, but the arguments are relative to where it was called.
process.chdir(process.env.INIT_CWD ?? process.cwd());
process.argv[1] = join(home, "bin/satura.js");
createRequire(import.meta.url)(process.argv[1]);
