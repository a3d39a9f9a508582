/** The parts of a clause that share no variable, and the propositions that name them. */
import { Clause, clauseFormula, derive, freeVariables, substitute } from "@satura/kernel";
import type { PlainLiteral, Step, Term, TermBank } from "@satura/kernel";

export function isGroundLiteral({ left, right }: PlainLiteral): boolean {
  return (left.variableMask | right.variableMask) === 0;
}

export interface Part {
  readonly literals: PlainLiteral[];
  readonly variables: Set<Term>;
}

export function partsOf(literals: readonly PlainLiteral[]): Part[] {
  const parts = new Set<Part>();
  const owners = new Map<Term, Part>();
  const cache = new Map<Term, readonly Term[]>();
  for (const literal of literals) {
    const variables = [literal.left, literal.right].flatMap((side) => freeVariables(side, cache));
    const part: Part = { literals: [literal], variables: new Set(variables) };
    for (const variable of variables) {
      const other = owners.get(variable);
      if (other === undefined || !parts.delete(other)) continue;
      for (const absorbed of other.literals) part.literals.push(absorbed);
      for (const shared of other.variables) part.variables.add(shared);
    }
    for (const variable of part.variables) owners.set(variable, part);
    parts.add(part);
  }
  return [...parts];
}

/** A part with its variables numbered in a fixed order, so that most variants coincide. */
export interface Normalised {
  readonly literals: readonly PlainLiteral[];
  readonly formula: Term;
  /** The variables of the part, in the order of their new numbers. */
  readonly original: readonly Term[];
}

export function normalise(bank: TermBank, part: Part): Normalised {
  const sorted = part.literals.toSorted(
    (a, b) =>
      a.left.symbol.id - b.left.symbol.id ||
      Number(a.positive) - Number(b.positive) ||
      a.left.size + a.right.size - b.left.size - b.right.size,
  );
  const sides = sorted.flatMap(({ left, right }) => [left, right]);
  const original = [...new Set(sides.flatMap((side) => freeVariables(side)))];
  const renaming = new Map(original.map((x, i) => [x, bank.variable(i, x.sort)]));
  const literals = sorted.map(({ positive, left, right }) => ({
    positive,
    left: substitute(bank, left, renaming),
    right: substitute(bank, right, renaming),
  }));
  return { literals, formula: clauseFormula(bank, literals), original };
}

/** A proposition that is defined as the universal closure of a clause. */
export class Closure {
  readonly name: Term;
  private readonly variables: readonly Term[];
  private readonly quantifier: Term;
  private readonly definition: Step;
  private skolem: Step | undefined;

  constructor(
    private readonly bank: TermBank,
    private readonly part: Normalised,
  ) {
    this.variables = part.original.map((x, i) => bank.variable(i, x.sort));
    const bound = this.variables.map((x) => bank.freshVariable(x.sort));
    this.quantifier = bank.forall(bound, this.instance(bound));
    this.name = bank.freshConstant("case", bank.bool);
    this.definition = derive(bank.equal(this.name, this.quantifier), "definition", [], "", [
      this.name,
    ]);
  }

  /** The premises from which the clause follows wherever the name holds. */
  premises(): Clause[] {
    const { bank, quantifier, variables, part } = this;
    const formula = bank.or([bank.not(quantifier), part.formula]);
    const instance = derive(formula, "instance", [], "", [quantifier, ...variables]);
    return [this.definition, instance].map((step) =>
      Clause.from({ literals: [], step, goal: false }),
    );
  }

  /** Terms at which the clause is false unless the name holds, and the steps that say so. */
  counterexample(): { witnesses: readonly Term[]; steps: Step[] } {
    const { bank, quantifier } = this;
    if (this.skolem === undefined) {
      const witnesses = this.variables.map((x) => bank.freshConstant("sk", x.sort));
      const formula = bank.or([quantifier, bank.not(this.instance(witnesses))]);
      this.skolem = derive(formula, "skolem", [], "", [quantifier, ...witnesses]);
    }
    return { witnesses: this.skolem.certificate.slice(1), steps: [this.definition, this.skolem] };
  }

  private instance(terms: readonly Term[]): Term {
    const bindings = new Map(this.variables.map((x, i) => [x, terms[i]]));
    return substitute(this.bank, this.part.formula, bindings);
  }
}
