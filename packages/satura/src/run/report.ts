/** Turns an answer into what is printed, as text or as JSON. */
import type { Answer } from "@satura/kernel/reader";

/** What was asked for besides the verdict, as it is printed. */
export interface Evidence {
  readonly model?: string;
  /** After `unknown`, the assignment that could not be verified. */
  readonly candidate?: string;
  readonly core?: string;
  readonly proof?: string;
  /** Whether the evidence was verified. */
  readonly checked: boolean;
  /** How many steps of a verified proof had to be trusted. */
  readonly trusted?: number;
}

export function reasonOf({ result }: Answer): string | undefined {
  return result.status === "unknown" ? [...new Set(result.reasons)].join("; ") : undefined;
}

export function asText({ verdict }: Answer, evidence: Evidence): string {
  const { model, candidate, core, proof } = evidence;
  if ((model ?? candidate ?? core ?? proof) === undefined) return verdict;
  return [verdict, model, candidate, core, proof].filter((part) => part !== undefined).join("\n");
}

export function asJson(answer: Answer, evidence: Evidence, stats: object): string {
  const { status, engine, method, theories } = answer.result;
  return JSON.stringify({
    status,
    szs: answer.status === status ? undefined : answer.status,
    engine,
    method,
    theories,
    reason: reasonOf(answer),
    ...evidence,
    stats,
  });
}

/** The response of a plugin's command such as `query`: a verdict, and after it any evidence. */
export function verdictAsJson(response: string): string {
  const [status, ...lines] = response.split("\n");
  const answer = lines.length > 0 ? lines.join("\n") : undefined;
  return JSON.stringify({
    status,
    engine: "auto",
    theories: [],
    answer,
    checked: false,
    stats: {},
  });
}

export function statisticsTable({ result }: Answer, stats: object): string {
  const { engine, method, theories } = result;
  // Counters are listed in the order in which they were first used.
  const named = (prefix: string): string =>
    Object.keys(stats)
      .flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []))
      .join(",");
  const path = { passes: named("pass."), schedule: named("steps.") };
  const rows = Object.entries({ engine, method, theories: theories.join(","), ...path, ...stats });
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, value]) => `${name.padEnd(width)}  ${value}`).join("\n");
}
