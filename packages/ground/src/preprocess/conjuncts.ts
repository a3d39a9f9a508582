import { derive, type Step, type Term, type TermBank } from "@satura/kernel";
import { isNegation } from "./connectives.js";

/** The steps' conjuncts, each once and in order, without those that are `true`. */
export function conjuncts(bank: TermBank, steps: readonly Step[]): Step[] {
  const seen = new Set<Term>([bank.true]);
  const found: Step[] = [];
  const stack = steps.toReversed();
  for (let step = stack.pop(); step !== undefined; step = stack.pop()) {
    const { formula } = step;
    if (seen.has(formula)) continue;
    seen.add(formula);
    const negated = isNegation(formula);
    const { symbol, args } = negated ? formula.args[0] : formula;
    if (symbol.connective !== (negated ? "or" : "and")) {
      found.push(step);
      continue;
    }
    const parents = [step];
    for (let i = args.length - 1; i >= 0; i--) {
      stack.push(derive(negated ? bank.negate(args[i]) : args[i], "propositional", parents));
    }
  }
  return found;
}
