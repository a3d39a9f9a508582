import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { Failure } from "../exit.js";

/** Axiom files, `.ax`, are not problems. */
const PROBLEM_FILE = /\.(?:smt2|p|tptp)(?:\.gz)?$/i;
const INPUT_FILE = /\.(?:smt2?|p|ax|tptp)(?:\.gz)?$/i;

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** Whether `path` names problems, and so must not be written to. */
export function isInputPath(path: string): boolean {
  return INPUT_FILE.test(path) || isFolder(path) || path.includes("*");
}

/** A path that names nothing stays as it is, and gets an error as its result. */
function expand(
  path: string,
  { globSync, isDynamicPattern }: typeof import("tinyglobby"),
): string[] {
  if (isFolder(path)) {
    const names = globSync("**", { cwd: path }).filter((name) => PROBLEM_FILE.test(name));
    return names.sort().map((name) => join(path, name));
  }
  if (existsSync(path) || !isDynamicPattern(path)) return [path];
  const matches = globSync(path, { absolute: resolve(path) === path, expandDirectories: false });
  return matches.length === 0 ? [path] : matches.sort();
}

/** The files that `paths` name, each once. */
export async function findProblems(paths: readonly string[]): Promise<string[]> {
  // Libraries are imported late, so that they add nothing to the start of other commands.
  const glob = await import("tinyglobby");
  const files = new Map(
    paths.flatMap((path) => expand(path, glob)).map((file) => [resolve(file), file]),
  );
  if (files.size === 0)
    throw new Failure(`there is no .smt2, .p or .tptp file in ${paths.join(", ")}`);
  return [...files.values()];
}
