/**
 * The atoms that make the assertions true under a full assignment: one true disjunct of each
 * disjunction, and one branch of each `ite`. De Moura and Bjørner, "Relevancy propagation", 2007.
 */
import { isQuantifier, type Lit, type Term } from "@satura/kernel";
import type { Core } from "./core.js";

export function relevantLiterals(core: Core): Lit[] {
  const { bank, budget, encoder, sat } = core;
  const literals: Lit[] = [];
  const reached = new Set<Term>();
  const isTrue = (formula: Term): boolean => sat.value(encoder.literal(formula)) > 0;
  const reach = (terms: readonly Term[]): void => terms.forEach((term) => reached.add(term));
  const justify = (reasons: readonly Term[]): void => {
    const isPlain = ({ symbol }: Term): boolean => symbol.kind === "free";
    const reason = reasons.find((term) => reached.has(term)) ?? reasons.find(isPlain) ?? reasons[0];
    if (reason !== undefined) reached.add(reason);
  };
  const reachEquation = (left: Term, right: Term): void => {
    const equation = bank.equal(left, right);
    if (encoder.has(equation)) reached.add(equation);
  };
  const atomOf = (lit: Lit): Term => encoder.formula(lit & ~1);

  const clauses: Lit[][] = [];
  for (const formula of [...core.formulas(), ...core.lemmas.kept])
    encoder.forEachClause(formula, (clause) => clauses.push(clause));
  // What short clauses force may satisfy longer ones for free.
  for (const clause of clauses.sort((a, b) => a.length - b.length)) {
    budget.spend(6 + 2 * clause.length);
    justify(clause.filter((lit) => sat.value(lit) > 0).map(atomOf));
  }
  for (const term of reached) {
    const { args, symbol } = term;
    const { connective } = symbol;
    budget.spend(4 + args.length);
    if (isQuantifier(term)) continue;
    if (connective === "ite") {
      const branch = args[isTrue(args[0]) ? 1 : 2];
      reach([args[0], branch]);
      if (term.sort !== bank.bool) reachEquation(term, branch);
    } else if (
      (connective === "or" || connective === "and") &&
      isTrue(term) === (connective === "or")
    ) {
      justify(args.filter((arg) => isTrue(arg) === isTrue(term)));
    } else {
      reach(args);
      if (connective === "distinct" && encoder.isPairwise(term))
        args.forEach((right, i) => args.slice(0, i).forEach((left) => reachEquation(left, right)));
      const isAtom = connective === undefined || (connective === "=" && args[0].sort !== bank.bool);
      if (isAtom && term.sort === bank.bool)
        literals.push(encoder.literal(term) ^ Number(!isTrue(term)));
    }
  }
  return literals;
}
