/** Finds the asserted equations that define a constant, so that it can be substituted away. */
import { derive, type Budget, type Registry, type Step, type Term } from "@satura/kernel";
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
  premises.push(derive(equivalence, "rewrite", [], sort.theory));
  return [constant, { target, premises, source }];
}

/**
 * Searches depth first through terms and definitions. On meeting a term that is still open, it
 * drops the innermost definition on the path, which is part of that cycle.
 */
function breakCycles(forms: Map<Term, SolvedForm>, budget: Budget): void {
  const isOpen = new Map<Term, boolean>();
  for (const start of forms.keys()) {
    if (isOpen.has(start)) continue;
    const path = [{ term: start, next: 0 }];
    isOpen.set(start, true);
    while (path.length > 0) {
      budget.spend(2);
      const top = path[path.length - 1];
      const target = top.next === 0 ? forms.get(top.term)?.target : undefined;
      const child = target ?? top.term.args.at(top.next);
      top.next++;
      if (child === undefined) {
        isOpen.set(top.term, false);
        path.pop();
      } else if (!isOpen.has(child)) {
        isOpen.set(child, true);
        path.push({ term: child, next: 0 });
      } else if (isOpen.get(child) === true) {
        while (!forms.delete(path[path.length - 1].term)) {
          isOpen.delete(path[path.length - 1].term);
          path.pop();
        }
      }
    }
  }
}
