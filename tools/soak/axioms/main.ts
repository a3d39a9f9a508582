import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import * as satura from "satura";
import { soakAxioms } from "./soak.js";

const FOLDER = ".cache/soak";

const options = new Command("npm run soak:axioms --")
  .description("Looks for a wrong sat or a false value under random axioms.")
  .option("--count <n>", "how many problems", Number, 2000)
  .option("--seed <n>", "the first seed", Number, 1)
  .option("--steps <n>", "the step limit for each check", Number, 300_000)
  .option("--seconds <n>", "stop after so long", Number, Infinity)
  .option("--cases <folder>", "the problems to mutate", "test/cases")
  .option("--build <module>", "another build of the satura package to test")
  .parse()
  .opts<{
    count: number;
    seed: number;
    steps: number;
    seconds: number;
    cases: string;
    build?: string;
  }>();

const { runSmtlib: run } =
  options.build === undefined
    ? satura
    : ((await import(pathToFileURL(resolve(options.build)).href)) as typeof satura);
// A plugin's annotations give a problem another meaning, in which instances need not hold.
const cases = readdirSync(options.cases, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".smt2"))
  .sort()
  .map((name) => readFileSync(join(options.cases, name), "utf8"))
  .filter((text) => text.includes("(forall") && !/\(push|:partial|:constructor/.test(text));

const totals = new Map<string, number>();
let [tried, faults] = [0, 0];
while (tried < options.count && process.uptime() < options.seconds) {
  const seed = options.seed + tried++;
  const { findings, counts } = await soakAxioms([seed], { run, steps: options.steps, cases });
  for (const [label, n] of counts) totals.set(label, (totals.get(label) ?? 0) + n);
  for (const [i, { fault, script }] of findings.entries()) {
    const path = join(FOLDER, `axioms-${seed}-${i}.smt2`);
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(path, script);
    console.log(`FAULT ${path}: ${fault}`);
  }
  faults += findings.length;
}
console.log(
  [...totals]
    .sort()
    .map(([label, n]) => `${label} ${n}`)
    .join(", "),
);
console.log(`${tried} problems, ${faults} faults, ${Math.round(process.uptime())} s`);
process.exitCode = faults === 0 ? 0 : 1;
