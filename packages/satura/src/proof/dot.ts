import { ancestors, isAssertion, showTerm, type Step } from "@satura/kernel";

const MAX_LABEL_LENGTH = 160;

function escaped(text: string): string {
  return text
    .replace(/["\\]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replace(/\p{Cc}/gu, " ");
}

/** A proof as a Graphviz graph, for looking at. Long formulas are cut short. */
export function writeDot(refutation: Step, trusted: ReadonlySet<Step>): string {
  const numbers = new Map(ancestors(refutation).map((step, i) => [step, i + 1]));
  const lines = ["digraph proof {", '  node [shape=box, fontname="monospace"];'];
  for (const [step, number] of numbers) {
    const origin = [
      step.theory,
      step.rule,
      step.by,
      isAssertion(step) && step.name,
      trusted.has(step) && "(trusted)",
    ];
    const rows = [showTerm(step.formula, MAX_LABEL_LENGTH), origin.filter(Boolean).join(" ")];
    const style = trusted.has(step) ? ", style=dashed" : isAssertion(step) ? ", style=filled" : "";
    lines.push(`  ${number} [label="${rows.map(escaped).join("\\n")}"${style}];`);
    for (const parent of new Set(step.parents))
      lines.push(`  ${numbers.get(parent)} -> ${number};`);
  }
  return [...lines, "}"].join("\n");
}
