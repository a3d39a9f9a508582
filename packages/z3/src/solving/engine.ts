/** The one Satura solver of a context. Z3's solvers take turns on it, as they do on its thread. */
import type { Term } from "@satura/kernel";
import type { CheckOptions } from "@satura/kernel/query";
import { allTheories, createSolver, type Published, type Solver } from "satura";

export type Scopes = readonly (readonly Term[])[];
export type Parameters = ReadonlyMap<string, unknown>;
/** The value of a parameter that is set for the context or for all. */
export type Globals = (name: string) => unknown;

/** Z3's "no limit". */
const UNLIMITED = 2 ** 32 - 1;
/** A unit of Z3's `rlimit` takes about as long as this many steps. */
const STEPS_PER_RESOURCE = 5;

export function parameterName(given: string): string {
  return given.toLowerCase().replace(/^:/, "").replaceAll("-", "_");
}

function isPrefix(part: readonly Term[], whole: readonly Term[] = []): boolean {
  return part.length <= whole.length && part.every((term, i) => term === whole[i]);
}

export class Engine {
  readonly solver: Solver<Published> = createSolver({ theories: allTheories() });
  /** What `solver` holds, by scope. */
  private loaded: Term[][] = [[]];
  private queue: Promise<unknown> = Promise.resolve();
  private signal = { aborted: false };

  constructor(private readonly globals: Globals) {}

  interrupt(): void {
    this.signal.aborted = true;
  }

  /** Runs `work` when its turn comes, with `scopes` asserted. */
  run<T>(scopes: Scopes, own: Parameters, work: (options: CheckOptions) => Promise<T>): Promise<T> {
    const options = this.optionsOf(own);
    const result = this.queue.then(() => {
      this.load(scopes);
      return work({ ...options, signal: (this.signal = { aborted: false }) });
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  private optionsOf(own: Parameters): CheckOptions {
    const positive = (name: string): number | undefined => {
      const value = Number(own.get(name) ?? this.globals(name) ?? 0);
      return value > 0 && value < UNLIMITED ? value : undefined;
    };
    const [timeout, rlimit] = [positive("timeout"), positive("rlimit")];
    return {
      seconds: timeout && timeout / 1000,
      steps: rlimit && rlimit * STEPS_PER_RESOURCE,
      seed: positive("random_seed") ?? positive("smt.random_seed"),
      model: true,
    };
  }

  /** Keeps the scopes that have not changed, so that a series of checks is incremental. */
  private load(scopes: Scopes): void {
    const { solver, loaded } = this;
    let kept = 0;
    while (kept < Math.min(loaded.length, scopes.length) && isPrefix(loaded[kept], scopes[kept])) {
      const hasGrown = loaded[kept].length < scopes[kept].length;
      kept++;
      if (hasGrown) break;
    }
    if (kept === 0) solver.reset();
    else solver.pop(loaded.length - kept);
    for (let level = Math.max(kept - 1, 0); level < scopes.length; level++) {
      if (level >= Math.max(kept, 1)) solver.push();
      const from = level < kept ? loaded[level].length : 0;
      for (const formula of scopes[level].slice(from)) solver.assert(formula);
    }
    this.loaded = scopes.map((scope) => [...scope]);
  }
}
