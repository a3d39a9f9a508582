import type { PlainLiteral, Registry, Step, Term } from "@satura/kernel";
import { isInt } from "@satura/theory-arithmetic";
import { growth, readMonotonicity } from "./local/monotone.js";

export const EVANS_RULES = [
  "evans",
  "evans-clause",
  "evans-equality-resolution",
  "evans-equality-factoring",
  "evans-factoring",
  "evans-superposition",
  "evans-top-superposition",
];

/** Checks `growth`. The steps in Evans's logic are beyond a checker for ordinary logic. */
export function checkStep(
  { rule, formula, parents }: Step,
  { bank }: Registry,
): boolean | undefined {
  if (rule !== "growth") return undefined;
  const asLiteral = (term: Term): PlainLiteral => {
    const positive = term.symbol.connective !== "not";
    return { positive, left: positive ? term : term.args[0], right: bank.true };
  };
  const [axiom, premise] = [parents.at(0)?.formula, formula.args.at(0)?.args.at(0)];
  if (axiom?.symbol.connective !== "or" || premise?.args.length !== 2) return false;
  const monotonicity = readMonotonicity({ literals: axiom.args.map(asLiteral) });
  const [s, t] = premise.args;
  if (monotonicity === undefined || ![monotonicity.symbol.range, s.sort].every(isInt)) return false;
  return formula === growth(bank, monotonicity, s, t);
}
