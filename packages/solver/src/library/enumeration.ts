/** All models, by blocking each one that is found. The blocking formulas never join the solver. */
import { assertion, expectList, InputError } from "@satura/kernel";
import type { Assertion, Model, Term, TermContext } from "@satura/kernel";
import type { CheckResult } from "@satura/kernel/query";
import { pinned } from "./pinned.js";

/** `check` is given the blocking formulas, as assertions for whichever level is innermost. */
export function* enumerateModels(
  context: TermContext,
  terms: readonly Term[],
  check: (blocked: (level: number) => readonly Assertion[]) => CheckResult,
): Generator<Model, CheckResult> {
  const { bank } = context;
  for (const term of expectList("terms", terms)) context.operand(term);
  let blocked: Assertion[] = [];
  const at = (level: number): Assertion[] =>
    (blocked = blocked.map((step) => {
      const formula = bank.current(step.formula);
      return step.level === level && step.formula === formula ? step : { ...step, formula, level };
    }));
  for (;;) {
    const result = check(at);
    if (result.status === "unsat" || (result.status === "unknown" && result.limit)) return result;
    const model = result.status === "sat" ? result.model : undefined;
    const values = terms.flatMap((term) => model?.evaluate(term) ?? []);
    if (model === undefined || values.length < terms.length) {
      const why = result.status === "sat" ? "the next has no values" : result.reasons.join("; ");
      throw new InputError(`cannot list all models: ${why}`, "unsupported");
    }
    blocked.push(assertion(bank.not(bank.and(pinned(bank, terms, values)))));
    yield model;
  }
}
