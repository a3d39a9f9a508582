/**
 * The normal form of a clause: its terms are canonical, each equation is solved for its greatest
 * unknown, and no disequation can be solved for a variable.
 * Hillenbrand's thesis, 2008, Convention 3.20.
 */
import { derive, isVariable, substitute, subterms } from "@satura/kernel";
import type { Ordering, PlainLiteral, Saturation, Step, Term } from "@satura/kernel";
import { Clause, GREATER, multisetLiteralOrder } from "@satura/kernel/calculus";
import type { LiteralOrder } from "@satura/kernel/calculus";
import type { Equation, ShostakTheory } from "../theory.js";
import type { Union } from "../union.js";

export class NormalForm {
  private readonly literalOrder: LiteralOrder;

  constructor(
    private readonly union: Union,
    private readonly ordering: Ordering,
  ) {
    this.literalOrder = multisetLiteralOrder(ordering, union.bank.true);
  }

  /** The normal clauses that say the same. */
  of(clauses: readonly Clause[]): Clause[] {
    const pending = [...clauses];
    const normal: Clause[] = [];
    for (const clause of pending) {
      const replacements = this.step(clause);
      if (replacements === undefined) normal.push(clause);
      else pending.push(...replacements);
    }
    return normal;
  }

  /** One step towards them. The `ledger` hears of a step that may make an instance larger. */
  step(clause: Clause, ledger?: Saturation["ledger"]): Clause[] | undefined {
    const { union } = this;
    const lemmas: Step[] = [];
    const canonical = mapSides(clause.literals, (side) => union.canonize(side, lemmas));
    if (lemmas.length > 0) return [this.conclude(clause, canonical, lemmas)];
    const shorter = this.withoutUnshielded(clause);
    if (shorter !== undefined) return [shorter];
    for (const [index, { positive, left, right }] of clause.literals.entries()) {
      const theory = union.solverOf(left.sort);
      if (theory === undefined || left === right) continue;
      const binding = positive ? undefined : union.solveForVariable(left, right);
      const solved = binding ? [binding] : this.solve(theory, left, right);
      if (solved === "stuck") continue;
      const isBelow = ([s, t]: Equation): boolean =>
        this.literalOrder(clause.literals[index], { positive, left: s, right: t }) === GREATER;
      if (binding !== undefined || solved?.every(isBelow) === false)
        ledger?.record("an equation with variables had no greatest unknown to be solved for");
      const results = this.replace(clause, index, theory, solved);
      return binding === undefined ? results : [this.eliminate(results[0], binding)];
    }
    return undefined;
  }

  /**
   * `C ∨ x = t₁ ∨ … ∨ x = tₙ`, where `x` occurs nowhere else, becomes `C`: one of n + 1 different
   * values makes all the equations false. Lemma 4.1 of the thesis.
   */
  private withoutUnshielded(clause: Clause): Clause | undefined {
    const { union } = this;
    const sides = clause.literals.flatMap(({ left, right }) => [left, right]);
    for (const x of new Set(sides.flatMap((side) => union.unknownsOf(side)).filter(isVariable))) {
      const theory = union.solverOf(x.sort);
      if (theory === undefined) continue;
      const has = (...terms: Term[]): boolean => subterms(terms).has(x);
      const own = clause.literals.filter(({ left, right }) => has(left, right));
      const terms = own.flatMap((l) => (l.positive && union.isolate(x, l.left, l.right)) || []);
      if (terms.length < own.length || has(...terms)) continue;
      const values = union.valuesOf(x.sort, own.length + 1);
      if (values === undefined) continue;
      const rest = clause.literals.filter((literal) => !own.includes(literal));
      const at = (left: Term): PlainLiteral[] =>
        rest.concat(terms.map((right) => ({ positive: true, left, right })));
      const lemmas = own.map((literal, i) => this.equivalence(theory, literal, [[x, terms[i]]]));
      const solved = this.conclude(clause, at(x), lemmas);
      const instances = values.map((value) => new Clause(at(value), "substitution", [solved]));
      return new Clause(rest, "congruence", instances);
    }
    return undefined;
  }

  /** Equations that say the same and are nearer to being solved; `undefined` if none can hold. */
  private solve(
    theory: ShostakTheory,
    left: Term,
    right: Term,
  ): readonly Equation[] | undefined | "stuck" {
    const { union, ordering } = this;
    const { bank } = union;
    const unknowns = [left, right].flatMap((side) => union.unknownsOf(side));
    const isolated = union.isolatedSides(left, right);
    const top = unknowns.reduce(
      (best, next) => (ordering.greater(next, best) ? next : best),
      bank.true,
    );
    const isGreatest = unknowns.every((one) => one === top || ordering.greater(top, one));
    const value = isGreatest && !isolated.includes(top) && union.isolate(top, left, right);
    if (value) return [[top, value]];
    if (isolated.length > 0) return "stuck";
    // A parameter would be a new constant, which cannot stand under a variable or a negation.
    const parameters: Term[] = [];
    const parameter = ({ sort }: Term): Term =>
      parameters[parameters.push(bank.freshConstant("k", sort)) - 1];
    const { equations } = theory.solve(left, right, { bank, parameter });
    const isProgress = ([s, t]: Equation): boolean =>
      s.size + t.size < left.size + right.size || union.isolatedSides(s, t).length > 0;
    return parameters.length > 0 || equations?.every(isProgress) === false ? "stuck" : equations;
  }

  private replace(
    clause: Clause,
    index: number,
    theory: ShostakTheory,
    equations: readonly Equation[] | undefined,
  ): Clause[] {
    const { positive } = clause.literals[index];
    const lemma = this.equivalence(theory, clause.literals[index], equations);
    const rest = clause.literals.toSpliced(index, 1);
    if (equations === undefined) return positive ? [this.conclude(clause, rest, [lemma])] : [];
    const solved = equations.map(([s, t]) => ({ positive, left: s, right: t }));
    return (positive ? solved.map((one) => [one]) : [solved]).map((part) =>
      this.conclude(clause, [...rest, ...part], [lemma]),
    );
  }

  private equivalence(
    theory: ShostakTheory,
    { left, right }: PlainLiteral,
    equations: readonly Equation[] | undefined,
  ): Step {
    const { bank } = this.union;
    const meaning = equations ? bank.and(equations.map((pair) => bank.equal(...pair))) : bank.false;
    return derive(bank.equal(bank.equal(left, right), meaning), "rewrite", [], theory.name);
  }

  /** The last literal says that the variable differs from the value. */
  private eliminate(clause: Clause, binding: Equation): Clause {
    const bindings = new Map([binding]);
    const literals = mapSides(clause.literals.slice(0, -1), (side) =>
      substitute(this.union.bank, side, bindings),
    );
    return new Clause(literals, "equality-resolution", [clause]);
  }

  private conclude(
    clause: Clause,
    literals: readonly PlainLiteral[],
    lemmas: readonly Step[],
  ): Clause {
    const right = this.union.bank.true;
    const premises = lemmas.map((step) =>
      Clause.from({ literals: [{ positive: true, left: step.formula, right }], step, goal: false }),
    );
    return new Clause([...literals], "congruence", [clause, ...premises]);
  }
}

export function mapSides(
  literals: readonly PlainLiteral[],
  image: (side: Term) => Term,
): PlainLiteral[] {
  return literals.map(({ positive, left, right }) => ({
    positive,
    left: image(left),
    right: image(right),
  }));
}
