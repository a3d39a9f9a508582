/**
 * Separates the base theory from its extension. Each number that an extension literal holds gives
 * way to a variable, and a constraint says what that variable is. Functions into the base are
 * left only as a side of an equation, and their ground applications get names.
 */
import { clauseFormula, derive, isGround, isVariable, transform } from "@satura/kernel";
import type { PlainClause, PlainLiteral, Step, Term, TermBank } from "@satura/kernel";
import { termsOf } from "@satura/kernel/calculus";
import { isNumeric } from "@satura/theory-arithmetic";

/** Whether a term applies a free function whose result is a number. */
function isAlien({ symbol, args, sort }: Term): boolean {
  return symbol.kind === "free" && args.length > 0 && isNumeric(sort);
}

/** After abstraction, whether a literal belongs to the base theory. */
export function isConstraint({ left, right }: PlainLiteral): boolean {
  if (isNumeric(left.sort)) return !isAlien(left) && !isAlien(right);
  return left.symbol.kind === "interpreted" || right.symbol.kind === "interpreted";
}

export class Abstraction {
  readonly clauses: PlainClause[] = [];
  /** The constant for each ground application of a function into the base. */
  readonly names = new Map<Term, Term>();
  /** Whether such functions are otherwise only the sides of positive equations. */
  isShallow = true;

  private readonly definitions = new Map<Term, Step>();

  constructor(
    private readonly bank: TermBank,
    clauses: readonly PlainClause[],
  ) {
    const named = clauses.map((clause) => this.withNames(clause));
    for (const [left, step] of this.definitions) {
      named.push({
        literals: [{ positive: true, left, right: this.names.get(left) as Term }],
        step,
        goal: false,
      });
    }
    for (const clause of named) this.clauses.push(this.abstract(clause));
  }

  private withNames(clause: PlainClause): PlainClause {
    const { bank, names, definitions } = this;
    const parents = [clause.step];
    const name = (term: Term, original: Term): Term => {
      if (!isAlien(term) || !isGround(term)) return term;
      if (!names.has(term)) {
        const constant = bank.freshConstant("c", term.sort);
        definitions.set(term, derive(bank.equal(constant, term), "definition", [], "", [constant]));
        names.set(term, constant);
      }
      parents.push(definitions.get(term) as Step);
      return names.set(original, names.get(term) as Term).get(term) as Term;
    };
    const literals = clause.literals.map(({ positive, left, right }) => ({
      positive,
      left: transform(bank, left, name),
      right: transform(bank, right, name),
    }));
    return parents.length === 1
      ? clause
      : { ...clause, literals, step: derive(clauseFormula(bank, literals), "congruence", parents) };
  }

  private abstract(clause: PlainClause): PlainClause {
    const { bank } = this;
    const variables = new Map<Term, Term>();
    const first = [...termsOf([clause])].reduce(
      (next, { variable }) => Math.max(next, variable + 1),
      0,
    );
    const variableFor = (term: Term): Term => {
      if (isVariable(term) || !isNumeric(term.sort)) return term;
      if (isAlien(term)) this.isShallow = false;
      if (!variables.has(term))
        variables.set(term, bank.variable(first + variables.size, term.sort));
      return variables.get(term) as Term;
    };
    const pure = (root: Term): Term =>
      transform(bank, root, (term) => {
        const isForeign = (arg: Term): boolean => term.symbol.kind === "free" || isAlien(arg);
        return term.args.length === 0
          ? term
          : bank.apply(
              term.symbol,
              term.args.map((arg) => (isForeign(arg) ? variableFor(arg) : arg)),
            );
      });
    const literals = clause.literals.map(({ positive, left, right }) => {
      const sides = [pure(left), pure(right)];
      if (!sides.some(isAlien)) return { positive, left: sides[0], right: sides[1] };
      const [a, b] = sides.map((side) => (positive && isAlien(side) ? side : variableFor(side)));
      return { positive, left: a, right: b };
    });
    if (variables.size === 0) return clause;
    for (const [left, right] of variables) literals.push({ positive: false, left, right });
    return {
      ...clause,
      literals,
      step: derive(clauseFormula(bank, literals), "congruence", [clause.step]),
    };
  }
}
