/**
 * A verifier's goal nests a quantifier for each statement. Opening those one at a time copies the
 * rest each time, and takes a round for each, so here they all get their witnesses in one walk.
 */
import { binderOf, freeVariables, isQuantifier, substitute, unwind } from "@satura/kernel";
import type { Host, Recursion, Term } from "@satura/kernel";

/** Shared subformulas are walked once for each occurrence, so the walk has a limit. */
const MAX_VISITS = 5000;

/** What `literal`, which acts as an existential, says of new constants. */
export function withAllWitnesses({ bank, budget }: Host, literal: Term): Term {
  const witnesses = new Map<Term, Term>();
  const free = new Map<Term, readonly Term[]>();
  let visits = 0;

  function* open(quantifier: Term, isTrue: boolean): Recursion<Term> {
    const { variables, body } = binderOf(quantifier);
    const shadowed = variables.map((variable) => witnesses.get(variable));
    for (const variable of variables)
      witnesses.set(variable, bank.freshConstant("sk", variable.sort));
    const claim = yield visit(body, isTrue);
    variables.forEach((variable, i) => {
      const outer = shadowed[i];
      if (outer === undefined) witnesses.delete(variable);
      else witnesses.set(variable, outer);
    });
    return claim;
  }

  function* visit(term: Term, isTrue: boolean): Recursion<Term> {
    const { connective } = term.symbol;
    // A closed formula stays, since it may be an atom that occurs elsewhere.
    if (term.quantified && visits++ < MAX_VISITS && freeVariables(term, free).length > 0) {
      if (connective === "not") return bank.not(yield visit(term.args[0], !isTrue));
      if (connective === "and" || connective === "or") {
        const args: Term[] = [];
        for (const arg of term.args) args.push(yield visit(arg, isTrue));
        return bank.apply(term.symbol, args);
      }
      if (isQuantifier(term) && (connective === "exists") === isTrue)
        return yield open(term, isTrue);
    }
    budget.spend(10 + 8 * Math.min(term.size, 2000));
    return substitute(bank, term, witnesses);
  }

  if (literal.symbol.connective !== "not") return unwind(open(literal, true));
  return bank.not(unwind(open(literal.args[0], false)));
}
