/** Checks a `cycle`: a clause that is valid in every strict total order. */
import { matchAxioms } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, PlainLiteral, Registry } from "@satura/kernel";
import type { Step, Term, TermBank } from "@satura/kernel";
import { numberOf, operatorOf, Q } from "@satura/theory-arithmetic";
import { ASYMMETRY, IRREFLEXIVITY, TRANSITIVITY, TRICHOTOMY } from "./order.js";

function literalsOf(bank: TermBank, formula: Term): PlainLiteral[] {
  return (formula.symbol.connective === "or" ? formula.args : [formula]).map((literal) => {
    const positive = literal.symbol.connective !== "not";
    const atom = positive ? literal : literal.args[0];
    const [left, right] = atom.symbol.connective === "=" ? atom.args : [atom, bank.true];
    return { positive, left, right };
  });
}

/** The predicate that the parents make a strict total order. */
function orderIn(bank: TermBank, parents: readonly Step[]): FunctionSymbol | undefined {
  const clauses = parents.map((step): PlainClause => ({
    literals: literalsOf(bank, step.formula),
    step,
    goal: false,
  }));
  return [IRREFLEXIVITY, ASYMMETRY]
    .flatMap((strictness) => matchAxioms([TRICHOTOMY, TRANSITIVITY, strictness], clauses))
    .at(0)?.symbols.less;
}

export function checkStep(
  { rule, formula, parents }: Step,
  { bank }: Registry,
): boolean | undefined {
  if (rule !== "cycle") return undefined;
  const less = orderIn(bank, parents);
  // What the negated clause says: pairs with `a ≤ b`, and pairs with `a ≠ b`.
  const atMost: (readonly Term[])[] = [];
  const different: (readonly Term[])[] = [];
  for (const { positive, left, right } of literalsOf(bank, formula)) {
    if (right !== bank.true) {
      if (positive) different.push([left, right]);
      else atMost.push([left, right], [right, left]);
      continue;
    }
    const operator = less === undefined ? operatorOf(left) : left.symbol === less && "<";
    if (operator !== "<" && operator !== "<=") continue;
    atMost.push(positive ? [...left.args].reverse() : left.args);
    if (positive === (operator === "<=")) different.push(left.args);
  }
  const terms = new Set(atMost.flat());
  const numerals = [...terms].flatMap((term) => {
    const value = numberOf(term);
    return value === undefined || less !== undefined ? [] : [{ term, value }];
  });
  numerals.sort((a, b) => Q.compare(a.value, b.value));
  for (let i = 1; i < numerals.length; i++) {
    const pair = [numerals[i - 1].term, numerals[i].term];
    if (pair[0].sort !== pair[1].sort) return false;
    atMost.push(pair);
    different.push(pair);
  }
  const reaches = (from: Term, to: Term): boolean => {
    const reached = new Set([from]);
    for (const term of reached) for (const [a, b] of atMost) if (a === term) reached.add(b);
    return reached.has(to);
  };
  return different.some(([a, b]) => reaches(a, b) && reaches(b, a));
}
