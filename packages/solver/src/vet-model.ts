import { showTerm, type Host, type Model, type Outcome, type Problem } from "@satura/kernel";

/** Whether the quantifiers range over every value that the problem names, such as a distinct object. */
function hasAllValues({ bank, universes }: Model, problem: Problem): boolean {
  if (universes.size === 0) return true;
  const elements = new Set([...universes.values()].flat());
  return [...problem.shape.symbols].every(
    (symbol) =>
      symbol.kind !== "value" || !universes.has(symbol.range) || elements.has(bank.apply(symbol)),
  );
}

/**
 * Holds a `sat` to its evidence. A model that falsifies a formula turns it into `unknown`, and so
 * does one that cannot be evaluated when no complete procedure stands behind the answer.
 */
export function vetModel(
  outcome: Outcome,
  problem: Problem,
  method: string,
  { bank, budget, statistics }: Host,
): { outcome: Outcome; checked: boolean } {
  if (outcome.status !== "sat") return { outcome, checked: false };
  const { model, decidedBy } = outcome;
  const reject = (reason: string): { outcome: Outcome; checked: boolean } => ({
    outcome: { status: "unknown", reasons: [reason] },
    checked: false,
  });
  if (model !== undefined && !hasAllValues(model, problem))
    return reject(`the candidate model of ${method} leaves out a value that the problem names`);
  let checked = model !== undefined;
  for (const { formula } of model === undefined ? [] : problem.formulas) {
    const value = model?.evaluate(formula, budget);
    if (value === bank.false) {
      // Behind a complete procedure this is a fault of ours; tests watch the counter.
      if (decidedBy !== undefined) statistics.add("rejectedModels");
      return reject(`the candidate model of ${method} falsifies ${showTerm(formula, 120)}`);
    }
    checked &&= value === bank.true;
  }
  if (checked || decidedBy !== undefined) return { outcome, checked };
  return reject(`${method} found no contradiction, but no model could be checked`);
}
