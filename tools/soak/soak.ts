import { Random, type EngineName } from "@satura/kernel";
import type { CheckOptions } from "@satura/kernel/query";
import { allTheories } from "satura";
import { disguise } from "./disguise.js";
import { isCommand, showScript, type Expression } from "./expression.js";
import { randomScript } from "./generate.js";
import { peerVerdicts } from "./peers.js";
import type { Profile } from "./profile.js";
import { PROFILES } from "./profiles.js";
import { shrink } from "./shrink.js";
import { attempt, disagreement, type Attempt } from "./trial.js";

export interface SoakOptions {
  /** Engines, `calculus=NAME`, or `calculi` for any calculus that suits the problem. */
  readonly engines: readonly string[];
  /** Each problem goes to the first engine and to this many of the others; by default to all. */
  readonly draw?: number;
  readonly peers: readonly string[];
  readonly steps: number;
  /** One problem in this many gets more steps, since some methods start late. */
  readonly deepEvery?: number;
  /** One problem in this many is larger. */
  readonly largeEvery?: number;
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
const DEPTH = 20;
const STORED_EVERY = 14;

/** Every calculus, with each of its presets. */
const CALCULI: readonly string[] = allTheories()
  .flatMap((theory) => theory.methods ?? [])
  .flatMap(({ calculus, presets }) =>
    calculus === undefined ? [] : (presets?.map((preset) => `${calculus}:${preset}`) ?? calculus),
  );

function checkOptions(
  engine: string,
  { steps, deepEvery }: SoakOptions,
  seed: number,
): CheckOptions {
  const choice = engine.startsWith("calculus=")
    ? { calculus: engine.slice(9) }
    : { engine: engine as EngineName };
  if (deepEvery !== undefined && seed % deepEvery === 0) steps *= DEPTH;
  // Methods take other paths when they must give evidence, so each combination is tried.
  return { ...choice, steps, proof: seed % 2 === 0, model: seed % 3 === 0, core: seed % 5 === 0 };
}

/** A core without a proof is checked by looking for a model of it. */
function hasModel(script: readonly Expression[], core: readonly number[], steps: number): boolean {
  let position = 0;
  const kept = script.filter(
    (command) => !isCommand(command, "assert") || core.includes(position++),
  );
  return core.length < position && attempt(showScript(kept), { steps }).verdicts[0] === "sat";
}

function faultOf(
  script: readonly Expression[],
  seed: number,
  known: ReadonlyMap<string, readonly string[]>,
  options: SoakOptions,
  count: (label: string) => void,
): string | undefined {
  // Where the peers contradict each other, our answers stand or fall by their evidence alone.
  const isDisputed = disagreement(known) !== undefined;
  if (isDisputed) count("peers disagree");
  const verdicts = new Map(isDisputed ? [] : known);
  const plain = script.filter((command) => /^check-sat/.test(command[0] as string)).length === 1;
  const random = new Random(seed);
  const [first, ...others] = options.engines;
  const drawn =
    options.draw === undefined ? others : random.shuffled(others).slice(0, options.draw);
  let result: Attempt | undefined;
  for (const [i, wanted] of [first, ...drawn].entries()) {
    const calculus =
      wanted === "calculi" && random.shuffled(CALCULI).find(result?.suits ?? Boolean);
    if (calculus === undefined) continue;
    const engine = calculus ? `calculus=${calculus}` : wanted;
    const disguised = plain && (seed + i) % 3 === 0;
    const own = disguised ? disguise(script, new Random(seed)) : script;
    const asked = { ...checkOptions(engine, options, seed), ...(isDisputed && { proof: true }) };
    result = attempt(showScript(own), asked, seed % STORED_EVERY === 0);
    if (result.faults.length > 0) return `${engine} ${result.faults[0]}`;
    if (plain && !asked.proof && result.core && hasModel(own, result.core, options.steps))
      return `${engine} bad core: it has a model`;
    verdicts.set(disguised ? `${engine} (disguised)` : engine, result.verdicts);
    for (const verdict of result.verdicts) count(`${wanted} ${verdict}`);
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
    randomScript(
      PROFILES.get(profile) as Profile,
      new Random(seed),
      seed % (options.largeEvery ?? NaN) === 0,
    ),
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
