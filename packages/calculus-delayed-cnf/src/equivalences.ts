/** Finds the equivalences that can be read as rewrite rules from an atom to a formula. */
import { binderOf, freeVariables, isQuantifier, Matcher, subterms, Unifier } from "@satura/kernel";
import { substitute } from "@satura/kernel";
import type { Host, Step, Term, TermBank } from "@satura/kernel";

export interface Equivalence {
  readonly source: Step;
  /** A predicate's atom, with its variables numbered from 0. */
  readonly head: Term;
  readonly body: Term;
  /** The head with the variables that `body` has. */
  readonly stated: Term;
  /** Whether it is stated only under a condition. */
  readonly guarded: boolean;
}

/** The sides of the equation that a formula states, perhaps under quantifiers and guards. */
export function sidesOf(formula: Term): readonly Term[] {
  for (;;) {
    const { connective } = formula.symbol;
    if (connective === "=") return formula.args;
    const next =
      connective === "forall"
        ? [binderOf(formula).body]
        : formula.args.filter((arg) => arg.symbol.connective !== "not");
    if ((connective !== "forall" && connective !== "or") || next.length !== 1) return [];
    formula = next[0];
  }
}

export function isAtom(bank: TermBank, term: Term): boolean {
  return term.sort === bank.bool && term.symbol.kind === "free";
}

function isFirstOrder(bank: TermBank, { args }: Term): boolean {
  return [...subterms(args)].every(
    ({ sort, symbol }) => sort !== bank.bool && symbol.kind !== "logical",
  );
}

function numbered(bank: TermBank, term: Term): Term {
  const numbering = new Map(freeVariables(term).map((v, i) => [v, bank.variable(i, v.sort)]));
  return substitute(bank, term, numbering);
}

/** The ways to read a formula, the larger head first. */
export function readings(host: Host, source: Step): Equivalence[] {
  const { bank, budget } = host;
  let bare = source.formula;
  while (isQuantifier(bare)) bare = binderOf(bare).body;
  const guarded = bare.symbol.connective !== "=";
  return sidesOf(source.formula)
    .flatMap((stated, i, sides) => {
      if (!isAtom(bank, stated) || !isFirstOrder(bank, stated)) return [];
      const [head, body] = [numbered(bank, stated), sides[1 - i]];
      const variables = new Set(freeVariables(stated));
      const parts = [...subterms([body])];
      budget.spend(20 * parts.length);
      const matcher = new Matcher(host);
      // As in Russell's set, the two halves of such an equivalence have to meet.
      const isCircular = (part: Term): boolean =>
        part.symbol === stated.symbol &&
        freeVariables(part).every((variable) => variables.has(variable)) &&
        new Unifier(host).unify(part, 0, stated, 0);
      const spoils = (part: Term): boolean =>
        isQuantifier(part)
          ? binderOf(part).variables.some((variable) => variables.has(variable))
          : matcher.match(head, part) || isCircular(part);
      const isRule = freeVariables(body).every((v) => variables.has(v)) && !parts.some(spoils);
      return isRule ? [{ source, head, body, stated, guarded }] : [];
    })
    .sort((a, b) => b.head.size - a.head.size);
}

/** The readings of the formulas that have any. Those between two atoms, which give way, are last. */
export function candidatesOf(host: Host, formulas: readonly Step[]): Equivalence[][] {
  const rank = ([first]: Equivalence[]): number => Number(isAtom(host.bank, first.body));
  return formulas
    .map((source) => readings(host, source))
    .filter((choices) => choices.length > 0)
    .sort((a, b) => rank(a) - rank(b));
}
