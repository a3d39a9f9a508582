import type { Budget, Registry, Step, Term } from "@satura/kernel";
import { WordChecker } from "./proof/checker.js";
import { respeller } from "./proof/spelling.js";
import { sequencesOf } from "./terms.js";
import { isMap, isTraversal, lawAtLength, lawAtPosition } from "./traversals.js";
import { integerOf } from "./words/evaluate.js";
import { MAX_LENGTH } from "./words/letters.js";

/** The laws of a traversal are its definition, so a step must be one of them. */
export function checkStep(step: Step, registry: Registry, budget?: Budget): boolean | undefined {
  const words = sequencesOf(registry.bank);
  const { rule, formula, certificate } = step;
  if (rule !== "traversal") return new WordChecker(words, registry).check(step, budget);
  const [term, at] = certificate;
  if (certificate.length !== 2 || !isTraversal(term) || at.sort !== words.arithmetic.int)
    return false;
  const respell = respeller(words);
  const states = (law: Term): boolean => respell(law) === respell(formula);
  if (isMap(term) && states(lawAtPosition(words, term, at))) return true;
  const length = Number(integerOf(at) ?? -1n);
  if (length < 0) return false;
  budget?.spend(20 * length);
  return length <= MAX_LENGTH && states(lawAtLength(words, term, length));
}
