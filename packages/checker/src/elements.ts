/**
 * The values of a declared sort differ from each other, so to name two is to claim that the sort
 * has two elements. Only the problem may claim that.
 */
import { postorder } from "@satura/kernel";
import type { Sort, Step, Term, TermBank } from "@satura/kernel";
import { TermNumbers } from "@satura/kernel/calculus";
import type { Semantics } from "@satura/kernel/internal";

/** The first step that adds a value to a declared sort that has one already. */
export function findInventedElement(
  bank: TermBank,
  problem: readonly Term[],
  steps: readonly Step[],
): { step: Step; element: Term } | undefined {
  const seen = new TermNumbers();
  const inhabited = new Set<Sort>();
  let element: Term | undefined;
  const done = (term: Term): boolean => seen.get(term) === 1;
  const visit = (term: Term): void => {
    const { symbol, sort } = term;
    seen.set(term, 1);
    if (symbol.kind !== "value" || sort.theory !== "" || sort === bank.bool) return;
    if (inhabited.has(sort)) element = term;
    inhabited.add(sort);
  };
  for (const formula of problem) postorder(formula, done, visit);
  element = undefined;
  for (const step of steps) {
    postorder(step.formula, done, visit);
    for (const term of step.certificate) postorder(term, done, visit);
    if (element !== undefined) return { step, element };
  }
  return undefined;
}

/** Whether a term poses as a value of a theory's sort, which has no such value. */
export function isForged(
  { symbol, sort }: Term,
  registry: Pick<Semantics, "theory" | "cardinality">,
): boolean {
  if (symbol.kind !== "value" || symbol.theory !== "" || sort.theory === "") return false;
  const hasOwnValues = registry.theory(sort.theory)?.valueAt !== undefined;
  return hasOwnValues || !(Number(symbol.data) < registry.cardinality(sort));
}
