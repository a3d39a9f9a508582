/**
 * Circuits and programs often define a constant by cases, as in `(ite c (= x a) (= x b))`. Written
 * as `x = (ite c a b)`, the definition can be substituted, and equal computations become one term.
 */
import { derive, type Budget, type Step, type Term, type TermBank } from "@satura/kernel";
import { isIte } from "./connectives.js";

/** It also bounds the depth of the recursion, and the case splits that check a definition. */
const MAX_VISITS = 1000;

/** A formula, and the terms that it makes constants equal to. */
interface Part {
  readonly formula: Term;
  readonly parts: readonly Part[];
  readonly definitions: ReadonlyMap<Term, Term>;
}

function analyse(bank: TermBank, root: Term, budget: Budget): Part {
  let visits = 0;
  const visit = (formula: Term): Part => {
    const { symbol, args } = formula;
    const definitions = new Map<Term, Term>();
    let parts: Part[] = [];
    budget.spend(4);
    if (visits++ >= MAX_VISITS) return { formula, parts, definitions };
    if (symbol.connective === "=") {
      for (const [i, side] of args.entries())
        if (side.symbol.kind === "free" && side.args.length === 0)
          definitions.set(side, args[1 - i]);
    } else if (symbol.connective === "and") {
      parts = args.map(visit);
      for (const part of parts.toReversed())
        for (const [constant, term] of part.definitions) definitions.set(constant, term);
    } else if (isIte(formula)) {
      parts = args.slice(1).map(visit);
      for (const [constant, then] of parts[0].definitions) {
        const otherwise = parts[1].definitions.get(constant);
        if (otherwise !== undefined) definitions.set(constant, bank.ite(args[0], then, otherwise));
      }
    }
    return { formula, parts, definitions };
  };
  return visit(root);
}

/** What a part says beyond its definitions of `constants`. */
function remainder(bank: TermBank, { formula, parts }: Part, constants: readonly Term[]): Term {
  if (constants.length === 0) return formula;
  if (parts.length === 0) return bank.true;
  if (isIte(formula)) {
    const [then, otherwise] = parts.map((part) => remainder(bank, part, constants));
    return bank.ite(formula.args[0], then, otherwise);
  }
  // Of several conjuncts that define a constant, the first one counts.
  const open = new Set(constants);
  const claims = ({ definitions }: Part): Term[] =>
    [...definitions.keys()].filter((constant) => open.delete(constant));
  return bank.and(parts.map((part) => remainder(bank, part, claims(part))));
}

/** Steps that together say the same as `step`, with its definitions by cases as equations. */
export function caseDefinitions(bank: TermBank, step: Step, budget: Budget): Step[] {
  if (!isIte(step.formula)) return [step];
  const whole = analyse(bank, step.formula, budget);
  if (whole.definitions.size === 0) return [step];
  const equations = [...whole.definitions].map(([constant, term]) =>
    derive(bank.equal(constant, term), "congruence", [step]),
  );
  const rest = remainder(bank, whole, [...whole.definitions.keys()]);
  return [...equations, derive(rest, "congruence", [step])];
}
