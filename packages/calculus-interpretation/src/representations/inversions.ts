/** Laws that say how an element is built, as `l = nil ∨ l = cons(head(l), tail(l))` does. */
import type { Law } from "@satura/calculus-induction";
import { binderOf, freeVariables, isVariable } from "@satura/kernel";
import type { Term } from "@satura/kernel";

/** The term in `x = C(…)`, if each argument is existential or a function of `x` alone. */
export function rebuiltIn(literal: Term): Term | undefined {
  const { variables, body } =
    literal.symbol.connective === "exists" ? binderOf(literal) : { variables: [], body: literal };
  if (body.symbol.connective !== "=") return undefined;
  const [x, whole] = isVariable(body.args[0]) ? body.args : body.args.toReversed();
  const isField = (arg: Term): boolean => {
    if (isVariable(arg)) return variables.some((variable) => variable === arg);
    const [first, ...others] = freeVariables(arg);
    return first === x && others.length === 0 && arg.symbol !== whole.symbol;
  };
  // A conversion may stand between the element and its constructor.
  const inner = whole.args.length === 1 && !isField(whole.args[0]) ? whole.args[0] : whole;
  return isVariable(x) && inner.symbol.kind === "free" && inner.args.every(isField)
    ? inner
    : undefined;
}

/** The ways to build an element, if a law lists them all. `g(f(x)) = x` does not count. */
export function inversionOf({ variables, disjuncts }: Law): Term[] | undefined {
  const terms = disjuncts.map(rebuiltIn);
  if (variables.length !== 1 || !terms.every((term) => term !== undefined)) return undefined;
  return terms.length > 1 || terms[0].args.length !== 1 ? terms : undefined;
}
