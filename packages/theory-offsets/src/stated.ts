/**
 * A successor and a predecessor that a problem axiomatises itself, with whatever acyclicity axioms
 * it cares to give, or with a modulus k. Those axioms are finite and saturate as they stand, so
 * nothing is added: three steps may well be a cycle if only Ac(2) is stated.
 * Armando, Bonacina, Ranise and Schulz, "New results on rewrite-based satisfiability procedures",
 * 2009, sections 3.2 and 3.3.
 */
import { isVariable, matchAxioms } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, Reduction, ReductionContext } from "@satura/kernel";
import type { Term } from "@satura/kernel";
import type { SortFamily } from "@satura/kernel/calculus";
import { predecessorFirst } from "./successor.js";

const MAX_MODULUS = 1000;

export const modular: SortFamily = {
  name: "Modular",
  usage: `(_ Modular k), with k from 2 to ${MAX_MODULUS}`,
  prefix: "modular.",
  accepts: (parameters, [k, ...more]) =>
    parameters.length + more.length === 0 && k >= 2 && k <= MAX_MODULUS,
  present({ bank, sort, indices: [k], declare }) {
    const [succ, pred] = ["succ", "pred"].map((name) => declare(name, [sort], sort));
    const x = bank.variable(0, sort);
    const steps = [x];
    for (let i = 0; i < k; i++) steps.push(bank.apply(succ, [steps[i]]));
    return [
      bank.equal(bank.apply(succ, [bank.apply(pred, [x])]), x),
      bank.equal(bank.apply(pred, [steps[1]]), x),
      ...steps.slice(1, k).map((step) => bank.distinct([step, x])),
      bank.equal(steps[k], x),
    ];
  },
};

/** Whether a clause compares a variable with an iterate of `symbol` on it. */
function iterates({ literals }: PlainClause, symbol: FunctionSymbol): boolean {
  const isIterate = (term: Term, variable: Term): boolean => {
    while (term.symbol === symbol) term = term.args[0];
    return isVariable(variable) && term === variable;
  };
  const [{ left, right }] = literals;
  return literals.length === 1 && (isIterate(left, right) || isIterate(right, left));
}

export function statedOffsets({ axioms }: ReductionContext): Reduction[] {
  const taken = new Set<FunctionSymbol>();
  return matchAxioms(["s(p(X)) = X", "p(s(X)) = X"], axioms).flatMap(({ symbols: { s, p } }) => {
    if (taken.has(s) || taken.has(p) || !axioms.some((axiom) => iterates(axiom, s))) return [];
    taken.add(s).add(p);
    return [{ ordering: () => predecessorFirst(p, s) }];
  });
}
