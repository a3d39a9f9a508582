import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { range } from "../bench/generators/script.js";
import { PROFILES } from "./profiles.js";
import { soak, type SoakOptions } from "./soak.js";

const BATCH = 500;
const FOLDER = ".cache/soak";
const list = (text: string): string[] => (text === "none" ? [] : text.split(","));

const program = new Command("npm run soak --")
  .description(
    "Compares the engines and the peers on seeded random problems, and checks all evidence.",
  )
  .argument("[profiles...]", "the mixes of theories to draw from; all by default")
  .option("--count <n>", "problems for each profile", Number, 2000)
  .option("--seed <n>", "the first seed", Number, 1)
  .option("--steps <n>", "the step limit for each check", Number, 50_000)
  .option("--deep-every <n>", "give one problem in n twenty times the steps", Number, 53)
  .option("--large-every <n>", "make one problem in n larger", Number, 11)
  .option("--engines <names>", "engines, calculus=NAME, or calculi for any that applies", list, [
    "auto",
    "saturation",
    "stages",
    "cdcl",
    "calculi",
  ])
  .option("--draw <n>", "how many engines beside the first get each problem", Number, 1)
  .option("--peers <names>", "z3, cvc5 or none", list, ["z3", "cvc5"])
  .addHelpText("after", `\nProfiles: ${[...PROFILES.keys()].join(", ")}`)
  .parse();

const options = program.opts<SoakOptions & { count: number; seed: number }>();
const profiles = program.args.length > 0 ? program.args : [...PROFILES.keys()];
for (const name of profiles) if (!PROFILES.has(name)) program.error(`there is no profile ${name}`);

let [tried, failed] = [0, 0];
for (const profile of profiles) {
  const totals = new Map<string, number>();
  const start = process.uptime();
  const count = Math.ceil(options.count / (PROFILES.get(profile)?.cost ?? 1));
  tried += count;
  for (let done = 0; done < count; done += BATCH) {
    const seeds = range(Math.min(BATCH, count - done), options.seed + done);
    const { failures, counts } = soak(profile, seeds, options);
    for (const [label, n] of counts) totals.set(label, (totals.get(label) ?? 0) + n);
    for (const { seed, fault, script } of failures) {
      const path = join(FOLDER, `${profile}-${seed}.smt2`);
      mkdirSync(FOLDER, { recursive: true });
      writeFileSync(path, script);
      console.log(`FAULT ${path}: ${fault}`);
    }
    failed += failures.length;
  }
  console.log(
    `${profile} (${Math.round(process.uptime() - start)} s): ${[...totals]
      .sort()
      .map(([label, n]) => `${label} ${n}`)
      .join(", ")}`,
  );
}
const seconds = Math.round(process.uptime());
console.log(`${tried} problems, ${failed} faults, ${seconds} s`);
process.exitCode = failed === 0 ? 0 : 1;
