import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, it, onTestFinished } from "vitest";
import { indexArrays } from "./index-arrays.js";

const PROGRAM = `
export const seen: unknown[] = [];
const list: number[] = [1, 2];
for (const item of "length" in list ? list : []) if (item < 4) list.push(item + 2);
const late: (() => number)[] = [];
outer: for (const [index, [a, b = 7]] of [[1], [2, 3], [4, 5]].entries()) {
  for (let item of list) {
    const a = item++;
    if (a === 2 && index === 1) continue outer;
    late.push(() => a * item + b + index);
  }
  seen.push(a);
}
const [, second, ...rest] = list;
const [, , third] = list;
const [only] = new Set(["set"]);
const either = (items: number[] | Set<number>) => { for (const one of items) seen.push(one); };
either(new Set([8, 9]));
for (const [key, value] of new Map([["k", 1]]).entries()) seen.push(key, value);
seen.push(list, late.map((get) => get()), second, rest, third, only);`;

it("reads arrays by index, leaves other iterables alone, and keeps the meaning", async () => {
  const folder = mkdtempSync(join(tmpdir(), "satura-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [entry, tsconfig] = [join(folder, "program.ts"), join(folder, "tsconfig.json")];
  writeFileSync(entry, PROGRAM);
  writeFileSync(tsconfig, '{ "compilerOptions": { "lib": ["ES2023"], "strict": true } }');
  const compile = async (plugins) => {
    const options = { entryPoints: [entry], write: false, format: "iife", globalName: "program" };
    const { text } = (await build({ ...options, plugins })).outputFiles[0];
    return { text, seen: new Function(`${text}; return program.seen;`)() };
  };
  const [plain, indexed] = [await compile([]), await compile([indexArrays(entry, tsconfig)])];
  expect(indexed.seen).toEqual(plain.seen);
  expect([plain, indexed].map(({ text }) => text.match(/ of (?!__)/g).length)).toEqual([5, 2]);
  expect(indexed.text).toContain("{ 2: third }");
});
