/**
 * AC deletion:  C ∨ s = t  is redundant,  and  C ∨ s ≠ t  becomes C,  if s and t are equal modulo AC.
 * Hillenbrand, "Superposition and decision procedures: back and forth", 2008, chapter 7.
 */
import { subterms } from "@satura/kernel";
import type { FunctionSymbol, PlainLiteral, Saturation, Term } from "@satura/kernel";
import { Clause, type Rule } from "@satura/kernel/calculus";
import { normalizeAC } from "./normal-form.js";
import { Recognition } from "./recognition.js";

const MAX_SIZE = 300;

/** A number that is the same for terms that are equal modulo AC. */
function invariant(
  term: Term,
  symbols: ReadonlySet<FunctionSymbol>,
  nest?: FunctionSymbol,
): number {
  const { symbol, args } = term;
  if (args.length === 0) return Math.imul(term.id + 1, 0x9e3779b1) >> 2;
  const commutes = symbol === nest || symbols.has(symbol);
  let sum = 0;
  for (let i = 0; i < args.length; i++) {
    sum =
      (Math.imul(sum, commutes ? 1 : 31) +
        invariant(args[i], symbols, commutes ? symbol : undefined)) |
      0;
  }
  return symbol === nest ? sum : Math.imul(sum ^ (sum >>> 13) ^ symbol.id, 0x85ebca6b);
}

export function acRules(saturation: Saturation): Rule[] {
  const { bank, budget } = saturation;
  const recognition = new Recognition(saturation);
  const { symbols, axioms } = recognition;

  const hasEqualSides = ({ left, right }: PlainLiteral): boolean => {
    if (left.size !== right.size || left.symbol !== right.symbol || left.size > MAX_SIZE)
      return false;
    if (left.variableMask !== right.variableMask) return false;
    budget.spend(left.size >> 1);
    if (invariant(left, symbols) !== invariant(right, symbols)) return false;
    budget.spend(4 * left.size);
    return normalizeAC(bank, left, symbols) === normalizeAC(bank, right, symbols);
  };

  const axiomsFor = ({ left }: PlainLiteral): Clause[] => {
    const used = new Set([...subterms([left])].map((term) => term.symbol));
    return [...used].flatMap((symbol) => axioms.get(symbol) ?? []);
  };

  const find = ({ literals }: Clause, positive: boolean): PlainLiteral | undefined =>
    symbols.size === 0
      ? undefined
      : literals.find((l) => l.positive === positive && hasEqualSides(l));

  return [
    {
      kind: "delete",
      name: "ac-deletion",
      eager: true,
      forgetful: true,
      activated: (clause) => recognition.notice(clause),
      redundant: (clause) => (find(clause, true) === undefined ? undefined : []),
    },
    {
      kind: "forward",
      name: "ac-literal-deletion",
      eager: true,
      forgetful: true,
      simplify(clause) {
        const literal = find(clause, false);
        if (literal === undefined) return undefined;
        const equation = new Clause(
          [{ ...literal, positive: true }],
          "permutation",
          axiomsFor(literal),
          "ac",
        );
        const rest = clause.literals.filter((other) => other !== literal);
        return new Clause(rest, "propositional", [clause, equation]);
      },
    },
  ];
}
