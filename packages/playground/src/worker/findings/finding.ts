/** Turns an answer into plain words and plain data for the page. */
import { ancestors } from "@satura/kernel";
import type { Answer } from "@satura/kernel/reader";
import type { CheckResult } from "@satura/kernel/query";
import type { Session, SessionOptions } from "satura";
import type { Finding } from "../../protocol.js";
import { tablesOf } from "./model.js";
import { Glossary, Writer } from "./names.js";
import { proofOf, trustedSteps } from "./proof.js";
import type { Recorder } from "./runs.js";

type Check = Parameters<NonNullable<SessionOptions["onAnswer"]>>[1];

const MEANINGS: Readonly<Record<string, string>> = {
  sat: "The assertions can all be true.",
  unsat: "The assertions cannot all be true.",
  Theorem: "The conjecture is proved: it follows from the axioms.",
  CounterSatisfiable: "The conjecture does not follow: it is false in a model of the axioms.",
  Satisfiable: "The formulas can all be true.",
  Unsatisfiable: "The formulas cannot all be true.",
};

function explain({ result, status }: Answer): string {
  if (result.status === "unknown") return `No answer was found: ${result.reasons.join("; ")}.`;
  let meaning = MEANINGS[status];
  if (result.status === "unsat" && result.supposed?.length)
    meaning = "There is no further solution.";
  else if (result.status === "unsat" && result.core.some(({ role }) => role === "assumption"))
    meaning = "The assertions and this check's assumptions cannot all be true.";
  return `${meaning} Found by ${result.method}.`;
}

function verdictOn(result: CheckResult, check: Check, steps: number): string | undefined {
  if (result.status === "unknown" || check === undefined) return undefined;
  const { checked, trusted = 0, remark } = check;
  if (result.status === "unsat") {
    return checked
      ? `The checker accepts all ${steps} steps of the proof.`
      : `The checker accepts ${steps - trusted} steps of the proof, and has to trust ${trusted}.`;
  }
  if (!checked) return `The checker could not verify all of this answer: ${remark}.`;
  const optimum = result.exclusions?.length ? ", and the proof that no model is better" : "";
  const isWhole = result.model !== undefined && !result.model.isPartial;
  return `The checker has verified ${isWhole ? "this answer" : "that a model exists"}${optimum}.`;
}

export function findingOf(
  answer: Answer,
  check: Check,
  session: Session,
  recorder: Recorder,
): Finding {
  const { result } = answer;
  const glossary = new Glossary(session);
  const steps = result.status === "unsat" ? ancestors(result.proof) : [];
  glossary.learn(steps);
  const common = {
    status: result.status,
    word: answer.status,
    explanation: explain(answer),
    check: verdictOn(result, check, steps.length),
    runs: recorder.runs(result, steps, glossary),
  };
  if (result.status === "unsat") {
    const trusted = check?.trusted ? trustedSteps(steps, session.prover.registry) : [];
    return { ...common, proof: proofOf(steps, new Set(trusted), glossary) };
  }
  if (result.status === "unknown") {
    const { candidate } = result;
    return {
      ...common,
      model: candidate && tablesOf(candidate.assignment, session, glossary, candidate.unverified),
    };
  }
  const writer = new Writer(glossary);
  const clauses = result.saturatedSet?.map((clause) => writer.formula(clause));
  return {
    ...common,
    saturatedSet: clauses && { clauses, key: writer.key() },
    model: result.model && tablesOf(result.model, session, glossary),
  };
}
