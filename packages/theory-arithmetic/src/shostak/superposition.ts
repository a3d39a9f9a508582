/**
 * Canonizers and solvers inside the given-clause loop. Every chosen clause is brought into normal
 * form: its terms are canonized, and its equations solved for their greatest unknown. In a path
 * ordering with the theories' symbols at the bottom, that unknown is above the solution, so
 * ordinary superposition and rewriting then put the one for the other.
 * Hillenbrand's thesis, 2008, sections 3.3 and 3.4.
 */
import {
  Clause,
  clauseFormula,
  clausesOf,
  createOrdering,
  derive,
  isVariable,
  literalFormula,
} from "@satura/kernel";
import { Saturation, subterms, symbolsByArity, transform } from "@satura/kernel";
import type {
  Host,
  Outcome,
  PlainLiteral,
  Problem,
  Rule,
  Search,
  Step,
  Term,
} from "@satura/kernel";
import { selectUnlessReductive } from "@satura/kernel/calculus";
import type { ShostakTheory } from "./theory.js";

class NormalForm {
  constructor(
    private readonly saturation: Saturation,
    private readonly theories: readonly ShostakTheory[],
  ) {}

  canonize(clause: Clause): Clause[] | undefined {
    const { bank, budget } = this.saturation;
    const rewrites: Step[] = [];
    const canonical = (root: Term): Term =>
      transform(bank, root, (term) => {
        budget.spend(4);
        const theory = this.theories.find((one) => one.interprets(term));
        const result = theory?.canonize(term, bank) ?? term;
        if (result !== term)
          rewrites.push(derive(bank.equal(term, result), "rewrite", [], theory?.name));
        return result;
      });
    const literals = clause.literals.map(({ positive, left, right }) => ({
      positive,
      left: canonical(left),
      right: canonical(right),
    }));
    return rewrites.length === 0 ? undefined : [this.conclude(clause, literals, rewrites)];
  }

  solve(clause: Clause): Clause[] | undefined {
    const { bank, ordering } = this.saturation;
    for (const [index, { positive, left, right }] of clause.literals.entries()) {
      const theory = this.theories.find((one) => one.solves(left.sort));
      if (
        theory === undefined ||
        left === right ||
        this.isSolved(left, right) ||
        this.isSolved(right, left)
      )
        continue;
      // A parameter would be a new constant, which cannot stand under a variable or a negation.
      const parameters: Term[] = [];
      const parameter = (term: Term): Term =>
        parameters[parameters.push(bank.freshConstant("k", term.sort)) - 1];
      const { equations } = theory.solve(left, right, {
        bank,
        parameter,
        greater: (s, t) => ordering.greater(s, t),
      });
      const equation = bank.equal(left, right);
      const solved = equations?.map(([a, b]) => ({ positive, left: a, right: b }));
      const isProgress =
        solved?.length !== 1 ||
        this.isSolved(solved[0].left, solved[0].right) ||
        solved[0].left.size + solved[0].right.size < left.size + right.size;
      if (parameters.length > 0 || !isProgress) continue;
      const meaning = solved
        ? bank.and(solved.map((one) => literalFormula(bank, { ...one, positive: true })))
        : bank.false;
      const lemma = derive(bank.equal(equation, meaning), "rewrite", [], theory.name);
      const rest = clause.literals.toSpliced(index, 1);
      if (solved === undefined) return positive ? [this.conclude(clause, rest, [lemma])] : [];
      return (positive ? solved.map((one) => [one]) : [solved]).map((part) =>
        this.conclude(clause, [...rest, ...part], [lemma]),
      );
    }
    return undefined;
  }

  /** Whether `side` is an unknown that neither occurs in `other` nor lies below one that does. */
  private isSolved(side: Term, other: Term): boolean {
    if (side.symbol.kind === "value" || this.theories.some((one) => one.interprets(side)))
      return false;
    const { ordering } = this.saturation;
    if (!this.theories.some((one) => one.interprets(other))) return true;
    return !subterms([other]).has(side) && (isVariable(side) || !ordering.greater(other, side));
  }

  private conclude(
    clause: Clause,
    literals: readonly PlainLiteral[],
    lemmas: readonly Step[],
  ): Clause {
    const { saturation } = this;
    const step = derive(clauseFormula(saturation.bank, literals), "congruence", [
      saturation.proofOf(clause),
      ...lemmas,
    ]);
    return Clause.from({ literals, step, goal: clause.goal });
  }
}

/** It only refutes: a variable below a theory's symbol has no complete treatment. */
export function* superposeModulo(
  host: Host,
  theories: readonly ShostakTheory[],
  problem: Problem,
): Search<Outcome> {
  const clauses = yield* clausesOf(host, problem);
  const all = symbolsByArity(clauses);
  const free = all.filter(({ kind }) => kind === "free");
  const later = [...problem.shape.sorts].flatMap(
    (sort) => theories.find((one) => one.solves(sort))?.operators?.(sort, host.bank) ?? [],
  );
  const symbols = [...new Set([...all.filter(({ kind }) => kind !== "free"), ...later, ...free])];
  const { ordering, clash } = createOrdering(host, { kind: "lpo", symbols });
  if (ordering === undefined) return { status: "unknown", reasons: [clash] };
  const rules = (own: Saturation): Rule[] => {
    const form = new NormalForm(own, theories);
    return [
      {
        kind: "forward",
        name: "shostak-normal-form",
        simplify: (clause) => form.canonize(clause) ?? form.solve(clause),
      },
    ];
  };
  const saturation = new Saturation(host, { ordering, rules, selection: selectUnlessReductive });
  for (const clause of clauses) saturation.add(clause);
  yield* saturation.run();
  saturation.report(host.statistics, "shostak");
  const { refutation } = saturation;
  if (refutation !== undefined) return { status: "unsat", refutation };
  return {
    status: "unknown",
    reasons: ["superposition modulo a Shostak theory is complete for ground clauses only"],
  };
}
