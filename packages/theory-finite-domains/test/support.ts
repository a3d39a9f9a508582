import { runSmtlib, runTptp } from "satura";

export interface Answer {
  readonly status: string;
  readonly checked: boolean;
  readonly reason?: string;
  readonly trusted?: unknown;
  readonly stats: Record<string, number>;
}

/** The answer to a problem in SMT-LIB, if it starts with a parenthesis, or else in TPTP. */
export async function answer(problem: string, methods: string[], options = {}): Promise<Answer> {
  const run = problem.trim().startsWith("(") ? runSmtlib : runTptp;
  const output = await run(problem, { json: true, steps: 5_000_000, methods, ...options });
  return JSON.parse(output.split("\n")[0]) as Answer;
}

export function cnf(...clauses: string[]): string {
  return clauses.map((clause, i) => `cnf(c${i}, axiom, ${clause}).`).join("\n");
}

export const GROUP = ["m(e,X) = X", "m(i(X),X) = e", "m(m(X,Y),Z) = m(X,m(Y,Z))"];
