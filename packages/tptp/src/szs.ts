/** Sutcliffe, "The SZS Ontologies for Automated Reasoning Software", 2008. */
import type { LimitKind } from "@satura/kernel";
import type { UnknownResult } from "@satura/kernel/query";
import { isConjecture, type TptpProblem } from "./read/problem.js";

const LIMITS: Readonly<Record<LimitKind, string>> = {
  timeout: "Timeout",
  memout: "MemoryOut",
  steps: "ResourceOut",
  interrupted: "User",
};

export function szsUnknown({ limit }: UnknownResult): string {
  return limit === undefined ? "GaveUp" : LIMITS[limit];
}

export function szsStatus(
  result: { readonly status: "sat" | "unsat" } | UnknownResult,
  problem: TptpProblem,
): string {
  const conjectured = problem.statements.some(isConjecture);
  if (result.status === "unknown") {
    return problem.omission && !result.limit ? "Inappropriate" : szsUnknown(result);
  }
  if (result.status === "unsat") return conjectured ? "Theorem" : "Unsatisfiable";
  return conjectured ? "CounterSatisfiable" : "Satisfiable";
}

/** The file's name without its folder and extension. */
function problemName(file: string): string {
  return file.replace(/^.*[\\/]/, "").replace(/(?<=.)\.(?:p|ax|tptp)(?:\.gz)?$/i, "");
}

export function statusLine(status: string, file: string): string {
  return `% SZS status ${status} for ${problemName(file)}`;
}

export function answersLine(tuple: string, file: string): string {
  return `% SZS answers Tuple ${tuple} for ${problemName(file)}`;
}

/** `text` between the lines that mark output of the given form, such as `Refutation`. */
export function szsOutput(form: string, file: string, text: string): string {
  const mark = (edge: string): string => `% SZS output ${edge} ${form} for ${problemName(file)}`;
  return [mark("start"), text, mark("end")].filter((line) => line !== "").join("\n");
}
