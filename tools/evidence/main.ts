import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { checkStoredProof } from "satura";
import { ROOT } from "../bench/paths.js";
import { cases, suiteNamed, type Benchmark } from "../bench/suites.js";
import { summary, type Row } from "./summary.js";
import { resolveInclude, trial, type Trial } from "./trial.js";

const FOLDER = join(ROOT, ".cache/evidence");
/** The second run of a problem gets this many times the steps, so that its cost is seen. */
const LEEWAY = 10;

const program = new Command("npm run evidence --")
  .description("Runs problems with and without --check, and reports what was checked at what cost.")
  .argument("[suites...]", "benchmark suites or folders", [
    "cases",
    "qf",
    "bv",
    "quantified",
    "why3",
    "tptp",
  ])
  .option("--steps <n>", "the step limit for each check", Number, 10_000_000)
  .option(
    "--match <pattern>",
    "only the problems whose names match",
    (text) => new RegExp(text),
    /./,
  )
  .option("--every <n>", "only every nth problem", Number, 1)
  .option("--stored", "also print each proof, and check it as `satura check` does")
  .parse();
const options = program.opts<{ steps: number; match: RegExp; every: number; stored?: boolean }>();

function isAnswered({ checks }: Trial): boolean {
  return checks.some(({ status }) => status !== "unknown");
}

function storedFault(path: string, { checks }: Trial): string[] {
  if (!checks.some(({ proof }) => proof !== undefined)) return [];
  const isScript = path.endsWith(".smt2");
  const output = checks.flatMap(({ status, proof }) => [isScript ? status : "", proof ?? ""]);
  const problem = readFileSync(path, "utf8");
  const report = checkStoredProof(problem, output.join("\n"), { name: path, resolveInclude });
  return report.status !== "rejected" ? [] : [`the stored proof was rejected: ${report.reason}`];
}

function faultsOf({ expected, unconfirmed }: Benchmark, { checks }: Trial): string[] {
  return checks.flatMap(({ status, reason = "", checked }, i) => {
    if (/was rejected|while checking/.test(reason)) return [reason];
    if (status === "unknown" || [status, "?"].includes(expected[i] ?? "?")) return [];
    // Checked evidence outweighs a status that no solver has confirmed.
    if (unconfirmed === true && checked === true) return [];
    return [`${status}, against ${unconfirmed ? "an unconfirmed" : "the expected"} ${expected[i]}`];
  });
}

/** The two runs take turns to go first, since the second finds the code warmer. */
function audit(benchmark: Benchmark, checksFirst: boolean): Row {
  const { name, path } = benchmark;
  const run = (check: boolean, steps: number): Trial =>
    trial(path, { steps, check, proof: check && options.stored });
  const first = run(checksFirst, options.steps);
  const second = isAnswered(first) ? run(!checksFirst, LEEWAY * options.steps) : undefined;
  const [checked, plain] = checksFirst ? [first, second] : [second, first];
  const faults = [first, second].flatMap((one) => (one ? faultsOf(benchmark, one) : []));
  if (checked !== undefined) faults.push(...storedFault(path, checked));
  const brief = checked?.checks.map((report) => ({ ...report, proof: undefined })) ?? [];
  return { name, plain, checked: checked && { ...checked, checks: brief }, faults };
}

Error.stackTraceLimit = 16;
const rows: Row[] = [];
for (const suite of program.processedArgs[0] as string[]) {
  const all = existsSync(suite) ? cases(resolve(suite)) : suiteNamed(suite).benchmarks(1);
  const chosen = all.filter(({ name }, i) => options.match.test(name) && i % options.every === 0);
  const own = chosen.map((benchmark, i) => {
    let row: Row;
    try {
      row = audit(benchmark, i % 2 === 0);
    } catch (error) {
      row = { name: benchmark.name, faults: [`crash: ${(error as Error).stack}`] };
    }
    for (const fault of row.faults) console.log(`FAULT ${row.name}: ${fault}`);
    return row;
  });
  console.log(`${suite}\n${summary(own)}\n`);
  rows.push(...own);
}
mkdirSync(FOLDER, { recursive: true });
writeFileSync(join(FOLDER, "last.json"), JSON.stringify(rows));
console.log(`all\n${summary(rows)}\nEach problem's figures are in ${join(FOLDER, "last.json")}`);
process.exitCode = rows.some(({ faults }) => faults.length > 0) ? 1 : 0;
