import { Random, type CheckOptions, type EngineName } from "@satura/kernel";
import { disguise } from "./disguise.js";
import { isCommand, showScript, type Expression } from "./expression.js";
import { randomScript } from "./generate.js";
import { peerVerdicts } from "./peers.js";
import { PROFILES, type Profile } from "./profiles.js";
import { shrink } from "./shrink.js";
import { attempt, disagreement } from "./trial.js";

export interface SoakOptions {
  /** Engines, or calculi as `calculus=NAME`. */
  readonly engines: readonly string[];
  readonly peers: readonly string[];
  readonly steps: number;
}

export interface Failure {
  readonly seed: number;
  readonly fault: string;
  /** The problem, shrunk. */
  readonly script: string;
}

export interface SoakReport {
  readonly failures: Failure[];
  /** How often each thing happened, by a label such as `cdcl sat`. */
  readonly counts: Map<string, number>;
}

const MAX_SHRUNK_PER_BATCH = 2;

function checkOptions(engine: string, steps: number, seed: number): CheckOptions {
  const choice = engine.startsWith("calculus=")
    ? { calculus: engine.slice(9) }
    : { engine: engine as EngineName };
  // Methods take other paths when they must record a proof, so both are tried.
  return { ...choice, steps, proof: seed % 2 === 0, model: seed % 3 === 0 };
}

function faultOf(
  script: readonly Expression[],
  seed: number,
  known: ReadonlyMap<string, readonly string[]>,
  options: SoakOptions,
  count: (label: string) => void,
): string | undefined {
  const verdicts = new Map(known);
  const plain = script.filter((command) => isCommand(command, "check-sat")).length === 1;
  for (const [i, engine] of options.engines.entries()) {
    const disguised = plain && (seed + i) % 3 === 0;
    const text = showScript(disguised ? disguise(script, new Random(seed)) : script);
    const result = attempt(text, checkOptions(engine, options.steps, seed));
    if (result.faults.length > 0) return `${engine} ${result.faults[0]}`;
    verdicts.set(disguised ? `${engine} (disguised)` : engine, result.verdicts);
    for (const verdict of result.verdicts) count(`${engine} ${verdict}`);
    for (const rules of result.trusted) {
      count(rules.length === 0 ? "proofs checked" : "proofs partly trusted");
      for (const rule of new Set(rules)) count(`trusted ${rule}`);
    }
  }
  return disagreement(verdicts);
}

/** Tries one random problem of a profile for each seed. */
export function soak(profile: string, seeds: readonly number[], options: SoakOptions): SoakReport {
  const report: SoakReport = { failures: [], counts: new Map() };
  const count = (label: string): void =>
    void report.counts.set(label, (report.counts.get(label) ?? 0) + 1);
  const scripts = seeds.map((seed) =>
    randomScript(PROFILES.get(profile) as Profile, new Random(seed)),
  );
  const ask = (batch: readonly (readonly Expression[])[]): Map<string, string[]>[] => {
    const answers = options.peers.map((peer) => peerVerdicts(peer, batch.map(showScript)));
    return batch.map((_, i) => new Map(options.peers.map((peer, k) => [peer, answers[k][i]])));
  };

  ask(scripts).forEach((known, i) => {
    const seed = seeds[i];
    for (const [peer, verdicts] of known)
      for (const verdict of verdicts) count(`${peer} ${verdict}`);
    const fault = faultOf(scripts[i], seed, known, options, count);
    if (fault === undefined) return;
    const kind = (text: string | undefined): string | undefined => text?.split(":")[0];
    const faultIn = (candidate: readonly Expression[]): string | undefined =>
      faultOf(
        candidate,
        seed,
        kind(fault) === "disagreement" ? ask([candidate])[0] : new Map(),
        options,
        () => {},
      );
    const attempts =
      report.failures.length < MAX_SHRUNK_PER_BATCH && !fault.includes("refused") ? 300 : 0;
    const small = shrink(
      scripts[i],
      (candidate) => kind(faultIn(candidate)) === kind(fault),
      attempts,
    );
    report.failures.push({
      seed,
      fault: (attempts > 0 && faultIn(small)) || fault,
      script: showScript(small),
    });
  });
  return report;
}
