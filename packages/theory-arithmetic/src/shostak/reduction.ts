/**
 * A Shostak theory as one among those that are saturated. Its operators are free symbols there, and
 * each term model is then held to their meaning by completion. A contradiction, or an equation that
 * the model has missed, comes back as a lemma. A convex theory that entails no further equation has
 * a model that keeps the elements apart, which is all that the other theories rely on.
 * Hillenbrand's thesis, 2008, chapter 4; Nelson and Oppen, 1979.
 */
import { ancestors, derive, finish, isGround } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, Reduction, ReductionContext } from "@satura/kernel";
import type { Sort, Step, Term } from "@satura/kernel";
import { constantsOf, type SaturatedSet, type Valuation } from "@satura/kernel/calculus";
import { Completion } from "./completion.js";
import { valuesKeeping } from "./model.js";
import type { ShostakTheory } from "./theory.js";

class Review implements Reduction {
  private completion: Completion | undefined;
  /** A constant for each element of the last term model. */
  private readonly members = new Map<Term, Term>();

  constructor(
    private readonly context: ReductionContext,
    private readonly theory: ShostakTheory,
  ) {}

  readonly interpretsSort = (sort: Sort): boolean => this.theory.solves(sort);

  readonly interprets = (symbol: FunctionSymbol): boolean => symbol.theory === this.theory.name;

  readonly review = ({ problem, normalForm }: SaturatedSet): PlainClause[] => {
    const { context, theory, members } = this;
    const { bank, budget } = context;
    const completion = (this.completion = new Completion(bank, budget, [theory]));
    for (const { term, name, step } of problem.definitions)
      if (theory.interprets(term)) completion.assume([term, name], step);
    const hypotheses = new Set<Step>();
    members.clear();
    for (const constant of constantsOf(problem)) {
      if (!theory.solves(constant.sort)) continue;
      const member = members.get(normalForm(constant));
      completion.mention(constant);
      if (member === undefined) members.set(normalForm(constant), constant);
      else {
        const step = derive(bank.equal(constant, member), "hypothesis");
        hypotheses.add(step);
        completion.assume([constant, member], step);
      }
    }
    const discharge = (refutation: Step): PlainClause[] => {
      const steps = ancestors(refutation);
      budget.spend(4 * steps.length);
      const denials = steps.flatMap((one) => (hypotheses.has(one) ? bank.negate(one.formula) : []));
      return context.clausify(derive(bank.or(denials), "discharge", [refutation]));
    };
    const clash = finish(completion.saturate());
    if (clash !== undefined) return discharge(clash);
    const holders = new Map<Term, Term>();
    return [...members.values()].flatMap((member) => {
      const { term } = completion.normalForm(member);
      const holder = holders.get(term);
      holders.set(term, member);
      if (holder === undefined) return [];
      const denial = derive(bank.not(bank.equal(holder, member)), "hypothesis");
      hypotheses.add(denial);
      const because = completion.joins(holder, member) as readonly Step[];
      return discharge(derive(bank.false, "congruence", [denial, ...because]));
    });
  };

  readonly values = (elements: readonly Term[], { model }: Valuation): Term[] => {
    const constants = elements.map((element) => this.members.get(element) as Term);
    return constants.map(
      valuesKeeping(model, this.context.budget, this.completion as Completion, constants),
    );
  };
}

/** For a theory of one infinite sort, where the problem applies its operators to ground terms only. */
export function shostakReduction(theory: ShostakTheory, context: ReductionContext): Reduction[] {
  const own = [...context.terms].filter(({ symbol }) => symbol.theory === theory.name);
  const isUsed = [...context.sorts].some((sort) => theory.solves(sort));
  const fits = own.every((term) => isGround(term) && theory.interprets(term));
  return isUsed && fits ? [new Review(context, theory)] : [];
}
