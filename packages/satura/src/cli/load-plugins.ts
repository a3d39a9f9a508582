import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { saturatedTheory } from "@satura/calculus-completion";
import type { Theory } from "@satura/kernel";
import { defineTheory } from "@satura/smtlib";
import { builtIn } from "./built-ins.js";
import { codeOf, EXIT, Failure, messageOf } from "./exit.js";
import { readProblem } from "./files.js";
import { importModule } from "./import-module.js";

/** A package is looked for from the working folder, and then from Satura's own. */
function locate(name: string): string {
  const { resolve: find } = builtIn("node:module").createRequire(resolve("index.js"));
  try {
    return pathToFileURL(find(existsSync(name) ? resolve(name) : name)).href;
  } catch {
    return existsSync(name) ? pathToFileURL(name).href : name;
  }
}

/** The files that the strings in a module name, from its own folder or from the working one. */
function filesNamedIn(file: string, text: string): string[] {
  if (!/\.[cm]?[jt]s$/i.test(file)) return [];
  const names = [...text.matchAll(/(["'`])([\w./-]{1,200}\.\w+)\1/g)].map(([, , name]) => name);
  const paths = names.flatMap((name) => [resolve(dirname(file), name), resolve(name)]);
  return paths.filter((path) => existsSync(path) && statSync(path).isFile());
}

/** The content of a plugin's file and of the files it names; its name if only Satura's folder has it. */
export function sourcesOf(name: string): string[] {
  const place = locate(name);
  if (!place.startsWith("file:")) return [name];
  const [files, texts] = [new Set([fileURLToPath(place)]), [] as string[]];
  for (const file of files) {
    const text = readFileSync(file, "latin1");
    texts.push(text);
    for (const named of filesNamedIn(file, text)) files.add(named);
  }
  return texts;
}

function isTheory(value: unknown): value is Theory {
  return typeof value === "object" && typeof (value as Theory | null)?.name === "string";
}

/** The default export may be a plugin, a list of plugins, or a function that makes either. */
function pluginsIn(module: unknown): unknown[] {
  const unwrap = (value: unknown): unknown => (value as { default?: unknown } | null)?.default;
  const exported = unwrap(unwrap(module)) ?? unwrap(module);
  return [typeof exported === "function" ? exported() : exported].flat();
}

async function loadPlugin(name: string): Promise<Theory[]> {
  if (/\.smt2$/i.test(name)) {
    return [defineTheory({ name: basename(name).slice(0, -5), smtlib: readProblem(name) })];
  }
  const stored = existsSync(name) && statSync(name).isFile() && !/\.[cm]?[jt]s$/i.test(name);
  if (stored) return [saturatedTheory(basename(name), readProblem(name))];
  let plugins: unknown[];
  try {
    plugins = pluginsIn(await importModule(locate(name)));
  } catch (error) {
    const absent = codeOf(error) === "ERR_MODULE_NOT_FOUND" && locate(name) === name;
    const cause = absent ? "there is no such file or installed package" : messageOf(error);
    throw new Failure(`cannot load the plugin ${name}: ${cause}`, EXIT.badUsage);
  }
  if (plugins.every(isTheory)) return plugins;
  const advice = "its default export must be a theory, such as defineTheory makes";
  throw new Failure(`${name} is not a plugin: ${advice}`, EXIT.badUsage);
}

export async function loadPlugins(names: readonly string[] = []): Promise<Theory[]> {
  return (await Promise.all(names.map(loadPlugin))).flat();
}
