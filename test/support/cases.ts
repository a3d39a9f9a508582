import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

const folder = resolve(import.meta.dirname, "../cases/first-order");

/** The first-order cases whose names match, each with the status that its header states. */
export function firstOrderCases(pattern: RegExp): { name: string; text: string; status: string }[] {
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  if (names.length === 0) throw new Error(`no case matches ${pattern}`);
  return names.map((name) => {
    const text = readFileSync(resolve(folder, name), "utf8");
    return { name, text, status: /^% Status : \w*Satisfiable/m.test(text) ? "sat" : "unsat" };
  });
}
