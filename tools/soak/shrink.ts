/**
 * Greedy delta debugging: drop a command, or replace a term by one of its arguments, for as long
 * as the failure stays. Zeller and Hildebrandt, "Simplifying and isolating failure-inducing
 * input", 2002.
 */
import { isCommand, type Expression } from "./expression.js";

function* smallerTerms(term: Expression): Iterable<Expression> {
  if (typeof term === "string") return;
  const isBinder = term[0] === "forall" || term[0] === "exists";
  for (let i = isBinder ? 2 : 1; i < term.length; i++) {
    yield term[i];
    for (const smaller of smallerTerms(term[i])) yield term.with(i, smaller);
  }
}

function* smallerScripts(script: readonly Expression[]): Iterable<readonly Expression[]> {
  for (let i = script.length - 1; i >= 0; i--) yield script.toSpliced(i, 1);
  for (const [i, command] of script.entries()) {
    if (!isCommand(command, "assert")) continue;
    for (const smaller of smallerTerms(command[1])) yield script.with(i, ["assert", smaller]);
  }
}

export function shrink(
  script: readonly Expression[],
  stillFails: (candidate: readonly Expression[]) => boolean,
  attempts = 400,
): readonly Expression[] {
  for (let progress = true; progress;) {
    progress = false;
    for (const candidate of smallerScripts(script)) {
      if (attempts-- === 0) return script;
      if (!stillFails(candidate)) continue;
      [script, progress] = [candidate, true];
      break;
    }
  }
  return script;
}
