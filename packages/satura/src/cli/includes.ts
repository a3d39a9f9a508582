/**
 * Finds the files that a TPTP problem includes. Whoever wrote the problem chose the paths, and what
 * is read may be quoted in an error or sent to a queue, so not every file may be named.
 */
import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { InputError } from "@satura/kernel";
import type { IncludeResolver } from "@satura/tptp";
import { readText, roomFor } from "./files.js";

const TPTP_FILE = /\.(?:ax|p|tptp)(?:\.gz)?$/i;

/** The path without links, if it leads to something of that kind. */
function real(path: string, kind: "isFile" | "isDirectory"): string | undefined {
  try {
    return statSync(path)[kind]() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

function isWithin(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return !isAbsolute(path) && path.split(sep)[0] !== "..";
}

function* foldersToSearch(from: string, library: readonly string[]): Iterable<string> {
  let folder = dirname(resolve(from));
  yield folder;
  yield* library;
  while (dirname(folder) !== folder) yield (folder = dirname(folder));
}

/** Looks in the including file's folder, in `$TPTP`, and then in that folder's parents. */
export function includesOf(problem: string, room = roomFor()): IncludeResolver {
  return (path, from) => {
    const library = process.env.TPTP ? [process.env.TPTP] : [];
    const own = [dirname(resolve(problem)), ...library].flatMap(
      (folder) => real(folder, "isDirectory") ?? [],
    );
    let refused = !TPTP_FILE.test(path) && (isAbsolute(path) || path.includes(".."));
    for (const folder of foldersToSearch(from, library)) {
      for (const name of [path, `${path}.gz`]) {
        const file = real(resolve(folder, name), "isFile");
        if (file === undefined) continue;
        if (TPTP_FILE.test(file) || own.some((root) => isWithin(root, file)))
          return { file, text: readText(file, room) };
        refused = true;
      }
    }
    if (!refused) return undefined;
    throw new InputError(
      `cannot include ${path}: outside the problem's folder and $TPTP, only .ax, .p and .tptp files are read`,
    );
  };
}
