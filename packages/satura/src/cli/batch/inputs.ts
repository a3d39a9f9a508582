import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { Failure } from "../exit.js";

/** Axiom files, `.ax`, are not problems. */
const PROBLEM_FILE = /\.(?:smt2|p|tptp)(?:\.gz)?$/i;

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** Whether `path` names problems, and so must not be written to. */
export function isInputPath(path: string): boolean {
  return PROBLEM_FILE.test(path) || isFolder(path) || path.includes("*");
}

/** A path that names nothing stays as it is, and gets an error as its result. */
function expand(path: string): string[] {
  if (isFolder(path)) {
    const names = globSync("**", { cwd: path }).filter((name) => PROBLEM_FILE.test(name));
    return names.sort().map((name) => join(path, name));
  }
  if (existsSync(path) || !isDynamicPattern(path)) return [path];
  const matches = globSync(path, { absolute: resolve(path) === path, expandDirectories: false });
  return matches.length === 0 ? [path] : matches.sort();
}

/** The files that `paths` name, each once. */
export function findProblems(paths: readonly string[]): string[] {
  const files = new Map(paths.flatMap(expand).map((file) => [resolve(file), file]));
  if (files.size === 0)
    throw new Failure(`there is no .smt2, .p or .tptp file in ${paths.join(", ")}`);
  return [...files.values()];
}
