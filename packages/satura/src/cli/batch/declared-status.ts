/** What a file says of its own answers. It is compared with the verdicts, and has no other use. */
import type { Language } from "../../run/options.js";

const SZS_MEANINGS: ReadonlyMap<string, string> = new Map([
  ["Theorem", "unsat"],
  ["Unsatisfiable", "unsat"],
  ["ContradictoryAxioms", "unsat"],
  ["Satisfiable", "sat"],
  ["CounterSatisfiable", "sat"],
]);

const SCRIPT_PARTS =
  /;[^\r\n]*|"[^"]*"|\|[^|]*\||\(\s*set-info\s+:status\s+(\w+)|\(\s*(check-sat|query\b)/g;

/** One status for each check, or nothing if the file declares none. */
export function declaredStatuses(text: string, language: Language): string[] | undefined {
  if (language === "tptp") {
    const word = /^%\s*(?:Status\s*:|SZS status)\s*(\w+)/m.exec(text)?.[1];
    const status = SZS_MEANINGS.get(word ?? "");
    return status === undefined ? undefined : [status];
  }
  if (!text.includes(":status")) return undefined;
  const statuses: string[] = [];
  // SMT-LIB 2.6, section 4.2.9: a check is expected to give the most recent status.
  let declared = "unknown";
  for (const [, status, check] of text.matchAll(SCRIPT_PARTS)) {
    declared = status ?? declared;
    if (check !== undefined) statuses.push(declared);
  }
  return statuses.some((status) => status !== "unknown") ? statuses : undefined;
}

export function contradicts(verdicts: readonly string[], declared: readonly string[]): boolean {
  return verdicts.some((verdict, i) => [verdict, declared[i]].sort().join() === "sat,unsat");
}
