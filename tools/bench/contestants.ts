import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT, SCRATCH } from "./paths.js";

export interface Contestant {
  readonly name: string;
  /** `undefined` for a file in a language that it does not read. */
  command(path: string): string[] | undefined;
}

function peer(name: string, extension: string, flags: string[]): Contestant {
  return {
    name,
    command: (path) => (path.endsWith(extension) ? [name, ...flags, path] : undefined),
  };
}

const PEERS = [
  peer("z3", ".smt2", []),
  peer("cvc5", ".smt2", ["--incremental"]),
  peer("eprover", ".p", ["--auto", "--silent"]),
];

export function installedPeers(names: readonly string[]): Contestant[] {
  return PEERS.filter(({ name }) => {
    if (!names.includes(name)) return false;
    const installed = spawnSync(name, ["--version"]).error === undefined;
    if (!installed) console.error(`${name} is not installed, and is skipped`);
    return installed;
  });
}

export function satura(flags: readonly string[]): Contestant {
  const outfile = join(SCRATCH, "satura.cjs");
  buildSync({
    entryPoints: [join(ROOT, "packages/satura/src/cli/main.ts")],
    outfile,
    bundle: true,
    platform: "node",
    external: ["@satura/cluster"],
    logLevel: "error",
  });
  return { name: "satura", command: (path) => [process.execPath, outfile, ...flags, path] };
}
