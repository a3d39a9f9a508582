import type { Rule } from "../rule.js";
import type { Saturation } from "../saturation.js";
import { backwardDemodulation, demodulation } from "./demodulation.js";
import { equalityFactoring, equalityResolution } from "./one-premise.js";
import type { Rewriter } from "./rewriter.js";
import { subsumptionRules } from "./subsumption.js";
import { tautologyDeletion, trivialLiterals, variableElimination } from "./trivial.js";
import { unitRules } from "./units.js";

/** The built-in rules that are switched on, around the `added` ones, in the order they are tried. */
export function builtInRules(
  saturation: Saturation,
  rewriter: Rewriter,
  superposition: Rule,
  added: readonly Rule[],
): Rule[] {
  const off: readonly string[] = saturation.options.without ?? [];
  const isOn = (rule: Rule): boolean => !off.includes(rule.name);
  const before = [
    demodulation(rewriter),
    trivialLiterals(),
    tautologyDeletion(),
    variableElimination(saturation),
    ...unitRules(saturation),
    equalityResolution(saturation),
    equalityFactoring(saturation),
    superposition,
  ];
  const after = [...subsumptionRules(saturation), backwardDemodulation(saturation, rewriter)];
  return [...before.filter(isOn), ...added, ...after.filter(isOn)];
}
