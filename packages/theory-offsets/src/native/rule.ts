/** The successor built into superposition: chains grow as flat equations `c + k = d` are chosen. */
import { clauseFormula, derive, isGround } from "@satura/kernel";
import type { PlainClause, PlainLiteral, Sort, Term, TermBank } from "@satura/kernel";
import { Clause, type Rule } from "@satura/kernel/calculus";
import type { Chains, Consequence } from "./chains.js";
import { asOffset, modulusOf } from "./links.js";

export const OFFSETS = "offsets";

/** A clause that is valid for numbers. */
export function lemma(bank: TermBank, literals: readonly PlainLiteral[]): PlainClause {
  return {
    literals,
    step: derive(clauseFormula(bank, literals), "chain", [], OFFSETS),
    goal: false,
  };
}

export function conclusionOf({ equation }: Consequence<unknown>): PlainLiteral[] {
  return equation === undefined ? [] : [{ positive: true, left: equation[0], right: equation[1] }];
}

/** The operation and the constant that a unit clause equates. */
function linkOf({ literals }: Clause): readonly [Term, Term] | undefined {
  if (literals.length !== 1 || !literals[0].positive) return undefined;
  const { left, right } = literals[0];
  const [term, name] = left.args.length > 0 ? [left, right] : [right, left];
  const isFlat = [name, ...term.args].every((part) => part.args.length === 0 && isGround(part));
  return isFlat && (asOffset(term) ?? modulusOf(term)) !== undefined ? [term, name] : undefined;
}

export function chainRule(bank: TermBank, sort: Sort, newChains: () => Chains<Clause>): Rule {
  const links = new Map<Clause, readonly [Term, Term]>();
  let chains: Chains<Clause> | undefined;
  return {
    kind: "generate",
    name: "offset-chains",
    retired(clause) {
      if (links.delete(clause)) chains = undefined;
    },
    generate(given, conclude) {
      const link = linkOf(given);
      if (link?.[0].sort !== sort) return;
      links.set(given, link);
      const pending = chains === undefined ? [...links] : [[given, link] as const];
      const current = (chains ??= newChains());
      for (const found of pending.flatMap(([clause, sides]) => current.add(...sides, clause))) {
        const denials = found.facts.map(({ literals }) => ({ ...literals[0], positive: false }));
        const valid = Clause.from(lemma(bank, [...denials, ...conclusionOf(found)]));
        conclude(new Clause(conclusionOf(found), "propositional", [valid, ...found.facts]));
      }
    },
  };
}
