/** Runs one script on several engines, checks all evidence, and compares the verdicts. */
import { checkProof } from "@satura/checker";
import { finish, type CheckOptions } from "@satura/kernel";
import { Session } from "satura";

export interface Attempt {
  readonly verdicts: string[];
  /** The rules of the steps that the checker had to trust, for each refutation. */
  readonly trusted: string[][];
  readonly faults: string[];
}

export function attempt(script: string, options: CheckOptions): Attempt {
  const outcome: Attempt = { verdicts: [], trusted: [], faults: [] };
  const session: Session = new Session({
    ...options,
    onOutput(text) {
      if (text.startsWith("(error")) outcome.faults.push(`refused: ${text}`);
    },
    onAnswer({ result }) {
      outcome.verdicts.push(result.status);
      if ("rejectedModels" in result.stats)
        outcome.faults.push("bad model: a complete method's model is false");
      if (result.status !== "unsat" || options.proof !== true) return;
      const { assertions, registry } = session.prover;
      const report = checkProof(
        result.proof,
        assertions.map(({ formula }) => formula),
        registry,
      );
      if (report.status === "invalid")
        outcome.faults.push(`bad proof by ${result.method}: ${report.reason}`);
      else outcome.trusted.push(report.trusted.map(({ theory, rule }) => `${theory}:${rule}`));
    },
  });
  try {
    finish(session.run(script, "smt2"));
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
