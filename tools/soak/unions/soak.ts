/** Holds the engines to deciding every union of the core theories, with evidence that checks. */
import { Random, type EngineName } from "@satura/kernel";
import { attempt } from "../trial.js";
import { randomUnion } from "./problems.js";
import { CORE_THEORIES } from "./theories.js";

const NAMES = [...CORE_THEORIES.keys()];
export const PAIRS: readonly (readonly string[])[] = NAMES.flatMap((first, i) =>
  NAMES.slice(i + 1).map((second) => [first, second]),
);

export interface UnionTrial {
  readonly theories: readonly string[];
  readonly script: string;
  readonly twin: string;
  readonly expected: string;
  readonly faults: readonly string[];
}

/** The pairs take turns. Every fourth round of them adds a third theory. */
export function tryUnion(seed: number, engines: readonly EngineName[], steps: number): UnionTrial {
  const random = new Random(seed);
  const theories = [...PAIRS[seed % PAIRS.length]];
  if (Math.floor(seed / PAIRS.length) % 4 === 3)
    theories.push(random.pick(NAMES.filter((name) => !theories.includes(name))));
  const { text, twin } = randomUnion(theories, random);
  const [expected] = attempt(twin, { engine: "cdcl", steps }).verdicts;
  const faults = engines.flatMap((engine) => {
    const { verdicts, faults: flaws } = attempt(text, { engine, steps, proof: seed % 2 === 0 });
    const isRight = verdicts[0] === expected && expected !== "unknown";
    return [...flaws, ...(isRight ? [] : [`${verdicts[0]}, but the twin is ${expected}`])].map(
      (fault) => `${engine}: ${fault}`,
    );
  });
  return { theories, script: text, twin, expected, faults };
}

/** A Markdown table: for each pair, the problems without a fault and all that were tried. */
export function tableOfPairs(trials: readonly UnionTrial[]): string {
  const cell = (first: string, second: string): string => {
    const own = trials.filter(({ theories }) => theories[0] === first && theories[1] === second);
    return own.length === 0
      ? ""
      : `${own.filter(({ faults }) => faults.length === 0).length}/${own.length}`;
  };
  const columns = NAMES.slice(1);
  const rows = NAMES.slice(0, -1).map((name) => [
    name,
    ...columns.map((other) => cell(name, other)),
  ]);
  return [["", ...columns], NAMES.map(() => "---"), ...rows]
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");
}
