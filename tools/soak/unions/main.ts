import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { EngineName } from "@satura/kernel";
import { Command } from "commander";
import { range } from "../../bench/generators/script.js";
import { peerVerdicts } from "../peers.js";
import { tableOfPairs, tryUnion } from "./soak.js";

const FOLDER = ".cache/soak";

const options = new Command("npm run soak:unions --")
  .description("Looks for a ground problem over the core theories that is not decided rightly.")
  .option("--count <n>", "how many problems", Number, 5000)
  .option("--seed <n>", "the first seed", Number, 0)
  .option("--steps <n>", "the step limit for each check", Number, 30_000_000)
  .option("--engines <names>", "the engines", (text) => text.split(","), ["auto", "saturation"])
  .option("--peer <name>", "z3 or cvc5, to confirm the status of each twin")
  .parse()
  .opts<{ count: number; seed: number; steps: number; engines: EngineName[]; peer?: string }>();

mkdirSync(FOLDER, { recursive: true });
const trials = range(options.count, options.seed).map((seed) => {
  const trial = tryUnion(seed, options.engines, options.steps);
  const path = join(FOLDER, `union-${seed}.smt2`);
  if (trial.faults.length > 0) writeFileSync(path, trial.script);
  for (const fault of trial.faults)
    console.log(`FAULT ${path} (${trial.theories.join(", ")}): ${fault}`);
  return trial;
});
let failed = trials.filter(({ faults }) => faults.length > 0).length;
if (options.peer !== undefined) {
  const verdicts = peerVerdicts(
    options.peer,
    trials.map(({ twin }) => twin),
  ).map(([one]) => one);
  const confirmed = trials.filter(({ expected }, i) => verdicts[i] === expected).length;
  const denied = verdicts.filter((one) => one === "sat" || one === "unsat").length - confirmed;
  console.log(`${options.peer} confirms ${confirmed} twins and contradicts ${denied}`);
  failed += denied;
}
const refuted = trials.filter(({ expected }) => expected === "unsat").length;
console.log(tableOfPairs(trials));
console.log(
  `${trials.length} problems, ${refuted} unsat, ${failed} with faults, ${Math.round(process.uptime())} s`,
);
process.exitCode = failed === 0 ? 0 : 1;
