/** Measures strategies on a corpus, and writes the schedules of the superposition method. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { Random } from "@satura/kernel";
import { format } from "prettier";
import { classOf, type ProblemClass } from "../../packages/calculus-superposition/src/features.js";
import { SCHEDULES } from "../../packages/calculus-superposition/src/schedules.js";
import { ROOT } from "../bench/paths.js";
import { suiteNamed, type Benchmark } from "../bench/suites.js";
import { printAcTable } from "./ac-table.js";
import { keyOf, offspring, SEEDS, type Changes } from "./candidates.js";
import { countSolved, greedyPlan, type Plan, type Row } from "./greedy.js";
import { learn } from "./learn.js";
import { Subject } from "./trial.js";

const USAGE = `npm run tune -- COMMAND
  measure SUITE…   try each strategy that has not been tried on each problem; can be repeated
    --seconds N    stop after about this much processor time
    --sample N     use every Nth problem only
    --check        check every proof
  learn SUITE…     train the networks on the proofs found so far; then measure again
  breed CLASS N    add N strategies, made from those in the current schedule of the class
  report           what the schedules solve, on the tuning problems and on those held out
  write            write the schedules
  ac [STEPS]       clauses, steps and time with each AC criterion on and off`;

const STATE = join(ROOT, ".cache/tune/state.json");
const TARGET = join(ROOT, "packages/calculus-superposition/src/schedules.ts");
const LIMITS: Readonly<Record<ProblemClass, number>> = {
  general: 800_000,
  equational: 7_000_000,
  interpreted: 720_000,
};
/** About how long the first round of a schedule is. */
const ROUNDS: Readonly<Record<ProblemClass, number>> = {
  general: 11_000_000,
  equational: 2_400_000,
  interpreted: 800_000,
};
const SHORT_SLICE = 120_000;
const HELD_OUT_ONE_IN = 4;

interface State {
  readonly candidates: Record<ProblemClass, string[]>;
  readonly problems: Partial<Record<string, { readonly class: ProblemClass; readonly row: Row }>>;
}

const CLASSES = Object.keys(SEEDS) as ProblemClass[];

function load(): State {
  const empty = { candidates: { general: [], equational: [], interpreted: [] }, problems: {} };
  const state: State = existsSync(STATE) ? JSON.parse(readFileSync(STATE, "utf8")) : empty;
  for (const name of CLASSES) {
    state.candidates[name] = [...new Set([...state.candidates[name], ...SEEDS[name].map(keyOf)])];
  }
  return state;
}

function save(state: State): void {
  mkdirSync(dirname(STATE), { recursive: true });
  writeFileSync(STATE, JSON.stringify(state));
}

function isHeldOut(problem: string): boolean {
  return createHash("sha256").update(problem).digest()[0] % HELD_OUT_ONE_IN === 0;
}

function rowsOf(state: State, name: ProblemClass, heldOut: boolean): Row[] {
  return Object.entries(state.problems).flatMap(([problem, entry]) =>
    entry?.class === name && isHeldOut(problem) === heldOut ? [entry.row] : [],
  );
}

function planOf(state: State, name: ProblemClass): Plan {
  return greedyPlan(rowsOf(state, name, false), state.candidates[name], ROUNDS[name]);
}

function untried(state: State, name: ProblemClass, row: Row): string | undefined {
  return state.candidates[name].find((key) => row[key] === undefined);
}

function measure(
  state: State,
  benchmarks: readonly Benchmark[],
  seconds: number,
  check: boolean,
): void {
  for (const benchmark of benchmarks) {
    let entry = state.problems[benchmark.name];
    if (benchmark.expected[0] === "?") continue;
    if (entry !== undefined && untried(state, entry.class, entry.row) === undefined) continue;
    if (process.cpuUsage().user > seconds * 1e6)
      return console.log(`stopped before ${benchmark.name}`);
    const subject = new Subject(benchmark);
    entry = state.problems[benchmark.name] ??= { class: classOf(subject.problem), row: {} };
    for (let key; (key = untried(state, entry.class, entry.row)) !== undefined;) {
      try {
        entry.row[key] = subject.run(JSON.parse(key), LIMITS[entry.class], check);
      } catch (error) {
        console.error(error);
        process.exitCode = 1;
        break;
      }
    }
    save(state);
  }
}

