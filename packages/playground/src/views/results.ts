import type { Finding, Table } from "../protocol.js";
import { html, note } from "./dom.js";
import { loopView } from "./loop.js";
import { proofView } from "./proof-graph.js";
import { tabs, type Tab } from "./tabs.js";

function tableView({ title, header, rows }: Table): HTMLElement {
  return html("table", {}, [
    html("caption", {}, [title]),
    html(
      "tr",
      {},
      header.map((cell) => html("th", { scope: "col" }, [cell])),
    ),
    ...rows.map((row) =>
      html(
        "tr",
        {},
        row.map((cell) => html("td", {}, [cell])),
      ),
    ),
  ]);
}

function saturatedSetView(clauses: readonly string[]): HTMLElement {
  return html("div", {}, [
    note("Every inference among these clauses is redundant, and none of them is empty."),
    html(
      "ol",
      { class: "formulas" },
      clauses.map((clause) => html("li", {}, [clause])),
    ),
  ]);
}

function tabsOf({ proof, model, saturatedSet, traces }: Finding): Tab[] {
  const entries: Tab[] = [];
  if (proof !== undefined) entries.push(["Proof", () => proofView(proof.nodes, proof.verdict)]);
  if (model !== undefined) entries.push(["Model", () => html("div", {}, model.map(tableView))]);
  if (saturatedSet !== undefined)
    entries.push(["Saturated set", () => saturatedSetView(saturatedSet)]);
  return [...entries, ["Step by step", () => loopView(traces)]];
}

export function showVerdict(
  element: HTMLElement,
  word: string,
  explanation: string,
  style = "",
): void {
  element.replaceChildren(
    html("p", {}, [html("strong", { class: style }, [word]), " ", explanation]),
  );
}

/** Shows the last of a run's findings, and lets the reader choose another. */
export function showFindings(
  verdict: HTMLElement,
  results: HTMLElement,
  findings: readonly Finding[],
  output: string,
): void {
  const body = html("div");
  const show = (finding: Finding | undefined): void => {
    if (finding !== undefined)
      showVerdict(verdict, finding.word, finding.explanation, finding.status);
    body.replaceChildren(
      tabs([...(finding ? tabsOf(finding) : []), ["Output", () => html("pre", {}, [output])]]),
    );
  };
  const options = findings.map(({ word }, i) => html("option", {}, [`Check ${i + 1}: ${word}`]));
  const choice = html("select", { "aria-label": "Check" }, options);
  choice.selectedIndex = findings.length - 1;
  choice.addEventListener("change", () => show(findings[choice.selectedIndex]));
  results.replaceChildren(...(findings.length > 1 ? [choice] : []), body);
  show(findings.at(-1));
}
