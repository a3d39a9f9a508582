import { runSmtlib, type RunOptions } from "satura";

export interface Answer {
  readonly status: string;
  readonly reason?: string;
  readonly trusted?: object;
  readonly stats: Readonly<Record<string, number | undefined>>;
}

export function declare(sort: string, names: string): string {
  return names
    .split(" ")
    .map((name) => `(declare-const ${name} ${sort})`)
    .join("");
}

/** Solves with the evidence checked, so a bad proof or model gives `unknown`. */
export async function solve(script: string, options: RunOptions = {}): Promise<Answer> {
  const settings: RunOptions = {
    engine: "cdcl",
    steps: 3_000_000,
    check: true,
    json: true,
    ...options,
  };
  return JSON.parse(await runSmtlib(`${script}(check-sat)`, settings)) as Answer;
}

export async function statusOf(script: string, options?: RunOptions): Promise<string> {
  return (await solve(script, options)).status;
}
