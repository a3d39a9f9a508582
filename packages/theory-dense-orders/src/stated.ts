import { assertion, Problem, type Host, type Term } from "@satura/kernel";
import { separate } from "@satura/kernel/calculus";
import { eliminateQuantifiers, eliminatingOrder } from "./elimination.js";
import { declaredOrders } from "./order.js";

/**
 * `formula` without quantifiers, if its variables are only compared in one dense order: that of the
 * sort `Dense`, or one whose axioms `problem` states.
 */
export function eliminateOrderQuantifiers(
  host: Host,
  problem: Problem,
  formula: Term,
): Term | undefined {
  const { bank, registry } = host;
  const added = registry.axiomsFor(new Problem([...problem.formulas, assertion(formula)]));
  const axioms = separate(bank, new Problem([...added, ...problem.formulas]))?.axioms ?? [];
  const order = eliminatingOrder(declaredOrders(axioms.flatMap(({ clauses }) => clauses)), formula);
  return order && eliminateQuantifiers(host, order, formula);
}
