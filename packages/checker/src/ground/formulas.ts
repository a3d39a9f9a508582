import type { Term, TermBank } from "@satura/kernel";

export function literalsOf(clause: Term): readonly Term[] {
  return clause.symbol.connective === "or" ? clause.args : [clause];
}

/** `distinct` as the conjunction of its disequations. */
export function pairwise(bank: TermBank, { args }: Term): Term {
  return bank.and(args.flatMap((a, i) => args.slice(0, i).map((b) => bank.not(bank.equal(a, b)))));
}
