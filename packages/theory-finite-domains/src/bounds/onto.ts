/**
 * A bound on the results of a function that is onto is a bound on its sort. Saturation gets there
 * too, but only after it has tried every subset of the clause's literals.
 */
import {
  clauseFormula,
  derive,
  freeVariables,
  isGroundClause,
  isVariable,
  substitute,
} from "@satura/kernel";
import type { PlainClause, PlainLiteral, Step, Term, TermBank } from "@satura/kernel";

/** For `f(x)`, a term `t` with `f(t) = x`, from an axiom such as `f(g(y)) = y`. */
function preimage(
  bank: TermBank,
  { symbol, args }: Term,
  units: readonly PlainClause[],
): [Term, Step] | undefined {
  if (args.length !== 1 || !isVariable(args[0])) return undefined;
  for (const {
    literals: [{ positive, left, right }],
    step,
  } of units) {
    const [call, result] = isVariable(left) ? [right, left] : [left, right];
    if (!positive || call.symbol !== symbol || !isVariable(result) || result.sort !== args[0].sort)
      continue;
    if (freeVariables(call).some((variable) => variable !== result)) continue;
    const at = (term: Term): Term => substitute(bank, term, new Map([[result, args[0]]]));
    return [at(call.args[0]), derive(at(step.formula), "substitution", [step])];
  }
  return undefined;
}

/** The clauses over variables alone that follow from those over results of such functions. */
export function overPreimages(bank: TermBank, clauses: readonly PlainClause[]): PlainClause[] {
  const units = clauses.filter(({ literals }) => literals.length === 1);
  const facts = units.filter(isGroundClause);
  const refuter = ({ positive, left, right }: PlainLiteral): Step | undefined =>
    facts.find(
      ({ literals: [fact] }) =>
        fact.positive !== positive && fact.left === left && fact.right === right,
    )?.step;
  return clauses.flatMap((clause) => {
    const open = clause.literals.filter((literal) => refuter(literal) === undefined);
    const sides = [...new Set(open.flatMap(({ left, right }) => [left, right]))];
    const found = sides.flatMap((side) =>
      [preimage(bank, side, units)].filter((one) => one !== undefined),
    );
    const variables = new Set(sides.map(({ args }) => args[0]));
    if (open.length === 0 || found.length < sides.length || variables.size < sides.length)
      return [];
    const instance = substitute(
      bank,
      clause.step.formula,
      new Map(sides.map(({ args }, i) => [args[0], found[i][0]])),
    );
    const parents = [
      derive(instance, "substitution", [clause.step]),
      ...found.map(([, step]) => step),
      ...clause.literals.flatMap((literal) => refuter(literal) ?? []),
    ];
    const literals = open.map(({ positive, left, right }) => ({
      positive,
      left: left.args[0],
      right: right.args[0],
    }));
    return {
      literals,
      step: derive(clauseFormula(bank, literals), "congruence", parents),
      goal: false,
    };
  });
}
