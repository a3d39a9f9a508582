/** Turns an answer into plain data for the page. */
import { checkProof } from "@satura/checker";
import { ancestors, notation, subterms } from "@satura/kernel";
import type { Model, Prover, SatResult, Term, UnsatResult } from "@satura/kernel";
import type { Answer } from "@satura/kernel/reader";
import type { Finding, Table, Trace } from "../protocol.js";

const MAX_ROWS = 200;

function proofOf({ proof, core }: UnsatResult, { registry, assertions }: Prover): Finding["proof"] {
  const assumptions = core.filter(({ role }) => role === "assumption");
  const report = checkProof(
    proof,
    [...assertions, ...assumptions].map(({ formula }) => formula),
    registry,
  );
  const trusted = new Set(report.status === "valid" ? report.trusted : []);
  const steps = ancestors(proof);
  const indices = new Map(steps.map((step, i) => [step, i]));
  const nodes = steps.map((step) => ({
    formula: notation(step.formula),
    rule: `${step.theory} ${step.rule}`.trim(),
    parents: [...new Set(step.parents)].map((parent) => indices.get(parent) as number),
    trusted: trusted.has(step),
  }));
  if (report.status === "invalid")
    return { nodes, verdict: `The checker rejects this proof: ${report.reason}` };
  const verdict =
    trusted.size === 0
      ? `The checker accepts all ${steps.length} steps.`
      : `The checker accepts ${steps.length - trusted.size} steps, and has to trust ${trusted.size}.`;
  return { nodes, verdict };
}

function tablesOf(model: Model, { assertions, bank }: Prover): Table[] {
  const used = new Set(
    [...subterms(assertions.map(({ formula }) => formula))].map(({ symbol }) => symbol),
  );
  const symbols = [...used].filter(({ kind }) => kind === "free").sort((a, b) => a.id - b.id);
  const show = (term: Term | undefined): string =>
    term === bank.false ? "false" : term ? notation(term) : "?";
  const constants = symbols.filter(({ domain }) => domain.length === 0);
  const tables: Table[] = [
    {
      title: "Sorts",
      header: ["sort", "elements"],
      rows: [...model.universes].map(([sort, elements]) => [
        sort.name,
        elements.map(show).join(", "),
      ]),
    },
    {
      title: "Constants",
      header: ["name", "value"],
      rows: constants.map((symbol) => [symbol.name, show(model.evaluate(bank.apply(symbol)))]),
    },
  ];
  for (const symbol of symbols.filter(({ domain }) => domain.length > 0)) {
    const { name: title, domain } = symbol;
    const [down, across] = domain.map((sort) => model.universes.get(sort));
    if (domain.length === 2 && down !== undefined && across !== undefined) {
      const rows = down.map((x) =>
        [x, ...across.map((y) => model.evaluate(bank.apply(symbol, [x, y])))].map(show),
      );
      tables.push({ title, header: ["", ...across.map(show)], rows });
      continue;
    }
    const { entries, otherwise, isDefined } = model.interpretation(symbol);
    const rows = [...entries.values()]
      .slice(0, MAX_ROWS)
      .map(({ args, value }) => [...args, value].map(show));
    const rest = entries.size > MAX_ROWS || !isDefined ? "…" : show(otherwise);
    rows.push([...domain.map(() => "otherwise"), rest]);
    tables.push({ title, header: [...domain.map(({ name }) => name), "value"], rows });
  }
  return tables.filter(({ rows }) => rows.length > 0);
}

function whySat({ checked, method, saturatedSet }: SatResult): string {
  if (checked) return `A model was found by ${method}, and every assertion is true in it.`;
  return saturatedSet === undefined
    ? `Decided by ${method}.`
    : `The clauses are saturated and hold no contradiction, so a model exists. Decided by ${method}.`;
}

export function findingOf(
  { result, status: word }: Answer,
  prover: Prover,
  all: readonly Trace[],
): Finding {
  const common = { status: result.status, word, traces: all.filter(({ total }) => total > 0) };
  if (result.status === "unknown") return { ...common, explanation: result.reasons.join("; ") };
  if (result.status === "unsat") {
    return {
      ...common,
      explanation: `Refuted by ${result.method}.`,
      proof: proofOf(result, prover),
    };
  }
  return {
    ...common,
    explanation: whySat(result),
    model: result.model && !result.model.isBlank ? tablesOf(result.model, prover) : undefined,
    saturatedSet: result.saturatedSet?.map((clause) => notation(clause)),
  };
}
