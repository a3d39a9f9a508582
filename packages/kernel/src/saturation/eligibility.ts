/** Works out which literals of a clause, and which of their sides, take part in inferences. */
import { GREATER, LESS, type LiteralOrder } from "../ordering/index.js";
import { postorder, type Term } from "../terms/index.js";
import type { PlainLiteral } from "../clausify/index.js";

export function maximalLiterals(literals: readonly PlainLiteral[], order: LiteralOrder): number[] {
  const maximal: number[] = [];
  for (let i = 0; i < literals.length; i++) {
    let kept = 0;
    let dominated = false;
    for (const j of maximal) {
      const comparison = dominated ? LESS : order(literals[i], literals[j]);
      if (comparison === LESS) dominated = true;
      if (comparison !== GREATER) maximal[kept++] = j;
    }
    maximal.length = kept;
    if (!dominated) maximal.push(i);
  }
  return maximal;
}

/** One more than the greatest index of a variable. */
export function countVariables(literals: readonly PlainLiteral[]): number {
  const variables: (Term | undefined)[] = [];
  const seen = new Set<Term>();
  const done = (term: Term): boolean => term.variableMask === 0 || seen.has(term);
  const visit = (term: Term): void => {
    seen.add(term);
    if (term.variable < 0) return;
    if (variables[term.variable] !== undefined) {
      throw new Error("two variables of a clause have one index; number them apart");
    }
    variables[term.variable] = term;
  };
  for (const { left, right } of literals) {
    postorder(left, done, visit);
    postorder(right, done, visit);
  }
  return variables.length;
}
