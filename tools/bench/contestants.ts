import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "./paths.js";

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

/** The real command, built if it is stale, and copied so that a rebuild cannot disturb a long run. */
export function satura(flags: readonly string[]): Contestant {
  execFileSync(process.execPath, [join(ROOT, "tools/bootstrap/start.js"), "--version"]);
  const home = mkdtempSync(join(tmpdir(), "satura-bench-"));
  process.once("exit", () => rmSync(home, { recursive: true }));
  for (const part of ["bin", "dist/cli"])
    cpSync(join(ROOT, "packages/satura", part), join(home, part), { recursive: true });
  const command = join(home, "bin/satura.js");
  return { name: "satura", command: (path) => [process.execPath, command, ...flags, path] };
}
