/** Measures strategies on a corpus, and writes the schedules of the superposition method. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { Random } from "@satura/kernel";
import { format } from "prettier";
import { classOf, type ProblemClass } from "../../packages/calculus-superposition/src/features.js";
import { ROOT } from "../bench/paths.js";
import { suiteNamed, type Benchmark } from "../bench/suites.js";
import { printAcTable } from "./ac-table.js";
import { keyOf, offspring, SEEDS, type Changes } from "./candidates.js";
import { countSolved, greedyPlan, solvedIn, type Plan, type Row } from "./greedy.js";
import { Subject } from "./trial.js";

const USAGE = `npm run tune -- COMMAND
  measure SUITE…   try each strategy that has not been tried on each problem; can be repeated
    --seconds N    stop after about this much processor time
    --sample N     use every Nth problem only
    --check        check every proof
  breed CLASS N    add N strategies, made from those in the current schedule of the class
  report           what the schedules solve, on the tuning problems and on those held out
  write            write the schedules
  ac [STEPS]       clauses, steps and time with each AC criterion on and off`;

const STATE = join(ROOT, ".cache/tune/state.json");
const TARGET = join(ROOT, "packages/calculus-superposition/src/schedules.ts");
const LIMITS: Readonly<Record<ProblemClass, number>> = {
  general: 1_350_000,
  equational: 4_200_000,
  interpreted: 720_000,
};
/** A problem that this many strategies solve at once cannot tell the others apart. */
const EASY = { steps: 150_000, strategies: 3 };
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

function rowsOf(state: State, name: ProblemClass, heldOut: boolean): Row[] {
  return Object.entries(state.problems).flatMap(([problem, entry]) => {
    const held = createHash("sha256").update(problem).digest()[0] % HELD_OUT_ONE_IN === 0;
    return entry?.class === name && held === heldOut ? [entry.row] : [];
  });
}

function planOf(state: State, name: ProblemClass): Plan {
  return greedyPlan(rowsOf(state, name, false), state.candidates[name]);
}

function untried(state: State, name: ProblemClass, row: Row): string | undefined {
  const quick = Object.values(row).filter((trial) => solvedIn(trial) <= EASY.steps);
  return quick.length >= EASY.strategies
    ? undefined
    : state.candidates[name].find((key) => !(key in row));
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

/**
 * A long slice that was chosen for one problem says little about unseen ones. So before the first
 * of them, every seed and every strategy of the plan gets a short slice.
 */
function scheduleOf(state: State, name: ProblemClass): Plan {
  const plan = planOf(state, name);
  const firstLong = plan.findIndex(([steps]) => steps > LIMITS[name] / 2);
  const early = firstLong < 0 ? plan : plan.slice(0, firstLong);
  const late = plan.slice(early.length);
  const keys = new Set([...late.map(([, key]) => key), ...SEEDS[name].map(keyOf)]);
  for (const [, key] of early) keys.delete(key);
  return [...early, ...[...keys].map((key) => [LIMITS[name] / 6, key] as const), ...late];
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

async function write(state: State): Promise<void> {
  const entries = CLASSES.map(
    (name) =>
      `${name}: [${scheduleOf(state, name)
        .map(([steps, key]) => `[${steps}, ${key}]`)
        .join()}]`,
  );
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
if (command === "measure") {
  const benchmarks = rest.flatMap((suite) => suiteNamed(suite).benchmarks(0));
  const sample = benchmarks.filter((_, i) => i % Number(values.sample ?? 1) === 0);
  measure(state, sample, Number(values.seconds ?? Infinity), values.check === true);
} else if (command === "breed" && rest[0] in SEEDS)
  breed(state, rest[0] as ProblemClass, Number(rest[1]));
else if (command === "report") report(state);
else if (command === "write") await write(state);
else if (command === "ac") printAcTable(Number(rest[0] ?? 50_000_000));
else console.log(USAGE);
