/** Trains the networks of clause selection on the proofs that the trials found. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@satura/kernel";
import { format } from "prettier";
import { SETTINGS } from "../../packages/calculus-superposition/src/strategy.js";
import { ROOT } from "../bench/paths.js";
import type { Benchmark } from "../bench/suites.js";
import { lessonOf, type Lesson } from "./examples.js";
import { solvedIn, type Row } from "./greedy.js";
import { lossOf, train } from "./training.js";
import { Subject } from "./trial.js";

export interface Measured {
  readonly benchmark: Benchmark;
  readonly row: Row;
  readonly isHeldOut: boolean;
}

const TARGET = join(ROOT, "packages/calculus-superposition/src/heuristics/networks.ts");
const PROOFS_PER_PROBLEM = 8;
const UPDATES = 3500;
/** A search that kept no more clauses than this teaches little. */
const SHORT_SEARCH = 25;

/** An observed search packs no clauses, and so takes a slightly different course. */
function lessonsOf({ benchmark, row }: Measured): Lesson[] {
  const subject = new Subject(benchmark);
  return Object.keys(row)
    .filter((key) => row[key]?.status === "unsat")
    .sort((a, b) => solvedIn(row[a]) - solvedIn(row[b]))
    .slice(0, PROOFS_PER_PROBLEM)
    .flatMap((key) => lessonOf(subject, JSON.parse(key), 2 * solvedIn(row[key]) + 50_000) ?? [])
    .filter(({ needed, useless }) => needed.length > 0 && useless.length > 0);
}

/** The lessons of each problem, once more for each doubling of its shortest search. */
function urnOf(problems: readonly Measured[]): Lesson[][] {
  return problems.map(lessonsOf).flatMap((lessons) => {
    if (lessons.length === 0) return [];
    const sizes = lessons.map(({ useless }) => useless.reduce((sum, { count }) => sum + count, 0));
    const length = Math.max(1, Math.round(Math.log2(Math.min(...sizes) / SHORT_SEARCH)));
    return Array.from({ length }, () => lessons);
  });
}

export async function learn(problems: readonly Measured[]): Promise<void> {
  const [tuning, heldOut] = [false, true].map((held) =>
    urnOf(problems.filter(({ isHeldOut }) => isHeldOut === held)),
  );
  if (tuning.length === 0) throw new Error("no trial has found a proof; run measure first");
  const networks = SETTINGS.network.map((index) => {
    const random = new Random(index + 1);
    const weights = train(random, () => random.pick(random.pick(tuning)), UPDATES);
    const [seen, unseen] = [tuning, heldOut].map((urn) =>
      (urn.reduce((sum, [first]) => sum + lossOf(weights, first), 0) / urn.length).toFixed(2),
    );
    console.log(`network ${index}: loss ${seen} in tuning, ${unseen} held out`);
    return [...weights].map((weight) => Number(weight.toFixed(2)));
  });
  const source = `/** Written by \`npm run tune -- learn\`. */
    export const NETWORKS: readonly (readonly number[])[] = ${JSON.stringify(networks)};`;
  writeFileSync(TARGET, await format(source, { parser: "typescript", printWidth: 100 }));
}