function breed(state: State, name: ProblemClass, count: number): void {
  const parents = planOf(state, name).map(([, key]): Changes => JSON.parse(key));
  const keys = new Set(state.candidates[name]);
  const random = new Random(keys.size);
  for (const wanted = keys.size + count; keys.size < wanted;)
    keys.add(keyOf(offspring(random, parents)));
  state.candidates[name] = [...keys];
  save(state);
}

async function relearn(state: State, benchmarks: readonly Benchmark[]): Promise<void> {
  await learn(
    benchmarks.flatMap((benchmark) => {
      const row = state.problems[benchmark.name]?.row;
      return row === undefined ? [] : [{ benchmark, row, isHeldOut: isHeldOut(benchmark.name) }];
    }),
  );
  // The trials of the old networks say nothing of the new ones.
  for (const entry of Object.values(state.problems)) {
    const row = entry?.row ?? {};
    for (const key of Object.keys(row)) if ("guidance" in JSON.parse(key)) row[key] = undefined;
  }
  save(state);
}

function report(state: State): void {
  for (const name of CLASSES) {
    const plan = scheduleOf(state, name);
    const total = plan.reduce((sum, [steps]) => sum + steps, 0);
    console.log(`${name}: ${plan.length} slices, ${total} steps in the first round`);
    for (const heldOut of [false, true]) {
      const rows = rowsOf(state, name, heldOut);
      const any = countSolved(
        rows,
        state.candidates[name].map((key) => [LIMITS[name], key]),
      );
      console.log(
        `  ${heldOut ? "held out" : "tuning"}: ${countSolved(rows, plan)} of ${rows.length}; some strategy solves ${any}`,
      );
    }
  }
}

/** The corpus is small, so each seed that the plan has no use for still gets a short slice, last. */
function scheduleOf(state: State, name: ProblemClass): Plan {
  const plan = planOf(state, name);
  const unused = SEEDS[name].map(keyOf).filter((key) => plan.every(([, used]) => used !== key));
  return plan.length === 0 ? plan : [...plan, ...unused.map((key) => [SHORT_SLICE, key] as const)];
}

async function write(state: State): Promise<void> {
  const entries = CLASSES.map((name) => {
    const slices = scheduleOf(state, name).map(([steps, key]) => `[${steps}, ${key}]`);
    // A class that was not measured keeps its schedule.
    return `${name}: ${slices.length > 0 ? `[${slices.join()}]` : JSON.stringify(SCHEDULES[name])}`;
  });
  const source = `/** Written by \`npm run tune -- write\`. */
    import type { ProblemClass } from "./features.js";
    import type { Slice } from "./schedule.js";

    export const SCHEDULES: Readonly<Record<ProblemClass, readonly Slice[]>> = {${entries.join()}};`;
  writeFileSync(TARGET, await format(source, { parser: "typescript", printWidth: 100 }));
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string" },
    sample: { type: "string" },
    check: { type: "boolean" },
    help: { type: "boolean" },
  },
});
const [command, ...rest] = positionals;
const state = load();
const sample = (): Benchmark[] =>
  rest
    .flatMap((suite) => suiteNamed(suite).benchmarks(0))
    .filter((_, i) => i % Number(values.sample ?? 1) === 0);
if (command === "measure")
  measure(state, sample(), Number(values.seconds ?? Infinity), values.check === true);
else if (command === "learn") await relearn(state, sample());
else if (command === "breed" && rest[0] in SEEDS)
  breed(state, rest[0] as ProblemClass, Number(rest[1]));
else if (command === "report") report(state);
else if (command === "write") await write(state);
else if (command === "ac") printAcTable(Number(rest[0] ?? 50_000_000));
else console.log(USAGE);
