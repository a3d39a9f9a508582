/**
 * A datatype with one constructor is an extensional record. A construction says what its fields
 * are, and a disequation becomes a negative clause over the fields. Such clauses are only ever
 * rewritten, never multiplied out, which keeps saturation polynomial.
 * Bonacina and Echenim, "On variable-inactivity and polynomial T-satisfiability procedures", 2008.
 */
import { derive, isFiniteSize } from "@satura/kernel";
import type { Reduction, ReductionContext, Sort, Step, Term } from "@satura/kernel";
import { appliesToVariables, Extensionality, quantifiesOver } from "@satura/kernel/calculus";
import { constructorsOf, isRecursive } from "@satura/theory-datatypes";

export const RECORDS = "records";

function reductionFor(context: ReductionContext, sort: Sort): Reduction {
  const { bank } = context;
  const [{ symbol: construct, selectors, tester }] = constructorsOf(sort);
  const valid = (formula: Term, rule: string): Step => derive(formula, rule, [], RECORDS);
  const fieldsOf = (record: Term): Term[] => selectors.map((field) => bank.apply(field, [record]));
  const projections = (record: Term): Term[] =>
    fieldsOf(record).map((field, i) => bank.equal(field, record.args[i]));
  const extensionality = new Extensionality(context, sort, (left, right) => {
    const others = fieldsOf(right);
    const differences = fieldsOf(left).map((field, i) => bank.distinct([field, others[i]]));
    return valid(bank.or([bank.equal(left, right), ...differences]), "extensionality");
  });
  const signature = {
    interprets: (symbol) => symbol === construct || symbol === tester || selectors.includes(symbol),
    interpretsSort: (other) => other === sort,
    values: (elements, { valueOf }) =>
      elements.map((record) => bank.apply(construct, fieldsOf(record).map(valueOf))),
  } satisfies Reduction;

  // The reduction holds if no axiom looks inside a record, or could count them.
  const isFew = isFiniteSize(context.registry.size(sort)) && quantifiesOver(context.axioms, sort);
  if (isFew || appliesToVariables(context.axioms, signature.interprets)) {
    const fields = construct.domain.map((field) => bank.freshVariable(field));
    const record = bank.freshVariable(sort);
    const rebuilt = bank.equal(bank.apply(construct, fieldsOf(record)), record);
    const steps = [
      ...projections(bank.apply(construct, fields)).map((equation) =>
        valid(bank.forall(fields, equation), "projection"),
      ),
      valid(bank.forall([record], rebuilt), "construction"),
      valid(bank.forall([record], bank.apply(tester, [record])), "tester"),
    ];
    return { ...signature, clauses: steps.flatMap((step) => context.clausify(step)) };
  }
  return {
    ...signature,
    shields: signature.interprets,
    reduce: (clause) => extensionality.reduce(clause),
    expand(term) {
      if (term.symbol === tester) return context.clausify(valid(term, "tester"));
      if (term.symbol !== construct) return undefined;
      return projections(term).flatMap((each) => context.clausify(valid(each, "projection")));
    },
    review(saturated) {
      const sharing = { isOwn: signature.interprets, contents: construct.domain };
      const isShared = quantifiesOver(saturated.problem.axioms, sort);
      return extensionality.review(saturated, isShared ? sharing : undefined);
    },
  };
}

export function nativeRecords(context: ReductionContext): Reduction[] {
  return [...context.sorts]
    .filter((sort) => constructorsOf(sort).length === 1 && !isRecursive(sort))
    .map((sort) => reductionFor(context, sort));
}
