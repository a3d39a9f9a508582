/** Measures the methods on a corpus, and writes the tuned part of the solver's table. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { TUNED } from "../../../packages/solver/src/schedule/tuned.js";
import { classOf } from "../../../packages/solver/src/schedule/tuning.js";
import type { ProblemClass, Tuning } from "../../../packages/solver/src/schedule/tuning.js";
import { ROOT } from "../../bench/paths.js";
import { suiteNamed, type Benchmark } from "../../bench/suites.js";
import { fit, geometricMean, scoreOf } from "./fit.js";
import { STEPS_TO_START } from "./replay.js";
import { measure, type Measurement } from "./runs.js";

const USAGE = `npm run tune:table -- COMMAND
  measure SUITE…   run each method on each quantified problem that has not been measured
    --sample N     use every Nth problem only
  report           the cost of the present table and of a fitted one, on the tuning problems and on those held out
  write            write the fitted table, for each class where it is no worse on those held out`;

const STATE = join(ROOT, ".cache/tune/table.json");
const TARGET = join(ROOT, "packages/solver/src/schedule/tuned.ts");
const HELD_OUT_ONE_IN = 4;
const CLASSES = Object.keys(TUNED) as ProblemClass[];

/** By the problem's name; `null` if the table's tuning does not bear on it. */
type State = Record<string, Measurement | null>;

function hashOf(name: string, byte: number): number {
  return createHash("sha256").update(name).digest()[byte];
}

function measureAll(state: State, benchmarks: readonly Benchmark[]): void {
  mkdirSync(dirname(STATE), { recursive: true });
  for (const benchmark of benchmarks) {
    if (benchmark.name in state || benchmark.expected.length > 1) continue;
    try {
      state[benchmark.name] = measure(benchmark) ?? null;
    } catch (error) {
      console.error(String(error));
      process.exitCode = 1;
    }
    writeFileSync(STATE, JSON.stringify(state));
  }
}

/** The problems of a class that some method answers. */
function problemsOf(state: State, name: ProblemClass, heldOut: boolean): Measurement[] {
  return Object.entries(state).flatMap(([problem, one]) => {
    const held = hashOf(problem, 0) % HELD_OUT_ONE_IN === 0;
    const isAnswered = one?.runs.some(({ ending }) => ending === "answered");
    return one && isAnswered && classOf(one.features) === name && held === heldOut ? [one] : [];
  });
}

function winnerCost({ runs }: Measurement): number {
  const answers = runs.filter(({ ending }) => ending === "answered");
  return STEPS_TO_START + Math.min(...answers.map(({ steps }) => steps));
}

function report(state: State, name: ProblemClass): void {
  const fitted = fit(name, TUNED[name], problemsOf(state, name, false));
  console.log(`${name}: ${JSON.stringify(fitted)}`);
  for (const heldOut of [false, true]) {
    const problems = problemsOf(state, name, heldOut);
    const best = geometricMean(problems.map(winnerCost));
    const [present, next] = [TUNED[name], fitted].map((tuning) => {
      const { solved, cost } = scoreOf(name, tuning, problems);
      return `${solved} at ${(cost / best).toFixed(2)}`;
    });
    const title = `${heldOut ? "held out" : "tuning"}, ${problems.length}`;
    console.log(`  ${title}: present ${present}, fitted ${next} times the best method's cost`);
  }
}

function chosen(state: State, name: ProblemClass): Tuning {
  const fitted = fit(name, TUNED[name], problemsOf(state, name, false));
  const heldOut = problemsOf(state, name, true);
  const [present, next] = [TUNED[name], fitted].map((one) => scoreOf(name, one, heldOut));
  return next.solved >= present.solved && next.cost <= present.cost ? fitted : TUNED[name];
}

async function write(state: State): Promise<void> {
  const tunings = Object.fromEntries(CLASSES.map((name) => [name, chosen(state, name)]));
  const source = `/** Written by \`npm run tune:table -- write\`. */
    import type { Tunings } from "./tuning.js";

    export const TUNED: Tunings = ${JSON.stringify(tunings)};`;
  writeFileSync(TARGET, await format(source, { parser: "typescript", printWidth: 100 }));
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sample: { type: "string" }, help: { type: "boolean" } },
});
const [command, ...suites] = positionals;
const state: State = existsSync(STATE) ? JSON.parse(readFileSync(STATE, "utf8")) : {};
if (command === "measure") {
  const benchmarks = suites.flatMap((suite) => suiteNamed(suite).benchmarks(0));
  const sample = benchmarks.filter((_, i) => i % Number(values.sample ?? 1) === 0);
  // In an order that mixes the suites, so that a run which is cut short has some of each.
  measureAll(
    state,
    sample.sort((a, b) => hashOf(a.name, 1) - hashOf(b.name, 1)),
  );
} else if (command === "report") for (const name of CLASSES) report(state, name);
else if (command === "write") await write(state);
else console.log(USAGE);
