/** The verdict and the evidence of a run. */
import type { Finding, Place, Turn } from "../protocol.js";
import type { Report } from "../solving/thread.js";
import { count, html, note } from "./dom.js";
import { keyView, plainFormulas } from "./lists.js";
import { loopView, type Replay } from "./loop.js";
import { modelView } from "./model.js";
import { proofView } from "./proof-graph.js";
import { tabs, type Tab } from "./tabs.js";

/** A check's finding, or how the run ended if that is another matter. */
type Outcome = Pick<Finding, "word" | "explanation"> & Partial<Finding>;

function endingOf({ findings, notices, output, failure, isStopped }: Report): Outcome | undefined {
  const earlier =
    findings.length === 0
      ? ""
      : ` It had finished ${count(findings.length, "check")}, which you can choose below.`;
  if (failure !== undefined) return { word: "failed", explanation: failure + earlier };
  if (isStopped)
    return {
      word: "stopped",
      explanation: `You stopped the run${earlier ? `.${earlier}` : " before it had an answer."}`,
    };
  if (findings.length > 0) return undefined;
  if (notices.some(({ severity }) => severity === "error"))
    return { word: "error", explanation: "The input has a fault, and there is no answer." };
  return output.some((text) => text !== "unsupported")
    ? {
        word: "done",
        explanation: "No (check-sat) ran. The responses to the other commands are below.",
      }
    : {
        word: "no check",
        explanation: "Nothing was asked. An SMT-LIB problem needs a (check-sat).",
      };
}

function saturatedSetView({ clauses, key }: NonNullable<Finding["saturatedSet"]>): HTMLElement {
  return html("div", {}, [
    note(
      "Every inference among these clauses is redundant, and none of them is empty. So they have a model.",
    ),
    plainFormulas(clauses),
    keyView(key),
  ]);
}

function tabsOf({ proof, model, saturatedSet, runs }: Outcome, replay: Replay): Tab[] {
  const entries: Tab[] = [];
  if (proof) entries.push(["Proof", () => proofView(proof)]);
  if (model)
    entries.push([model.kind === "candidate" ? "Candidate" : "Model", () => modelView(model)]);
  if (saturatedSet) entries.push(["Saturated set", () => saturatedSetView(saturatedSet)]);
  if (runs) entries.push(["Step by step", () => loopView(runs, replay)]);
  return entries;
}

export function showVerdict(
  element: HTMLElement,
  { word, explanation, status = "unknown", check }: Outcome,
): void {
  const heading = word === "" ? undefined : html("strong", { class: status }, [word]);
  element.replaceChildren(
    html("p", {}, [heading, " ", explanation]),
    ...(check === undefined ? [] : [note(check)]),
  );
}

/** Shows how a run ended, and lets the reader choose an earlier check. */
export function showReport(
  verdict: HTMLElement,
  results: HTMLElement,
  report: Report,
  replay: (place: Place) => Promise<readonly Turn[]>,
): void {
  const { findings, output } = report;
  const ending = endingOf(report);
  const outcomes: readonly Outcome[] = ending === undefined ? findings : [...findings, ending];
  const options = outcomes.map(({ word }, i) =>
    html("option", {}, [i < findings.length ? `Check ${i + 1}: ${word}` : `Then: ${word}`]),
  );
  const choice = html("select", { "aria-label": "Check" }, options);
  const [body, views] = [html("div"), new Map<number, HTMLElement>()];
  const viewOf = (check: number): HTMLElement => {
    const entries = tabsOf(outcomes[check], (run, turn) => replay({ check, run, turn }));
    if (output.length > 0) entries.push(["Output", () => html("pre", {}, [output.join("\n")])]);
    return entries.length === 0 ? html("div") : tabs(entries);
  };
  const show = (): void => {
    const check = choice.selectedIndex;
    const view = views.get(check) ?? viewOf(check);
    views.set(check, view);
    showVerdict(verdict, outcomes[check]);
    body.replaceChildren(view);
  };
  choice.selectedIndex = outcomes.length - 1;
  choice.addEventListener("change", show);
  results.replaceChildren(...(outcomes.length > 1 ? [choice] : []), body);
  show();
}
