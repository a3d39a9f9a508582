import { checkProof } from "@satura/checker";
import type { Registry, Step } from "@satura/kernel";
import type { Proof, ProofNode } from "../../protocol.js";
import { Writer, type Glossary } from "./names.js";

/** Which steps the checker has to trust. That the inputs are the problem's was checked before. */
export function trustedSteps(steps: readonly Step[], registry: Registry): readonly Step[] {
  const inputs = steps.filter(({ rule }) => rule === "input").map(({ formula }) => formula);
  const report = checkProof(steps[steps.length - 1], inputs, registry);
  return report.status === "valid" ? report.trusted : [];
}

/** `steps` has each step after its premises. */
export function proofOf(
  steps: readonly Step[],
  trusted: ReadonlySet<Step>,
  glossary: Glossary,
): Proof {
  const writer = new Writer(glossary);
  const indices = new Map(steps.map((step, i) => [step, i]));
  const describe = (step: Step): Pick<ProofNode, "kind" | "label"> => {
    const name = glossary.inputName(step);
    if (name !== undefined) return { kind: "input", label: name };
    if (step.rule === "hypothesis") return { kind: "case", label: "assumed, as a case" };
    const label =
      step.rule === "discharge" ? "closing a case" : `${step.theory} ${step.rule}`.trim();
    return { kind: trusted.has(step) ? "trusted" : "checked", label };
  };
  const nodes = steps.map((step) => ({
    ...describe(step),
    formula: writer.formula(step.formula),
    parents: [...new Set(step.parents)].map((parent) => indices.get(parent) as number),
  }));
  return { nodes, key: writer.key() };
}
