import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { Random } from "@satura/kernel";
import { suitePlot } from "./cactus.js";
import { installedPeers, satura } from "./contestants.js";
import { FAMILIES } from "./generators/index.js";
import { measure, measureWarm, type Run } from "./measure.js";
import { compareRates } from "./rates.js";
import { describeRow, isFault, summarise, type Row } from "./report.js";
import { compareRounds } from "./rounds.js";
import { suiteNamed, SUITES, type Benchmark } from "./suites.js";

interface Options {
  readonly seconds?: number;
  readonly peers?: string;
  readonly flags?: string;
  readonly filter?: string;
  readonly easy?: number;
  readonly sample?: number;
  readonly seed: number;
  readonly warm?: boolean;
  readonly quiet?: boolean;
  readonly list?: boolean;
  readonly out?: string;
}

interface Comparison {
  readonly about: string;
  run(options: Options): void | Promise<void>;
}

function select(
  all: Benchmark[],
  { filter = "", easy = Infinity, sample, seed }: Options,
): Benchmark[] {
  const pattern = new RegExp(filter);
  const matching = all.filter(
    ({ name, peerSeconds = 0 }) => pattern.test(name) && peerSeconds <= easy,
  );
  return sample === undefined ? matching : new Random(seed).shuffled(matching).slice(0, sample);
}

function runSuite(name: string, options: Options): void {
  const suite = suiteNamed(name);
  const benchmarks = select(suite.benchmarks(options.seed), options);
  if (options.list === true) return benchmarks.forEach(({ path }) => console.log(path));

  const limit = options.seconds ?? suite.seconds;
  const contestants = [
    satura([...(suite.flags ?? []), ...(options.flags?.split(" ") ?? [])]),
    ...installedPeers(options.peers?.split(",") ?? suite.peers),
  ];
  const warm = contestants.map(({ server }) =>
    options.warm === true && server !== undefined ? measureWarm(server, benchmarks, limit) : [],
  );
  const rows = benchmarks.map((benchmark, i): Row => {
    const runs: Record<string, Run> = {};
    for (const [k, contestant] of contestants.entries()) {
      const command = contestant.command(benchmark.path);
      if (command !== undefined)
        runs[contestant.name] = warm[k][i] ?? measure(command, benchmark, limit);
    }
    const row = { name: benchmark.name, expected: benchmark.expected, runs };
    const notable = isFault(row) || runs.satura.status !== "solved" || runs.satura.seconds >= 1;
    if (options.quiet !== true || notable) console.log(describeRow(row));
    return row;
  });
  console.log(`\n${name}, ${limit} s each\n\n${summarise(rows)}\n`);
  if (rows.some(isFault)) process.exitCode = 1;
  if (options.out === undefined) return;
  mkdirSync(options.out, { recursive: true });
  writeFileSync(join(options.out, `${name}.json`), JSON.stringify({ limit, rows }));
  writeFileSync(join(options.out, `${name}.svg`), suitePlot(name, rows, limit));
}

/** What is measured otherwise than problem by problem. */
const COMPARISONS = new Map<string, Comparison>([
  [
    "rounds",
    {
      about: "1,000 push, check and pop rounds over a pipe",
      run: ({ peers = "z3", seed }) =>
        compareRounds([satura([]), ...installedPeers(peers.split(","))], seed),
    },
  ],
  [
    "rates",
    {
      about: "propagations, pivots and given clauses per second",
      run: ({ seconds = 5, seed }) => compareRates(seconds, seed),
    },
  ],
]);
const suiteHelp = [...SUITES, ...COMPARISONS]
  .map(([name, { about }]) => `  ${name.padEnd(21)}${about}`)
  .join("\n");

const program = new Command("npm run bench --")
  .description("Runs suites beside the installed peers, checks every verdict and compares times.")
  .argument("[suites...]", "suites, or single instances as FAMILY:SIZE", ["families"])
  .option("--seconds <n>", "processor time for each problem", Number)
  .option("--peers <names>", "from z3, z3-solver, cvc5 and eprover, or none")
  .option("--warm", "run Satura and z3-solver as libraries, all problems in one process")
  .option("--flags <flags>", "more options for Satura, in one argument")
  .option("--filter <regexp>", "only problems whose name matches")
  .option("--easy <seconds>", "only corpus problems that a peer solved in this time", Number)
  .option("--sample <n>", "a seeded sample of this many problems", Number)
  .option("--seed <n>", "for generators and samples", Number, 1)
  .option("--quiet", "show only what Satura missed or needed a second for")
  .option("--list", "print the problems' paths and run nothing")
  .option("--out <folder>", "write each suite's results and cactus plot there")
  .addHelpText("after", `\nSuites:\n${suiteHelp}\n\nFamilies: ${[...FAMILIES.keys()].join(", ")}`)
  .parse();

try {
  const options = program.opts<Options>();
  for (const name of program.processedArgs[0] as string[]) {
    const comparison = COMPARISONS.get(name);
    if (comparison === undefined) runSuite(name, options);
    else await comparison.run(options);
  }
} catch (error) {
  program.error(error instanceof Error ? error.message : String(error));
}
