/** Replaces an interpreted operator on values by the value that its theory computes. */
import { derive, isGround, transform } from "@satura/kernel";
import type { Registry, Saturation, Term } from "@satura/kernel";
import { Clause, type ForwardRule } from "@satura/kernel/calculus";
import { mapSides } from "../preprocessing/equations.js";

const MAX_SEARCHED_SIZE = 300;

function isValue(term: Term): boolean {
  return term.symbol.kind === "value";
}

function isRedex(term: Term): boolean {
  return term.symbol.kind === "interpreted" && isGround(term) && term.args.every(isValue);
}

function mayHaveRedex(term: Term): boolean {
  return term.size > MAX_SEARCHED_SIZE || isRedex(term) || term.args.some(mayHaveRedex);
}

export function evaluation({ bank, budget }: Saturation, registry: Registry): ForwardRule {
  return {
    kind: "forward",
    name: "evaluation",
    eager: true,
    forgetful: true,
    simplify(clause) {
      if (!clause.literals.some((l) => mayHaveRedex(l.left) || mayHaveRedex(l.right)))
        return undefined;
      const parents = [clause];
      const evaluate = (term: Term): Term => {
        budget.spend(3);
        const { theory } = term.symbol;
        const value = isRedex(term)
          ? registry.theory(theory)?.simplify?.(term, registry)
          : undefined;
        if (value === undefined || !isValue(value)) return term;
        const step = derive(bank.equal(term, value), "rewrite", [], theory);
        parents.push(
          Clause.from({
            literals: [{ positive: true, left: term, right: value }],
            step,
            goal: false,
          }),
        );
        return value;
      };
      const cache = new Map<Term, Term>();
      const literals = mapSides(clause.literals, (side) => transform(bank, side, evaluate, cache));
      return parents.length === 1 ? undefined : new Clause(literals, "congruence", parents);
    },
  };
}
