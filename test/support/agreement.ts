// Verdicts with checked evidence, on given and on random problems. SAMPLES=20 runs twenty times as many.
import { Random } from "@satura/kernel";
import type { CheckOptions } from "@satura/kernel/query";
import { expect } from "vitest";
import { showScript } from "../../tools/soak/expression.js";
import { randomScript } from "../../tools/soak/generate.js";
import type { Profile } from "../../tools/soak/profile.js";
import { attempt } from "../../tools/soak/trial.js";
import { z3Verdicts } from "./peers.js";

/** The answers to a script's checks. Each refutation must pass the checker. */
function verdicts(script: string, options: CheckOptions = {}): string[] {
  const outcome = attempt(script, { steps: 5e6, proof: true, ...options });
  expect(outcome.faults, script).toEqual([]);
  return outcome.verdicts;
}

export function verdict(assertions: string, options: CheckOptions = {}): string {
  return verdicts(`${assertions}\n(check-sat)`, options).join();
}

/** Scripts with one check each. */
export function randomScripts(profile: Profile, count: number): string[] {
  const scripts: string[] = [];
  for (let seed = 1; scripts.length < count * Number(process.env.SAMPLES ?? 1); seed++) {
    const script = showScript(randomScript(profile, new Random(seed)));
    if (script.split("(check-sat)").length === 2) scripts.push(script);
  }
  return scripts;
}

export interface Comparison {
  /** Written before each script, for Satura and for Z3. */
  readonly preamble: string;
  readonly reference?: string;
  readonly runs: readonly CheckOptions[];
}

/** Every run decides every script, both answers occur, and Z3 never gives the opposite one. */
export function expectAgreement(scripts: readonly string[], comparison: Comparison): void {
  const { preamble, reference = preamble, runs } = comparison;
  const limited = `(set-option :rlimit 60000)\n${reference}\n`;
  const known = z3Verdicts(scripts.map((script) => limited + script));
  const seen = new Set<string>();
  for (const [index, script] of scripts.entries()) {
    const answers = runs.flatMap((options) => verdicts(`${preamble}\n${script}`, options));
    const expected = /^(un)?sat$/.test(known[index]) ? known[index] : answers[0];
    expect(answers, script).toEqual(runs.map(() => expected));
    seen.add(expected);
  }
  expect([...seen].sort()).toEqual(["sat", "unsat"]);
}
