/** Finds the asserted equations that define a constant, so that it can be substituted away. */
import { derive, type Budget, type Registry, type Step, type Term } from "@satura/kernel";
import { TermMap } from "../term-map.js";
import { isNegation } from "./connectives.js";
import type { Replacement } from "./simplifier.js";

export interface SolvedForm extends Replacement {
  readonly source: Step;
}

/** At most one definition from each step and for each constant, and none in a cycle. */
export function solvedForms(
  registry: Registry,
  budget: Budget,
  steps: readonly Step[],
  isEliminable: (constant: Term) => boolean,
): Map<Term, SolvedForm> {
  const forms = new Map<Term, SolvedForm>();
  const may = (term: Term): boolean =>
    term.symbol.kind === "free" && term.args.length === 0 && !forms.has(term) && isEliminable(term);
  for (const step of steps) {
    const solved = solve(registry, step, may);
    if (solved !== undefined && may(solved[0])) forms.set(solved[0], solved[1]);
  }
  breakCycles(forms, budget);
  return forms;
}

function solve(
  registry: Registry,
  source: Step,
  may: (constant: Term) => boolean,
): [Term, SolvedForm] | undefined {
  const { bank } = registry;
  const negated = isNegation(source.formula);
  const atom = negated ? source.formula.args[0] : source.formula;
  const premises = [source];
  if (may(atom)) return [atom, { target: bank.truth(!negated), premises, source }];
  if (atom.symbol.connective !== "=") return undefined;
  const { sort } = atom.args[0];
  if (negated && sort !== bank.bool) return undefined;
  const side = atom.args.findIndex(may);
  if (side >= 0) {
    const other = atom.args[1 - side];
    return [atom.args[side], { target: negated ? bank.negate(other) : other, premises, source }];
  }
  const solved = registry.theory(sort.theory)?.solveFor?.(atom, may, registry);
  if (solved === undefined) return undefined;
  const [constant, target] = solved;
  const equivalence = bank.equal(atom, bank.equal(constant, target));
  premises.push({ ...derive(equivalence, "rewrite", [], sort.theory), by: "solve" });
  return [constant, { target, premises, source }];
}

/**
 * Searches depth first through terms and definitions. On meeting a term that is still open, it
 * drops the innermost definition on the path, which is part of that cycle.
 */
function breakCycles(forms: Map<Term, SolvedForm>, budget: Budget): void {
  if (forms.size === 0) return;
  const states = new TermMap<"open" | "closed" | undefined>();
  for (const start of forms.keys()) {
    if (states.get(start) !== undefined) continue;
    const path = [start];
    const positions = [0];
    states.set(start, "open");
    while (path.length > 0) {
      budget.spend(2);
      const term = path[path.length - 1];
      const position = positions[path.length - 1]++;
      const isLeaf = position === 0 && term.args.length === 0;
      const child = isLeaf ? forms.get(term)?.target : term.args.at(position);
      if (child === undefined) {
        states.set(term, "closed");
        path.pop();
      } else if (states.get(child) === undefined) {
        states.set(child, "open");
        positions[path.push(child) - 1] = 0;
      } else if (states.get(child) === "open") {
        while (!forms.delete(path[path.length - 1])) states.set(path.pop() as Term, undefined);
      }
    }
  }
}
