import { isGround, isVariable, type Problem, type Term, type TermBank } from "@satura/kernel";

/**
 * Whether a problem is in the monadic class: no function is applied to a variable, and no predicate
 * to two. Ground terms act as constants, so `r(x, f(a))` counts as a unary predicate.
 */
export function isMonadic(bank: TermBank, { shape }: Problem): boolean {
  if (shape.theories.size > 0) return false;
  const fits = (term: Term): boolean => {
    if (isVariable(term)) return term.sort !== bank.bool;
    if (term.symbol.kind === "logical" || isGround(term)) return true;
    const open = new Set(term.args.filter((arg) => !isGround(arg)));
    const isFirstOrder = [...open].every((arg) => arg.sort !== bank.bool);
    return term.sort === bank.bool && open.size === 1 && isFirstOrder;
  };
  for (const term of shape.terms) if (!fits(term)) return false;
  return true;
}
