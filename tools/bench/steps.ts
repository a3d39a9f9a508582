/** A fixed set of problems for every engine, measured in steps, which are the same on any machine. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runSmtlib, runTptp, type RunOptions } from "satura";
import { FAMILIES } from "./generators/index.js";
import { ROOT } from "./paths.js";
import { declaredVerdict } from "./suites.js";

export const RECORD = join(ROOT, "tools/bench/steps.json");

/** By engine or calculus: instances as `family:size`, and files of `test/cases`. */
const PROBLEMS: readonly (readonly [RunOptions, string])[] = [
  [
    { engine: "auto" },
    `storecomm:80 storecomm-invalid:40 swap:12 swap-invalid:30 storeinv:20 storeinv-invalid:30
     ios:200 queue:200 circular-queue:150 circular-queue-mod:150 equality-sat:300 pairs-sat:300
     stacks-unsat:300 encryption-sat:300 records-unsat:300
     combination/ganzinger-local-monotone-reals-violated.smt2
     combination/zarba-monotone-function-shares-order.smt2
     first-order/sets-symmetric-difference-associative.p
     first-order/monadic-three-element-domain-nontheorem.p
     theories/length-may-be-negative-sat.smt2 thesis/ac-ring-square-commutes.p`,
  ],
  [
    { engine: "cdcl" },
    `stacks-sat:30 records-unsat:30 theories/minmax-invariant-repaired-unsat.smt2
     theories/trees-left-cycle-unsat.smt2 thesis/bv-table-row4-cancel-strict.smt2
     thesis/bv-dlx-load-leaves-memory-unchanged.smt2 thesis/bits-quantifier-alternation.smt2`,
  ],
  [
    { engine: "saturation" },
    `storecomm:15 storecomm-invalid:15 swap:4 storeinv:4 ios:8 queue:9 circular-queue:9
     pairs-sat:100 records-unsat:100 thesis/ac-idempotent-ground-confluent.p`,
  ],
  [{ engine: "stages" }, "storecomm:12 swap-invalid:4 storeinv:4 queue:9"],
  [
    { engine: "inst-gen" },
    `first-order/epr-pigeonhole-four-in-four.p first-order/epr-binary-counter-missing-carry.p`,
  ],
  [
    { calculus: "instantiation" },
    "encryption-unsat:100 circular-queue:30 first-order/sets-symmetric-difference-associative.p",
  ],
];

export interface Probe {
  readonly name: string;
  /** The steps that it takes to the right answer. Throws if `limit` steps do not give that. */
  steps(limit: number): Promise<number>;
}

function load(problem: string): { text: string; expected: string } {
  const [family, size] = problem.split(":");
  const generated = FAMILIES.get(family)?.(Number(size), 1);
  if (generated !== undefined) return generated;
  const text = readFileSync(join(ROOT, "test/cases", problem), "utf8");
  return { text, expected: declaredVerdict(text) };
}

function probe(options: RunOptions, problem: string): Probe {
  const name = `${options.engine ?? options.calculus} ${problem}`;
  const run = problem.endsWith(".p") ? runTptp : runSmtlib;
  return {
    name,
    async steps(limit) {
      const { text, expected } = load(problem);
      const output = await run(text, { ...options, json: true, steps: limit });
      const result: { status: string; stats: { steps: number } } = JSON.parse(output);
      if (result.status === expected) return result.stats.steps;
      throw new Error(`${name} is ${expected}, but ${limit} steps gave ${result.status}`);
    },
  };
}

export const PROBES: readonly Probe[] = PROBLEMS.flatMap(([options, problems]) =>
  problems.split(/\s+/).map((problem) => probe(options, problem)),
);
