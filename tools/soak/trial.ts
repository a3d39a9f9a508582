/** Runs one script, checks all evidence, and compares verdicts. */
import { checkProof } from "@satura/checker";
import { finish, type Assertion } from "@satura/kernel";
import type { CheckOptions, UnsatResult } from "@satura/kernel/query";
import { checkStoredProof, Session } from "satura";

export interface Attempt {
  readonly verdicts: string[];
  /** The rules of the steps that the checker had to trust, for each refutation. */
  readonly trusted: string[][];
  readonly faults: string[];
  /** The positions of the assertions in the last core. */
  core?: number[];
  /** Whether a calculus has a plan for the assertions that the script ends with. */
  suits(calculus: string): boolean;
}

/** With `stores`, the proofs are also printed, read back and checked again. */
export function attempt(script: string, options: CheckOptions, stores = false): Attempt {
  const suits = (calculus: string): boolean => session.prover.plans({ calculus }).length > 0;
  const outcome: Attempt = { verdicts: [], trusted: [], faults: [], suits };
  const output: string[] = [];
  const examine = ({ core, proof, method }: UnsatResult): void => {
    const { assertions, registry } = session.prover;
    outcome.core = core.map((step) => assertions.indexOf(step));
    if (options.proof !== true) return;
    const isGiven = (step: Assertion): boolean =>
      step.role === "assumption" || assertions.includes(step);
    const premises = core.filter(isGiven).map(({ formula }) => formula);
    const report = checkProof(proof, premises, registry);
    if (report.status === "invalid")
      outcome.faults.push(`bad proof by ${method}: ${report.reason}`);
    else outcome.trusted.push(report.trusted.map(({ theory, rule }) => `${theory}:${rule}`));
  };
  const session: Session = new Session({
    ...options,
    proof: options.proof === true && stores,
    supervise: (search, asked) => search({ ...asked, proof: options.proof }),
    onOutput(text) {
      if (text.startsWith("(error")) outcome.faults.push(`refused: ${text}`);
      output.push(text);
    },
    onAnswer({ result }) {
      outcome.verdicts.push(result.status);
      if ("rejectedModels" in result.stats)
        outcome.faults.push("bad model: a complete method's model is false");
      if (result.status === "unsat") examine(result);
    },
  });
  try {
    finish(session.run(script, "smt2"));
    const stored =
      stores && outcome.trusted.length > 0 && checkStoredProof(script, output.join("\n"));
    if (stored && stored.status === "rejected")
      outcome.faults.push(`bad stored proof: ${stored.reason}`);
  } catch (error) {
    outcome.faults.push(`crash: ${(error as Error).stack?.split("\n", 3).join(" ")}`);
  }
  return outcome;
}

/** A description of the first check on which one says `sat` and another `unsat`. */
export function disagreement(verdicts: ReadonlyMap<string, readonly string[]>): string | undefined {
  const checks = Math.max(...[...verdicts.values()].map((list) => list.length));
  for (let i = 0; i < checks; i++) {
    const saying = (verdict: string): string[] =>
      [...verdicts].filter(([, list]) => list[i] === verdict).map(([name]) => name);
    const [sat, unsat] = [saying("sat"), saying("unsat")];
    if (sat.length > 0 && unsat.length > 0)
      return `disagreement: sat by ${sat.join()}, unsat by ${unsat.join()}`;
  }
  return undefined;
}
