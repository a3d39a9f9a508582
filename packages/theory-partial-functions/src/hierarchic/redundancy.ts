/** The usual simplifications, with the constraints of a clause read by their meaning. */
import { isVariable, substitute } from "@satura/kernel";
import type { PlainLiteral, Saturation, Term } from "@satura/kernel";
import { Clause, termsOf, type Rule } from "@satura/kernel/calculus";
import { isNumeric, LinearForm, linearize } from "@satura/theory-arithmetic";
import { isConstraint } from "./abstraction.js";
import { areContradictory, denialOf, entail, project, type Condition } from "./constraints.js";

interface Parts {
  readonly extension: readonly PlainLiteral[];
  readonly variables: ReadonlySet<Term>;
  readonly conditions: readonly Condition[];
  /** Whether the conditions stand for all its constraints. */
  readonly isLinear: boolean;
}

function partsOf({ bank }: Saturation, { literals }: Clause): Parts {
  const extension = literals.filter((literal) => !isConstraint(literal));
  const conditions = literals.filter(isConstraint).flatMap((literal) => denialOf(bank, literal));
  const variables = new Set([...termsOf([{ literals: extension }])].filter(isVariable));
  return {
    extension,
    variables,
    conditions,
    isLinear: extension.length + conditions.length === literals.length,
  };
}

/** Deletes a clause whose constraints cannot hold, and identifies variables that they make equal. */
export function constraintSimplification(saturation: Saturation): Rule {
  const { bank, budget } = saturation;
  return {
    kind: "forward",
    name: "constraint-simplification",
    simplify(clause) {
      const { variables, conditions } = partsOf(saturation, clause);
      if (conditions.length === 0) return undefined;
      if (areContradictory(conditions, budget)) return [];
      const numbers = [...variables].filter(({ sort }) => isNumeric(sort));
      for (const [i, x] of numbers.entries()) {
        const twin = numbers
          .slice(0, i)
          .find(
            (y) =>
              y.sort === x.sort &&
              entail(
                conditions,
                { form: new LinearForm().add(x).add(y, -1), relation: "=" },
                budget,
              ),
          );
        if (twin === undefined) continue;
        const merged = (term: Term): Term => substitute(bank, term, new Map([[x, twin]]));
        const literals = clause.literals.map(({ positive, left, right }) => ({
          positive,
          left: merged(left),
          right: merged(right),
        }));
        return new Clause(literals, "substitution", [clause]);
      }
      return undefined;
    },
  };
}

/** A clause is subsumed if the extension literals of another match, and its constraints follow. */
export function constraintSubsumption(saturation: Saturation): Rule {
  const { matcher, budget } = saturation;
  const active = new Map<Clause, Pick<Parts, "extension" | "conditions">>();

  const instance = ({ form, relation }: Condition): Condition => {
    const image = new LinearForm(form.constant);
    for (const [unknown, c] of form.coefficients) linearize(matcher.apply(unknown), c, image);
    return { form: image, relation };
  };
  // The depth is the number of literals of one clause.
  const subsumes = (
    general: Pick<Parts, "extension" | "conditions">,
    special: Parts,
    used: readonly PlainLiteral[],
  ): boolean => {
    const pattern = general.extension.at(used.length);
    if (pattern === undefined)
      return general.conditions.every((one) => entail(special.conditions, instance(one), budget));
    return special.extension.some((target) => {
      if (target.positive !== pattern.positive || used.includes(target)) return false;
      return [
        [target.left, target.right],
        [target.right, target.left],
      ].some(([left, right]) => {
        const { mark } = matcher;
        budget.spend(5);
        const found =
          matcher.matchBoth(pattern.left, left, pattern.right, right) &&
          subsumes(general, special, [...used, target]);
        matcher.undo(mark);
        return found;
      });
    });
  };
  return {
    kind: "delete",
    name: "constraint-subsumption",
    activated(clause) {
      const { extension, variables, conditions, isLinear } = partsOf(saturation, clause);
      const projected = isLinear ? project(conditions, variables) : undefined;
      if (projected !== undefined) active.set(clause, { extension, conditions: projected });
    },
    retired: (clause) => void active.delete(clause),
    redundant(clause) {
      const special = partsOf(saturation, clause);
      matcher.undo();
      for (const [other, general] of active) if (subsumes(general, special, [])) return [other];
      return undefined;
    },
  };
}
