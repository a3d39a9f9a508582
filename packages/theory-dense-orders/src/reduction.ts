/**
 * A total order as one theory among others. Its axioms are withdrawn, and each term model is
 * searched for a cycle. One without a cycle orders the named elements, and an infinite sort can be
 * ordered densely around them, whatever else is said of its elements.
 * Armando, Bonacina, Ranise and Schulz 2009, Theorem 4.5; Zarba, "C-tableaux", 2004, Theorem 31.
 */
import { showSort, type Reduction, type ReductionContext } from "@satura/kernel";
import { localInstances, quantifiesUnder } from "./functions.js";
import { OrderGraph } from "./graph.js";
import { axiomsOf, declaredOrders, isComparison, type Order } from "./order.js";

function reductionFor(context: ReductionContext, order: Order): Reduction[] {
  const { bank, ledger } = context;
  const own = new Set(axiomsOf(order));
  const predicates = [order.less, order.lessOrEqual].flatMap((symbol) => symbol ?? []);
  if (context.axioms.some((clause) => !own.has(clause) && quantifiesUnder(clause, predicates)))
    return [];
  const instances = order.functions.flatMap((shared) => [
    ...localInstances(context, shared, context.terms),
  ]);
  return [
    {
      clauses: instances.flatMap((step) => context.clausify(step)),
      reduce: (clause) => (own.has(clause) ? [] : undefined),
      review({ problem, normalForm, bounded }) {
        if (bounded.has(order.sort))
          ledger.record(`dense-orders: other axioms may bound the size of ${showSort(order.sort)}`);
        const names = new Map(
          problem.definitions
            .filter(({ term }) => isComparison(order, term))
            .map(({ term, name }) => [term, name]),
        );
        const graph = new OrderGraph(context, order, [...names.keys()], {
          classOf: normalForm,
          isTrue: (atom) => normalForm(names.get(atom) ?? atom) === bank.true,
        });
        return graph.lemmas().flatMap((lemma) => context.clausify(lemma));
      },
    },
  ];
}

export function statedOrders(context: ReductionContext): Reduction[] {
  return declaredOrders(context.axioms).flatMap((order) => reductionFor(context, order));
}
