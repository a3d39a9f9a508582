import { runSmtlib, type RunOptions } from "satura";
import { soak, type SoakReport } from "../../tools/soak/soak.js";
import { isInstalled } from "./peers.js";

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

/** Solves seeded random problems with `cdcl`, checks the evidence, and compares with Z3 if present. */
export function soakCdcl(profile: string, count: number, steps: number): SoakReport {
  const seeds = Array.from({ length: count }, (_, i) => i);
  return soak(profile, seeds, { engines: ["cdcl"], peers: isInstalled("z3") ? ["z3"] : [], steps });
}
