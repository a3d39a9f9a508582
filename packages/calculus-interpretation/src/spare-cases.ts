/** Cases that no law states, but that some suggest. They fill what the stated ones leave open. */
import { atomOf, casesOf, Likeness, type Case, type Law } from "@satura/calculus-induction";
import { subterms, type Term, type TermBank } from "@satura/kernel";
import { arithmeticOf, operatorOf } from "@satura/theory-arithmetic";
import { asConstructor } from "@satura/theory-datatypes";

/** The case that `law` would be with `premises` more, and `head = value` for its conclusion. */
function caseOf(
  bank: TermBank,
  law: Law,
  premises: readonly Term[],
  head: Term,
  value: Term,
): Case[] {
  const guards = [...law.disjuncts.slice(0, -1), ...premises.map((each) => bank.negate(each))];
  return casesOf(bank, { ...law, disjuncts: [...guards, bank.equal(head, value)] })
    .filter(({ symbol, likeness }) => symbol === head.symbol && likeness <= Likeness.Rule)
    .slice(0, 1);
}

/** `f(x) = v ↔ φ` gives `f(x)` its value where φ holds. */
function fromEquivalence(bank: TermBank, law: Law): Case[] {
  const { symbol, args } = law.disjuncts[law.disjuncts.length - 1];
  if (symbol.connective !== "=" || args[0].sort !== bank.bool) return [];
  return [args, args.toReversed()].flatMap(([equation, condition]) =>
    equation.symbol.connective === "="
      ? [equation.args, equation.args.toReversed()].flatMap(([head, value]) =>
          head.args.length > 0 ? caseOf(bank, law, [condition], head, value) : [],
        )
      : [],
  );
}

/** A function that is bounded at a constructor, as a rank is, takes the nearest value there. */
function fromBound(bank: TermBank, law: Law, isLower: boolean): Case[] {
  const literal = law.disjuncts[law.disjuncts.length - 1];
  const atom = atomOf(literal);
  const relation = operatorOf(atom);
  if (relation !== "<" && relation !== "<=") return [];
  const [head, bound] = isLower === (atom === literal) ? atom.args.toReversed() : atom.args;
  if (![...subterms(head.args)].some(({ symbol }) => asConstructor(symbol))) return [];
  const numbers = arithmeticOf(bank);
  const isStrict = (relation === "<") === (atom === literal);
  const step = numbers.numeral(isLower ? 1 : -1, head.sort);
  return caseOf(bank, law, [], head, isStrict ? numbers.apply("+", [bound, step]) : bound);
}

/** Of several bounds under one guard, the tightest counts. */
function tightest(bank: TermBank, bounds: readonly Case[], isLower: boolean): Case[] {
  const merged: Case[] = [];
  for (const bound of bounds) {
    const i = merged.findIndex(
      ({ symbol, guard }) => symbol === bound.symbol && guard === bound.guard,
    );
    if (i < 0) {
      merged.push(bound);
      continue;
    }
    const [old, next] = [merged[i].value, bound.value];
    const isBelow = arithmeticOf(bank).le(old, next);
    merged[i] = {
      ...bound,
      value: isLower ? bank.ite(isBelow, next, old) : bank.ite(isBelow, old, next),
    };
  }
  return merged;
}

export function spareCases(bank: TermBank, all: readonly Law[]): Case[] {
  const laws = all.filter(({ variables }) => variables.length > 0);
  return [
    ...laws.flatMap((law) => fromEquivalence(bank, law)),
    ...[true, false].flatMap((isLower) =>
      tightest(
        bank,
        laws.flatMap((law) => fromBound(bank, law, isLower)),
        isLower,
      ),
    ),
  ];
}
