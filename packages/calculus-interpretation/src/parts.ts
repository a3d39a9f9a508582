/**
 * Formulas that share no symbol and no sort whose meaning a model chooses have models that fit
 * together, so each part is solved by itself.
 */
import { append, subterms } from "@satura/kernel";
import type { FunctionSymbol, Registry, Sort, Step, Term } from "@satura/kernel";
import { stronglyConnected } from "@satura/kernel/calculus";
import { numberOf, operatorOf } from "@satura/theory-arithmetic";
import { datatypeRole } from "@satura/theory-datatypes";

/** Something that a model chooses. A name stands for all that one theory leaves to it. */
type Choice = FunctionSymbol | Sort | string;

/** Whether an application of a theory's symbol means the same in every model. */
function isFixed(registry: Registry, term: Term): boolean {
  const { symbol, args } = term;
  const theory = registry.theory(symbol.theory);
  if (theory?.evaluate === undefined) return false;
  if (symbol.kind === "value" || theory.isTotal === true) return true;
  const operator = operatorOf(term);
  if (operator === "/" || operator === "div" || operator === "mod")
    return (numberOf(args[1]) ?? 0) !== 0;
  if (operator !== undefined)
    return ["+", "-", "*", "abs", "<", "<=", "to_real", "to_int", "is_int"].includes(operator);
  return (datatypeRole(symbol)?.kind ?? "selector") !== "selector";
}

function choicesIn(registry: Registry, formulas: readonly Term[]): Set<Choice> {
  const choices = new Set<Choice>();
  const sorts = new Set<Sort>();
  for (const term of subterms(formulas)) {
    const { symbol, sort } = term;
    sorts.add(sort);
    if (symbol.kind === "free") choices.add(symbol);
    if (symbol.theory !== "" && !isFixed(registry, term)) choices.add(symbol.theory);
  }
  for (const sort of registry.withParts(sorts)) {
    if (sort.theory === "" && sort !== registry.bank.bool) choices.add(sort);
    else if (sort.theory !== "" && !registry.theory(sort.theory)?.evaluate)
      choices.add(sort.theory);
  }
  return choices;
}

/** The smallest first. The parts without a quantifier are one. */
export function partsOf(registry: Registry, steps: readonly Step[]): Step[][] {
  const links = new Map<Step | Choice, (Step | Choice)[]>();
  for (const step of steps) {
    for (const choice of choicesIn(registry, [step.formula])) {
      append(links, step, choice);
      append(links, choice, step);
    }
  }
  const numbers = stronglyConnected<Step | Choice>(steps, (vertex) => links.get(vertex) ?? []);
  const quantified = new Set(
    steps.filter(({ formula }) => formula.quantified).map((s) => numbers.get(s)),
  );
  const parts = new Map<number | undefined, Step[]>();
  for (const step of steps)
    append(parts, quantified.has(numbers.get(step)) ? numbers.get(step) : -1, step);
  const size = (part: readonly Step[]): number =>
    part.reduce((sum, { formula }) => sum + formula.size, 0);
  return [...parts.values()].sort((a, b) => size(a) - size(b));
}

export function areDisjoint(registry: Registry, parts: readonly (readonly Step[])[]): boolean {
  const choices = parts.flatMap((part) => [
    ...choicesIn(
      registry,
      part.map(({ formula }) => formula),
    ),
  ]);
  return new Set(choices).size === choices.length;
}
