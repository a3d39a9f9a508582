/**
 * A quantifier over the fields of a pattern, as in `∀x, r. l = cons(x, r) → φ`, matters only at the
 * fields of `l`. No trigger finds that instance, since `cons(head(l), tail(l))` need not be at hand.
 */
import { binderOf, isGround, isVariable, subterms } from "@satura/kernel";
import type { Step, Term, TermBank } from "@satura/kernel";
import { openQuantifier, type QuantifierModule } from "@satura/kernel/calculus";
import { asConstructor } from "./datatype.js";

const MAX_PATTERN_SIZE = 100;

/** Binds the variables of `pattern` to the parts of `subject` that they stand for. */
function bind(bank: TermBank, pattern: Term, subject: Term, binding: Map<Term, Term>): void {
  const pairs = [[pattern, subject]];
  for (const [part, whole] of pairs) {
    if (isVariable(part) && !binding.has(part)) binding.set(part, whole);
    if (isGround(part)) continue;
    asConstructor(part.symbol)?.selectors.forEach((selector, i) =>
      pairs.push([part.args[i], bank.apply(selector, [whole])]),
    );
  }
}

function instancesOf(bank: TermBank, literal: Term): Step[] {
  const isDenied = literal.symbol.connective === "not";
  const quantifier = isDenied ? literal.args[0] : literal;
  if ((quantifier.symbol.connective === "exists") !== isDenied) return [];
  const { variables, body } = binderOf(quantifier);
  const binding = new Map<Term, Term>();
  for (const { symbol, args } of subterms([body])) {
    if (symbol.connective !== "=" || isGround(args[0]) === isGround(args[1])) continue;
    const [subject, pattern] = isGround(args[0]) ? args : args.toReversed();
    if (!isVariable(pattern) && pattern.size <= MAX_PATTERN_SIZE)
      bind(bank, pattern, subject, binding);
  }
  const terms = variables.flatMap((variable) => binding.get(variable) ?? []);
  if (terms.length < variables.length) return [];
  return [openQuantifier(bank, "instance", quantifier, terms).step];
}

export const fields: QuantifierModule = {
  name: "fields",
  start({ bank, budget }) {
    const known = new Map<Term, Step[]>();
    return {
      *final({ quantifiers }) {
        if (budget.shouldYield) yield;
        return quantifiers.flatMap((literal) => {
          if (!known.has(literal)) {
            budget.spend(Math.min(literal.size, 2000));
            known.set(literal, instancesOf(bank, literal));
          }
          return known.get(literal) ?? [];
        });
      },
    };
  },
};
