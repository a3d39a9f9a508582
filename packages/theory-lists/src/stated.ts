/**
 * Lists whose axioms the problem states, under any names. All four presentations have the two
 * projections. Superposition terminates on them alone, with Shostak's construction axiom, and with
 * the axioms of possibly empty lists, so those need no reduction.
 * Armando, Ranise and Rusinowitch, "A rewriting approach to satisfiability procedures", 2003.
 */
import { derive, freeVariables, matchAxioms, substitute, subterms } from "@satura/kernel";
import type { AxiomMatch, Reduction, ReductionContext } from "@satura/kernel";

const PROJECTIONS = ["car(cons(X, Y)) = X", "cdr(cons(X, Y)) = Y"];
const CONSTRUCTION = "atom(X) | cons(car(X), cdr(X)) = X";
const NO_CONS_IS_ATOM = "~atom(cons(X, Y))";

/**
 * Nelson and Oppen's construction axiom is needed only for the terms that `atom` is applied to:
 * every other element can be an atom unless it is a `cons`. Units then give only units.
 */
function reduceAtoms(context: ReductionContext, { symbols, clauses }: AxiomMatch): Reduction {
  const { bank } = context;
  const others = context.axioms.filter((clause) => !clauses.includes(clause));
  const sides = others.flatMap(({ literals }) => literals.map(({ left }) => left));
  if ([...subterms(sides)].some((term) => term.symbol === symbols.atom)) return {};
  const [construction] = clauses;
  return {
    reduce: (clause) => (clause === construction ? [] : undefined),
    expand(term) {
      if (term.symbol !== symbols.atom) return undefined;
      const { formula } = construction.step;
      const instance = substitute(
        bank,
        formula,
        new Map([[freeVariables(formula)[0], term.args[0]]]),
      );
      return context.clausify(derive(instance, "substitution", [construction.step]));
    },
  };
}

export function statedLists(context: ReductionContext): Reduction[] {
  return matchAxioms(PROJECTIONS, context.axioms).map(({ symbols }) => {
    const atoms = matchAxioms([CONSTRUCTION, NO_CONS_IS_ATOM], context.axioms, symbols).at(0);
    return atoms === undefined ? {} : reduceAtoms(context, atoms);
  });
}
