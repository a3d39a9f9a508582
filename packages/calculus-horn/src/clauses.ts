/**
 * Reads formulas as constrained Horn clauses, `constraint ∧ P₁(…) ∧ … ∧ Pₙ(…) → P(…)`. The free
 * symbols are the predicates, and a clause without a head is a query. Bjørner, Gurfinkel, McMillan
 * and Rybalchenko, "Horn clause solvers for program verification", 2015.
 */
import { binderOf, instantiate, isQuantifier, postorder } from "@satura/kernel";
import type { Problem, Step, Term, TermBank } from "@satura/kernel";

/** A quantifier, and the new constants that stand for its variables. */
export interface Opening {
  readonly quantifier: Term;
  readonly constants: readonly Term[];
}

export interface HornClause {
  readonly source: Step;
  readonly openings: readonly Opening[];
  readonly constraints: readonly Term[];
  readonly premises: readonly Term[];
  readonly head: Term | undefined;
}

/** A formula, and the truth value that it has where the clause is violated. */
type Goal = readonly [formula: Term, holds: boolean];

interface Draft extends HornClause {
  readonly goals: readonly Goal[];
}

/** Predicates under a disjunction multiply a formula's clauses. */
const MAX_CLAUSES_PER_FORMULA = 1000;

/** Whether each free symbol is a predicate, and each sort is one of a theory. */
export function hasOnlyPredicates({ shape }: Problem, { bool }: TermBank): boolean {
  const free = [...shape.symbols].filter(({ kind }) => kind === "free");
  return (
    free.every(({ range }) => range === bool) &&
    [...shape.sorts].every((sort) => sort.theory !== "" || sort === bool)
  );
}

class ClauseReader {
  private readonly constants = new Set<Term>();
  private readonly plain = new Map<Term, boolean>();

  constructor(private readonly bank: TermBank) {}

  /** `undefined` if the formula is no conjunction of Horn clauses. */
  read(source: Step): HornClause[] | undefined {
    const clauses: HornClause[] = [];
    const goals = [[source.formula, false] as const];
    const drafts: Draft[] = [
      { source, goals, openings: [], constraints: [], premises: [], head: undefined },
    ];
    for (let draft = drafts.pop(); draft !== undefined; draft = drafts.pop()) {
      const cases = this.advance(draft);
      if (cases === undefined) return undefined;
      for (const one of cases) (one.goals.length === 0 ? clauses : drafts).push(one);
      if (clauses.length + drafts.length > MAX_CLAUSES_PER_FORMULA) return undefined;
    }
    return clauses;
  }

  /** Whether a term has neither predicates nor quantifiers. */
  private isPlain(root: Term): boolean {
    const { plain, constants } = this;
    const isPredicate = (term: Term): boolean =>
      term.symbol.kind === "free" && !constants.has(term);
    postorder(
      root,
      (term) => plain.has(term),
      (term) =>
        plain.set(
          term,
          !term.quantified && !isPredicate(term) && term.args.every((arg) => plain.get(arg)),
        ),
    );
    return plain.get(root) === true;
  }

  /** Takes in goals until one has several cases. */
  private advance(draft: Draft): Draft[] | undefined {
    const { bank } = this;
    const [goals, openings] = [[...draft.goals], [...draft.openings]];
    const [constraints, premises] = [[...draft.constraints], [...draft.premises]];
    let { head } = draft;
    const rest = (more: readonly Goal[]): Draft => ({
      ...{ source: draft.source, openings, constraints, premises, head },
      goals: [...goals, ...more],
    });
    for (let goal = goals.pop(); goal !== undefined; goal = goals.pop()) {
      const [formula, holds] = goal;
      if (this.isPlain(formula)) constraints.push(holds ? formula : bank.negate(formula));
      else if (formula.symbol.kind === "free") {
        if (!formula.args.every((arg) => this.isPlain(arg))) return undefined;
        if (holds) premises.push(formula);
        else if (head === undefined || head === formula) head = formula;
        else return undefined;
      } else if (isQuantifier(formula)) {
        if (holds !== (formula.symbol.connective === "exists")) return undefined;
        const constants = binderOf(formula).variables.map((v) => bank.freshConstant("v", v.sort));
        for (const constant of constants) this.constants.add(constant);
        openings.push({ quantifier: formula, constants });
        goals.push([instantiate(bank, formula, constants), holds]);
      } else {
        const cases = casesOf(goal, bank);
        if (cases?.length !== 1) return cases?.map(rest);
        for (const part of cases[0].toReversed()) goals.push(part);
      }
    }
    return [rest([])];
  }
}

/** The ways in which a connective can have the truth value of `goal`. */
function casesOf([{ symbol, args }, holds]: Goal, bank: TermBank): Goal[][] | undefined {
  const [first, second, third] = args;
  const parts = args.map((arg): Goal => [arg, holds]);
  switch (symbol.connective) {
    case "not":
      return [[[first, !holds]]];
    case "and":
    case "or":
      return holds === (symbol.connective === "and") ? [parts] : parts.map((part) => [part]);
    case "ite":
      return [true, false].map((test) => [
        [first, test],
        [test ? second : third, holds],
      ]);
    case "=":
      if (first.sort !== bank.bool) return undefined;
      return [true, false].map((left) => [
        [first, left],
        [second, left === holds],
      ]);
    default:
      return undefined;
  }
}

export function hornClauses(bank: TermBank, problem: Problem): HornClause[] | undefined {
  const reader = new ClauseReader(bank);
  const clauses: HornClause[] = [];
  for (const step of problem.formulas) {
    const own = reader.read(step);
    if (own === undefined) return undefined;
    for (const clause of own) clauses.push(clause);
  }
  return clauses;
}
