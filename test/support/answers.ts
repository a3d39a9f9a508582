import { runSmtlib, type RunOptions } from "satura";

export interface Answer {
  readonly status: string;
  readonly checked: boolean;
  readonly reason?: string;
  readonly stats: Readonly<Record<string, number>>;
}

/** The answer to a script without `check-sat`. A proof or model that is rejected gives `unknown`. */
export async function answer(script: string, options: RunOptions = {}): Promise<Answer> {
  const settings = { engine: "cdcl", steps: 2e7, check: true, json: true, ...options } as const;
  return JSON.parse(await runSmtlib(`${script} (check-sat)`, settings));
}
