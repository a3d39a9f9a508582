import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LIBRARIES, ROOT } from "./paths.js";

export interface Contestant {
  readonly name: string;
  /** `undefined` for a file in a language that it does not read. */
  command(path: string): string[] | undefined;
  /** For a library: a command that solves many SMT-LIB files, as `libraries/serve.js` does. */
  readonly server?: readonly string[];
  /** A command that answers SMT-LIB from a pipe. */
  readonly pipe?: readonly string[];
}

interface Peer extends Contestant {
  isInstalled(): boolean;
  readonly advice?: string;
}

function program(name: string, extension: string, flags: string[], pipe?: string[]): Peer {
  return {
    name,
    command: (path) => (path.endsWith(extension) ? [name, ...flags, path] : undefined),
    pipe: pipe && [name, ...pipe],
    isInstalled: () => spawnSync(name, ["--version"]).error === undefined,
  };
}

const Z3_SOLVER = [process.execPath, join(ROOT, "tools/bench/libraries/z3-solver.js"), LIBRARIES];

const PEERS: readonly Peer[] = [
  program("z3", ".smt2", [], ["-in"]),
  program("cvc5", ".smt2", ["--incremental"], ["--incremental"]),
  program("eprover", ".p", ["--auto", "--silent"]),
  {
    name: "z3-solver",
    command: (path) => (path.endsWith(".smt2") ? [...Z3_SOLVER, path] : undefined),
    server: Z3_SOLVER,
    isInstalled: () => existsSync(join(LIBRARIES, "node_modules/z3-solver")),
    advice: "; run npm install --prefix .cache/peers z3-solver",
  },
];

export function installedPeers(names: readonly string[]): Contestant[] {
  return PEERS.filter(({ name, isInstalled, advice = "" }) => {
    if (!names.includes(name)) return false;
    const installed = isInstalled();
    if (!installed) console.error(`${name} is not installed, and is skipped${advice}`);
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
  const command = [process.execPath, join(home, "bin/satura.js"), ...flags];
  const library = ["bootstrap/run.js", "bench/libraries/satura.js"];
  return {
    name: "satura",
    command: (path) => [...command, path],
    server: [process.execPath, ...library.map((path) => join(ROOT, "tools", path))],
    pipe: [...command, "-in"],
  };
}
