/** What the base literals of a clause leave to be true, if the clause is to say anything. */
import {
  isVariable,
  subterms,
  type Budget,
  type PlainLiteral,
  type Term,
  type TermBank,
} from "@satura/kernel";
import {
  comparisonOf,
  isInfeasible,
  isInt,
  LinearForm,
  Q,
  type Comparison,
} from "@satura/theory-arithmetic";

/** `form relation 0`. */
export interface Condition {
  readonly form: LinearForm;
  readonly relation: Comparison["relation"] | "!=";
}

const OPPOSITE = { "<": "<=", "<=": "<", "=": "!=", "!=": "=" } as const;
const MAX_CONDITIONS = 40;

function negated({ form, relation }: Condition): Condition {
  return { form: form.clone().scale(-1), relation: OPPOSITE[relation] };
}

/** That a literal is false; nothing if it is no comparison. */
export function denialOf(bank: TermBank, { positive, left, right }: PlainLiteral): Condition[] {
  const comparison = comparisonOf(right === bank.true ? left : bank.equal(left, right));
  return comparison === undefined ? [] : [positive ? negated(comparison) : comparison];
}

/** Sound, and complete over the reals. */
export function areContradictory(conditions: readonly Condition[], budget: Budget): boolean {
  const convex = conditions.filter((one): one is Comparison => one.relation !== "!=");
  const excludes = (form: LinearForm): boolean =>
    isInfeasible([...convex, { form, relation: "<" }], budget);
  return (
    isInfeasible(convex, budget) ||
    conditions.some(
      ({ form, relation }) =>
        relation === "!=" && excludes(form) && excludes(form.clone().scale(-1)),
    )
  );
}

export function entail(conditions: readonly Condition[], goal: Condition, budget: Budget): boolean {
  return areContradictory([...conditions, negated(goal)], budget);
}

/** Conditions that hold exactly if some value of `variable` meets the given ones, if there are such. */
function without(conditions: readonly Condition[], variable: Term): Condition[] | undefined {
  const having = conditions.filter(({ form }) => form.coefficient(variable) !== 0);
  const rest = conditions.filter((one) => !having.includes(one));
  const isExact = ({ form }: Condition): boolean => {
    if (!isInt(variable.sort))
      return (
        variable.sort.name === "Real" ||
        [...form.coefficients.keys()].every(({ sort }) => sort.name !== "Real")
      );
    const { coefficients, constant } = form.solvedFor(variable);
    return (
      Q.isInteger(constant) &&
      [...coefficients].every(([{ sort }, c]) => isInt(sort) && Q.isInteger(c))
    );
  };
  const equation = having.find((one) => one.relation === "=" && isExact(one));
  if (equation !== undefined) {
    const value = equation.form.solvedFor(variable);
    return [
      ...rest,
      ...having
        .filter((one) => one !== equation)
        .map(({ form, relation }) => ({
          form: form.clone().substitute(variable, value),
          relation,
        })),
    ];
  }
  const [upper, lower] = [1, -1].map((sign) =>
    having.filter(({ form }) => Q.sign(form.coefficient(variable)) === sign),
  );
  const areBounds = having.every(({ relation }) => relation === "<" || relation === "<=");
  if (!areBounds || (isInt(variable.sort) && upper.length * lower.length > 0)) return undefined;
  if (rest.length + upper.length * lower.length > MAX_CONDITIONS) return undefined;
  const between = (above: Condition, below: Condition): Condition => ({
    form: below.form.solvedFor(variable).addForm(above.form.solvedFor(variable), -1),
    relation: above.relation === "<" ? "<" : below.relation,
  });
  return [...rest, ...upper.flatMap((above) => lower.map((below) => between(above, below)))];
}

/** Conditions on the `kept` variables that say as much as the given ones, if they can be found. */
export function project(
  conditions: readonly Condition[],
  kept: ReadonlySet<Term>,
): readonly Condition[] | undefined {
  const unknowns = new Set(conditions.flatMap(({ form }) => [...form.coefficients.keys()]));
  const isLocal = (term: Term): boolean => isVariable(term) && !kept.has(term);
  if ([...subterms([...unknowns].filter((one) => !isVariable(one)))].some(isLocal))
    return undefined;
  return [...unknowns]
    .filter(isLocal)
    .reduce<readonly Condition[] | undefined>(
      (left, variable) => left && without(left, variable),
      conditions,
    );
}
