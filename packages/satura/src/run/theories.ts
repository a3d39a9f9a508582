import { InputError, type Theory } from "@satura/kernel";
import { didYouMean } from "@satura/kernel/reader";
import { allCalculi, theoriesOnDemand } from "../plugins.js";
import type { RunOptions } from "./options.js";

function byName(name: string): Theory {
  const all = theoriesOnDemand();
  const theory = all.find((candidate) => candidate.name === name);
  if (theory !== undefined) return theory;
  const names = all.map((candidate) => candidate.name);
  const hint = didYouMean(name, names) || `; choose from ${names.join(", ")}`;
  throw new InputError(`unknown theory "${name}"${hint}`);
}

/** The plugins of a run. An added plugin replaces a bundled one of its name. */
export function chooseTheories({ theories, plugins = [] }: RunOptions): Theory[] {
  const chosen = theories?.map((one) => (typeof one === "string" ? byName(one) : one));
  // A list of names restricts the theories, and not the ways to search.
  if (theories?.every((one) => typeof one === "string")) chosen?.push(...allCalculi());
  const added = new Set(plugins.map((plugin) => plugin.name));
  return [...(chosen ?? theoriesOnDemand()).filter(({ name }) => !added.has(name)), ...plugins];
}
