import { runSmtlib, runTptp } from "satura";

type Options = NonNullable<Parameters<typeof runSmtlib>[1]>;

export interface Verdict {
  readonly status: string;
  readonly method: string;
  readonly theories: readonly string[];
  readonly reason?: string;
  readonly checked: boolean;
  readonly stats: Readonly<Record<string, number | undefined>>;
}

const DEFAULTS: Options = { steps: 3_000_000, check: true, json: true };

/** The answer to SMT-LIB assertions, with its evidence checked. */
export async function verdictOn(assertions: string, options: Options = {}): Promise<Verdict> {
  const script = assertions.includes("(check-sat)") ? assertions : `${assertions}(check-sat)`;
  return JSON.parse(await runSmtlib(script, { ...DEFAULTS, ...options })) as Verdict;
}

export async function verdictOnTptp(problem: string, options: Options = {}): Promise<Verdict> {
  return JSON.parse(await runTptp(problem, { ...DEFAULTS, ...options })) as Verdict;
}
