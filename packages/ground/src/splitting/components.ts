/** The variable-disjoint parts of clauses, each under one closed formula up to renaming. */
import { clauseFormula, derive, freeVariables, substitute } from "@satura/kernel";
import type { PlainLiteral, Saturation, Step, Term, TermBank } from "@satura/kernel";

function maskOf({ left, right }: PlainLiteral): number {
  return left.variableMask | right.variableMask;
}

/** The variables connected to those of a literal. Masks may join too much, but never too little. */
function reach(literals: readonly PlainLiteral[], start: PlainLiteral): number {
  let mask = maskOf(start);
  for (let before = 0; mask !== before;) {
    before = mask;
    for (const literal of literals) if ((maskOf(literal) & mask) !== 0) mask |= maskOf(literal);
  }
  return mask;
}

export function isSplittable(literals: readonly PlainLiteral[]): boolean {
  if (literals.length < 2) return false;
  const mask = reach(literals, literals[0]);
  return literals.some((literal) => (maskOf(literal) & mask) === 0);
}

/** The parts of a clause that share no variable. Each ground literal is one. */
export function disjointParts(literals: readonly PlainLiteral[]): PlainLiteral[][] {
  const parts = literals.filter((literal) => maskOf(literal) === 0).map((literal) => [literal]);
  for (let rest = literals.filter((literal) => maskOf(literal) !== 0); rest.length > 0;) {
    const mask = reach(rest, rest[0]);
    parts.push(rest.filter((literal) => (maskOf(literal) & mask) !== 0));
    rest = rest.filter((literal) => (maskOf(literal) & mask) === 0);
  }
  return parts;
}

function byShape(s: Term, t: Term): number {
  return t.size - s.size || s.symbol.id - t.symbol.id;
}

/**
 * Sorts the literals and renumbers the variables, so that most variants become identical. The
 * saturation's unifier is left holding the renaming.
 */
export function canonical(
  { unifier, bank }: Saturation,
  part: readonly PlainLiteral[],
): PlainLiteral[] {
  unifier.undo();
  if (maskOf(part[0]) === 0) return [...part];
  return part
    .map((l) =>
      l.right === bank.true || byShape(l.left, l.right) <= 0
        ? l
        : { positive: l.positive, left: l.right, right: l.left },
    )
    .sort(
      (a, b) =>
        byShape(a.left, b.left) ||
        byShape(a.right, b.right) ||
        Number(a.positive) - Number(b.positive),
    )
    .map((literal) => unifier.applyToLiteral(literal, 0));
}

function closure(bank: TermBank, body: Term): Term {
  return bank.forall(freeVariables(body), body);
}

/** Supposes that the clause `body` holds. */
export function hypothesis(bank: TermBank, body: Term): Step {
  const closed = closure(bank, body);
  const supposed = derive(closed, "hypothesis");
  if (closed === body) return supposed;
  const lemma = derive(bank.implies(closed, body), "instance", [], "", [
    closed,
    ...freeVariables(body),
  ]);
  return derive(body, "propositional", [supposed, lemma]);
}

/** The formula that a literal of the SAT solver stands for, given its body and sign. */
export function claimOf(bank: TermBank, body: Term, positive: boolean): Term {
  return positive ? closure(bank, body) : bank.negate(closure(bank, body));
}

/** Derives `false` from a clause and the hypotheses that each of its components is false. */
export function refuteComponents(
  saturation: Saturation,
  literals: readonly PlainLiteral[],
  clause: Step,
): Step {
  const { bank, unifier } = saturation;
  const counterexample = new Map<Term, Term>();
  const parents: Step[] = [];
  for (const part of disjointParts(literals)) {
    const body = clauseFormula(bank, canonical(saturation, part));
    const closed = closure(bank, body);
    parents.push(derive(bank.negate(closed), "hypothesis"));
    if (closed === body) continue;
    const witnesses = new Map(
      freeVariables(body).map((x) => [x, bank.freshConstant("sk", x.sort)]),
    );
    const lemma = bank.or([closed, bank.not(substitute(bank, body, witnesses))]);
    parents.push(derive(lemma, "skolem", [], "", [closed, ...witnesses.values()]));
    for (const x of freeVariables(clauseFormula(bank, part))) {
      counterexample.set(x, witnesses.get(unifier.apply(x, 0)) as Term);
    }
  }
  const instance = substitute(bank, clause.formula, counterexample);
  parents.push(instance === clause.formula ? clause : derive(instance, "substitution", [clause]));
  return derive(bank.false, "propositional", parents);
}
