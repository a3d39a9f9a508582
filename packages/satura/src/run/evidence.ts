import type { Answer } from "@satura/kernel";
import type { RunOptions } from "./options.js";
import type { Evidence } from "./report.js";

/** Gathers what the options ask to be printed with an answer. */
export function gatherEvidence(answer: Answer, options: RunOptions): Evidence {
  const { result } = answer;
  return {
    checked: result.status === "sat" && result.checked,
    model: options.model === true ? answer.model() : undefined,
    core: options.core === true ? answer.core() : undefined,
  };
}
