import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../cases/first-order/", import.meta.url);

export function caseText(name: string): string {
  return readFileSync(new URL(`${name}.p`, FOLDER), "utf8");
}

/** The first-order cases of some families, each with its known answer. */
export function casesOf(...families: string[]): { name: string; text: string; status: string }[] {
  return readdirSync(FOLDER)
    .filter((file) => families.includes(file.split("-")[0]))
    .map((file) => {
      const name = file.slice(0, -".p".length);
      const text = caseText(name);
      return { name, text, status: /Status\s*: (Theorem|Unsat)/.test(text) ? "unsat" : "sat" };
    });
}
