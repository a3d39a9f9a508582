/** No value contains itself, whether as a field or as an element of an array in a field. */
import type { Congruence, Term } from "@satura/kernel";
import { isConstantArray, isSelect, isStore } from "@satura/theory-arrays";

/** The value of `part` lies strictly inside that of `whole`. */
export interface Containment {
  readonly whole: Term;
  readonly part: Term;
}

/** What an array term is known to hold, if `term` is a select, a store or a constant array. */
export function arrayContainment(term: Term): Containment | undefined {
  if (isSelect(term)) return { whole: term.args[0], part: term };
  if (!isStore(term) && !isConstantArray(term)) return undefined;
  return { whole: term, part: term.args[term.args.length - 1] };
}

/** A cycle of containments, each leading to the class of the next, by depth-first search. */
export function findCycle(
  congruence: Congruence,
  starts: Iterable<Term>,
  partsOf: (representative: Term) => readonly Containment[],
): Containment[] | undefined {
  const FINISHED = -1;
  const depths = new Map<Term, number>();
  const path: { node: Term; parts: readonly Containment[]; next: number }[] = [];
  const enter = (node: Term): void => {
    depths.set(node, path.length);
    path.push({ node, parts: partsOf(node), next: 0 });
  };
  for (const start of starts) {
    if (!depths.has(start)) enter(start);
    while (path.length > 0) {
      const top = path[path.length - 1];
      if (top.next === top.parts.length) {
        depths.set(top.node, FINISHED);
        path.pop();
        continue;
      }
      const node = congruence.find(top.parts[top.next++].part);
      const depth = depths.get(node);
      if (depth === undefined) enter(node);
      else if (depth !== FINISHED) return path.slice(depth).map((at) => at.parts[at.next - 1]);
    }
  }
  return undefined;
}
