import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import * as satura from "satura";
import { FAULTS } from "./faults.js";
import { soakAxioms, type AxiomSoakOptions } from "./soak.js";
import { findFault } from "./undo.js";

const FOLDER = ".cache/soak";

const options = new Command("npm run soak:axioms --")
  .description("Looks for a wrong sat or a false value under random axioms.")
  .option("--count <n>", "how many problems", Number, 2000)
  .option("--seed <n>", "the first seed", Number, 1)
  .option("--steps <n>", "the step limit for each check", Number, 100_000)
  .option("--seconds <n>", "stop after so long", Number, Infinity)
  .option("--cases <folder>", "the problems to mutate", "test/cases")
  .option("--build <module>", "another build of the satura package to test")
  .option("--undo", "undo the fix of each known fault in turn, and expect to find it")
  .parse()
  .opts<{
    count: number;
    seed: number;
    steps: number;
    seconds: number;
    cases: string;
    build?: string;
    undo?: boolean;
  }>();

/** A plugin's annotations give a problem another meaning, in which instances need not hold. */
function casesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".smt2"))
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .filter(
      (text) => text.includes("(forall") && !/\(push|:partial|:constructor|:local/.test(text),
    );
}

async function findsNoFault(settings: AxiomSoakOptions): Promise<boolean> {
  const totals = new Map<string, number>();
  let [tried, faults] = [0, 0];
  while (tried < options.count && process.uptime() < options.seconds) {
    const seed = options.seed + tried++;
    const { findings, counts } = await soakAxioms([seed], settings);
    for (const [label, n] of counts) totals.set(label, (totals.get(label) ?? 0) + n);
    for (const [i, { fault, script }] of findings.entries()) {
      const path = join(FOLDER, `axioms-${seed}-${i}.smt2`);
      mkdirSync(FOLDER, { recursive: true });
      writeFileSync(path, script);
      console.log(`FAULT ${path}: ${fault}`);
    }
    faults += findings.length;
  }
  const tally = [...totals].sort().map(([label, n]) => `${label} ${n}`);
  console.log(tally.join(", "));
  console.log(`${tried} problems, ${faults} faults, ${Math.round(process.uptime())} s`);
  return faults === 0;
}

async function findsKnownFaults(settings: AxiomSoakOptions): Promise<boolean> {
  let missed = 0;
  for (const fault of FAULTS) {
    const found = await findFault(fault, options.count, settings);
    console.log(`${fault.name}: ${found ?? "NOT FOUND"}`);
    if (found === undefined) missed++;
  }
  return missed === 0;
}

const { runSmtlib: run } =
  options.build === undefined
    ? satura
    : ((await import(pathToFileURL(resolve(options.build)).href)) as typeof satura);
const { steps } = options;
// Without the cases, a seed gives the same problem however many there come to be.
const passes = await (options.undo === true
  ? findsKnownFaults({ run, steps, cases: [] })
  : findsNoFault({ run, steps, cases: casesIn(options.cases) }));
process.exitCode = passes ? 0 : 1;
