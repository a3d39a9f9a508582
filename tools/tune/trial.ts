/** Runs one strategy on one problem, in this process, under a step limit. */
import { readFileSync } from "node:fs";
import { checkProof } from "@satura/checker";
import { Budget, finish, isInputError, isLimitReached, Problem, Statistics } from "@satura/kernel";
import type { Host, Outcome, Theory } from "@satura/kernel";

import { Session } from "satura";
import { includesOf } from "../../packages/satura/src/cli/includes.js";
import { Attempt } from "../../packages/calculus-superposition/src/attempt.js";
import { Preprocessor } from "../../packages/calculus-superposition/src/preprocessing/preprocessor.js";
import { withDefaults, type Strategy } from "../../packages/calculus-superposition/src/strategy.js";
import type { Benchmark } from "../bench/suites.js";

export interface Trial {
  /** `open` if the limit was reached, `unknown` if the strategy gave up. */
  readonly status: Outcome["status"] | "open";
  /** The steps of preprocessing, and those of the search. */
  readonly setup: number;
  readonly steps: number;
}

/** A solver that holds the problem's assertions. Its own checks stop at once. */
export function read({ path }: Benchmark, theories?: readonly Theory[]): Session["prover"] {
  const session = new Session({
    name: path,
    theories,
    resolveInclude: includesOf(path),
    onOutput: () => undefined,
    supervise: (search, options) => search({ ...options, methods: [] }),
  });
  finish(session.run(readFileSync(path, "utf8"), path.endsWith(".smt2") ? "smt2" : "tptp"));
  if (session.errors > 0) throw new Error(`${path} could not be read`);
  return session.prover;
}

export class Subject {
  readonly problem: Problem;
  readonly host: Host;
  readonly preprocessor: Preprocessor;

  constructor(
    readonly benchmark: Benchmark,
    theories?: readonly Theory[],
  ) {
    const { bank, registry, assertions } = read(benchmark, theories);
    const solve = (): never => {
      throw new Error("superposition has no subproblems");
    };
    this.host = {
      bank,
      registry,
      budget: new Budget(),
      statistics: new Statistics(),
      solve,
      series: solve,
      subsolver: solve,
    };
    this.problem = new Problem(assertions);
    this.preprocessor = new Preprocessor(this.host, this.problem);
  }

  /** Throws if the verdict contradicts the known one, or if the checker rejects the proof. */
  run(changes: Partial<Strategy>, limit: number, check: boolean): Trial {
    const { budget } = this.host;
    budget.restart({});
    const start = budget.steps;
    let setup = 0;
    try {
      const attempt = new Attempt(this.host, this.preprocessor, withDefaults(changes), 0);
      setup = budget.steps - start;
      budget.restart({ steps: 2 * limit });
      const outcome = finish(attempt.run(limit));
      if (outcome === undefined) return { status: "open", setup, steps: limit };
      const steps = budget.steps - start - setup;
      this.verify(outcome, check, JSON.stringify(changes));
      return { status: outcome.status, setup, steps };
    } catch (error) {
      if (isInputError(error)) return { status: "unknown", setup, steps: 0 };
      if (isLimitReached(error)) return { status: "open", setup, steps: limit };
      throw error;
    }
  }

  private verify(outcome: Outcome, check: boolean, strategy: string): void {
    const { name, expected } = this.benchmark;
    if (![outcome.status, "?"].includes(expected[0]) && outcome.status !== "unknown") {
      throw new Error(`${name} is ${expected[0]}, but ${strategy} says ${outcome.status}`);
    }
    if (outcome.status !== "unsat" || !check) return;
    const premises = this.problem.formulas.map((step) => step.formula);
    const report = checkProof(outcome.refutation, premises, this.host.registry);
    if (report.status === "invalid") throw new Error(`${name}, ${strategy}: ${report.reason}`);
  }
}
