/**
 * Sums of terms such as `(ite p 3 0)`. Until its condition is decided, the simplex knows nothing of
 * such a choice. It is told the range of each, and that those with one condition move together,
 * which is the linear relaxation that branch and bound prunes by (Land and Doig, 1960).
 */
import type { Term } from "@satura/kernel";
import { compareToZero, LinearForm, numberOf, Q } from "@satura/numbers";
import type { Rational, Relation } from "@satura/numbers";
import type { Context } from "./context.js";

/** With fewer, deciding the conditions is as quick. */
const FEWEST_CHOICES = 3;

function isChoice({ symbol, args }: Term): boolean {
  if (symbol.connective !== "ite" || args[1] === args[2]) return false;
  return numberOf(args[1]) !== undefined && numberOf(args[2]) !== undefined;
}

/** One where the condition holds, and zero elsewhere. */
function indicatorOf(choice: Term): LinearForm {
  const [then, otherwise] = choice.args.slice(1).map(numberOf) as Rational[];
  return new LinearForm(Q.neg(otherwise)).add(choice).scale(Q.div(1, Q.sub(then, otherwise)));
}

export class Choices {
  private readonly relaxed = new Set<Term>();
  private readonly firstByCondition = new Map<Term, Term>();

  constructor(private readonly context: Context) {}

  relax(sum: LinearForm): void {
    if (sum.coefficients.size < FEWEST_CHOICES) return;
    const choices = [...sum.coefficients.keys()].filter(isChoice);
    if (choices.length < FEWEST_CHOICES) return;
    for (const choice of choices) {
      if (this.relaxed.has(choice)) continue;
      this.relaxed.add(choice);
      const indicator = indicatorOf(choice);
      this.state(indicator.clone().scale(-1), "<=", [choice]);
      this.state(indicator.clone().addConstant(-1), "<=", [choice]);
      const first = this.firstByCondition.get(choice.args[0]);
      if (first === undefined) this.firstByCondition.set(choice.args[0], choice);
      else this.state(indicator.addForm(indicatorOf(first), -1), "=", [choice, first]);
    }
  }

  private state(form: LinearForm, relation: Relation, certificate: readonly Term[]): void {
    const { host, terms } = this.context;
    const lit = host.literal(compareToZero(terms, form, relation));
    host.addClause([lit], { rule: "choice", certificate });
  }
}
